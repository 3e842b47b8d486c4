package branchandcut

import (
	"cmp"
	"math"
	"slices"
)

// stars finds the rows of [containment]. Each is about a centre v, and some leaves
// around it. Let y say that two intervals meet, and z(u) that u contains v.
//
// An interval that contains v meets all that v meets. So for a first leaf w,
//
//	y(w, v) + Σ z(u) ≤ 1 + Σ y(pairs of leaves).
//
// With one more leaf, these say that of two adjacent vertices one has all the
// neighbours of the other, which is to be trivially perfect.
//
// Where intervals overlap, let e(u) count the ends of v that u covers: 2 if it contains v,
// and 1 if they overlap. Leaves on the same end meet, so Σ e(u) ≤ 2 + 2 Σ y(pairs of leaves).
type stars struct {
	*containment
	neighborhood
	sharing *squares // nil unless the class has them
	x       []float64
	found   []*row

	// The star that is being grown.
	limit   float64 // 1 or 2
	sum     float64 // the left side, less the pairs of leaves
	leaves  []int32
	ranked  []int32 // the neighbours that add something, the most first
	fresh   []int32 // those that are not yet in several rows
	touched []int32
	terms   []term
}

const (
	// leastStarExcess is by how much a row must be broken. The point is only rough.
	leastStarExcess = 0.05
	// carefulLeaves is how many are chosen as the best of all. The rest are taken as they come.
	carefulLeaves = 5
	// mostUses is in how many rows a neighbour is taken as it comes.
	mostUses = 2
	// mostJoinedLeaves keeps the pairs among the leaves few, where each needs a variable.
	mostJoinedLeaves = 6
)

func (c *containment) separate(x []float64) []*row {
	s := &c.stars
	s.x, s.found = x, nil
	s.separatePairs()
	for v := int32(0); int(v) < len(c.links) && c.spend(30); v++ {
		if len(c.links[v]) < 2 {
			continue
		}
		s.moveTo(c, v, x)
		s.touched = s.touched[:0]
		s.separateContainment()
		if c.overlaps {
			s.separateEnds()
		}
	}
	return s.found
}

// separatePairs says that an interval contains another only if they meet, and only one way round.
func (s *stars) separatePairs() {
	for _, p := range s.pairs {
		if p.upward == none || int(p.upward) >= len(s.x) {
			continue
		}
		s.terms = append(s.terms[:0], term{Var: p.meet, Coef: -1}, term{Var: p.upward, Coef: 1})
		if p.downward != none {
			s.terms = append(s.terms, term{Var: p.downward, Coef: 1})
		}
		if (&row{Terms: s.terms}).Excess(s.x) > leastStarExcess {
			s.addRow(0)
		}
	}
	s.work += 10 * len(s.pairs)
}

// separateContainment tries each neighbour as the first leaf.
func (s *stars) separateContainment() {
	s.rankBy(1, func(p *pairVariables) float64 { return p.contains(s.centre, s.x) })
	for i := 0; i < len(s.neighbors) && len(s.ranked) > 0 && s.spend(10); i++ {
		meet := s.pairs[s.neighbors[i].edge].meet
		if s.x[meet] > leastStarExcess && s.grow(int32(i), s.x[meet]) {
			s.terms = append(s.terms[:0], term{Var: meet, Coef: 1})
			for _, l := range s.leaves[1:] {
				s.terms = s.pairs[s.neighbors[l].edge].appendContains(s.terms, s.centre, 1)
			}
			s.addStarRow()
		}
	}
}

// separateEnds starts a star from each neighbour that is not yet in a row.
func (s *stars) separateEnds() {
	s.rankBy(2, func(p *pairVariables) float64 {
		return s.x[p.meet] + p.contains(s.centre, s.x) - p.contains(p.upper+p.lower-s.centre, s.x)
	})
	const mostMisses = 8
	misses := 0
	for _, first := range s.ranked {
		if s.neighbors[first].uses > 0 || misses > mostMisses || !s.spend(10) {
			continue
		}
		if !s.grow(first, s.neighbors[first].value) {
			misses++
			continue
		}
		s.terms = s.terms[:0]
		for _, l := range s.leaves {
			s.terms = s.pairs[s.neighbors[l].edge].appendEnds(s.terms, s.centre)
		}
		s.addStarRow()
	}
}

