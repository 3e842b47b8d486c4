// Package draw shows a solution, or an obstruction, as a picture.
//
// A layout turns the graph and its model into a scene: strokes and labels at
// fixed places. SVG, TikZ and the HTML report are three spellings of that one
// scene. Nothing here knows how the solution was found.
package draw

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Format is a kind of picture file.
type Format uint8

// The formats.
const (
	SVG  Format = iota
	HTML        // a report in one file that works offline
	TikZ        // a standalone LaTeX document
)

// FormatOf chooses the format by the extension of path.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".svg":
		return SVG, nil
	case ".html", ".htm":
		return HTML, nil
	case ".tex":
		return TikZ, nil
	}
	return 0, fmt.Errorf("cannot draw to %q: the name must end in .svg, .html or .tex", path)
}

// Solution is a model of a changed graph. It must be valid: verify one that
// comes from a file before drawing it.
//
// A change is a pair of vertices. That of deleting vertex v is {v, v}.
type Solution struct {
	Class      model.Class
	Problem    model.Problem
	Model      model.Model // holds [model.Removed] for a deleted vertex
	Deleted    [][2]int    // edges between vertices that stay
	Added      [][2]int
	Cost       graph.Weight
	LowerBound graph.Weight
	Source     string // the graph's name, for the report's title; optional

	// CostOf prices one change. If it is nil, deleting an edge costs its weight
	// and any other change 1.
	CostOf func(u, v int) graph.Weight

	// CertaintyAsked says that the next two were looked for.
	CertaintyAsked bool
	Certain        [][2]int // the changes that are in every optimal solution
	Undecided      [][2]int // those that a limit left open
}

// Obstruction is an induced subgraph that keeps a graph out of a class.
type Obstruction struct {
	Class    model.Class
	Name     string // such as "claw" or "chordless cycle"; optional
	Vertices []int
	Source   string // as in Solution
}

// Write draws the model and the deleted edges.
func (s Solution) Write(w io.Writer, format Format, g *graph.Graph) error {
	return fit(s.picture, g, format).write(w, format)
}

// Write draws the subgraph of g on the obstruction's vertices.
func (o Obstruction) Write(w io.Writer, format Format, g *graph.Graph) error {
	return fit(o.picture, g, format).write(w, format)
}

// medium is what a layout must know about a format.
type medium struct {
	maxVertices int
	maxLinks    int
	measure     func(text string) float64 // width, in ems
}

func (f Format) medium() medium {
	if f == TikZ {
		return medium{maxVertices: 2000, maxLinks: 1000, measure: texWidth}
	}
	return medium{maxVertices: 10000, maxLinks: 20000, measure: textWidth}
}

// fit lays out as much as the format can hold.
func fit(layOut func(*graph.Graph, medium) *picture, g *graph.Graph, format Format) *picture {
	m := format.medium()
	p := layOut(g, m)
	for format == TikZ && !p.scene.fitsTeX() {
		m.maxVertices = len(p.vertices) * 3 / 4
		p = layOut(g, m)
	}
	return p
}

// picture is a scene with the words that go with it.
type picture struct {
	*cast
	scene   *scene
	source  string
	title   string
	verdict string
	key     string   // how to read the scene
	notes   []string // what it leaves out
}

func (s Solution) picture(g *graph.Graph, m medium) *picture {
	a := arrange(g, s, m)
	p := &picture{
		cast:    a.cast,
		source:  s.Source,
		title:   capitalized(adjective(s.Class)) + " model",
		verdict: s.verdict(g),
		notes:   a.omissions(),
	}
	switch {
	case s.Class == model.Permutation:
		p.scene = layOutSegments(a)
	case s.Class != model.CircularArc:
		p.scene = layOutBars(a)
	case len(a.vertices) <= maxRing:
		p.scene = layOutRing(a)
	default:
		p.scene = layOutBars(a)
		p.notes = append(p.notes, "The circle is cut open and unrolled: its end joins its start.")
	}
	p.key = legend(s.Class, p.scene)
	if p.scene.broken {
		p.notes = append(p.notes, "The model runs on from line to line, like text.")
	}
	return p
}

func (o Obstruction) picture(g *graph.Graph, m medium) *picture {
	order := walk(g, o.Vertices)
	c := newCast(g, order[:min(len(order), m.maxVertices, m.maxLinks)], m)
	p := &picture{
		cast:    c,
		scene:   layOutNetwork(c),
		source:  o.Source,
		title:   "Obstruction",
		verdict: o.verdict(),
		key:     o.key(),
	}
	if len(c.vertices) < len(order) {
		p.notes = append(p.notes, fmt.Sprintf("Only the first %s vertices are drawn.", number(len(c.vertices))))
	}
	if drawn := len(p.scene.edges); drawn < len(c.edges()) {
		p.notes = append(p.notes, fmt.Sprintf("Only %s of the edges are drawn.", number(drawn)))
	}
	return p
}

func (p *picture) write(w io.Writer, format Format) error {
	if format == HTML {
		return p.writeReport(w)
	}
	p.scene.addCaption(append([]string{p.verdict, p.key}, p.notes...))
	out := printer{bufio.NewWriter(w)}
	if format == TikZ {
		p.writeTikZ(out)
	} else {
		out.printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
		p.writeSVG(out)
	}
	return out.Flush()
}

// printer leaves errors to Flush, which returns the first of them.
type printer struct{ *bufio.Writer }

func (p printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }
