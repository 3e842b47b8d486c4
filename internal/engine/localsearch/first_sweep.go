package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// The next interval is chosen among this many neighbours of this many open
// intervals, which keeps hubs and cliques from making the sweep quadratic.
const (
	maxLeads      = 4
	maxCandidates = 48
)

// sweeper lays intervals from left to right.
type sweeper struct {
	g       *graph.Graph
	proper  bool
	m       model.Model
	at      int
	open    []int32 // in order of left end
	tallies []tally
	waiting []int32 // for each vertex a stretch: its neighbours, less some that are placed
}

// tally is what the sweep knows of a vertex, in one place to save cache misses.
type tally struct {
	gain     int64 // the weight of its edges to open intervals
	unplaced int32 // how many neighbours are still to come
	meets    int32 // 1 + its neighbour that was placed last
	from, to int32 // its stretch of waiting
	placed   bool
}

func (t *tally) beats(other *tally) bool {
	return t.gain > other.gain || t.gain == other.gain && t.unplaced < other.unplaced
}

// sweep returns a greedy model. Each next interval is the one that keeps most,
// and among equals the one with fewest neighbours to come, since it would be
// the hardest to reach later. At a dead end it goes on with the first of
// starts that is not yet placed.
func sweep(g *graph.Graph, class model.Class, starts []int32, halted halt) model.Model {
	n := g.NumVertices()
	s := sweeper{
		g: g, proper: class == model.ProperInterval, m: make(model.Model, n),
		tallies: make([]tally, n), waiting: make([]int32, 0, 2*g.NumEdges()),
	}
	for v := range n {
		from, degree := int32(len(s.waiting)), int32(g.Degree(v))
		s.waiting, s.tallies[v] = append(s.waiting, g.Neighbors(v)...), tally{unplaced: degree, from: from, to: from + degree}
	}
	order := make([]int32, 0, n)
	for len(order) < n && !halted.at(len(order)) {
		v := s.next()
		for ; v == none; starts = starts[1:] {
			if !s.tallies[starts[0]].placed {
				v = starts[0]
			}
		}
		s.place(v)
		order = append(order, v)
	}
	if class == model.Permutation {
		return greedySegments(g, order, halted)
	}
	for _, u := range s.open {
		s.close(u)
	}
	for v := range s.tallies {
		if !s.tallies[v].placed {
			s.m[v], s.at = model.Object{s.at, s.at + 1}, s.at+2
		}
	}
	return s.m
}

// next returns the best neighbour of the newest open intervals, or none.
func (s *sweeper) next() int32 {
	best, leads := int32(none), 0
	for i := len(s.open) - 1; i >= 0 && leads < maxLeads; i-- {
		lead := &s.tallies[s.open[i]]
		if lead.unplaced == 0 {
			continue
		}
		leads++
		for k := lead.from; k < min(lead.to, lead.from+maxCandidates); {
			v := s.waiting[k]
			if s.tallies[v].placed {
				lead.to--
				s.waiting[k] = s.waiting[lead.to]
				continue
			}
			if best == none || s.tallies[v].beats(&s.tallies[best]) {
				best = v
			}
			k++
		}
	}
	return best
}

// place ends the open intervals that v may not meet, and starts v.
func (s *sweeper) place(v int32) {
	for i, u := range s.g.Neighbors(int(v)) {
		s.tallies[u].meets = v + 1
		s.tallies[u].unplaced--
		s.tallies[u].gain += unitsAt(s.g, v, i)
	}
	from := 0 // proper intervals end in the order in which they start
	for i, u := range s.open {
		if s.proper && s.tallies[u].meets != v+1 {
			from = i
		}
	}
	open := s.open[:0]
	for i, u := range s.open {
		if i < from || s.tallies[u].meets != v+1 {
			s.close(u)
		} else {
			open = append(open, u)
		}
	}
	s.open, s.tallies[v].placed, s.m[v][0] = append(open, v), true, s.at
	s.at++
}

func (s *sweeper) close(v int32) {
	for i, u := range s.g.Neighbors(int(v)) {
		s.tallies[u].gain -= unitsAt(s.g, v, i)
	}
	s.m[v][1] = s.at
	s.at++
}

// unitsAt returns the weight of the i-th edge at v, without a look at the edges if there are no weights.
func unitsAt(g *graph.Graph, v int32, i int) int64 {
	if !g.Weighted() {
		return 1
	}
	return g.Units(int(g.Incident(int(v))[i]))
}

// greedySegments returns a permutation model. Each vertex in turn goes last on
// one line, and on the other passes as many neighbours as stand at its end.
func greedySegments(g *graph.Graph, order []int32, halted halt) model.Model {
	b := base{g: g, toFocus: slices.Repeat([]int64{none}, g.NumVertices())}
	lines := [2][]int32{make([]int32, 0, len(order)), make([]int32, 0, len(order))}
	for count, v := range order {
		if halted.at(count) {
			break
		}
		b.focus(v)
		var gain [2]int64
		at := [2]int{count, count}
		for side, line := range lines {
			for ; at[side] > 0 && b.nearFocus(line[at[side]-1]); at[side]-- {
				gain[side] += b.toFocus[line[at[side]-1]]
			}
		}
		side := 0
		if gain[1] > gain[0] {
			side = 1
		}
		lines[side], lines[1-side] = slices.Insert(lines[side], at[side], v), append(lines[1-side], v)
		b.unfocus(v)
	}
	m, at := slices.Repeat(model.Model{{none, none}}, g.NumVertices()), len(lines[0])
	for side, line := range lines {
		for at, v := range line {
			m[v][side] = at
		}
	}
	for v := range m {
		if m[v][0] == none {
			m[v], at = model.Object{at, at}, at+1
		}
	}
	return m
}
