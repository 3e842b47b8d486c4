// Package draw shows a solution, or an obstruction, as a picture.
//
// Package layout turns the graph and its model into a scene: strokes and labels
// at fixed places. Packages svg, tikz and report write that one scene. This
// package chooses the layout by class and adds the words.
package draw

import (
	"encoding/xml"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/report"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/svg"
	"github.com/whittle-solver/whittle/internal/draw/terminal"
	"github.com/whittle-solver/whittle/internal/draw/tikz"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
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

var formats = map[string]Format{".svg": SVG, ".html": HTML, ".htm": HTML, ".tex": TikZ}

// FormatOf chooses the format by the extension of path.
func FormatOf(path string) (Format, error) {
	if format, ok := formats[strings.ToLower(filepath.Ext(path))]; ok {
		return format, nil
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
	return write(w, format, g, s.picture)
}

// Write draws the subgraph of g on the obstruction's vertices.
func (o Obstruction) Write(w io.Writer, format Format, g *graph.Graph) error {
	return write(w, format, g, o.picture)
}

// Terminal draws the intervals with box characters, in newline-ended lines of
// at most width columns. It returns "" if the class is not one of intervals or
// the graph is too large to read that way.
func (s Solution) Terminal(g *graph.Graph, width int) string {
	if n := g.NumVertices(); !classPictures[s.Class].terminal || n == 0 || n > terminal.MaxVertices {
		return ""
	}
	return terminal.Intervals(s.arrange(g, SVG.limits()), width)
}

// SafeName spells out whatever in name could act on a terminal or break a file.
func SafeName(name string) string { return typeset.Safe(name) }

func (f Format) limits() layout.Limits {
	if f == TikZ {
		return layout.Limits{MaxVertices: 2000, MaxLinks: 1000, Measure: tikz.Width}
	}
	return layout.Limits{MaxVertices: 10000, MaxLinks: 20000, Measure: typeset.Width}
}

// write lays out as much as the format can hold, and writes it.
func write(w io.Writer, format Format, g *graph.Graph, picture func(*graph.Graph, layout.Limits) (*scene.Scene, *layout.Selection)) (err error) {
	m := format.limits()
	p, shown := picture(g, m)
	for format == TikZ && !tikz.Fits(p) {
		m.MaxVertices = len(shown.Vertices) * 3 / 4
		p, shown = picture(g, m)
	}
	if format == HTML {
		return report.Write(w, p, shown)
	}
	if p.AddCaption(); format == TikZ {
		_, err = io.WriteString(w, tikz.Document(p))
	} else {
		_, err = io.WriteString(w, xml.Header+svg.Element(p))
	}
	return err
}

func (s Solution) arrange(g *graph.Graph, m layout.Limits) *layout.Arrangement {
	return layout.Arrange(g, classPictures[s.Class].shape, s.Model, s.Deleted, m)
}

// picture returns the scene, and the part of the graph that it shows.
func (s Solution) picture(g *graph.Graph, m layout.Limits) (*scene.Scene, *layout.Selection) {
	class, a := classPictures[s.Class], s.arrange(g, m)
	p := class.layOut(a)
	p.Source, p.Title, p.Verdict = SafeName(s.Source), capitalized(class.adjective)+" model", s.verdict(g)
	p.Key, p.Notes = class.key+linkKey(p), append(omissions(a), p.Notes...)
	return p, a.Selection
}

func (o Obstruction) picture(g *graph.Graph, m layout.Limits) (*scene.Scene, *layout.Selection) {
	order := layout.DepthFirst(g, o.Vertices)
	c := layout.NewSelection(g, order[:min(len(order), m.MaxVertices, m.MaxLinks)], m)
	p := layout.Network(c)
	p.Source, p.Title, p.Verdict = SafeName(o.Source), "Obstruction", o.verdict()
	p.Key = fmt.Sprintf("The input has this induced subgraph, and no %s graph does.", classPictures[o.Class].adjective)
	if len(c.Vertices) < len(order) {
		p.Notes = append(p.Notes, fmt.Sprintf("Only the first %s vertices are drawn.", typeset.Number(len(c.Vertices))))
	}
	if drawn := len(p.Edges); drawn < len(c.Edges()) {
		p.Notes = append(p.Notes, fmt.Sprintf("Only %s of the edges are drawn.", typeset.Number(drawn)))
	}
	return p, c
}
