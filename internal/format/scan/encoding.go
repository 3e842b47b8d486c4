package scan

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Decode returns the text of r as UTF-8 with "\n" for every line end.
func Decode(r *bufio.Reader, name string, clean *Cleaner) (io.Reader, error) {
	enc, err := findEncoding(r, name)
	if err != nil {
		return nil, err
	}
	if enc == nil || enc == unicode.UTF8 {
		return transform.NewReader(r, clean), nil
	}
	clean.decoded = true
	return transform.NewReader(transform.NewReader(r, enc.NewDecoder()), clean), nil
}

// findEncoding believes a byte-order mark first, then the user, then the text.
func findEncoding(r *bufio.Reader, name string) (encoding.Encoding, error) {
	utf16LE, utf32LE := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf16BE, utf32BE := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	switch {
	case StartsWith(r, ByteOrderMark):
		return nil, nil
	case StartsWith(r, "\xff\xfe\x00\x00"):
		return utf32LE, nil
	case StartsWith(r, "\x00\x00\xfe\xff"):
		return utf32BE, nil
	case StartsWith(r, "\xff\xfe"):
		return utf16LE, nil
	case StartsWith(r, "\xfe\xff"):
		return utf16BE, nil
	case name != "":
		return encodingByName(name)
	case StartsWith(r, "<?xml "):
		head, _ := r.Peek(200)
		return declaredEncoding(head)
	}
	// In UTF-16 every separator and line end has a zero byte, always on the same side.
	_, _ = r.Peek(2)
	head, _ := r.Peek(r.Buffered())
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := len(head) / 16; {
	case zeros[1] > 4*zeros[0]+enough:
		return utf16LE, nil
	case zeros[0] > 4*zeros[1]+enough:
		return utf16BE, nil
	}
	return nil, nil
}

func encodingByName(name string) (encoding.Encoding, error) {
	switch name {
	case "cp437", "ibm437":
		return charmap.CodePage437, nil
	case "cp850", "ibm850":
		return charmap.CodePage850, nil
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %s: give --encoding a name such as windows-1251 or shift_jis", Quoted(name))
	}
	return enc, nil
}

// declaredEncoding reads an XML declaration. One that is legible as ASCII is
// not in UTF-16, whatever it says.
func declaredEncoding(head []byte) (encoding.Encoding, error) {
	declaration, _, _ := bytes.Cut(head, []byte("?>"))
	_, value, _ := bytes.Cut(declaration, []byte("encoding"))
	words := bytes.FieldsFunc(bytes.ToLower(value), func(r rune) bool { return r <= ' ' || r == '=' || r == '"' || r == '\'' })
	if len(words) == 0 || bytes.HasPrefix(words[0], []byte("utf")) {
		return nil, nil
	}
	return encodingByName(string(words[0]))
}

const (
	ByteOrderMark = "\uFEFF"
	dosEndOfFile  = 0x1a
)

// Cleaner is a [transform.Transformer] that unifies line ends, drops byte-order
// marks, and reads bytes that are not UTF-8 as Windows-1252.
type Cleaner struct {
	decoded bool // the input comes from a decoder, which turns bad bytes into U+FFFD
	Guessed bool // it has met a byte that is not UTF-8
	afterCR bool
	lines   int // passed on so far
}

func (c *Cleaner) Reset() { c.afterCR = false }

func (c *Cleaner) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = c.clean(dst, src, atEOF)
	c.lines += bytes.Count(dst[:nDst], []byte{'\n'})
	if err != nil && err != transform.ErrShortDst && err != transform.ErrShortSrc {
		err = &Error{Line: c.lines + 1, Err: err}
	}
	return nDst, nSrc, err
}

func (c *Cleaner) clean(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		if nDst+utf8.UTFMax > len(dst) {
			return nDst, nSrc, transform.ErrShortDst
		}
		if n := plainPrefix(src[nSrc:]); n > 0 && !c.afterCR {
			n = copy(dst[nDst:], src[nSrc:nSrc+n])
			nDst, nSrc = nDst+n, nSrc+n
			continue
		}
		if !atEOF && !utf8.FullRune(src[nSrc:]) {
			return nDst, nSrc, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(src[nSrc:])
		switch {
		case r == 0:
			return nDst, nSrc, errors.New("a zero byte: this is not a text file")
		case r == utf8.RuneError && c.decoded:
			return nDst, nSrc, errors.New("the text is cut short, or not in the encoding given")
		case r == utf8.RuneError && size == 1:
			c.Guessed = true
			nDst += utf8.EncodeRune(dst[nDst:], windows1252(src[nSrc]))
		case r == '\r':
			nDst += copy(dst[nDst:], "\n")
		case r == '\n' && c.afterCR, r == '\uFEFF', r == dosEndOfFile:
		default:
			nDst += utf8.EncodeRune(dst[nDst:], r)
		}
		c.afterCR = r == '\r'
		nSrc += size
	}
	return nDst, nSrc, nil
}

// plainPrefix returns how many bytes need no cleaning.
func plainPrefix(text []byte) int {
	for i, b := range text {
		if b-' ' >= utf8.RuneSelf-' ' && b != '\n' && b != '\t' {
			return i
		}
	}
	return len(text)
}

// windows1252 keeps the five unassigned bytes apart, so distinct names stay distinct.
func windows1252(b byte) rune {
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}
