package graphio

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/whittle-solver/whittle/internal/format/nauty"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Reader reads the graphs of one input in turn. Only graph6 and sparse6 hold
// more than one; they are read a line at a time, in constant memory.
type Reader struct {
	source  io.Reader // nil once opened
	name    string
	cleaner scan.Cleaner
	parser  parse.Parser
	noted   bool
	done    bool
}

// NewReader returns a reader of r. The name serves in errors and as a hint to the format.
func NewReader(r io.Reader, name string, opts Options) *Reader {
	inner := parse.Options{
		Format: parse.Format(opts.Format), Encoding: opts.Encoding, Source: opts.Source, Target: opts.Target, WeightColumn: opts.WeightColumn,
		Weights: opts.Weights || opts.WeightColumn != "", Incidence: opts.Incidence,
	}
	return &Reader{source: r, name: name, parser: parse.Parser{Opts: inner, Named: parse.Format(formatByName(name)), Piped: filepath.Ext(name) == ""}}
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

func (r *Reader) open() (err error) {
	p := &r.parser
	source := bufio.NewReaderSize(&scan.StickyReader{R: r.source}, 64<<10)
	r.source = nil
	format, err := ParseFormat(string(p.Opts.Format))
	if err != nil {
		return err
	}
	p.Opts.Format = parse.Format(format)
	if source, err = scan.Unpack(source); err != nil {
		return err
	}
	if p.R, err = scan.Decode(source, p.Opts.Encoding, &r.cleaner); err != nil {
		return err
	}
	if p.Format = p.Opts.Format; p.Format == "" {
		if p.Format, err = detect(p); err != nil {
			return err
		}
	}
	return checkOptions(p.Opts, p.Format)
}

func checkOptions(opts parse.Options, format parse.Format) error {
	switch {
	case opts.Incidence && !format.IsTable() && format != parse.MatrixMarket:
		return fmt.Errorf("--incidence needs a table or a Matrix Market file, and this is %s", format)
	case (opts.Source == "") != (opts.Target == ""):
		return errors.New("--source and --target go together")
	case opts.Source != "" && (!format.HasAttributes() || !format.IsTable() && format != parse.JSON && format != parse.GML):
		return fmt.Errorf("--source and --target do not apply to %s", format)
	case opts.WeightColumn != "" && (!format.HasAttributes() || opts.Incidence):
		return errors.New("--weight-column does not apply here: use --weights")
	case opts.Weights && format.IsStream():
		return fmt.Errorf("%s has no weights: leave out --weights", format)
	}
	return nil
}

func (r *Reader) onlyGraph() (Input, error) {
	p := &r.parser
	c, _ := findCodec(string(p.Format))
	if err := cmp.Or(c.read(p), p.Failure()); err != nil {
		return Input{}, err
	}
	if r.cleaner.Guessed {
		p.Note("the text is not UTF-8 and was read as Windows-1252; if names look wrong, use --encoding")
	}
	return r.finish()
}

func (r *Reader) finish() (Input, error) {
	g, err := r.parser.Finish()
	return Input{Graph: g, Format: Format(r.parser.Format), Notes: r.parser.Notes}, err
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
