package verify

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

func mustGraph(t testing.TB, n int, edges [][2]int) *graph.Graph {
	t.Helper()
	g, err := graph.New(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// points returns the set of positions below 64 that an arc covers.
func points(arc model.Object) (set uint64) {
	for p := arc[0]; p != arc[1]; p = (p + 1) % 64 {
		set |= 1 << p
	}
	return set | 1<<arc[1]
}

// naive returns the meeting pairs of a small model, and whether the class allows it.
func naive(class model.Class, m model.Model) (edges [][2]int, allowed bool) {
	allowed = true
	for v, b := range m {
		for u, a := range m[:v] {
			common := points(a) & points(b)
			meet, nested := common != 0, common == points(a) || common == points(b)
			switch class {
			case model.Permutation:
				meet = (a[0]-b[0])*(a[1]-b[1]) < 0
			case model.Circle:
				meet = meet && !nested
			case model.Chain:
				meet = a[0] == 0 && b[0] == 1 && a[1] < b[1] || b[0] == 0 && a[0] == 1 && b[1] < a[1]
			case model.ProperInterval:
				allowed = allowed && !nested
			case model.TriviallyPerfect, model.Threshold:
				allowed = allowed && nested == meet
			}
			if meet {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	return edges, allowed && (class != model.Threshold || !hasFarEdges(edges))
}

func hasFarEdges(edges [][2]int) bool {
	near := func(u, v int) bool { return u == v || slices.Contains(edges, [2]int{min(u, v), max(u, v)}) }
	for _, e := range edges {
		for _, f := range edges {
			if !near(e[0], f[0]) && !near(e[0], f[1]) && !near(e[1], f[0]) && !near(e[1], f[1]) {
				return true
			}
		}
	}
	return false
}

func randomModel(r *rand.Rand, class model.Class, n int) model.Model {
	positions := r.Perm(2*n + r.IntN(2)*40) // dense or spread out
	m := make(model.Model, n)
	for v := range m {
		a, b := positions[2*v], positions[2*v+1]
		if class != model.Permutation && class != model.CircularArc {
			a, b = min(a, b), max(a, b)
		}
		if m[v] = (model.Object{a, b}); class == model.Chain {
			m[v][0] = r.IntN(2)
		}
	}
	return m
}

func TestModelAgreesWithDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, class := range append(model.Classes(), model.Circle, model.Chain) {
		for range 5000 {
			n := r.IntN(7)
			m := randomModel(r, class, n)
			edges, allowed := naive(class, m)
			if err := Model(mustGraph(t, n, edges), class, m); (err == nil) != allowed {
				t.Fatalf("%s %v: got %v, allowed is %t", class, m, err, allowed)
			}
			if n < 2 {
				continue
			}
			v := 1 + r.IntN(n-1)
			flip := [2]int{r.IntN(v), v}
			if i := slices.Index(edges, flip); i >= 0 {
				edges = slices.Delete(edges, i, i+1)
			} else {
				edges = append(edges, flip)
			}
			if Model(mustGraph(t, n, edges), class, m) == nil {
				t.Fatalf("%s %v: accepted with the pair %v flipped", class, m, flip)
			}
		}
	}
}

func TestTamperedSolutions(t *testing.T) {
	square := mustGraph(t, 4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {0, 3}})
	for _, test := range []struct {
		want   string
		tamper func(*attempt)
	}{
		{"", func(*attempt) {}},
		{"", func(c *attempt) { c.Model[0][0], c.Model[3][1] = math.MinInt, math.MaxInt }},
		{"", func(c *attempt) { c.Class, c.LowerBound = model.ProperInterval, graph.Whole(0) }},
		{"cost 1, not 0", func(c *attempt) { c.Cost = graph.Whole(0) }},
		{"exceeds the cost", func(c *attempt) { c.LowerBound = graph.Whole(2) }},
		{"negative", func(c *attempt) { c.LowerBound = graph.Whole(-1) }},
		{"twice", func(c *attempt) { c.Deleted = append(c.Deleted, [2]int{0, 3}) }},
		{"listed as deleted, but", func(c *attempt) { c.Deleted[0] = [2]int{0, 2} }},
		{"listed as deleted, but", func(c *attempt) { c.Deleted[0] = [2]int{1, 1} }},
		{"leaves the 4 vertices", func(c *attempt) { c.Deleted[0] = [2]int{0, 4} }},
		{"do not meet", func(c *attempt) { c.Deleted[0] = [2]int{0, 1} }},
		{"their edge is deleted", func(c *attempt) { c.Deleted, c.Cost = append(c.Deleted, [2]int{0, 1}), graph.Whole(2) }},
		{"not adjacent in the graph", func(c *attempt) { c.Model[2][0] = -1 }},
		{"3 objects for 4", func(c *attempt) { c.Model = c.Model[:3] }},
		{"both have an end at position 2", func(c *attempt) { c.Model[2][0] = 2 }},
		{"both have an end at position 99", func(c *attempt) { c.Model[2][1], c.Model[3][1] = 99, 99 }},
		{"both ends of", func(c *attempt) { c.Model[0][0] = 2 }},
		{"backwards", func(c *attempt) { c.Model[0] = model.Object{2, 0} }},
		{"without being nested", func(c *attempt) { c.Class = model.TriviallyPerfect }},
		{"proper interval model", func(c *attempt) { c.Class, c.Model[2][1] = model.ProperInterval, 8 }},
		{"both have an end at position 4", func(c *attempt) { c.Class, c.Model[0][1] = model.Permutation, 4 }},
		{"unknown class", func(c *attempt) { c.Class = 99 }},
	} {
		claim := attempt{Claim: Claim{
			Deleted: [][2]int{{3, 0}},
			Model:   model.Model{{0, 2}, {1, 4}, {3, 6}, {5, 7}},
			Cost:    graph.Whole(1), LowerBound: graph.Whole(1),
		}}
		test.tamper(&claim)
		err := Solution(problem.Deletion(square, claim.Class), claim.Claim)
		if (err == nil) != (test.want == "") || err != nil && !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v: got %v, want %q", claim, err, test.want)
		}
	}
}

// attempt is a claim about a class.
type attempt struct {
	Claim
	Class model.Class
}

func BenchmarkPath(b *testing.B) {
	const n = 1_000_000
	label := rand.New(rand.NewPCG(1, 2)).Perm(n)
	m := make(model.Model, n)
	var edges [][2]int
	for i, v := range label {
		m[v] = model.Object{2 * i, 2*i + 3}
		edges = append(edges, [2]int{label[max(i-1, 0)], v})
	}
	g := mustGraph(b, n, edges)
	for b.Loop() {
		if err := Model(g, model.Interval, m); err != nil {
			b.Fatal(err)
		}
	}
}
