// Package scan turns bytes into lines and words, whatever their compression and encoding.
package scan

import (
	"cmp"
	"io"
	"strings"
)

// Lines cuts text into lines. They are slices of large blocks, so a line costs
// no allocation.
type Lines struct {
	Budget
	R      io.Reader
	Unread string
	buffer []byte
	Line   int   // the number of the line last returned
	Size   int64 // bytes read for the current graph
	Err    error // why R has no more; io.EOF if all is well
}

// Read passes on the text that follows l.Unread, within the limit on size.
func (l *Lines) Read(p []byte) (n int, err error) {
	if l.Err == nil {
		n, l.Err = l.R.Read(p)
		if l.Size += int64(n); l.Size > MaxUnpacked {
			l.Err = ErrUnpacked
		}
	}
	return n, l.Err
}

// growthFactor is the memory, for each of its bytes, that a buffer takes while it doubles.
const growthFactor = 3

// Extend reads on until the unread text has the given size or, if toLineEnd is
// set, has gained a line end. It reports whether it got that far.
func (l *Lines) Extend(size int, toLineEnd bool) bool {
	if l.buffer == nil {
		l.buffer = make([]byte, 4<<10)
	}
	var text strings.Builder
	text.WriteString(l.Unread)
	done := text.Len() >= size
	for !done && l.Err == nil {
		start := text.Len()
		n, _ := l.Read(l.buffer)
		text.Grow(n) // doubles, where Write alone would creep
		text.Write(l.buffer[:n])
		if int64(text.Len()) > l.Room()/growthFactor {
			l.Err = l.Exceeded()
		}
		done = text.Len() >= size || toLineEnd && strings.Contains(text.String()[start:], "\n")
	}
	l.Unread = text.String()
	return done
}

// Next returns the next line, without its end.
func (l *Lines) Next() (string, bool) {
	end := strings.IndexByte(l.Unread, '\n')
	if end < 0 {
		full := l.Extend(MaxLine, true)
		if end = strings.IndexByte(l.Unread, '\n'); end < 0 {
			if full {
				l.Err = ErrLine
			}
			if l.Unread == "" || l.Failure() != nil {
				return "", false
			}
			end = len(l.Unread)
		}
	}
	line := l.Unread[:end]
	l.Unread = l.Unread[min(end+1, len(l.Unread)):]
	l.Line++
	return line, true
}

// NextFilled returns the next line that is not blank and does not start with
// one of the comment marks, trimmed.
func (l *Lines) NextFilled(commentMarks string) (string, bool) {
	for {
		line, ok := l.Next()
		if line = strings.TrimSpace(line); !ok || line != "" && strings.IndexByte(commentMarks, line[0]) < 0 {
			return line, ok
		}
	}
}

// A Sample is the start of the unread text, to tell its format by.
type Sample struct {
	Text     string // whole lines, unless they are very long
	Complete bool   // nothing follows it
}

// Sample reads ahead, without using anything up.
func (l *Lines) Sample() Sample {
	const size = 64 << 10
	if len(l.Unread) < size && !l.Extend(size, false) {
		return Sample{l.Unread, true}
	}
	if end := strings.LastIndexByte(l.Unread[:size], '\n'); end > size/2 {
		return Sample{l.Unread[:end], false}
	}
	return Sample{l.Unread[:size], false}
}

// Document returns all the unread text.
func (l *Lines) Document() (string, error) {
	if l.Extend(maxDocument, false) {
		return "", errDocument
	}
	return l.Unread, cmp.Or(l.Failure(), l.Hold(len(l.Unread)))
}

// Stream returns a reader of all the unread text.
func (l *Lines) Stream() io.Reader { return io.MultiReader(strings.NewReader(l.Unread), l) }

// Failure returns what kept the text from being read to its end.
func (l *Lines) Failure() error {
	if l.Err == io.EOF {
		return nil
	}
	return l.Err
}

// Restart counts size and memory afresh, for the next graph of a stream.
func (l *Lines) Restart() { l.Size, l.held = 0, 0 }

// Text returns the lines of a text that is at hand.
func Text(text string) *Lines { return &Lines{Unread: text, Err: io.EOF} }
