package elimination_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/treedec"
)

var rules = []elimination.Rule{elimination.MinDegree, elimination.MinFill, elimination.NoisyFill}

func unlimited(int) bool { return true }

// check compares the bags with those of a plain elimination in the same order.
func check(t *testing.T, g *graph.Graph, f *elimination.Forest) {
	t.Helper()
	want := elimination.FromOrder(g, f.Order)
	for _, v := range f.Eliminated() {
		if !slices.Equal(f.Later(v), want.Later(v)) {
			t.Fatalf("%.300s: vertex %d has later neighbours %v, want %v", testgraph.Describe(g), v, f.Later(v), want.Later(v))
		}
	}
	d := &treedec.Decomposition{}
	d.Bags, d.Edges = f.Bags()
	if err := treedec.Validate(g, d); err != nil {
		t.Fatalf("%.300s: %v", testgraph.Describe(g), err)
	}
}

func TestGreedy(t *testing.T) {
	r := testgraph.Rand(1)
	for i := range 600 {
		g := testgraph.Gnp(r, i%30, 0.5*r.Float64())
		maxWidth := r.IntN(20)
		f, complete := elimination.Greedy(g, rules[r.IntN(len(rules))], r, maxWidth, unlimited)
		if check(t, g, f); f.Width > maxWidth || !complete && len(f.Core()) < maxWidth+2 {
			t.Fatalf("%s: width %d and a core of %d under a limit of %d", testgraph.Describe(g), f.Width, len(f.Core()), maxWidth)
		}
	}
}

// A large graph keeps its edges in another way, which must not show.
func TestLargeGraphsBehaveAlike(t *testing.T) {
	r := testgraph.Rand(2)
	for _, rule := range rules {
		small := testgraph.WithNoise(r, testgraph.PartialKTree(r, 600, 4, 0.8), 300)
		large := testgraph.Union(small, testgraph.Edges(10_000))
		want, _ := elimination.Greedy(small, rule, testgraph.Rand(3), 600, unlimited)
		got, _ := elimination.Greedy(large, rule, testgraph.Rand(3), 600, unlimited)
		if check(t, large, got); !reflect.DeepEqual(got.Order[10_000:], want.Order) {
			t.Errorf("rule %d: isolated vertices changed the order", rule)
		}
	}
}

// In a chordal graph some vertex always has no fill, if fill is counted rightly.
func TestMinFillAddsNothingToChordalGraphs(t *testing.T) {
	r := testgraph.Rand(4)
	for range 50 {
		g := testgraph.Relabel(r, testgraph.PartialKTree(r, 40, 4+r.IntN(5), 1))
		f, _ := elimination.Greedy(g, elimination.MinFill, r, 40, unlimited)
		edges := 0
		for _, v := range f.Order {
			edges += len(f.Later(v))
		}
		if edges != g.NumEdges() {
			t.Fatalf("%s: filled to %d edges", testgraph.Describe(g), edges)
		}
	}
}

func TestStopsAtAnyPoint(t *testing.T) {
	g := testgraph.Sparse(testgraph.Rand(5), 200, 900)
	for calls, complete := 0, false; !complete; calls++ {
		left := calls
		var f *elimination.Forest
		f, complete = elimination.Greedy(g, elimination.MinFill, testgraph.Rand(6), 200, func(int) bool { left--; return left >= 0 })
		if check(t, g, f); left < -1 || complete && calls < 10 {
			t.Fatalf("allowed %d calls, and got %d", calls, calls-left)
		}
	}
}

func TestFromBagsStaysWithinThem(t *testing.T) {
	r := testgraph.Rand(7)
	for n := range 200 {
		g := testgraph.Sparse(r, n%20, n%31)
		d := testgraph.Decomposition(r, g)
		f := elimination.FromBags(g, d.Bags, d.Edges)
		check(t, g, f)
		for _, v := range f.Order {
			holdsAll := func(bag []int32) bool {
				return !slices.ContainsFunc(append(f.Later(v), v), func(u int32) bool { return !slices.Contains(bag, u) })
			}
			if !slices.ContainsFunc(d.Bags, holdsAll) {
				t.Fatalf("the bag of %d, with %v, is in none of %v", v, f.Later(v), d.Bags)
			}
		}
	}
}

func TestLogWorkCountsVerticesAndEdges(t *testing.T) {
	previous := 0.0
	for _, g := range []*graph.Graph{testgraph.Path(5), testgraph.Cycle(5), testgraph.Graph6("D^{"), testgraph.Complete(5), testgraph.Complete(300)} {
		f, _ := elimination.Greedy(g, elimination.MinFill, testgraph.Rand(8), 300, unlimited)
		work := f.LogWork(g)
		if !(previous < work && work < 1e4) {
			t.Errorf("%d edges: %v after %v", g.NumEdges(), work, previous)
		}
		previous = work
	}
}
