package cliquerecursion

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// maxInduced is the most vertices for which independent sets are likely to be found in time.
const maxInduced = 10_000

// inducedSearch finds the heaviest induced threshold or chain graph.
//
// A threshold graph is a sequence of hubs that form a clique, and an independent set
// of which each is adjacent to a prefix of them. A chain graph is two sequences of
// equal length that form a biclique (the largest square in its staircase), and an
// independent set of which each is adjacent to a prefix of one and none of the other.
// So each choice of hubs rules out some vertices, and the best of the others is a
// heaviest independent set. In the path a-b-c-d, the hub b leaves a and one of c and d.
type inducedSearch struct {
	*independentSets
	sides       int
	total, kept int64
	hubs        []int32 // they take turns between the sides
	// By vertex.
	meets  [][2]int32 // how many hubs of each side it is adjacent to
	out    []int32    // how many reasons there are that it is not among the others
	barred []int32    // and that it is not a later hub
}

func keepInduced(job *engine.Job, sides int) {
	n := job.Graph.NumVertices()
	s := &inducedSearch{sides: sides, meets: make([][2]int32, n), out: make([]int32, n), barred: make([]int32, n)}
	weight := make([]int64, n)
	penalty := penalty(job.Problem, func(visit func(int64)) {
		for v := range n {
			visit(job.VertexCost(v))
		}
	})
	for v := range weight {
		if weight[v] = job.VertexCost(v); weight[v] == problem.Forbidden {
			weight[v] = penalty
		}
		s.total += weight[v]
	}
	s.independentSets, s.kept = newIndependentSets(job, weight), -1
	if s.explore(0, s.total); !s.stopped {
		job.Prove(s.total - s.best())
	}
}

func (s *inducedSearch) best() int64 { return max(s.kept, s.total-s.job.Bounds().Upper) }

// explore tries all ways to go on from hubs of some weight, beside which no independent set weighs more than others.
func (s *inducedSearch) explore(weight, others int64) {
	side := len(s.hubs) % s.sides
	candidates, more := s.candidates(side)
	if side == 0 && weight+others+more > s.best() {
		others = s.complete(weight)
	}
	if len(s.hubs) == 0 && !s.stopped {
		more = min(more, s.mostHubs(s.sides))
		s.job.Prove(s.total - others - more)
	}
	for i := 0; i < len(candidates) && weight+others+more > s.best() && !s.stopped; i++ {
		hub := candidates[i]
		if s.sides == 2 && len(s.hubs) == 1 && hub < s.hubs[0] {
			continue // the sides can trade places
		}
		s.push(hub, side, 1)
		barred := s.twinsOfLater(hub, side, candidates[:i])
		for _, v := range barred {
			s.barred[v]++
		}
		s.explore(weight+s.weight[hub], others)
		for _, v := range barred {
			s.barred[v]--
		}
		s.push(hub, side, -1)
	}
}

// mostHubs bounds the weight of all later hubs, by trying the next so many.
func (s *inducedSearch) mostHubs(depth int) (most int64) {
	side := len(s.hubs) % s.sides
	candidates, more := s.candidates(side)
	if depth == 0 || s.stopped {
		return more
	}
	for _, hub := range candidates {
		s.push(hub, side, 1)
		most = max(most, s.weight[hub]+s.mostHubs(depth-1))
		s.push(hub, side, -1)
	}
	return most
}

// complete returns the weight of the best independent set beside the hubs, and offers them if they are the best so far.
func (s *inducedSearch) complete(weight int64) int64 {
	allowed := slices.DeleteFunc(slices.Clone(s.order), func(v int32) bool { return s.out[v] > 0 })
	others := s.heaviest(allowed, nil)
	if s.stopped || weight+others <= s.best() {
		return others
	}
	kept := slices.Clone(s.hubs)
	s.heaviest(allowed, &kept)
	slices.Sort(kept)
	part, ok, _ := recognize.ModelWithin(s.g.Induced(kept), s.job.Class, s.job.Spend)
	if s.stopped = s.stopped || !ok; !s.stopped {
		m := slices.Repeat(model.Model{model.Removed()}, len(s.order))
		for i, v := range kept {
			m[v] = part[i]
		}
		s.kept = weight + others
		s.job.Offer(m)
	}
	return others
}

