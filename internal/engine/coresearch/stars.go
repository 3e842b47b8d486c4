package coresearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// minStar is the size from which a star is better than the cores that search finds.
const minStar = 4

// maxStar limits a star whose leaves may be joined, since each pair of them needs a literal.
const maxStar = 40

// payStars takes the cores that clause learning finds hardest. A proper interval
// meets at most two pairwise disjoint ones, one at each end. So of k edges from
// a vertex to non-adjacent ones k-2 are lost, and one more for each end that is unused.
// Where edges may be added, a leaf that joins an earlier one counts as lost too.
func (s *search) payStars() {
	g := s.host
	centres := make([]int, g.NumVertices())
	for v := range centres {
		centres[v] = v
	}
	slices.SortStableFunc(centres, func(u, v int) int { return g.Degree(v) - g.Degree(u) })
	for _, v := range centres {
		for s.Settle() {
			star := s.inducedStar(v)
			if len(star) < minStar {
				break
			}
			s.payStar(v, star)
		}
	}
}

// inducedStar returns the places, among the edges at v, of some that still have
// weight and lead to pairwise non-adjacent vertices.
func (s *search) inducedStar(v int) (star []int) {
	g := s.host
	neighbors := g.Neighbors(v)
	var open []int
	for i, e := range g.Incident(v) {
		if s.weight(s.keep[e]) > 0 {
			open = append(open, i)
		}
	}
	if len(open) < minStar {
		return nil
	}
	degree := make([]int, len(neighbors))
	for k, i := range open {
		for _, j := range open[:k] {
			if s.joinsFreely(neighbors[i], neighbors[j]) {
				degree[i]++
				degree[j]++
			}
		}
		if !s.job.Spend(30 * k) {
			return nil
		}
	}
	slices.SortStableFunc(open, func(i, j int) int { return degree[i] - degree[j] })
	for _, i := range open {
		if !slices.ContainsFunc(star, func(j int) bool { return s.joinsFreely(neighbors[i], neighbors[j]) }) {
			star = append(star, i)
		}
		if s.job.Spend(15 * len(star)); len(star) == maxStar && s.job.Kind.AddsEdges() {
			break
		}
	}
	return star
}

// joinsFreely reports whether u and v can be adjacent without failing a goal.
func (s *search) joinsFreely(u, v int32) bool {
	l := s.adjacent(u, v)
	return l != sat.False && (s.host.HasEdge(int(u), int(v)) || s.weight(l.Not()) == 0)
}

func (s *search) payStar(v int, star []int) {
	neighbors := s.host.Neighbors(v)
	// A leaf counts if it fails none of its goals.
	goals := make([][]sat.Lit, len(star))
	for k, i := range star {
		goals[k] = []sat.Lit{s.keep[s.host.Incident(v)[i]]}
		for _, j := range star[:k] {
			if l := s.adjacent(neighbors[i], neighbors[j]); l != sat.False {
				goals[k] = append(goals[k], l.Not())
			}
		}
	}
	weight := s.lightest(slices.Concat(goals...))
	left, right := s.NewVar(), s.NewVar()
	ins, outs := []sat.Lit{left.Not()}, []sat.Lit{right.Not()}
	for k, i := range star {
		for _, l := range goals[k] {
			s.goals[l].weight -= weight
		}
		spoke := s.arrows.spoke(v, i)
		if len(goals[k]) > 1 {
			sum := newTotalizer(goals[k])
			s.waiting = append(s.waiting, goal{place: pair{int32(v), int32(v)}, weight: weight, sum: sum, bound: 1})
			counts := sum.atMost(s.Solver, 0)
			spoke.in, spoke.out = s.both(spoke.in, counts), s.both(spoke.out, counts)
			s.Swap(reverseArrows, spoke.in, spoke.out)
		}
		ins, outs = append(ins, spoke.in), append(outs, spoke.out)
		s.Add(left, spoke.in.Not())
		s.Add(right, spoke.out.Not())
	}
	s.Add(ins...)
	s.Add(outs...)
	s.Swap(reverseArrows, left, right)
	// These goals cost what left and right would, and are their own mirror images.
	s.addGoal(s.both(left.Not(), right.Not()).Not(), goal{place: pair{int32(v), int32(v)}, weight: weight})
	s.addGoal(s.both(left, right), goal{place: pair{int32(v), int32(v)}, weight: weight})
	s.cores += len(star) - 2
	s.raise(weight * int64(len(star)-2))
}
