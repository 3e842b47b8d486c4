package arrange

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// solved returns a random problem with a solution, which need not be a good one, and the claim that it is one.
func solved(r *rand.Rand, c model.Class, n int) (*problem.Problem, verify.Claim) {
	member := testgraph.Member(r, c, n)
	if class.Of(c).ClosedUnder(class.DisjointUnion) && !member.TwoMode() {
		for range r.IntN(12) {
			member = testgraph.Union(member, testgraph.Member(r, c, 1+r.IntN(6)))
		}
	}
	m, _ := recognize.Model(member, c)
	claim, kind := verify.Claim{Model: m}, model.EdgeDeletion
	if r.IntN(3) == 0 {
		claim.DeletedVertices, kind = r.Perm(len(m))[:r.IntN(len(m)/2+1)], model.VertexDeletion
		claim.Cost = graph.Whole(int64(len(claim.DeletedVertices)))
	}
	for _, v := range claim.DeletedVertices {
		m[v] = model.Removed()
	}
	var edges [][2]int
	for v := range m {
		for u := range v {
			noise := (!member.TwoMode() || u < member.NumRows() && v >= member.NumRows()) && r.IntN(len(m)) == 0
			switch {
			case member.HasEdge(u, v) || noise && (m[u].IsRemoved() || m[v].IsRemoved()):
				edges = append(edges, [2]int{u, v})
			case noise && kind == model.EdgeDeletion:
				edges, claim.Deleted = append(edges, [2]int{u, v}), append(claim.Deleted, [2]int{u, v})
				claim.Cost = graph.Whole(int64(len(claim.Deleted)))
			}
		}
	}
	g := testgraph.Edges(len(m), edges...)
	if member.TwoMode() {
		g, _ = g.AsTwoMode(member.NumRows())
	}
	return testproblem.New(g, c, kind, graph.Costs{}), claim
}

// length sums the links of a solution.
func length(p *problem.Problem, m model.Model) (sum float64) {
	l := geometries[class.Of(p.Class).Geometry].measure(m, p.Graph.NumRows())
	if l.places == 0 {
		return 0
	}
	for _, k := range links(p, l, deletedEdges(p, m)) {
		sum += pull{weight: float32(k.weight)}.cost(l.spans[k.u].middle(), l.spans[k.v].middle())
	}
	return sum
}

func TestArrangeKeepsTheGraphAndShortensEdges(t *testing.T) {
	for _, c := range model.AllClasses() {
		shorter := 0
		for seed := range uint64(400) {
			r := testgraph.Rand(seed)
			p, claim := solved(r, c, r.IntN(30))
			given, original := claim.Model, slices.Clone(claim.Model)
			claim.Model = Arrange(p, given)
			if err := verify.Solution(p, claim); err != nil {
				t.Fatalf("%v, seed %d: %v", c, seed, err)
			}
			if !slices.Equal(given, original) {
				t.Fatalf("%v, seed %d: the given model changed", c, seed)
			}
			if before, after := length(p, given), length(p, claim.Model); after > before {
				t.Fatalf("%v, seed %d: the length grew from %v to %v", c, seed, before, after)
			} else if after < before {
				shorter++
			}
		}
		if shorter < 20 {
			t.Errorf("%v: only %d models were improved", c, shorter)
		}
	}
}

func TestOrderRunsFromLeftToRight(t *testing.T) {
	for _, c := range model.AllClasses() {
		for seed := range uint64(100) {
			r := testgraph.Rand(seed)
			p, claim := solved(r, c, 1+r.IntN(20))
			m, rows, order := claim.Model, p.Graph.NumRows(), Order(p, claim.Model)
			if c == model.CircularArc || c == model.Circle {
				if order != nil {
					t.Fatalf("%v has the order %v", c, order)
				}
				continue
			}
			if all := slices.Sorted(slices.Values(slices.Concat(order, claim.DeletedVertices))); len(slices.Compact(all)) != len(m) || len(all) != len(m) {
				t.Fatalf("%v, seed %d: the order %v misses or repeats a vertex", c, seed, order)
			}
			for i, v := range order {
				for _, u := range order[:i] {
					wrong := m[v][1] < m[u][0]
					switch {
					case u < rows || v < rows:
						wrong = v >= rows
					case c == model.Chain:
						wrong = (m[v][1] < m[u][1]) != p.Graph.TwoMode()
					case c == model.Permutation:
						wrong = m[v][0] < m[u][0] && m[v][1] < m[u][1]
					}
					if wrong {
						t.Fatalf("%v, seed %d: %d comes before %d in %v", c, seed, u, v, m)
					}
				}
			}
		}
	}
}

// brokenPath returns a shuffled path, and a model of it less every fifth edge.
func brokenPath(c model.Class, n int) (*problem.Problem, model.Model) {
	label := testgraph.Rand(1).Perm(n)
	var all, kept [][2]int
	for i := 1; i < n; i++ {
		if all = append(all, [2]int{label[i-1], label[i]}); i%5 != 0 {
			kept = append(kept, all[i-1])
		}
	}
	m, _ := recognize.Model(testgraph.Edges(n, kept...), c)
	return problem.Deletion(testgraph.Edges(n, all...), c), m
}

func TestABrokenPathIsPutTogether(t *testing.T) {
	for _, c := range []model.Class{model.Interval, model.ProperInterval} {
		for _, n := range []int{10, 20, 5000} {
			p, m := brokenPath(c, n)
			order := Order(p, Arrange(p, m))
			for i := 1; i < n; i++ {
				if !p.Graph.HasEdge(order[i-1], order[i]) {
					t.Fatalf("%v on %d vertices: the order leaves the path at %d", c, n, i)
				}
			}
		}
	}
}

func BenchmarkArrange(b *testing.B) {
	for name, n := range map[string]int{"nine": 9, "million": 1_000_000} {
		b.Run(name, func(b *testing.B) {
			p, m := brokenPath(model.Interval, n)
			for b.Loop() {
				Order(p, Arrange(p, m))
			}
		})
	}
}
