package plan

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// whole is a problem cut into parts whose optima add up to its own.
type whole struct {
	*problem.Problem
	parts []*part
	// cliques are components that need no work.
	cliques [][]int32
	// universal vertices are adjacent to all others.
	universal []int32
}

func (p *Planner) split() *whole {
	w, rest, vertices := &whole{Problem: p.Problem}, p.Problem, []int32(nil)
	if p.Machine.Stopped() {
		return w.uncut()
	}
	if class.Of(p.Class).ClosedUnder(class.UniversalVertex) {
		if w.universal, vertices = universalVertices(p.Graph); len(w.universal) > 0 {
			rest = p.Induced(vertices)
			p.logf(nil, "%d vertices are adjacent to all others and keep their edges", len(w.universal))
		}
	}
	if special := class.Of(p.Class).Special; special != nil && special.Suffices(rest.Graph) {
		rest = rest.In(special.Class)
		p.logf(nil, "on this graph the %v optimum is the %v optimum", p.Class, special.Class)
	}
	facts, components := class.Of(rest.Class), [][]int32{allVertices(rest.Graph)}
	if facts.ClosedUnder(class.DisjointUnion) || rest.Graph.NumVertices() == 0 {
		components = rest.Graph.Components() // their models go side by side
	}
	for _, component := range components {
		if p.Machine.Stopped() {
			return w.uncut()
		}
		var sub *problem.Problem
		if len(components) == 1 {
			sub = rest
		} else if !isClique(rest.Graph, component) {
			sub = rest.Induced(component)
		}
		for i := 0; vertices != nil && i < len(component); i++ {
			component[i] = vertices[component[i]]
		}
		if sub == nil {
			w.cliques = append(w.cliques, component)
			continue
		}
		if p.Machine.Stopped() {
			return w.uncut()
		}
		var standIn []int32
		if facts.ClosedUnder(class.TrueTwins) {
			var merged *graph.Graph
			merged, standIn = mergeTwins(sub.Graph)
			sub = problem.Deletion(merged, sub.Class)
		}
		w.parts = append(w.parts, newPart(sub, component, standIn))
		if standIn != nil {
			p.logf(w.parts[len(w.parts)-1], "made by merging twins among %d vertices", len(component))
		}
	}
	if len(components) > 1 {
		p.logf(nil, "%d components, of which %d are cliques and need no work", len(components), len(w.cliques))
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.status.Upper = 0
	for _, pt := range w.parts {
		p.status.Upper += pt.cost()
	}
	return w
}

// uncut returns the problem as a single part.
func (w *whole) uncut() *whole {
	return &whole{Problem: w.Problem, parts: []*part{newPart(w.Problem, allVertices(w.Graph), nil)}}
}

func newPart(p *problem.Problem, vertices, standIn []int32) *part {
	return &part{Problem: p, vertices: vertices, standIn: standIn, bounds: engine.Bounds{Upper: p.Ceiling()}, width: -1}
}

func allVertices(g *graph.Graph) []int32 {
	vertices := make([]int32, g.NumVertices())
	for v := range vertices {
		vertices[v] = int32(v)
	}
	return vertices
}

func isClique(g *graph.Graph, component []int32) bool {
	for _, v := range component {
		if g.Degree(int(v)) != len(component)-1 {
			return false
		}
	}
	return true
}

// universalVertices returns the vertices adjacent to all others, and if there
// are any, the others. One object can be added across any model of the rest,
// and no solution for the whole does better on the rest than the rest's optimum.
func universalVertices(g *graph.Graph) (universal, others []int32) {
	isUniversal := func(v int) bool { return g.Degree(v) == g.NumVertices()-1 }
	for v := range g.NumVertices() {
		if isUniversal(v) {
			universal = append(universal, int32(v))
		}
	}
	for v := 0; len(universal) > 0 && v < g.NumVertices(); v++ {
		if !isUniversal(v) {
			others = append(others, int32(v))
		}
	}
	return universal, others
}
