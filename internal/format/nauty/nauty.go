// Package nauty reads and writes graph6 and sparse6, which are defined in
// formats.txt of McKay's nauty. Both pack six bits into each byte, offset by 63,
// after a count of the vertices.
package nauty

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

const sixOffset = 63

// TrimHeader drops the optional ">>graph6<<" or ">>sparse6<<".
func TrimHeader(line string) string {
	return strings.TrimPrefix(strings.TrimPrefix(line, ">>graph6<<"), ">>sparse6<<")
}

// ReadLine reads one graph. As in nauty, each line says which format it is in.
func ReadLine(p *parse.Parser, line string) error {
	switch line[0] {
	case ':':
		p.Format = parse.Sparse6
		return readSparse6(p, line[1:])
	case ';':
		return errors.New("incremental sparse6 is not supported: convert it with nauty's copyg -s")
	case '&':
		return errors.New("digraph6 is not supported: convert it with nauty's underlyingg")
	}
	p.Format = parse.Graph6
	return readGraph6(p, line)
}

func readGraph6(p *parse.Parser, line string) error {
	n, body, err := splitGraph6(line)
	if err != nil {
		return err
	}
	m := 0
	for i := range len(body) {
		m += bits.OnesCount8(body[i] - sixOffset)
	}
	if err := p.NumberVertices(n, 0, m); err != nil {
		return err
	}
	p.Builder.Grow(m)
	u, v := 0, 1 // the bits run down the columns of the upper triangle
	for i := 0; v < n; i++ {
		for bit := byte(1 << 5); bit > 0 && v < n; bit >>= 1 {
			if (body[i]-sixOffset)&bit != 0 {
				p.Builder.AddEdge(u, v)
			}
			if u++; u == v {
				u, v = 0, v+1
			}
		}
	}
	return nil
}

func splitGraph6(line string) (n int, body string, err error) {
	if n, body, err = splitSize(line); err != nil {
		return 0, "", err
	}
	if need := graph6Bytes(n); int64(len(body)) != need {
		return 0, "", fmt.Errorf("graph6 with %d vertices needs %d bytes after the count, and this line has %d", n, need, len(body))
	}
	return n, body, nil
}

func graph6Bytes(n int) int64 { return (int64(n)*int64(n-1)/2 + 5) / 6 }

// splitSize checks every byte and reads the number of vertices.
func splitSize(line string) (n int, body string, err error) {
	for _, r := range line {
		if r < sixOffset || r > '~' {
			return 0, "", fmt.Errorf("the character %q is out of range: graph6 and sparse6 use bytes 63 to 126", r)
		}
	}
	start, end := 0, 1
	if strings.HasPrefix(line, "~~") {
		start, end = 2, 8
	} else if strings.HasPrefix(line, "~") {
		start, end = 1, 4
	}
	if len(line) < end {
		return 0, "", errors.New("the line ends inside the count of vertices")
	}
	size := int64(0)
	for i := start; i < end; i++ {
		size = size<<6 | int64(line[i]-sixOffset)
	}
	if size > scan.MaxVertices {
		return 0, "", scan.ErrVertices
	}
	return int(size), line[end:], nil
}

func readSparse6(p *parse.Parser, line string) error {
	n, body, err := splitSize(line)
	if err != nil {
		return err
	}
	if err := p.NumberVertices(n, 0, 0); err != nil {
		return err
	}
	width := sparse6Width(n)
	var pending uint64
	held, v := 0, 0
	for i := range len(body) {
		if v >= n { // only padding may step past the last vertex
			return fmt.Errorf("sparse6 with %d vertices goes on past its last vertex", n)
		}
		pending, held = pending<<6|uint64(body[i]-sixOffset), held+6
		for held > width && v < n {
			held -= width + 1
			x := int(pending >> held & (1<<width - 1))
			if v += int(pending >> (held + width) & 1); x > v {
				v = x
			} else if v < n {
				if err := p.Edge(x, v, ""); err != nil {
					return err
				}
			}
		}
	}
	if held >= 6 {
		return errors.New("the sparse6 line ends in the middle of an edge")
	}
	return nil
}

// sparse6Width is the number of bits in a vertex. networkx spends one on a
// single vertex where nauty spends none, which matters only to loops.
func sparse6Width(n int) int { return bits.Len(uint(max(n-1, 1))) }

// sixWriter packs bits, the highest first.
type sixWriter struct {
	*emit.Output
	pending uint64
	held    int
}

func (w *sixWriter) put(value, width int) {
	w.pending, w.held = w.pending<<width|uint64(value), w.held+width
	for w.held >= 6 {
		w.held -= 6
		_ = w.W.WriteByte(byte(w.pending>>w.held&63) + sixOffset) // Flush reports errors
	}
}

func (w *sixWriter) putSize(n int) {
	switch {
	case n < 63:
		w.put(n, 6)
	case n < 63<<12:
		w.put(63<<18|n, 24)
	default:
		w.put(1<<12-1, 12)
		w.put(n, 36)
	}
}

func (w *sixWriter) padding() int { return (6 - w.held) % 6 }

// WriteGraph6 writes a bit for each pair of vertices.
func WriteGraph6(o *emit.Output) error {
	n := o.NumVertices()
	if graph6Bytes(n) > scan.MaxLine-10 {
		return fmt.Errorf("%d vertices are too many for graph6: use sparse6 (.s6)", n)
	}
	w := sixWriter{Output: o}
	w.putSize(n)
	for v := range n {
		neighbors := o.Neighbors(v)
		for u := range v {
			bit := 0
			if len(neighbors) > 0 && int(neighbors[0]) == u {
				bit, neighbors = 1, neighbors[1:]
			}
			w.put(bit, 1)
		}
	}
	w.put(0, w.padding())
	o.Printf("\n")
	return nil
}

// WriteSparse6 writes the list of edges.
func WriteSparse6(o *emit.Output) error {
	n := o.NumVertices()
	width, current := sparse6Width(n), 0
	o.Printf(":")
	w := sixWriter{Output: o}
	w.putSize(n)
	for v := range n {
		for _, u := range o.Neighbors(v) {
			if int(u) > v {
				break
			}
			if v > current+1 {
				w.put(1<<width|v, width+1)
				current = v
			}
			w.put((v-current)<<width|int(u), width+1)
			current = v
		}
	}
	if n == 1<<width && current == n-2 && w.padding() > width {
		w.put(0, 1) // or the padding would read as a loop on the last vertex
	}
	w.put(1<<w.padding()-1, w.padding())
	o.Printf("\n")
	return nil
}

// StartsStream waits for the first line only, so that a slow pipe gets its first answer at once.
func StartsStream(p *parse.Parser) bool {
	p.Extend(scan.MaxLine, true)
	first, _, _ := strings.Cut(p.Unread, "\n")
	return strings.HasPrefix(first, ">>") && TrimHeader(first) != first || isNauty(first) && IsMostly(p.Unread)
}

func isNauty(line string) bool {
	line = TrimHeader(strings.TrimSpace(line))
	if strings.HasPrefix(line, ":") || strings.HasPrefix(line, "&") {
		_, _, err := splitSize(line[1:])
		return err == nil
	}
	_, _, err := splitGraph6(line)
	return err == nil
}

// IsMostly reports at least as many graph6 or sparse6 lines as rows of a table.
func IsMostly(text string) bool {
	graphs, rows := 0, 0
	for line := range strings.Lines(text) {
		if isNauty(line) {
			graphs++
		} else if line = strings.TrimSpace(line); strings.ContainsAny(line, " \t,;") && line[0] != '#' {
			rows++
		}
	}
	return graphs > 0 && graphs >= rows
}
