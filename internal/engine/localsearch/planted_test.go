package localsearch

import (
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// flipped returns g with some of its pairs changed, and those pairs.
func flipped(g *graph.Graph, flip func(u, v int, adjacent bool) bool) (*graph.Graph, [][2]int) {
	var edges, changes [][2]int
	for v := range g.NumVertices() {
		for u := range v {
			adjacent := g.HasEdge(u, v)
			if (!g.TwoMode() || u < g.NumRows() && v >= g.NumRows()) && flip(u, v, adjacent) {
				adjacent, changes = !adjacent, append(changes, [2]int{u, v})
			}
			if adjacent {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	noisy := testgraph.Edges(g.NumVertices(), edges...)
	if g.TwoMode() {
		noisy, _ = noisy.AsTwoMode(g.NumRows())
	}
	return noisy, changes
}

func mustReach(t *testing.T, p *problem.Problem, planted int, work int64) {
	t.Helper()
	if got := search(t, p, int64(planted), work); got > int64(planted) {
		t.Errorf("%v %v: cost %d, planted %d", p.Class, p.Kind, got, planted)
	}
}

func TestEditsNoisyMaps(t *testing.T) {
	r := testgraph.Rand(1)
	g, changes := flipped(testgraph.CloneMap(r, 400, 10, 0), func(_, _ int, adjacent bool) bool {
		return adjacent && r.IntN(40) == 0 || !adjacent && r.IntN(4000) == 0
	})
	for _, c := range []model.Class{model.Interval, model.CircularArc} {
		mustReach(t, testproblem.New(g, c, model.Editing, graph.Costs{}), len(changes), 1e9)
	}
}

func TestDeletesChimericClones(t *testing.T) {
	const clones, chimeric = 400, 8
	g := testgraph.CloneMap(testgraph.Rand(2), clones, 10, 0)
	g, _ = flipped(g, func(u, v int, adjacent bool) bool { return u < chimeric && !adjacent && g.HasEdge(clones/2+u, v) })
	mustReach(t, testproblem.New(g, model.Interval, model.VertexDeletion, graph.Costs{}), chimeric, 1e9)
}

func TestEditsNoisyTables(t *testing.T) {
	const rows, columns = 150, 400

	for c, window := range map[model.Class]func(r *rand.Rand) (from, width int){
		model.Convex: func(r *rand.Rand) (int, int) { return r.IntN(columns), 10 + r.IntN(30) },
		model.Chain:  func(r *rand.Rand) (int, int) { return 0, r.IntN(columns) },
	} {
		r := testgraph.Rand(3)
		var cells [][2]int
		for row, places := 0, r.Perm(columns); row < rows; row++ {
			from, width := window(r)
			for _, column := range places[from:min(columns, from+width)] {
				cells = append(cells, [2]int{row, rows + column})
			}
		}
		table, _ := testgraph.Edges(rows+columns, cells...).AsTwoMode(rows)
		table, changes := flipped(table, func(int, int, bool) bool { return r.IntN(50) == 0 })
		mustReach(t, testproblem.New(table, c, model.Editing, graph.Costs{}), len(changes), 1e9)
	}
}

// A third of the pairs are unknown, and the others may not change.
func TestSolvesSandwiches(t *testing.T) {
	r := testgraph.Rand(4)
	for _, c := range model.Classes() {
		for _, kind := range []model.Problem{model.EdgeDeletion, model.Completion, model.Editing} {
			var costs graph.Costs
			g, _ := flipped(testgraph.Member(r, c, 30), func(u, v int, adjacent bool) bool {
				known := r.IntN(3) > 0
				costs.Pairs = append(costs.Pairs, graph.PairCost{U: u, V: v, Cost: graph.Cost{Forbidden: known}})
				return !known && r.IntN(2) == 0 && (adjacent && kind.AddsEdges() || !adjacent && kind.DeletesEdges())
			})
			mustReach(t, testproblem.New(g, c, kind, costs), 0, 1e9)
		}
	}
}

func TestKeepsFixedEdges(t *testing.T) {
	r := testgraph.Rand(5)
	truth := testgraph.CloneMap(r, 400, 10, 0)
	g, changes := flipped(truth, func(_, _ int, adjacent bool) bool { return !adjacent && r.IntN(3000) == 0 })
	var fixed []problem.Change
	for e := 0; e < truth.NumEdges(); e += 10 {
		u, v := truth.Edge(e)
		fixed = append(fixed, problem.Change{U: int32(u), V: int32(v)})
	}
	p := problem.Deletion(g, model.Interval).Constrain(fixed, nil)
	mustReach(t, p, len(changes), 500e6)
	mustReach(t, p.Below(int64(len(changes))+1), len(changes), 500e6)
}

func TestGivesUpOnlyWithoutDeadline(t *testing.T) {
	stalled := engine.Standing{Record: engine.Record{Spent: 1e10}, Running: 1, Favourite: engine.Never}
	if share(stalled) != 0 {
		t.Error("alone and stalled, it would never end")
	}
	if stalled.HasDeadline = true; share(stalled) == 0 {
		t.Error("it gives up before the deadline")
	}
}
