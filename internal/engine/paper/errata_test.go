package paper

import (
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
	"github.com/whittle-solver/whittle/treedec"
)

// Each test puts back one mistake of the printed rules, and shows the wrong
// answer on the counterexample that docs/internals/paper.md gives.

func refute[Pi comparable, I any](t *testing.T, printed rules[Pi, I], class model.Class, g *graph.Graph, d *treedec.Decomposition) {
	t.Helper()
	check(t, g, class, d, 1)
	got, err := with(printed)(engine.NewJob(t.Context(), problem.Deletion(g, class), 1), d)
	if want := brute.Optimum(g, class); err != nil || got.Cost != 0 || want != 1 {
		t.Errorf("the printed rules give %d (error %v) and brute force %d; want 0 and 1", got.Cost, err, want)
	}
}

func path(bags ...[]int32) *treedec.Decomposition {
	d := &treedec.Decomposition{Bags: bags}
	for i := range int32(len(bags) - 1) {
		d.Edges = append(d.Edges, [2]int32{i, i + 1})
	}
	return d
}

type joinsDominating struct{ threshold }

func (r joinsDominating) Join(a, b frontier) (frontier, bool) {
	if a.b && b.b {
		return frontier{true, min(a.p, b.p)}, true
	}
	return r.threshold.Join(a, b)
}

func TestThresholdJoin(t *testing.T) {
	g := testgraph.Union(testgraph.Path(2), testgraph.Path(2))
	d := &treedec.Decomposition{Bags: [][]int32{{}, {}, {0, 1}, {2, 3}}, Edges: [][2]int32{{0, 1}, {1, 2}, {1, 3}}}
	refute(t, joinsDominating{}, model.Threshold, g, d)
}

type storesOldCost struct{ interval }

func (r storesOldCost) Forget(pi order, forbidden spans, x slot) (order, spans, slots) {
	pi, forbidden, _ = r.interval.Forget(pi, forbidden, x)
	return pi, forbidden, ^slots(0)
}

func TestIntervalForget(t *testing.T) {
	refute(t, storesOldCost{}, model.Interval, testgraph.Cycle(4), path([]int32{0, 1, 2}, []int32{0, 2, 3}))
}

type countsCrossings struct{ permutation }

func (r countsCrossings) Forget(pi lines, forbidden areas, x slot) (lines, areas, slots) {
	pi, forbidden, met := r.permutation.Forget(pi, forbidden, x)
	return pi, forbidden, ^met
}

func TestPermutationCost(t *testing.T) {
	refute(t, countsCrossings{}, model.Permutation, testgraph.Cycle(5), path([]int32{0, 1, 2, 3, 4}))
}

// oneWay takes x to meet u only if x holds an end of u.
type oneWay struct{ circularArc }

func (r oneWay) Introduce(pi order, forbidden marks, x slot, neighbors slots, emit func(order, marks)) {
	r.circularArc.Introduce(pi, forbidden, x, ^slots(0), func(pi order, forbidden marks) {
		from, to := pi.rank(left(x)), pi.rank(right(x))
		for rank := from%pi.last + 1; rank != to; rank = rank%pi.last + 1 {
			if !neighbors.has(pi.points[rank-1].slot()) {
				return
			}
		}
		emit(pi, forbidden)
	})
}

func cycleAndVertex() *graph.Graph { return testgraph.Union(testgraph.Cycle(4), testgraph.Path(1)) }

func TestArcInsideArc(t *testing.T) {
	refute(t, oneWay{}, model.CircularArc, cycleAndVertex(), path([]int32{0, 4}, []int32{0, 1, 2, 3}))
}

type needsAnchors struct{ circularArc }

func (r needsAnchors) Forget(pi order, forbidden marks, x slot) (order, marks, slots) {
	pi, forbidden, met := r.circularArc.Forget(pi, forbidden, x)
	if pi.last == 0 {
		forbidden = marks{}
	}
	return pi, forbidden, met
}

func TestArcsWithoutAnchors(t *testing.T) {
	refute(t, needsAnchors{}, model.CircularArc, cycleAndVertex(), path([]int32{4}, []int32{0, 1, 2, 3}))
}
