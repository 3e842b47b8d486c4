package hubsweep

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/interval"
	"github.com/whittle-solver/whittle/internal/problem"
)

const (
	// mostHubs is where the sweep, which has up to 3 to that power points, stops being of use.
	mostHubs = 11
	// A limb's table may have so many states and such a width, and take so much work.
	mostOptions, limbWidth, limbWork = 150, 8, 10_000_000
	// mostEdges keeps the search for hubs short on the large graphs, which seldom have so few.
	mostEdges = 5000
)

// anatomy is a graph taken apart into hubs and limbs.
type anatomy struct {
	graph *graph.Graph
	hubs  []int32
	limbs []*limb
}

// dissect makes a hub of the busiest vertex of any limb that is too large, until none is.
func dissect(job *engine.Job, options int) (a *anatomy, ok bool) {
	g := job.Graph
	if g.NumEdges() > mostEdges {
		return nil, false
	}
	a = &anatomy{graph: g}
	// A new hub lies in one branch and has no neighbour in another, so the others stay as they are.
	for todo := a.branches(slices.Sorted(slices.Values(slices.Concat(g.Components()...)))); len(todo) > 0; {
		b := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if l := a.newLimb(job, b, options); l != nil {
			a.limbs = append(a.limbs, l)
			continue
		}
		if len(a.hubs) == mostHubs || !job.Spend(100*g.NumEdges()) {
			return nil, false
		}
		hub := slices.MaxFunc(b.vertices, func(u, v int32) int { return cmp.Compare(g.Degree(int(u)), g.Degree(int(v))) })
		a.hubs = append(a.hubs, hub)
		todo = append(todo, a.branches(slices.DeleteFunc(b.vertices, func(v int32) bool { return v == hub }))...)
	}
	// Several limbs may hope for the same edge between hubs, and their sum must not overflow.
	return a, g.TotalUnits() < math.MaxInt64/int64(len(a.limbs)+2)
}

// branch is the vertices of a limb to be, and the hubs next to them.
type branch struct {
	vertices []int32
	scope    blocks.Set
}

// branches splits vertices into components, and puts those next to the same hubs together.
func (a *anatomy) branches(vertices []int32) (all []branch) {
	byScope := map[blocks.Set][]int32{}
	for _, component := range a.graph.Induced(vertices).Components() {
		var scope blocks.Set
		for i, v := range component {
			component[i] = vertices[v]
			scope |= a.hubsNextTo(vertices[v])
		}
		byScope[scope] = append(byScope[scope], component...)
	}
	for _, scope := range slices.Sorted(maps.Keys(byScope)) {
		slices.Sort(byScope[scope])
		all = append(all, branch{byScope[scope], scope})
	}
	return all
}

func (a *anatomy) hubsNextTo(v int32) (near blocks.Set) {
	for u, hub := range a.hubs {
		if a.graph.HasEdge(int(v), int(hub)) {
			near |= blocks.Only(u)
		}
	}
	return near
}

// newLimb builds a branch's table. It returns nil if that is too large.
func (a *anatomy) newLimb(job *engine.Job, b branch, options int) *limb {
	if len(a.hubs) == 0 {
		return nil // the whole graph is for the block program
	}
	vertices, last := slices.Clone(b.vertices), []int32(nil)
	for u := range b.scope.All() {
		vertices = append(vertices, a.hubs[u])
	}
	slices.Sort(vertices)
	for u := range b.scope.All() {
		own, _ := slices.BinarySearch(vertices, a.hubs[u])
		last = append(last, int32(own))
	}
	sub := job.Sub(problem.Deletion(a.graph.Induced(vertices), job.Class), limbWork)
	forest, complete := elimination.Greedy(sub.Graph, elimination.MinFill, job.Rand, limbWidth, sub.Spend)
	if !complete {
		return nil
	}
	order := append(slices.DeleteFunc(forest.Order, func(v int32) bool { return slices.Contains(last, v) }), last...)
	opening, err := interval.Line.Open(sub, elimination.FromOrder(sub.Graph, order), len(last))
	if err != nil || opening.Len() > options {
		return nil
	}
	l := &limb{graph: sub.Graph, vertices: vertices, opening: opening, prospects: newProspects()}
	if !l.listOptions(b.scope) {
		return nil
	}
	return l
}
