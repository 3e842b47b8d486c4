// Package problem holds the one value that the planner, the engines and the
// model check all take: a graph, a class, and the changes that may lead there.
package problem

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Problem asks for the cheapest changes that put Graph in Class. It never
// changes, and all its costs are in [graph.Graph.Units].
type Problem struct {
	Graph *graph.Graph
	Class model.Class
	Kind  model.Problem
}

// Deletion returns the problem of deleting edges at their weights.
func Deletion(g *graph.Graph, class model.Class) *Problem { return &Problem{Graph: g, Class: class} }

// In returns the same problem for another class.
func (p *Problem) In(class model.Class) *Problem {
	other := *p
	other.Class = class
	return &other
}

// Induced returns the problem on the given vertices, which must be in increasing order.
func (p *Problem) Induced(vertices []int32) *Problem {
	return Deletion(p.Graph.Induced(vertices), p.Class)
}

// Ceiling returns more than any solution costs.
func (p *Problem) Ceiling() int64 { return p.Graph.TotalUnits() + 1 }

// Cost returns what the changes that lead to m cost.
func (p *Problem) Cost(m model.Model) (cost int64) {
	for e := range p.Graph.NumEdges() {
		if u, v := p.Graph.Edge(e); !p.Class.Meet(m[u], m[v]) {
			cost += p.Graph.Units(e)
		}
	}
	return cost
}

// TypicalCost returns about what one change costs.
func (p *Problem) TypicalCost() float64 {
	return float64(p.Graph.TotalUnits()) / float64(p.Graph.NumEdges())
}
