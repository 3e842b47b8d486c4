package graphio

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/system/atomicfile"
	"github.com/whittle-solver/whittle/model"
)

// Marks is a solution, to be written as attributes of its graph.
type Marks struct {
	Class   model.Class
	Deleted []int // edges, by number
	Model   model.Model
}

// Write writes g in the given format.
func Write(w io.Writer, g *graph.Graph, format Format) error { return write(w, g, format, nil) }

// WriteMarked writes all of g, with the attribute "deleted" on each edge and
// the two integers of the model on each vertex. The format must have attributes.
func WriteMarked(w io.Writer, g *graph.Graph, format Format, marks Marks) error {
	return write(w, g, format, &marks)
}

// WriteFile writes g in the format of the path's extension, compressed if a
// further .gz, .xz or .zst says so. A failure leaves any old file whole.
func WriteFile(path string, g *graph.Graph) error { return writeFile(path, g, nil) }

// WriteMarkedFile is to [WriteMarked] as [WriteFile] is to [Write].
func WriteMarkedFile(path string, g *graph.Graph, marks Marks) error {
	return writeFile(path, g, &marks)
}

// OutputFormat returns the format in which [WriteFile] or, if marked is set,
// [WriteMarkedFile] would write path. It lets a caller refuse a path before a long run.
func OutputFormat(path string, marked bool) (Format, error) {
	if p, packed := packerByName(path); packed && p.pack == nil {
		return "", fmt.Errorf("cannot write %s: %s is only read; use .gz, .xz or .zst", path, p.name)
	}
	c, err := findWriter(formatByName(path), marked)
	if err != nil {
		return "", fmt.Errorf("cannot write %s: its extension is %w", path, err)
	}
	return c.format, nil
}

func findWriter(format Format, marked bool) (codec, error) {
	usable := func(c codec) bool { return c.write != nil && (!marked || c.attributes && c.format != EdgeList) }
	if c, _ := findCodec(string(format)); usable(c) {
		return c, nil
	}
	var extensions []Format
	for _, c := range codecs {
		if usable(c) {
			extensions = append(extensions, "."+c.usualExtension())
		}
	}
	return codec{}, fmt.Errorf("not one of %s", joinFormats(extensions))
}

func writeFile(path string, g *graph.Graph, marks *Marks) error {
	format, err := OutputFormat(path, marks != nil)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		p, packed := packerByName(path)
		if !packed {
			return write(w, g, format, marks)
		}
		packing, err := p.pack(w)
		if err != nil {
			return err
		}
		return cmp.Or(write(packing, g, format, marks), packing.Close())
	})
}

func write(w io.Writer, g *graph.Graph, format Format, marks *Marks) error {
	c, err := findWriter(format, marks != nil)
	if err != nil {
		return fmt.Errorf("the format %q is %w", format, err)
	}
	o := &output{Graph: g, w: bufio.NewWriter(w)}
	if marks != nil {
		if err := o.mark(marks); err != nil {
			return err
		}
	}
	if err := c.write(o); err != nil {
		return err
	}
	return o.w.Flush()
}

// An output is what each format's writer works with.
type output struct {
	*graph.Graph
	w           *bufio.Writer
	model       model.Model
	modelFields []string // the names of an object's two integers; nil when unmarked
	deleted     []bool
}

func (o *output) mark(marks *Marks) error {
	if len(marks.Model) != o.NumVertices() {
		return errors.New("the model does not have one object for each vertex")
	}
	o.model, o.deleted = marks.Model, make([]bool, o.NumEdges())
	for _, e := range marks.Deleted {
		if e < 0 || e >= o.NumEdges() {
			return fmt.Errorf("the graph has no edge %d", e)
		}
		o.deleted[e] = true
	}
	switch marks.Class {
	case model.Permutation:
		o.modelFields = []string{"top", "bottom"}
	case model.CircularArc:
		o.modelFields = []string{"arc_start", "arc_end"} // Gephi takes "start" and "end" for times
	default:
		o.modelFields = []string{"left", "right"}
	}
	return nil
}

func (o *output) marked() bool { return o.modelFields != nil }

func (o *output) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(o.w, format, args...) // Flush reports errors
}

// weightAfter returns the prefix and the weight of e, or nothing in an unweighted graph.
func (o *output) weightAfter(prefix string, e int) string {
	if !o.Weighted() {
		return ""
	}
	return prefix + o.weight(e)
}

func (o *output) weight(e int) string { return o.WeightOf(o.Units(e)).String() }

// spellNames returns every name as spell writes it, or an error for the first
// name that the format cannot hold.
func (o *output) spellNames(format Format, spell func(string) (string, bool)) ([]string, error) {
	names := make([]string, o.NumVertices())
	for v := range names {
		var ok bool
		if names[v], ok = spell(o.Name(v)); !ok {
			return nil, fmt.Errorf("%s cannot hold the name %s: use JSON", format, strconv.Quote(o.Name(v)))
		}
	}
	return names, nil
}
