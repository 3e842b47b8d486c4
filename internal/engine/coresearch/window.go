package coresearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// windowGoals is about the number of goals among which a core is replaced.
const windowGoals = 500

// window picks the goals near a core, so that an exchange takes no longer in a larger graph.
type window struct {
	s   *search
	all []sat.Lit   // the goals that have weight, or would without their payments
	at  [][]sat.Lit // the same, by vertex of their place

	inside   []bool // by vertex
	vertices []int32
	goals    []sat.Lit
}

func newWindow(s *search) *window {
	n := s.job.Graph.NumVertices()
	w := &window{s: s, all: slices.Clone(s.order), at: make([][]sat.Lit, n), inside: make([]bool, n)}
	for _, p := range s.paid {
		w.all = append(w.all, p.core...)
	}
	slices.Sort(w.all)
	w.all = slices.Compact(w.all)
	for _, l := range w.all {
		place := s.goals[l].place
		if w.at[place.u] = append(w.at[place.u], l); place.u != place.v {
			w.at[place.v] = append(w.at[place.v], l)
		}
	}
	s.job.Spend(100 * len(w.all))
	return w
}

// around returns, in random order, the goals among a core's vertices and some others near them.
func (w *window) around(core []sat.Lit) []sat.Lit {
	s, random := w.s, w.s.job.Rand
	if len(w.all) <= windowGoals {
		s.shuffle(w.all)
		return w.all
	}
	for _, v := range w.vertices {
		w.inside[v] = false
	}
	w.vertices, w.goals = w.vertices[:0], w.goals[:0]
	for _, l := range core {
		w.include(s.goals[l].place.u)
		w.include(s.goals[l].place.v)
	}
	for try := 0; try < windowGoals && len(w.goals) < windowGoals; try++ {
		from := w.vertices[random.IntN(1+random.IntN(len(w.vertices)))] // likelier an early one
		if neighbors := s.job.Graph.Neighbors(int(from)); len(neighbors) > 0 {
			w.include(neighbors[random.IntN(len(neighbors))])
		}
		s.job.Spend(30)
	}
	s.shuffle(w.goals)
	return w.goals
}

func (w *window) include(v int32) {
	if w.inside[v] {
		return
	}
	w.inside[v], w.vertices = true, append(w.vertices, v)
	for _, l := range w.at[v] {
		if place := w.s.goals[l].place; w.inside[place.u] && w.inside[place.v] {
			w.goals = append(w.goals, l)
		}
	}
	w.s.job.Spend(4 * len(w.at[v]))
}
