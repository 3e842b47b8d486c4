package treedec

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

const (
	headerForm = `"s td BAGS LARGEST-BAG VERTICES"`
	maxLine    = 1 << 28 // a bag of ten million vertices takes a third of this
)

// Read reads a decomposition of g in PACE's .td format, in which vertex v
// appears as v+1, and validates it. The file may be compressed as a graph may. Lines may come in any order, and blank ones
// are skipped. An error starts with the name given for the file and, if one
// line is at fault, that line's number.
func Read(r io.Reader, name string, g *graph.Graph) (*Decomposition, error) {
	f := &file{name: name, vertices: g.NumVertices()}
	if err := f.readLines(r); err != nil {
		return nil, err
	}
	d, err := f.assemble()
	if err != nil {
		return nil, err
	}
	if err := Validate(g, d); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return d, nil
}

// file holds the lines of a .td file. Nothing is allocated on the header's word.
type file struct {
	name        string
	vertices    int // of the graph
	header      *record
	bags, edges []record
}

// record holds the numbers on one line, as written.
type record struct {
	line    int
	numbers []int32
}

func (f *file) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", f.name, line, fmt.Errorf(format, args...))
}

func (f *file) readLines(r io.Reader) error {
	plain, err := scan.Unpack(r)
	if err != nil {
		return fmt.Errorf("%s: %w", f.name, err)
	}
	lines := bufio.NewScanner(transform.NewReader(plain, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, maxLine)
	line := 1
	for ; lines.Scan(); line++ {
		if err := f.parse(line, strings.Fields(lines.Text())); err != nil {
			return f.errorAt(line, "%w", err)
		}
	}
	if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
		return f.errorAt(line, "the line is longer than %d MiB", maxLine>>20)
	} else if err != nil {
		return f.errorAt(line, "%w", err)
	}
	return nil
}

func (f *file) parse(line int, fields []string) error {
	switch {
	case len(fields) == 0 || fields[0][0] == 'c':
		return nil
	case fields[0] == "s":
		return f.parseHeader(line, fields[1:])
	case fields[0] == "b":
		if len(fields) == 1 {
			return errors.New("the bag has no number")
		}
		return addRecord(&f.bags, line, fields[1:])
	case fields[0] == "p":
		return fmt.Errorf("this is the header of a graph; a decomposition's is %s", headerForm)
	}
	if err := addRecord(&f.edges, line, fields); err != nil {
		return err
	}
	if len(fields) != 2 {
		return fmt.Errorf("an edge of the tree needs 2 bag numbers, not %d", len(fields))
	}
	return nil
}

func (f *file) parseHeader(line int, fields []string) error {
	if f.header != nil {
		return fmt.Errorf("a second header; the first is on line %d", f.header.line)
	}
	if len(fields) != 4 || fields[0] != "td" {
		return fmt.Errorf("the header must read %s", headerForm)
	}
	numbers, err := parseNumbers(fields[1:])
	if err != nil {
		return err
	}
	if int(numbers[2]) != f.vertices {
		return fmt.Errorf("the header says %d vertices, but the graph has %d", numbers[2], f.vertices)
	}
	f.header = &record{line, numbers}
	return nil
}

func addRecord(records *[]record, line int, fields []string) error {
	numbers, err := parseNumbers(fields)
	*records = append(*records, record{line, numbers})
	return err
}

func parseNumbers(fields []string) ([]int32, error) {
	numbers := make([]int32, len(fields))
	for i, field := range fields {
		n, err := strconv.ParseUint(field, 10, 31)
		if errors.Is(err, strconv.ErrRange) {
			return nil, fmt.Errorf("the number %.30q is too large", field)
		} else if err != nil {
			return nil, fmt.Errorf("%.30q is not a whole number from 0 up", field)
		}
		numbers[i] = int32(n)
	}
	return numbers, nil
}

// assemble checks the lines against the header and the graph.
func (f *file) assemble() (*Decomposition, error) {
	if f.header == nil {
		return nil, fmt.Errorf("%s: the header %s is missing", f.name, headerForm)
	}
	count, largest := int(f.header.numbers[0]), int(f.header.numbers[1])
	if count > len(f.bags) {
		return nil, f.errorAt(f.header.line, "the header says %d bags, but the file has %d", count, len(f.bags))
	}
	d := &Decomposition{Bags: make([][]int32, count)}
	for _, bag := range f.bags {
		if err := d.addBag(bag.numbers[0], bag.numbers[1:], f.vertices); err != nil {
			return nil, f.errorAt(bag.line, "%w", err)
		}
	}
	if size := d.Width() + 1; size != largest {
		return nil, f.errorAt(f.header.line, "the header says the largest bag has %d vertices, but it has %d", largest, size)
	}
	for _, edge := range f.edges {
		a, b := edge.numbers[0], edge.numbers[1]
		if err := cmp.Or(d.checkNumber(a), d.checkNumber(b)); err != nil {
			return nil, f.errorAt(edge.line, "%w", err)
		}
		d.Edges = append(d.Edges, [2]int32{a - 1, b - 1})
	}
	return d, nil
}

// addBag takes a bag as a file numbers it.
func (d *Decomposition) addBag(number int32, bag []int32, vertices int) error {
	if err := d.checkNumber(number); err != nil {
		return err
	}
	if d.Bags[number-1] != nil {
		return fmt.Errorf("bag %d appears twice", number)
	}
	slices.Sort(bag)
	for i, v := range bag {
		if v < 1 || int(v) > vertices {
			return fmt.Errorf("there is no vertex %d: the graph's are numbered 1 to %d", v, vertices)
		}
		if i+1 < len(bag) && bag[i+1] == v {
			return fmt.Errorf("vertex %d appears twice in bag %d", v, number)
		}
		bag[i]--
	}
	d.Bags[number-1] = bag
	return nil
}

func (d *Decomposition) checkNumber(number int32) error {
	if number < 1 || int(number) > len(d.Bags) {
		return fmt.Errorf("there is no bag %d: the header says they are numbered 1 to %d", number, len(d.Bags))
	}
	return nil
}
