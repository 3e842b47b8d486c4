package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// induced is the state for vertex deletion: an exact model of the vertices
// that stay. A vertex may enter at any place, and evicts those that it then
// meets wrongly or fails to meet. So a neighbour is worth its own cost, any
// other vertex minus that, and the layouts of [pairs] serve here too.
type induced struct {
	*values
	layout
	costs      []int64
	masses     journal[int64]
	keptBefore int64
}

func newInduced(b *base, c *prices, newLayout func(*values) layout) *induced {
	x := &values{base: b, terms: make([]term, b.n), rate: 1}
	s := &induced{values: x, layout: newLayout(x), costs: make([]int64, b.n), masses: newJournal[int64](b.n)}
	for v := range s.costs {
		s.costs[v] = c.of(c.p.VertexCost(v))
	}
	return s
}

// load leaves out the vertices that cost nothing, as moves do.
func (s *induced) load(m model.Model) {
	s.kept = 0
	for v, cost := range s.costs {
		if s.terms[v].mass = cost; m[v].IsRemoved() {
			s.terms[v].mass, s.kept = 0, s.kept-cost
		}
	}
	s.layout.load(m)
}

func (s *induced) model() model.Model {
	m := s.layout.model()
	for v := range m {
		if s.absent(int32(v)) {
			m[v] = model.Removed()
		}
	}
	return m
}

func (s *induced) keeps(e int32) bool {
	u, v := s.g.Edge(int(e))
	return !s.absent(int32(u)) && !s.absent(int32(v))
}

func (s *induced) settled(v int32) bool {
	s.work += 2 * s.g.Degree(int(v))
	return !s.absent(v) && !slices.ContainsFunc(s.g.Neighbors(int(v)), s.absent)
}

func (s *induced) move(v int32) {
	if s.costs[v] == 0 {
		return
	}
	if !s.absent(v) {
		s.remove(v)
	}
	var loss int64
	for _, u := range s.g.Neighbors(int(v)) {
		s.give(u, 2*s.terms[u].mass)
		loss += s.terms[u].mass
	}
	loss -= s.place(v)
	s.setMass(v, s.costs[v])
	if s.lay(v); loss == 0 || s.accepts(s.costs[v]-loss) {
		s.evict(v, loss)
	} else {
		s.remove(v)
	}
	s.forget()
}

// evict removes the vertices that are at odds with v, whose costs sum to loss.
func (s *induced) evict(v int32, loss int64) {
	for _, u := range s.partners {
		if loss > 0 && !s.absent(u) && !s.meets(u, v) {
			loss -= s.costs[u]
			s.remove(u)
		}
	}
	for u := int32(0); loss > 0; u++ {
		if s.work += 2; u != v && !s.absent(u) && s.terms[u].bonus == 0 && s.meets(u, v) {
			loss -= s.costs[u]
			s.remove(u)
		}
	}
}

func (s *induced) remove(v int32) {
	s.lift(v)
	s.setMass(v, 0)
}

func (s *induced) setMass(v int32, mass int64) {
	s.masses.note(v, s.terms[v].mass)
	s.kept += mass - s.terms[v].mass
	s.terms[v].mass = mass
}

// reorient has nothing to do: moves treat both directions alike.
func (s *induced) reorient() {}

func (s *induced) commit() {
	s.masses.commit()
	s.layout.commit()
	s.keptBefore = s.kept
}

func (s *induced) rollBack() {
	for _, old := range s.masses.entries {
		s.terms[old.index].mass = old.value
	}
	s.layout.rollBack()
	s.kept = s.keptBefore
}
