package draw

import (
	"cmp"
	"io"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/arrange"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/report"
	"github.com/whittle-solver/whittle/internal/draw/terminal"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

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

// Write draws the model and the changes.
func (s Solution) Write(w io.Writer, format Format, g *graph.Graph) error {
	changes := report.Changes{Cost: func(u, v int) graph.Weight { return s.costOf(g, u, v) }}
	if s.CertaintyAsked {
		changes.Certainty, changes.Note = s.certainty(), s.certaintyNote()
	}
	return write(w, format, func(m layout.Limits) picture { return s.picture(g, m) }, changes)
}

// Terminal draws intervals or a table as text, in newline-ended lines of at most
// width columns. It returns "" for other models, and for any too large to read that way.
func (s Solution) Terminal(g *graph.Graph, width int) string {
	switch n := g.NumVertices(); {
	case g.TwoMode() && g.NumEdges() > 0 && g.NumRows() <= terminal.MaxTableRows && n-g.NumRows() < width:
		return terminal.Table(s.selectTable(g, SVG.limits()), width)
	case !g.TwoMode() && classPictures[s.Class].graph.terminal && n > 0 && n <= terminal.MaxVertices:
		return terminal.Intervals(s.arrange(g, SVG.limits()), width)
	}
	return ""
}

func (s Solution) picture(g *graph.Graph, m layout.Limits) (p picture) {
	if class := classPictures[s.Class]; g.TwoMode() {
		p.shown = s.selectTable(g, m)
		p.Scene = layout.Table(p.shown)
		p.Title, p.Key, p.Notes = "Reordered table", tableKey(p.shown, class.table), cornerNote(p.shown)
	} else {
		a := s.arrange(g, m)
		p = picture{class.graph.layOut(a), a.Selection}
		p.Title, p.Key = capitalized(class.graph.adjective)+" model", cmp.Or(p.Key, class.graph.key)+linkKey(p)
		p.Notes = slices.Concat(omissions(a), linkNote(p), p.Notes)
	}
	p.Source, p.Verdict = SafeName(s.Source), s.verdict(g)
	return p
}

func (s Solution) changes() layout.Changes {
	return layout.Changes{Model: s.Model, Deleted: s.Deleted, Added: s.Added}
}

func (s Solution) arrange(g *graph.Graph, m layout.Limits) *layout.Arrangement {
	return layout.Arrange(g, classPictures[s.Class].graph.shape, s.changes(), m)
}

func (s Solution) selectTable(g *graph.Graph, m layout.Limits) *layout.Selection {
	order := arrange.Order(&problem.Problem{Graph: g, Class: s.Class}, s.Model) // as in the result
	return layout.SelectTable(g, order, s.changes(), m)
}

// removed returns the deleted vertices, in increasing order.
func (s Solution) removed() (vertices []int) {
	for v, o := range s.Model {
		if o.IsRemoved() {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (s Solution) numChanges() int { return len(s.Deleted) + len(s.Added) + len(s.removed()) }

func (s Solution) costOf(g *graph.Graph, u, v int) graph.Weight {
	if s.CostOf != nil {
		return s.CostOf(u, v)
	}
	if e, ok := g.FindEdge(u, v); ok {
		return g.WeightOf(g.Units(e))
	}
	return graph.Whole(1)
}

// certainty returns a function that says how sure a change is.
func (s Solution) certainty() func(u, v int) report.Certainty {
	known := make(map[[2]int]report.Certainty)
	for certainty, changes := range [...][][2]int{report.Undecided: s.Undecided, report.Certain: s.Certain} {
		for _, c := range changes {
			known[[2]int{min(c[0], c[1]), max(c[0], c[1])}] = report.Certainty(certainty)
		}
	}
	return func(u, v int) report.Certainty { return known[[2]int{min(u, v), max(u, v)}] }
}
