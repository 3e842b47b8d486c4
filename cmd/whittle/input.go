package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
	"github.com/whittle-solver/whittle/internal/system/memlimit"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

// registerReading adds the flags that say how to read a graph.
func registerReading(cmd *cobra.Command, opts *graphio.Options) {
	flags := cmd.Flags()
	flags.BoolVarP(&opts.Weights, "weights", "w", false, "read edge weights, and count their sum as the cost")
	flags.Var((*formatValue)(&opts.Format), "format", "the graph's format, such as pace, csv or graph6 (default: detect)")
	flags.StringVar(&opts.Source, "source", "", "the `column` or attribute with an edge's first end")
	flags.StringVar(&opts.Target, "target", "", "the `column` or attribute with its second end")
	flags.StringVar(&opts.WeightColumn, "weight-column", "", "the `column` or attribute with its weight; implies --weights")
	flags.BoolVar(&opts.Incidence, "incidence", false, "read an object-by-feature table; join objects that share a feature")
	flags.BoolVar(&opts.TwoMode, "two-mode", false, "read such a table as it is, with a vertex for each row and column")
	flags.BoolVar(&opts.Transpose, "transpose", false, "swap the rows and columns of such a table")
	flags.StringVar(&opts.SkipColumns, "skip-columns", "", "leave out these `columns`, such as x,y or 2-4")
	flags.StringVar((*string)(&opts.Header), "header", "", "whether the first row holds headings: `yes|no` (default: detect)")
	flags.StringVar(&opts.Sheet, "sheet", "", "the `sheet` of a workbook, by name or number")
	flags.StringVar(&opts.Encoding, "encoding", "", "the text's `encoding`, such as shift_jis (default: detect)")
	if flags.Lookup("memory-limit") == nil { // solve has one limit for reading and solving
		flags.Var((*sizeValue)(&opts.MemoryLimit), "memory-limit", "refuse a graph that needs more, such as 4G (default half of what there is)")
	}
	complete(cmd, "format", graphio.Formats())
	complete(cmd, "header", []graphio.Header{graphio.WithHeader, graphio.NoHeader})
}

// limited gives reading the default memory limit, if the user gave none, and tells the garbage collector.
func limited(opts graphio.Options) graphio.Options {
	opts.MemoryLimit = cmp.Or(opts.MemoryLimit, memlimit.Default())
	debug.SetMemoryLimit(min(opts.MemoryLimit, debug.SetMemoryLimit(-1))) // GOMEMLIMIT may be lower
	return opts
}

// readingError gives a graph that is sound but too large the exit status of a limit reached.
func readingError(err error) error {
	if errors.Is(err, graphio.ErrMemoryLimit) {
		return unanswered(err)
	}
	return err
}

// complete offers the values of a flag to the shell.
func complete[T any](cmd *cobra.Command, flag string, values []T) {
	var names []string
	for _, value := range values {
		names = append(names, fmt.Sprint(value))
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
}

func open(path string) (io.ReadCloser, error) {
	if path == standardStream {
		return io.NopCloser(os.Stdin), nil
	}
	file, err := os.Open(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("%s: %w", path, pathErr.Err)
	}
	return file, err
}

// nameOf is what messages call a path.
func nameOf(path string) string {
	if path == standardStream {
		return "stdin"
	}
	return path
}

// readOnce refuses to take two things from standard input.
func readOnce(paths []string) error {
	seen := false
	for _, path := range paths {
		if seen && path == standardStream {
			return errors.New("standard input can be read only once")
		}
		seen = seen || path == standardStream
	}
	return nil
}

// item is one graph of the input, or the failure to read it.
type item struct {
	graphio.Input
	err  error
	path string
	// alone says that the run has no other graph.
	alone bool
}

func (it item) origin() resultjson.Origin { return resultjson.Origin{Input: it.path, Line: it.Line} }

// label names the graph as messages do: by its file, and in a stream its line.
func (it item) label() string {
	if it.Line == 0 || it.alone {
		return nameOf(it.path)
	}
	return fmt.Sprintf("%s:%d", nameOf(it.path), it.Line)
}

// title names the graph in a picture, which should not carry the user's folders around.
func (it item) title() string {
	if it.path == standardStream {
		return ""
	}
	return filepath.Base(it.path)
}

// source reads the graphs of several files in turn, and prints their notes.
type source struct {
	paths  []string // the first is being read
	opts   graphio.Options
	file   io.Closer
	reader *graphio.Reader // nil between files
	begun  bool
	ahead  *item
}

// next returns the next item, if there is one. To tell whether the first is
// alone it looks at the second, but only within one file.
func (s *source) next() (item, bool) {
	if it := s.ahead; it != nil {
		s.ahead = nil
		return *it, true
	}
	first := !s.begun && len(s.paths) == 1
	s.begun = true
	it, ok := s.read()
	if first && ok {
		if second, more := s.read(); more {
			s.ahead = &second
		}
		it.alone = s.ahead == nil
	}
	return it, ok
}

func (s *source) read() (item, bool) {
	for ; len(s.paths) > 0; s.paths = s.paths[1:] {
		path := s.paths[0]
		if s.reader == nil {
			file, err := open(path)
			if err != nil {
				s.paths = s.paths[1:]
				return item{path: path, err: err}, true
			}
			s.file, s.reader = file, graphio.NewReader(file, nameOf(path), limited(s.opts))
		}
		if input, err := s.reader.Next(); err != io.EOF {
			printNotes(path, input)
			return item{Input: input, err: readingError(err), path: path}, true
		}
		s.reader, _ = nil, s.file.Close() // only read from
	}
	return item{}, false
}

// readGraph reads a file that must hold exactly one graph.
func readGraph(path string, opts graphio.Options) (item, error) {
	file, err := open(path)
	if err != nil {
		return item{}, err
	}
	defer func() { _ = file.Close() }()
	input, err := graphio.Read(file, nameOf(path), limited(opts))
	printNotes(path, input)
	return item{Input: input, path: path, alone: true}, readingError(err)
}

func printNotes(path string, input graphio.Input) {
	for _, note := range input.Notes {
		stderr.say(nameOf(path) + ": note: " + note)
	}
}
