// Package problem holds the one value that the planner, the engines and the
// model check all take: a graph, a class, the changes that may lead there, and
// what each costs.
//
// A solution is a model. Pairs change where it differs from the graph, and a
// deleted vertex has the object [model.Removed].
package problem

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/model"
)

// Forbidden is the cost of a change that may not be made, and of a model that
// makes one. Nothing may be added to it: see [Add] and [Problem.Soft].
const Forbidden = math.MaxInt64

// Add returns the sum of two costs.
func Add(a, b int64) int64 { return a + min(b, Forbidden-a) }

// Problem asks for the cheapest changes that put Graph in Class. It never
// changes. Its costs are in the units of [graph.Graph.WeightOf], and all that
// are not [Forbidden] add up to at most [graph.MaxUnits].
type Problem struct {
	// Graph weighs each edge at its cost of deletion, where Kind deletes edges.
	// An edge that must stay weighs a penalty there, so an engine that knows only
	// weights solves a relaxation: its bounds hold, and [Problem.Cost] turns down
	// a model that breaks a constraint. The penalty is the ceiling if that fits,
	// and the relaxation is then exact.
	Graph *graph.Graph
	Class model.Class
	Kind  model.Problem

	deleteCosts []int64 // by edge; nil when none is forbidden
	// Adding an edge costs addCost times the sizes of its ends, unless it is listed.
	addCost     int64
	sizes       []int64      // by vertex; nil when all are 1
	listed      *graph.Graph // nil when no pair is
	listedCosts []int64      // by edge of listed
	vertexCosts []int64      // by vertex; nil when all are 1

	ceiling     int64
	constrained bool
}

// Deletion returns the problem of deleting edges at their weights.
func Deletion(g *graph.Graph, class model.Class) *Problem {
	return &Problem{Graph: g, Class: class, addCost: Forbidden, ceiling: g.TotalUnits() + 1}
}

// DeleteCost returns the cost of deleting edge e while its ends stay.
func (p *Problem) DeleteCost(e int) int64 {
	switch {
	case !p.Kind.DeletesEdges():
		return Forbidden
	case p.deleteCosts != nil:
		return p.deleteCosts[e]
	}
	return p.Graph.Units(e)
}

// AddCost returns the cost of joining u and v, which are not adjacent.
func (p *Problem) AddCost(u, v int) int64 {
	if p.listed != nil {
		if i, ok := p.listed.FindEdge(u, v); ok {
			return p.listedCosts[i]
		}
	}
	if p.addCost == Forbidden || !p.MayJoin(u, v) {
		return Forbidden
	}
	return p.addCost * p.Size(u) * p.Size(v)
}

// PairCost returns the cost of changing the pair, and whether it is an edge.
func (p *Problem) PairCost(u, v int) (cost int64, adjacent bool) {
	if e, ok := p.Graph.FindEdge(u, v); ok {
		return p.DeleteCost(e), true
	}
	return p.AddCost(u, v), false
}

// VertexCost returns the cost of deleting v.
func (p *Problem) VertexCost(v int) int64 {
	switch {
	case !p.Kind.DeletesVertices():
		return Forbidden
	case p.vertexCosts != nil:
		return p.vertexCosts[v]
	}
	return 1
}

// MayJoin reports whether u and v make a pair at all: in a two-mode graph only a row and a column do.
func (p *Problem) MayJoin(u, v int) bool {
	rows := p.Graph.NumRows()
	return u != v && (!p.Graph.TwoMode() || (u < rows) != (v < rows))
}

// DefaultAddCost returns what an absent pair costs unless it is listed, for
// each unit of the product of its sizes. With [Problem.Size] and
// [Problem.Listed], it prices all absent pairs without a pass over them.
func (p *Problem) DefaultAddCost() int64 { return p.addCost }

// Size returns how many twins of the input v stands for.
func (p *Problem) Size(v int) int64 {
	if p.sizes == nil {
		return 1
	}
	return p.sizes[v]
}

// Listed returns, in increasing order, the vertices that are not adjacent to v
// and have a price of their own with it.
func (p *Problem) Listed(v int) []int32 {
	if p.listed == nil {
		return nil
	}
	return p.listed.Neighbors(v)
}

// HasListed reports whether any absent pair has a price of its own.
func (p *Problem) HasListed() bool { return p.listed != nil }

// Constrained reports whether some change of a kind that the problem makes is forbidden.
func (p *Problem) Constrained() bool { return p.constrained }

// Ceiling returns the cost from which a model is no solution. Unless it was
// lowered by [Problem.Below], it is more than all allowed changes cost together.
// A lower bound that reaches it proves that there is no solution.
func (p *Problem) Ceiling() int64 { return p.ceiling }

// Soft returns a cost, or the ceiling if that is less. No solution makes a change so dear.
func (p *Problem) Soft(cost int64) int64 { return min(cost, p.ceiling) }

// IsPlainDeletion reports whether the problem deletes edges of a one-mode graph.
func (p *Problem) IsPlainDeletion() bool { return p.Kind == model.EdgeDeletion && !p.Graph.TwoMode() }

// Key returns a string that two problems share only if they have the same solutions at the same costs, ceilings aside.
func (p *Problem) Key() string {
	edges, listed := p.pairs()
	numbers := []int64{int64(p.Class), int64(p.Kind), int64(p.Graph.NumRows()), p.addCost, int64(len(edges)), int64(len(listed))}
	for _, x := range slices.Concat(edges, listed) {
		numbers = append(numbers, int64(x.U), int64(x.V), x.cost)
	}
	for v := range p.Graph.NumVertices() {
		numbers = append(numbers, p.Size(v), p.VertexCost(v))
	}
	var key []byte
	for _, x := range numbers {
		key = binary.AppendVarint(key, x)
	}
	return string(key)
}

// AlwaysSolvable reports whether deleting or adding everything is sure to give a solution.
func (p *Problem) AlwaysSolvable() bool {
	hasCliques := class.Of(p.Class).Closure&(class.TrueTwins|class.UniversalVertex) != 0
	return !p.constrained && (p.Kind != model.Completion || hasCliques || p.Graph.TwoMode())
}
