package plan

import (
	"errors"
	"slices"

	"github.com/whittle-solver/whittle/internal/class"
)

// assemble lays the parts' models side by side, with the universal vertices across them all.
func (w *whole) assemble() Answer {
	a, geometry := Answer{Width: -1}, class.Of(w.Class).Geometry
	layout := geometry.NewLayout(w.Graph.NumVertices(), w.universal)
	for _, pt := range w.parts {
		m := pt.bounds.Best
		if m == nil {
			m = geometry.Apart(pt.Graph.NumVertices())
		}
		layout.Add(m, pt.vertices, pt.standInOf)
		a.Lower, a.Width = a.Lower+pt.bounds.Lower, max(a.Width, pt.width)
		for _, name := range [...]string{pt.finder, pt.prover} {
			if name != "" && !slices.Contains(a.Engines, name) {
				a.Engines = append(a.Engines, name)
			}
		}
	}
	for _, clique := range w.cliques {
		layout.AddClique(clique)
	}
	a.Model = layout.Model()
	return a
}

func (pt *part) standInOf(i int) int32 {
	if pt.standIn == nil {
		return int32(i)
	}
	return pt.standIn[i]
}

// fault returns the first sign of a bug in an engine. Sums over the parts could hide it.
func (w *whole) fault() error {
	for _, pt := range w.parts {
		if pt.bounds.Lower > pt.cost() {
			return errors.New("a lower bound exceeds a solution, which is a bug in whittle")
		}
		if pt.fault != nil {
			return pt.fault
		}
	}
	return nil
}
