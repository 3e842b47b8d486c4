package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/whittle-solver/whittle/internal/format/nauty"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
	"github.com/whittle-solver/whittle/internal/format/workbook"
)

// Reader reads the graphs of one input in turn. Only graph6 and sparse6 hold
// more than one; they are read a line at a time, in constant memory.
type Reader struct {
	source  io.Reader // nil once opened
	name    string
	opts    Options
	cleaner scan.Cleaner
	parser  parse.Parser
	noted   bool
	done    bool
}

// NewReader returns a reader of r. The name serves in errors and as a hint to the format.
func NewReader(r io.Reader, name string, opts Options) *Reader {
	reader := &Reader{source: r, name: name, opts: opts}
	p := &reader.parser
	p.Limit, p.Named, p.Extension = opts.MemoryLimit, parse.Format(formatByName(name)), extensionOf(name)
	p.Opts = parse.Options{
		Source: opts.Source, Target: opts.Target, WeightColumn: opts.WeightColumn, SkipColumns: opts.SkipColumns,
		Weights:   opts.Weights || opts.WeightColumn != "",
		Incidence: opts.Incidence, TwoMode: opts.TwoMode, Transpose: opts.Transpose,
		Header: opts.Header == WithHeader, NoHeader: opts.Header == NoHeader,
	}
	return reader
}

// Next returns the next graph, or [io.EOF] after the last. Any other error is
// an [*Error]. After a bad line of a stream, Next goes on with the next line;
// after any other failure it returns io.EOF.
func (r *Reader) Next() (Input, error) {
	if r.done {
		return Input{}, io.EOF
	}
	if r.source != nil {
		if err := r.open(); err != nil {
			return Input{}, r.fail(err)
		}
	}
	if r.parser.Format.IsStream() {
		return r.nextInStream()
	}
	input, err := r.onlyGraph()
	if err != nil {
		return Input{}, r.fail(err)
	}
	r.done, r.parser = true, parse.Parser{} // lets go of the builder's memory
	return input, nil
}

func (r *Reader) open() error {
	p := &r.parser
	format, err := ParseFormat(string(r.opts.Format))
	if err != nil {
		return err
	}
	if err := r.openText(""); err != nil {
		return err
	}
	p.Format, p.Opts.Format = parse.Format(format), parse.Format(format)
	switch {
	case p.Sheet != nil && format != "" && !p.Format.IsTable() && format != AdjacencyList:
		return fmt.Errorf("this is a workbook, and not %s", format)
	case p.Sheet != nil:
		p.Format = cmp.Or(p.Format, parse.Workbook)
	case format == Workbook:
		return errors.New("this is not a workbook: leave out --format")
	case format == "":
		if p.Format, err = detect(p, filepath.Ext(r.name) == ""); err != nil {
			return err
		}
	}
	return r.checkOptions()
}

// openText gives the parser its lines, or the sheet of a workbook in their place.
func (r *Reader) openText(usualSheet string) error {
	p := &r.parser
	source, err := scan.Unpack(r.source)
	if r.source = nil; err != nil {
		return err
	}
	if !scan.StartsWith(source, workbook.Magic) {
		p.R, err = scan.Decode(source, r.opts.Encoding, &r.cleaner)
		return err
	}
	p.R = source
	data, err := p.Document()
	if p.Unread = ""; err == nil {
		p.Sheet, err = workbook.Read(data, r.opts.Sheet, usualSheet, &p.Budget)
	}
	if err == nil && p.Sheet.Guessed {
		p.Note("the sheet %s was read, as the only one with a table", scan.Quoted(p.Sheet.Name))
	}
	return err
}

func (r *Reader) checkOptions() error {
	opts, format := r.parser.Opts, r.parser.Format
	switch {
	case opts.Incidence && opts.TwoMode:
		return errors.New("--incidence and --two-mode are two ways to read a table: choose one")
	case opts.Transpose && !opts.HasSides():
		return errors.New("--transpose needs --incidence or --two-mode")
	case opts.HasSides() && (format.IsStream() || format == parse.PACE || format == parse.DIMACS || format == parse.METIS):
		return fmt.Errorf("--incidence and --two-mode need a table, a Matrix Market file or two-mode Pajek, and this is %s", format)
	case (opts.Source == "") != (opts.Target == ""):
		return errors.New("--source and --target go together")
	case opts.Source != "" && (!format.HasAttributes() || !format.IsTable() && format != parse.JSON && format != parse.GML):
		return fmt.Errorf("--source and --target do not apply to %s", format)
	case opts.WeightColumn != "" && (!format.HasAttributes() || opts.Incidence):
		return errors.New("--weight-column does not apply here: use --weights")
	case opts.Weights && format.IsStream():
		return fmt.Errorf("%s has no weights: leave out --weights", format)
	case r.opts.Header != DetectHeader && !opts.Header && !opts.NoHeader:
		return fmt.Errorf("--header is yes or no, not %q", r.opts.Header)
	case r.opts.Header != DetectHeader && !format.IsTable() && format != parse.AdjacencyList:
		return fmt.Errorf("--header applies to tables, and this is %s", format)
	case opts.SkipColumns != "" && !format.IsTable():
		return fmt.Errorf("--skip-columns applies to tables, and this is %s", format)
	case r.opts.Sheet != "" && r.parser.Sheet == nil:
		return errors.New("--sheet applies to workbooks, and this is none")
	}
	return nil
}

func (r *Reader) onlyGraph() (Input, error) {
	p := &r.parser
	c, _ := findCodec(string(p.Format))
	if err := cmp.Or(c.read(p), p.Failure()); err != nil {
		return Input{}, err
	}
	r.noteEncoding()
	return r.finish()
}

func (r *Reader) noteEncoding() {
	if r.cleaner.Guessed {
		r.parser.Note("the text is not UTF-8 and was read as Windows-1252; if names look wrong, use --encoding")
	}
}

func (r *Reader) finish() (Input, error) {
	g, err := r.parser.Finish()
	return Input{Graph: g, Format: Format(r.parser.Format), Notes: r.parser.Notes, Table: r.parser.Table}, err
}

func (r *Reader) nextInStream() (Input, error) {
	p := &r.parser
	for {
		line, ok := p.NextFilled("#")
		if !ok {
			if err := p.Failure(); err != nil {
				return Input{}, r.fail(err)
			}
			r.done = true
			return Input{}, io.EOF
		}
		if line = nauty.TrimHeader(line); line == "" {
			continue
		}
		p.Reset()
		var input Input
		err := nauty.ReadLine(p, line)
		if err == nil {
			input, err = r.finish()
		}
		if err != nil {
			return Input{}, r.locate(err)
		}
		if input.Line = p.Line; r.noted {
			input.Notes = nil
		}
		r.noted = r.noted || input.Notes != nil
		return input, nil
	}
}

// fail ends the input. A failure to read outranks what a parser made of the stump.
func (r *Reader) fail(err error) error {
	r.done = true
	if cause := r.parser.Failure(); cause != nil {
		if err = cause; !errors.As(cause, new(*scan.Error)) {
			err = &scan.Error{Err: withoutPath(cause)}
		}
	}
	return r.locate(err)
}

func (r *Reader) locate(err error) error {
	if located, ok := errors.AsType[*scan.Error](err); ok {
		return &Error{File: r.name, Line: located.Line, Err: located.Err}
	}
	return &Error{File: r.name, Line: r.parser.Line, Err: err}
}
