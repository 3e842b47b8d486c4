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
	closed   []set // neighbourhoods
	twins    []set
	cheapest int64 // of the absent pairs
	// Scratch, by vertex.
	toOpen []int64
	starts []set
	trees  []tree
}

// opened is the vertices that have started, and what the open ones paid to meet each other.
type opened struct {
	started set
	among   int64
}

func completeIntervals(job *engine.Job, m *matrix) {
	n := len(m.items)
	s := &intervals{matrix: m, twins: m.twins(), closed: make([]set, n), toOpen: make([]int64, n), starts: make([]set, n), trees: make([]tree, n), cheapest: never}
	for v, near := range m.ones {
		s.closed[v] = near.or(only(v))
		for u := range near.each {
			m.price[v][u] = 0
		}
		for u := range m.all.without(s.closed[v]).each {
			s.cheapest = min(s.cheapest, m.price[v][u])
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
			s.add(b, b.child(at, v, at.state, at.cost))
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
		child := b.child(at, v, opened{at.state.started.or(s.starts[v]), at.state.among + price}, at.cost+price)
		child.bound = max(child.bound, child.cost)
		// A model or its mirror image has at most half its cost in the first half of its
		// 2n ends, if a pair that meets on both sides counts half on each.
		if at.placed.size()+child.state.started.size() <= len(s.items) {
			child.mirror = max(child.mirror, 2*child.cost-child.state.among)
		}
		if child.rank() < b.upper && s.isFirst(b, v, rest) {
			s.add(b, child)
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

func (s *intervals) add(b *beam[opened], child node[opened]) {
	if child.state.started == s.all {
		b.offer(&child)
		return
	}
	if !b.admits(&child) || b.absorbs(&child) {
		return
	}
	open := child.state.started.without(child.placed)
	child.state.among -= s.sum(int(child.item), open)
	if child.bound = max(child.bound, child.cost+s.toCome(&b.work, open, s.all.without(child.state.started))); b.admits(&child) {
		b.add(child)
	}
}

// tree is a connected set of vertices, and all that are adjacent to it.
type tree struct{ members, near set }

// toCome bounds what the waiting vertices will pay. It grows disjoint trees among them,
// one from each open vertex, in turns. Until all of a tree has started, one of its
// vertices is open and meets whoever starts. So two trees meet in at least as many
// pairs as the smaller has waiting vertices, and only their edges are free.
func (s *intervals) toCome(work *int, open, waiting set) int64 {
	*work += 30 + 10*waiting.size()
	trees, taken, pairs, most := s.trees[:0], open, 0, 0
	for v := range open.each {
		trees = append(trees, tree{only(v), s.ones[v]})
	}
	for len(trees) > 1 {
		growing := trees[:0]
		for _, t := range trees {
			if frontier := t.near.and(waiting).without(taken); !frontier.empty() {
				v := frontier.last() // of least degree
				pairs += len(growing) - s.ones[v].and(taken).without(t.members).size()
				growing, taken = append(growing, tree{t.members.or(only(v)), t.near.or(s.ones[v])}), taken.or(only(v))
			}
		}
		trees, most = growing, max(most, pairs)
	}
	return s.cheapest * int64(most)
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
