package graphio

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
	"github.com/whittle-solver/whittle/internal/format/table"
	"github.com/whittle-solver/whittle/internal/system/atomicfile"
	"github.com/whittle-solver/whittle/model"
)

// Marks is a solution, to be written as attributes of its graph.
type Marks struct {
	Class   model.Class
	Deleted []int       // edges, by number
	Model   model.Model // with [model.Removed] for a deleted vertex
	Added   [][2]int    // pairs of vertices
	// Problem makes sure of the attributes for its kinds of change, even if none was made.
	Problem model.Problem
}

// Write writes g in the given format.
func Write(w io.Writer, g *graph.Graph, format Format) error { return write(w, g, format, nil) }

// WriteMarked writes all of g, with the attribute "deleted" on each edge and
// the two integers of the model on each vertex. Added edges follow, and are told
// by the attribute "added". A deleted vertex has "deleted" in place of the
// integers, and its edges count as deleted. The format must have attributes.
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
	if err := checkPacking(path); err != nil {
		return "", err
	}
	c, err := findWriter(formatByName(path), marked)
	if err != nil {
		return "", fmt.Errorf("cannot write %s: its extension is %w", path, err)
	}
	return c.format, nil
}

func checkPacking(path string) error {
	if p, packed := scan.PackerByName(path); packed && p.Pack == nil {
		return fmt.Errorf("cannot write %s: %s is only read; use .gz, .xz or .zst", path, p.Name)
	}
	return nil
}

func findWriter(format Format, marked bool) (codec, error) {
	usable := func(c codec) bool {
		return c.write != nil && (!marked || parse.Format(c.format).HasAttributes() && c.format != EdgeList)
	}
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
	if _, err := OutputFormat(path, marks != nil); err != nil {
		return err
	}
	return save(path, func(w io.Writer) error { return write(w, g, Format(extensionOf(path)), marks) })
}

// save writes a file whole or not at all, compressed as its name says.
func save(path string, write func(io.Writer) error) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		p, packed := scan.PackerByName(path)
		if !packed {
			return write(w)
		}
		packing, err := p.Pack(w)
		if err != nil {
			return err
		}
		return cmp.Or(write(packing), packing.Close())
	})
}

func write(w io.Writer, g *graph.Graph, format Format, marks *Marks) error {
	c, err := findWriter(format, marks != nil)
	if err != nil {
		return fmt.Errorf("the format %q is %w", format, err)
	}
	if format == "ncol" { // it reads as any edge list, but holds fewer names
		c.write = table.WriteNCOL
	}
	o := &emit.Output{Graph: g, W: bufio.NewWriter(w)}
	if marks != nil {
		if err := o.Mark(emit.Marks(*marks)); err != nil {
			return err
		}
	}
	if err := c.write(o); err != nil {
		return err
	}
	return o.W.Flush()
}
