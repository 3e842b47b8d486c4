package scan

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path/filepath"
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

var Packers = []packer{
	{
		"gzip", ".gz", []string{"\x1f\x8b"},
		func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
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

func PackerByName(path string) (packer, bool) {
	for _, p := range Packers {
		if strings.EqualFold(filepath.Ext(path), p.extension) {
			return p, true
		}
	}
	return packer{}, false
}

// Unpack undoes the compression, if any, that the first bytes announce.
func Unpack(r *bufio.Reader) (*bufio.Reader, error) {
	for _, p := range Packers {
		for _, magic := range p.Magics {
			if startsWith(r, magic) {
				plain, err := p.unpack(r)
				if err != nil {
					return nil, damaged(p.Name, err)
				}
				return bufio.NewReader(&StickyReader{R: unpacker{plain, p.Name}}), nil
			}
		}
	}
	if startsWith(r, "PK\x03\x04") || startsWith(r, "\xd0\xcf\x11\xe0") {
		return nil, errors.New("this is a workbook or a ZIP archive: save the sheet as CSV, or unpack the archive")
	}
	return r, nil
}

// startsWith waits for no more bytes than it takes to tell, for a pipe may be slow.
func startsWith(r *bufio.Reader, prefix string) bool {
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

func damaged(name string, err error) error {
	return fmt.Errorf("the %s data is damaged or cut short: %v", name, err)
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

// StickyReader repeats its first error, which [bufio.Reader.Peek] would use up.
type StickyReader struct {
	R   io.Reader
	err error
}

func (s *StickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.R.Read(p)
	}
	return n, s.err
}
