package draw

import (
	"fmt"
	"io"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/report"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"github.com/whittle-solver/whittle/model"
)

// Obstruction is an induced subgraph that keeps a graph out of a class.
type Obstruction struct {
	Class    model.Class
	Name     string // such as "claw" or "chordless cycle"; optional
	Vertices []int
	Source   string // as in Solution
}

// Write draws the subgraph of g on the obstruction's vertices.
func (o Obstruction) Write(w io.Writer, format Format, g *graph.Graph) error {
	return write(w, format, func(m layout.Limits) picture { return o.picture(g, m) }, report.Changes{})
}

func (o Obstruction) picture(g *graph.Graph, m layout.Limits) (p picture) {
	order := layout.DepthFirst(g, o.Vertices)
	size, part := typeset.Count(len(order), "vertex", "vertices"), "this induced subgraph"
	if g.TwoMode() {
		rows := len(slices.DeleteFunc(slices.Clone(order), func(v int) bool { return v >= g.NumRows() }))
		size, part = typeset.Count(rows, "row", "rows")+" and "+typeset.Count(len(order)-rows, "column", "columns"), "these rows and columns"
		p.shown = layout.SelectTable(g, order, layout.Changes{}, m)
		p.Scene = layout.Table(p.shown)
	} else {
		p.shown = layout.NewSelection(g, order[:min(len(order), m.MaxVertices, m.MaxLinks)], m)
		p.Scene = layout.Network(p.shown)
	}
	if o.Name != "" {
		size = SafeName(o.Name) + ", on " + size
	}
	p.Source, p.Title = SafeName(o.Source), "Obstruction"
	p.Verdict = fmt.Sprintf("This is not %s. Obstruction: %s.", withArticle(member(o.Class, g)), size)
	p.Key = fmt.Sprintf("The input has %s, and no %s does.", part, member(o.Class, g))
	if drawn := len(p.shown.Vertices); drawn < len(order) {
		p.Notes = append(p.Notes, fmt.Sprintf("Only the first %s %s are drawn.", typeset.Number(drawn), wordsFor(g).vertices))
	}
	if drawn := len(p.Edges); !g.TwoMode() && drawn < len(p.shown.Edges()) {
		p.Notes = append(p.Notes, fmt.Sprintf("Only %s of the edges are drawn.", typeset.Number(drawn)))
	}
	return p
}
