package coresearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// minStar is the size from which a star is better than the cores that search finds.
const minStar = 4

// payStars takes the cores that clause learning finds hardest. A proper interval
// meets at most two pairwise disjoint ones, one at each end. So of k edges from
// a vertex to non-adjacent ones k-2 are lost, and one more for each end that is unused.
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
			if g.HasEdge(int(neighbors[i]), int(neighbors[j])) {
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
		if !slices.ContainsFunc(star, func(j int) bool { return g.HasEdge(int(neighbors[i]), int(neighbors[j])) }) {
			star = append(star, i)
		}
		s.job.Spend(15 * len(star))
	}
	return star
}

func (s *search) payStar(v int, star []int) {
	edges := make([]sat.Lit, len(star))
	left, right := s.NewVar(), s.NewVar()
	ins, outs := []sat.Lit{left.Not()}, []sat.Lit{right.Not()}
	for k, i := range star {
		spoke := s.arrows.spoke(v, i)
		edges[k], ins, outs = s.keep[s.host.Incident(v)[i]], append(ins, spoke.in), append(outs, spoke.out)
		s.Add(left, spoke.in.Not())
		s.Add(right, spoke.out.Not())
	}
	s.Add(ins...)
	s.Add(outs...)
	weight := s.lightest(edges)
	for _, kept := range edges {
		s.goals[kept].weight -= weight
	}
	s.addGoal(left, goal{weight: weight})
	s.addGoal(right, goal{weight: weight})
	s.raise(weight * int64(len(star)-2))
}