// isCommon reports whether v is adjacent to all hubs of a side and to no others.
func (s *inducedSearch) isCommon(v int32, side int) bool {
	return int(s.meets[v][side]) == (len(s.hubs)+s.sides-1-side)/s.sides && s.meets[v][1-side] == 0
}

// eligible lists the vertices that could be a later hub of a side.
func (s *inducedSearch) eligible(side int) []int32 {
	across, pool := s.sides-1-side, s.order
	if across < len(s.hubs) {
		pool = s.g.Neighbors(int(s.hubs[across]))
	} else if len(s.hubs) > 0 {
		return nil // not known before the other side has a hub
	}
	s.stopped = s.stopped || !s.job.Spend(100+10*len(pool))
	return slices.DeleteFunc(slices.Clone(pool), func(v int32) bool { return s.out[v] > 0 || s.barred[v] > 0 || !s.isCommon(v, across) })
}

// candidates returns the choices for the next hub, and a bound on the weight of all later hubs.
func (s *inducedSearch) candidates(side int) (next []int32, more int64) {
	next = s.eligible(side)
	slices.SortFunc(next, func(u, v int32) int {
		return cmp.Or(cmp.Compare(s.weight[v], s.weight[u]), s.g.Degree(int(v))-s.g.Degree(int(u)), int(u-v))
	})
	switch {
	case s.sides == 1:
		return next, s.heaviestClique(next)
	case len(s.hubs) < 2 || len(next) == 0:
		return next, s.total * int64(min(len(next), 1))
	}
	// Later hubs come in adjacent pairs, but for one that the second side may lack.
	more = int64(side) * s.weight[next[0]]
	opposite := s.eligible(1 - side)
	s.stopped = s.stopped || !s.job.Spend(20*len(next)*len(opposite))
	for _, pair := range [][2][]int32{{next, opposite}, {opposite, next}} {
		for _, v := range pair[0] {
			if slices.ContainsFunc(pair[1], func(u int32) bool { return s.g.HasEdge(int(u), int(v)) }) {
				more += s.weight[v]
			}
		}
	}
	return next, more
}

// push makes a vertex the next hub, or with the step -1 takes that back. It rules
// out its neighbours that have missed a hub of its side or met one of the other.
func (s *inducedSearch) push(hub int32, side int, step int32) {
	if step < 0 {
		s.hubs = s.hubs[:len(s.hubs)-1]
	}
	s.out[hub] += step
	for _, v := range s.g.Neighbors(int(hub)) {
		if s.meets[v][side] += min(step, 0); !s.isCommon(v, side) {
			s.out[v] += step
		}
		s.meets[v][side] += max(step, 0)
	}
	if step > 0 {
		s.hubs = append(s.hubs, hub)
	}
}

// twinsOfLater returns those tried before the newest hub that are adjacent to all that
// it keeps. As a later hub, such a one would be its twin, and could have gone first.
func (s *inducedSearch) twinsOfLater(hub int32, side int, tried []int32) []int32 {
	if len(s.hubs) < s.sides { // it could be a hub of the other side
		return nil
	}
	common := slices.DeleteFunc(slices.Clone(s.g.Neighbors(int(hub))), func(v int32) bool { return s.out[v] > 0 || !s.isCommon(v, side) })
	tried = tried[:min(len(tried), maxCompared)]
	s.stopped = s.stopped || !s.job.Spend(100+10*s.g.Degree(int(hub))+40*len(tried))
	return slices.DeleteFunc(slices.Clone(tried), func(u int32) bool {
		return slices.ContainsFunc(common, func(v int32) bool { return v != u && !s.g.HasEdge(int(u), int(v)) })
	})
}