// rankBy starts on one kind of row, by what each neighbour adds to it.
func (s *stars) rankBy(limit float64, value func(*pairVariables) float64) {
	s.limit, s.ranked = limit, s.ranked[:0]
	var sum float64
	for i := range s.neighbors {
		u := &s.neighbors[i]
		if u.value, u.uses = value(&s.pairs[u.edge]), 0; u.value > leastStarExcess/10 {
			s.ranked, sum = append(s.ranked, int32(i)), sum+u.value
		}
	}
	if s.work += 8 * len(s.neighbors); sum <= 2*(limit-1)+leastStarExcess {
		s.ranked = s.ranked[:0]
		return
	}
	s.job.Rand.Shuffle(len(s.ranked), func(i, j int) { s.ranked[i], s.ranked[j] = s.ranked[j], s.ranked[i] })
	slices.SortFunc(s.ranked, func(a, b int32) int { return cmp.Compare(s.neighbors[b].value, s.neighbors[a].value) })
	s.fresh = append(s.fresh[:0], s.ranked...)
	s.work += 60 * len(s.ranked)
	s.connect(s.containment, s.x)
}

// grow adds leaves to a first one, and reports whether their row is broken.
func (s *stars) grow(first int32, value float64) bool {
	for _, u := range s.touched {
		s.neighbors[u].loss = 0
	}
	s.leaves, s.touched, s.sum = s.leaves[:0], s.touched[:0], 0
	if s.sharing != nil {
		s.sharing.clear()
	}
	s.take(first, value)
	most := len(s.neighbors)
	if s.job.Kind.AddsEdges() {
		most = mostJoinedLeaves
	}
	for len(s.leaves) < carefulLeaves {
		best, gain := s.bestLeaf()
		if best == none {
			return s.sum > s.limit+leastStarExcess
		}
		s.take(best, gain)
	}
	const mostLooks = 2000
	for i := 0; i < min(len(s.fresh), mostLooks) && len(s.leaves) < most; i++ {
		if u := &s.neighbors[s.fresh[i]]; u.loss < u.value/2 {
			if loss := u.loss + s.squareLoss(u, u.value/2); loss < u.value/2 {
				s.take(s.fresh[i], u.value-loss)
			}
		}
		s.work += 3
	}
	return s.sum > s.limit+leastStarExcess
}

func (s *stars) bestLeaf() (best int32, gain float64) {
	best, gain = none, leastStarExcess/10
	for _, i := range s.ranked {
		u := &s.neighbors[i]
		if s.work += 3; u.value <= gain {
			break
		}
		if net := u.value - u.loss; net > gain {
			if net -= s.squareLoss(u, net-gain); net > gain {
				best, gain = i, net
			}
		}
	}
	return best, gain
}

// take adds a leaf. Each neighbour then adds less, by the limit for each unit that it meets this one.
func (s *stars) take(leaf int32, gain float64) {
	s.leaves, s.touched, s.sum = append(s.leaves, leaf), append(s.touched, leaf), s.sum+gain
	s.neighbors[leaf].loss = math.Inf(1)
	for _, k := range s.linksOf(leaf) {
		s.neighbors[k.to].loss += s.limit * float64(k.meets)
		s.touched = append(s.touched, k.to)
	}
	if s.work += 10 + 4*len(s.linksOf(leaf)); s.sharing != nil && s.limit == 2 {
		s.noteFeet(s.neighbors[leaf].to)
	}
}

func (s *stars) isLeaf(i int32) bool { return math.IsInf(s.neighbors[i].loss, 1) }

// addStarRow finishes a row with the pairs of its leaves.
func (s *stars) addStarRow() {
	limit := int32(s.limit)
	for i, l := range s.leaves {
		u := &s.neighbors[l]
		if u.uses++; s.job.Kind.AddsEdges() {
			for _, other := range s.leaves[:i] {
				if pair := s.needPair(u.to, s.neighbors[other].to); pair != none {
					s.terms = append(s.terms, term{Var: s.pairs[pair].meet, Coef: -limit})
				}
			}
			continue
		}
		for _, k := range s.linksOf(l) {
			if k.to < l && s.isLeaf(k.to) {
				s.terms = append(s.terms, term{Var: k.variable, Coef: -limit})
			}
		}
		s.work += 2 * len(s.linksOf(l))
	}
	if s.sharing != nil && limit == 2 {
		limit += s.appendSquares()
	}
	if s.addRow(limit); len(s.leaves) > carefulLeaves {
		s.fresh = slices.DeleteFunc(s.fresh, func(u int32) bool { return s.neighbors[u].uses >= mostUses })
		s.work += 3 * len(s.fresh)
	}
}

func (s *stars) addRow(limit int32) {
	s.found = append(s.found, &row{Terms: slices.Clone(s.terms), Limit: int64(limit)})
	s.work += 100 + 5*len(s.terms)
}
