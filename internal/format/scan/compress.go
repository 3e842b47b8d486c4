package scan

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// A packer is a compression format.
type packer struct {
	Name, extension string
	Magics          []string
	unpack          func(io.Reader) (io.Reader, error)
	Pack            func(io.Writer) (io.WriteCloser, error) // nil if it is only read
}

// Packers are the kinds of compression that are read.
var Packers = []packer{
	{
		"gzip", ".gz", []string{"\x1f\x8b"},
		unpackGzip,
		func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	}, {
		"bzip2", ".bz2", strings.Fields("BZh1 BZh2 BZh3 BZh4 BZh5 BZh6 BZh7 BZh8 BZh9"),
		func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil },
		nil,
	}, {
		"xz", ".xz", []string{"\xfd7zXZ\x00"},
		unpackXZ,
		func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
	}, {
		// The second magic is the skippable frame with which pzstd starts. With a
		// concurrency of 1 the decoder starts no goroutine and needs no closing.
		"zstd", ".zst", []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"},
		func(r io.Reader) (io.Reader, error) { return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) },
		func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) },
	},
}

// unread lists binary formats that deserve better than "not a text file".
var unread = []struct{ magic, refusal string }{
	{"\xd0\xcf\x11\xe0", "this is an old or an encrypted workbook: save the sheet as .xlsx without a password, or as CSV"},
	{"\x04\x22\x4d\x18", "lz4 compression is not supported: unpack the file first"},
	{"\x1f\x9d", "the compression of compress(1) is not supported: unpack the file first"},
	{"7z\xbc\xaf", "7z archives are not supported: unpack the file first"},
}

// PackerByName returns the compression that a path's extension asks for.
func PackerByName(path string) (packer, bool) {
	for _, p := range Packers {
		if strings.EqualFold(filepath.Ext(path), p.extension) {
			return p, true
		}
	}
	return packer{}, false
}

// Unpack undoes the compression, if any, that the first bytes announce.
func Unpack(source io.Reader) (*bufio.Reader, error) {
	r := bufio.NewReaderSize(&stickyReader{r: source}, 64<<10)
	for _, p := range Packers {
		for _, magic := range p.Magics {
			if StartsWith(r, magic) {
				plain, err := p.unpack(r)
				if err != nil {
					return nil, damaged(p.Name, err)
				}
				return bufio.NewReader(&stickyReader{r: unpacker{plain, p.Name}}), nil
			}
		}
	}
	for _, other := range unread {
		if StartsWith(r, other.magic) {
			return nil, errors.New(other.refusal)
		}
	}
	return r, nil
}

// StartsWith waits for no more bytes than it takes to tell, for a pipe may be slow.
func StartsWith(r *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		if head, _ := r.Peek(n); string(head) != prefix[:n] {
			return false
		}
	}
	return true
}

// unpacker names the compression in read errors.
type unpacker struct {
	io.Reader
	name string
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if err != nil && err != io.EOF {
		err = damaged(u.name, err)
	}
	return n, err
}

// unsupported is how the libraries, which have no error values for it, say that
// the data is valid but uses an option that they lack.
var unsupported = []string{
	"unsupported filter count", "invalid filter id", "deprecated randomized files",
	zstd.ErrUnknownDictionary.Error(), zstd.ErrWindowSizeExceeded.Error(), zstd.ErrDecoderSizeExceeded.Error(),
}

func damaged(name string, err error) error {
	if slices.ContainsFunc(unsupported, func(text string) bool { return strings.Contains(err.Error(), text) }) {
		return fmt.Errorf("the %s data uses a filter, dictionary or window size that is not supported: unpack it with %[1]s first", name)
	}
	return fmt.Errorf("the %s data is damaged or cut short: %v", name, err)
}

// unpackGzip reads member after member and, as gzip does, skips the zeros with which tapes and tar pad them.
func unpackGzip(r io.Reader) (io.Reader, error) {
	source := bufio.NewReader(r)
	member, err := gzip.NewReader(source)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return &gzipMembers{source, member}, nil
}

type gzipMembers struct {
	source *bufio.Reader
	member *gzip.Reader
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		if err != io.EOF {
			return n, err
		} else if n > 0 {
			return n, nil
		}
		for next := byte(0); next == 0; {
			if next, err = g.source.ReadByte(); err != nil {
				return 0, err
			}
		}
		_ = g.source.UnreadByte() // one was just read
		if err := g.member.Reset(g.source); err != nil {
			return 0, err
		}
		g.member.Multistream(false)
	}
}

// unpackXZ insists on the stream's footer, because the library takes input
// that stops between two blocks for complete.
func unpackXZ(r io.Reader) (io.Reader, error) { return xz.NewReader(&xzFooter{r: r}) }

type xzFooter struct {
	r    io.Reader
	last [2]byte // before any padding
}

func (x *xzFooter) Read(p []byte) (int, error) {
	n, err := x.r.Read(p)
	for _, b := range p[:n] {
		if b != 0 {
			x.last = [2]byte{x.last[1], b}
		}
	}
	if err == io.EOF && x.last != [2]byte{'Y', 'Z'} {
		err = errors.New("no footer")
	}
	return n, err
}

// stickyReader repeats its first error, which [bufio.Reader.Peek] would use up.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}
