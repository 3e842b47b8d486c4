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
	// A component's table may have so many states and such a width, and take so much work.
	mostOptions, componentWidth, componentWork = 150, 8, 10_000_000
	// mostEdges keeps the search for hubs short on the large graphs, which seldom have so few.
	mostEdges = 5000
)

// modulator is the hubs, and the small components that remain without them.
type modulator struct {
	graph      *graph.Graph
	hubs       []int32
	components []*component
}

// findModulator makes a hub of the busiest vertex of any component that is too large, until none is.
func findModulator(job *engine.Job, options int) (mod *modulator, ok bool) {
	g := job.Graph
	if g.NumEdges() > mostEdges {
		return nil, false
	}
	mod = &modulator{graph: g}
	// A new hub lies in one branch and has no neighbour in another, so the others stay as they are.
	for todo := mod.branches(slices.Sorted(slices.Values(slices.Concat(g.Components()...)))); len(todo) > 0; {
		b := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if l := mod.newComponent(job, b, options); l != nil {
			mod.components = append(mod.components, l)
			continue
		}
		if len(mod.hubs) == mostHubs || !job.Spend(100*g.NumEdges()) {
			return nil, false
		}
		hub := slices.MaxFunc(b.vertices, func(u, v int32) int { return cmp.Compare(g.Degree(int(u)), g.Degree(int(v))) })
		mod.hubs = append(mod.hubs, hub)
		todo = append(todo, mod.branches(slices.DeleteFunc(b.vertices, func(v int32) bool { return v == hub }))...)
	}
	// Several components may count on the same edge between hubs, and their sum must not overflow.
	return mod, g.TotalUnits() < math.MaxInt64/int64(len(mod.components)+2)
}

// branch is the vertices of a component to be, and the hubs next to them.
type branch struct {
	vertices []int32
	scope    blocks.Set
}

// branches splits vertices into components, and puts those next to the same hubs together.
func (mod *modulator) branches(vertices []int32) (all []branch) {
	byScope := map[blocks.Set][]int32{}
	for _, connected := range mod.graph.Induced(vertices).Components() {
		var scope blocks.Set
		for i, v := range connected {
			connected[i] = vertices[v]
			scope |= mod.hubsNextTo(vertices[v])
		}
		byScope[scope] = append(byScope[scope], connected...)
	}
	for _, scope := range slices.Sorted(maps.Keys(byScope)) {
		slices.Sort(byScope[scope])
		all = append(all, branch{byScope[scope], scope})
	}
	return all
}

func (mod *modulator) hubsNextTo(v int32) (near blocks.Set) {
	for u, hub := range mod.hubs {
		if mod.graph.HasEdge(int(v), int(hub)) {
			near |= blocks.Only(u)
		}
	}
	return near
}

// newComponent builds a branch's table. It returns nil if that is too large.
func (mod *modulator) newComponent(job *engine.Job, b branch, options int) *component {
	if len(mod.hubs) == 0 {
		return nil // the whole graph is for the block program
	}
	vertices, last := slices.Clone(b.vertices), []int32(nil)
	for u := range b.scope.All() {
		vertices = append(vertices, mod.hubs[u])
	}
	slices.Sort(vertices)
	for u := range b.scope.All() {
		own, _ := slices.BinarySearch(vertices, mod.hubs[u])
		last = append(last, int32(own))
	}
	sub := job.Sub(problem.Deletion(mod.graph.Induced(vertices), job.Class), componentWork)
	forest, complete := elimination.Greedy(sub.Graph, elimination.MinFill, job.Rand, componentWidth, sub.Spend)
	if !complete {
		return nil
	}
	order := append(slices.DeleteFunc(forest.Order, func(v int32) bool { return slices.Contains(last, v) }), last...)
	opening, err := interval.Line.Open(sub, elimination.FromOrder(sub.Graph, order), len(last))
	if err != nil || opening.Len() > options {
		return nil
	}
	l := &component{graph: sub.Graph, vertices: vertices, opening: opening, potentials: newPotentials()}
	if !l.listOptions(b.scope) {
		return nil
	}
	return l
}
