package draw

import (
	"fmt"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"github.com/whittle-solver/whittle/model"
)

// verdict says what was deleted and how much of that is proved to be needed.
func (s Solution) verdict(g *graph.Graph) string {
	if len(s.Deleted) == 0 {
		return fmt.Sprintf("This is %s: no edge has to be deleted.", aGraphOf(s.Class))
	}
	what := fmt.Sprintf("%s of %s", typeset.Number(len(s.Deleted)), typeset.Count(g.NumEdges(), "edge", "edges"))
	if g.Weighted() {
		what += fmt.Sprintf(", of weight %s,", s.Cost)
	}
	deed := fmt.Sprintf("Deleting %s leaves %s", what, aGraphOf(s.Class))
	if s.LowerBound == s.Cost {
		return deed + "; this is proved optimal."
	}
	bound := s.LowerBound.String()
	if g.Weighted() {
		bound = "weight " + bound
	}
	gap := 100 * (1 - s.LowerBound.Float64()/s.Cost.Float64())
	return fmt.Sprintf("%s; this is not proved optimal, but at least %s must go (a gap of %s).", deed, bound, percent(gap))
}

// linkKey says how the changes look in a scene.
func linkKey(s *scene.Scene) string {
	switch {
	case len(s.Deleted) == 0:
		return ""
	case s.Dashed():
		return " Deleted edges are dashed."
	}
	return " Deleted edges are the thin curves."
}

func (o Obstruction) verdict() string {
	what := typeset.Count(len(o.Vertices), "vertex", "vertices")
	if o.Name != "" {
		what = SafeName(o.Name) + ", on " + what
	}
	return fmt.Sprintf("This is not %s. Obstruction: %s.", aGraphOf(o.Class), what)
}

// omissions says what the format's limits keep out of the picture.
func omissions(a *layout.Arrangement) (notes []string) {
	if n := a.Graph.NumVertices(); len(a.Vertices) < n {
		part := fmt.Sprintf("the %s largest of %s components are", typeset.Number(len(a.Components)), typeset.Number(a.AllComponents))
		switch {
		case a.Partial:
			part = "the first part of the largest component is"
		case len(a.Components) == 1:
			part = fmt.Sprintf("the largest of %s components is", typeset.Number(a.AllComponents))
		}
		notes = append(notes, fmt.Sprintf("Only %s drawn: %s of %s vertices, with the edges between them.",
			part, typeset.Number(len(a.Vertices)), typeset.Number(n)))
	}
	if drawn := len(a.Marked()); drawn < len(a.Deleted) {
		notes = append(notes, fmt.Sprintf("Only the first %s deleted edges are drawn.", typeset.Number(drawn)))
	}
	return notes
}

func aGraphOf(c model.Class) string {
	return classPictures[c].article + " " + classPictures[c].adjective + " graph"
}

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

func percent(p float64) string {
	if p < 1 {
		return "under 1%"
	}
	return fmt.Sprintf("%.0f%%", p)
}
