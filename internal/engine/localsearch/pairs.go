package localsearch

import (
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// layout holds the objects of one class, and knows nothing of problems. It
// places a vertex where the values of those that it meets have a high sum.
// A vertex without mass is absent: it meets nothing and obstructs nothing.
type layout interface {
	load(m model.Model)
	// model may hold anything for an absent vertex.
	model() model.Model
	meets(u, v int32) bool
	// gain returns the sum of the values of those that v meets.
	gain(v int32) int64
	// lift is called before v loses its mass.
	lift(v int32)
	// place finds a good place for the absent v, and returns its gain there.
	place(v int32) int64
	// lay is called once v has its mass back, right after place.
	lay(v int32)
	commit()
	rollBack()
}

// values says what it is worth for the moving vertex to meet each other one.
type values struct {
	*base
	terms    []term
	rate     int64
	partners []int32 // those that have a bonus
}

type term struct{ bonus, mass int64 }

func (x *values) value(u int32) int64 { return x.terms[u].bonus - x.rate*x.terms[u].mass }

func (x *values) absent(u int32) bool { return x.terms[u].mass == 0 }

func (x *values) give(u int32, bonus int64) {
	x.terms[u].bonus, x.partners = bonus, append(x.partners, u)
}

func (x *values) forget() {
	for _, u := range x.partners {
		x.terms[u].bonus = 0
	}
	x.work += 30 + 5*len(x.partners)
	x.partners = x.partners[:0]
}

// anyNeighbor returns a random neighbour of v, or v if it has none.
func (x *values) anyNeighbor(v int32) int32 {
	if neighbors := x.g.Neighbors(int(v)); len(neighbors) > 0 {
		return neighbors[x.draw(len(neighbors))]
	}
	return v
}

// pairs is the state for changes of edges at any prices. A neighbour is worth
// what it costs to lose, and any other vertex minus what it costs to join.
// Forbidden changes are made at a penalty, so any model will do as a start.
type pairs struct {
	*values
	layout
	prices     *prices
	keptBefore int64
}

func newPairs(b *base, c *prices, newLayout func(*values) layout) *pairs {
	x := &values{base: b, terms: make([]term, b.n)}
	for v := range x.terms {
		x.terms[v].mass = c.p.Size(v)
	}
	return &pairs{values: x, layout: newLayout(x), prices: c}
}

func (s *pairs) load(m model.Model) {
	s.layout.load(m)
	s.recount()
}

// setPenalty changes the price of forbidden changes.
func (s *pairs) setPenalty(penalty int64) {
	s.prices.penalty = penalty
	s.recount()
}

func (s *pairs) recount() {
	p, m := s.prices.p, s.model()
	s.kept = -s.prices.of(p.DefaultAddCost()) * p.Contacts(m)
	for v := range int32(s.n) {
		for u, bonus := range s.prices.bonuses(v) {
			if u < v && p.Class.Meet(m[u], m[v]) {
				s.kept += bonus
			}
		}
	}
	for e := range s.g.NumEdges() {
		s.kept -= s.prices.of(p.DeleteCost(e))
	}
	s.work += 100*s.n + 12*s.g.NumEdges()
}

func (s *pairs) keeps(e int32) bool {
	u, v := s.g.Edge(int(e))
	return s.meets(int32(u), int32(v))
}

// settled never holds, since an added edge takes as long to find as a move does.
func (s *pairs) settled(int32) bool { return false }

func (s *pairs) move(v int32) {
	s.rate = s.prices.rate(v)
	for u, bonus := range s.prices.bonuses(v) {
		s.give(u, bonus)
	}
	s.kept -= s.gain(v)
	s.lift(v)
	mass := s.terms[v].mass
	s.terms[v].mass = 0
	s.kept += s.place(v)
	s.terms[v].mass = mass
	s.lay(v)
	s.forget()
}

// reorient has only a forest to work on: the other layouts treat both directions alike.
func (s *pairs) reorient() {
	if t, ok := s.layout.(*tree); ok {
		s.load(t.separated())
	}
}

func (s *pairs) commit() {
	s.layout.commit()
	s.keptBefore = s.kept
}

func (s *pairs) rollBack() {
	s.layout.rollBack()
	s.kept = s.keptBefore
}

// addsEdges reports whether two objects meet whose vertices are not adjacent.
func addsEdges(p *problem.Problem, m model.Model) bool {
	contacts := class.Of(p.Class).Geometry.CountContacts(m, p.Graph.NumRows(), func(int) int64 { return 1 })
	for e := range p.Graph.NumEdges() {
		if u, v := p.Graph.Edge(e); !m[u].IsRemoved() && !m[v].IsRemoved() && p.Class.Meet(m[u], m[v]) {
			contacts--
		}
	}
	return contacts > 0
}
