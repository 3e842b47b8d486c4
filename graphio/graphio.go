// Package graphio reads and writes graphs in the formats that people have them in.
//
// Input passes through three layers. The first unpacks it and turns it into
// UTF-8 with plain line ends, the second tells the format from content and name
// together, and the third is the parser of that format. Every graph comes out
// simple and undirected, with notes on what had to be dropped, merged or
// assumed. Input that is malformed, cut short or open to two readings gives an
// [*Error], never a guess. The file docs/formats.md lists the rules and limits.
package graphio

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Options says how to read. The zero value detects everything and ignores weights.
type Options struct {
	Format   Format // detected when empty
	Encoding string // of text without a byte-order mark, such as "shift_jis"; detected when empty

	// Weights reads edge weights. Naming a WeightColumn implies it.
	Weights bool

	// Source, Target and WeightColumn name the columns or attributes that hold
	// an edge's ends and weight. A table's columns also go by number, from 1.
	Source, Target, WeightColumn string

	// Incidence reads an object-by-feature table and joins the objects that share
	// a feature. An edge's weight is the number of features shared.
	Incidence bool

	// TwoMode reads such a table as a two-mode graph: first a vertex for each
	// row, then one for each column, named with [graph.RowPrefix] and
	// [graph.ColumnPrefix]. An edge's weight is the amount in its cell.
	TwoMode bool

	// Transpose swaps the rows and the columns, for Incidence or TwoMode.
	Transpose bool

	// Header says whether a table's first row holds headings.
	Header Header

	// SkipColumns lists columns of a table to leave out: headings, numbers from 1
	// or ranges such as 2-4, with commas between them. "none" keeps even those
	// that look like coordinates or measurements.
	SkipColumns string

	// Sheet chooses among the sheets of a workbook, by name or by number from 1.
	Sheet string

	// MemoryLimit, if positive, is in bytes. A graph that would need more is
	// refused with [ErrMemoryLimit] before it is built.
	MemoryLimit int64
}

// Header says whether a table has a header.
type Header string

// The answers.
const (
	DetectHeader Header = ""
	WithHeader   Header = "yes"
	NoHeader     Header = "no"
)

// ErrMemoryLimit is the cause of an [Error] when input does not fit [Options.MemoryLimit].
var ErrMemoryLimit = scan.ErrMemory

// Input is one graph that was read.
type Input struct {
	Graph  *graph.Graph
	Format Format
	Line   int      // its line in a graph6 or sparse6 stream; 0 in a format that holds one graph
	Notes  []string // what was dropped, merged or assumed; a stream says each thing once

	// Table is set with [Options.TwoMode]. It is Graph with the amounts of the
	// cells as weights, even without [Options.Weights], for [WriteTableFile].
	Table *graph.Graph
}

// Error says where and why reading failed.
type Error struct {
	File string
	Line int // from 1; 0 when no one line is at fault
	Err  error
}

// Error returns "file:line: cause".
func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Read reads input that holds exactly one graph. The name serves in errors and
// as a hint to the format.
func Read(r io.Reader, name string, opts Options) (Input, error) {
	reader := NewReader(r, name, opts)
	input, err := reader.Next()
	if err == io.EOF {
		err = &Error{File: name, Err: errors.New("the input holds no graph")}
	}
	if err != nil {
		return Input{}, err
	}
	second, err := reader.Next()
	switch err {
	case io.EOF:
		return input, nil
	case nil:
		err = &Error{File: name, Line: second.Line, Err: scan.ErrSecondGraph}
	}
	return Input{}, err
}

// ReadFile reads a file that holds exactly one graph.
func ReadFile(path string, opts Options) (Input, error) {
	file, err := os.Open(path)
	if err != nil {
		return Input{}, &Error{File: path, Err: withoutPath(err)}
	}
	defer func() { _ = file.Close() }()
	return Read(file, path, opts)
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
