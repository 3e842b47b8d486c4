package subsetsearch

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// intervals is interval completion, or with equal costs profile minimisation.
//
// The items are the vertices in the order in which they end. A vertex starts just
// before it or a neighbour ends, and then pays to meet all that are open. So who is
// open depends only on who has ended. In the cycle a-b-c-d, ending a starts b and
// d, for the price of bd. Ending b then starts c, for nothing.
//
// The rules below hold for every optimal model from which no added edge can be
// dropped. There, each start in a run of starts is adjacent in the input to each
// end in the run that follows, or the two could trade places.
type intervals struct {
	*matrix
	closed []set // neighbourhoods
	twins  []set
	// Scratch, by vertex.
	toOpen []int64
	starts []set
}

// opened is the vertices that have started, and what the open ones paid to meet each other.
type opened struct {
	started set
	among   int64
}

func completeIntervals(job *engine.Job, m *matrix) {
	n := len(m.items)
	s := &intervals{matrix: m, twins: m.twins(), closed: make([]set, n), toOpen: make([]int64, n), starts: make([]set, n)}
	for v, near := range m.ones {
		s.closed[v] = near.or(only(v))
		for u := range near.each {
			m.price[v][u] = 0
		}
	}
	search(job, s, 0)
}

func (s *intervals) start(b *beam[opened]) (root node[opened]) {
	if s.all.empty() {
		b.offer(&root)
	}
	return root
}

func (s *intervals) covers(a, b *node[opened]) bool { return a.cost <= b.cost }

func (s *intervals) expand(b *beam[opened], at *node[opened]) {
	open, waiting := at.state.started.without(at.placed), s.all.without(at.state.started)
	b.work += 10 * open.size()
	for v := range open.each {
		if !s.closed[v].meets(waiting) { // it has nothing to wait for
			s.end(b, at, v, at.state, at.cost, at.cost)
			return
		}
	}
	clear(s.toOpen)
	for u := range open.each {
		for v, price := range s.price[u] {
			s.toOpen[v] += price
		}
	}
	rest := s.all.without(at.placed)
	for v := range rest.each {
		s.starts[v] = s.closed[v].and(waiting)
	}
	b.work += len(s.toOpen) * (20 + open.size())
	for v := range rest.each {
		if s.twins[v].meets(rest) {
			continue
		}
		var price int64
		for u := range s.starts[v].each {
			price += s.toOpen[u] + s.sum(u, s.starts[v].and(below(u)))
		}
		next, cost := opened{at.state.started.or(s.starts[v]), at.state.among + price}, at.cost+price
		bound := cost
		// A model or its mirror image has at most half its cost in the first half of its
		// 2n ends, if a pair that meets on both sides counts half on each.
		if at.placed.size()+next.started.size() <= len(s.items) {
			bound += cost - next.among
		}
		if bound < b.upper && s.isFirst(b, v, rest) {
			s.end(b, at, v, next, cost, bound)
		}
	}
}

// isFirst reports whether no other vertex could end once some of the starts for v are made, or as soon and is lower.
func (s *intervals) isFirst(b *beam[opened], v int, rest set) bool {
	var rivals set
	for u := range s.starts[v].each {
		rivals = rivals.or(s.closed[u])
	}
	b.work += 5 * rivals.size()
	for u := range rivals.and(rest).each {
		if s.starts[u].within(s.starts[v]) && (u < v || s.starts[u] != s.starts[v]) {
			return false
		}
	}
	return true
}

func (s *intervals) end(b *beam[opened], at *node[opened], v int, next opened, cost, bound int64) {
	child := b.child(at, v, next, cost, bound)
	if next.started == s.all {
		b.offer(&child)
	} else if b.admits(child.bound) && !b.absorbs(&child) {
		child.state.among -= s.sum(v, next.started.without(at.placed))
		b.add(child)
	}
}

func (s *intervals) model(order []int) model.Model {
	m, waiting, next := make(model.Model, len(s.items)), s.all, 0
	for _, v := range s.completed(order) {
		for u := range s.closed[v].and(waiting).each {
			m[s.items[u]][0] = next
			next++
		}
		m[s.items[v]][1], waiting = next, waiting.without(s.closed[v])
		next++
	}
	return m
}
