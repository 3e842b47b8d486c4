// Package verify checks models and solutions from the definitions of the
// classes. It shares no code with the engines, so that one mistake cannot both
// produce a wrong answer and accept it.
//
// A model is right when the objects of every edge meet, and every pair of
// objects that meet is an edge. Given the first half, the second holds if there
// are no more meeting pairs than edges. If there are more, a sweep lists them
// and stops at the first non-edge, so even a model in which everything meets is
// refused in O((n + m) log n).
package verify

import (
	"errors"
	"fmt"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Model returns nil if m is a model of the class whose intersection graph is
// exactly g, and otherwise the first fault it finds.
func Model(g *graph.Graph, class model.Class, m model.Model) error {
	return (&checker{g: g, class: class, objects: m}).check()
}

// Claim is what a solver says about a graph.
type Claim struct {
	Deleted          [][2]int
	Model            model.Model
	Cost, LowerBound graph.Weight
}

// Solution returns nil if the deleted edges are distinct edges of g, cost what
// is claimed, and leave exactly the intersection graph of the model. Of the
// lower bound it checks only that it lies between zero and the cost.
func Solution(p *problem.Problem, claim Claim) error {
	c := &checker{g: p.Graph, class: p.Class, objects: claim.Model}
	cost, err := c.delete(claim.Deleted)
	switch {
	case err != nil:
		return err
	case cost != claim.Cost:
		return fmt.Errorf("the deleted edges cost %s, not %s", cost, claim.Cost)
	case claim.LowerBound.Compare(cost) > 0:
		return fmt.Errorf("the lower bound %s exceeds the cost %s", claim.LowerBound, cost)
	case claim.LowerBound.Compare(graph.Weight{}) < 0:
		return errors.New("the lower bound is negative")
	}
	return c.check()
}

// checker compares a model with a graph less some of its edges.
type checker struct {
	g       *graph.Graph
	deleted []bool // by edge; nil when all are kept
	class   model.Class
	objects model.Model
}

func (c *checker) kept(e int) bool { return c.deleted == nil || !c.deleted[e] }

// delete marks the edges as deleted and returns their cost.
func (c *checker) delete(pairs [][2]int) (graph.Weight, error) {
	c.deleted = make([]bool, c.g.NumEdges())
	var units int64
	e := -1
	for _, pair := range pairs {
		u, v := pair[0], pair[1]
		if min(u, v) < 0 || max(u, v) >= c.g.NumVertices() {
			return graph.Weight{}, fmt.Errorf("the deleted pair %d, %d leaves the %d vertices of the graph", u, v, c.g.NumVertices())
		}
		var ok bool
		if e, ok = c.findEdge(u, v, e+1); !ok {
			return graph.Weight{}, c.fault(u, v, "are listed as deleted, but are not adjacent in the graph")
		}
		if c.deleted[e] {
			return graph.Weight{}, c.fault(u, v, "are listed as deleted twice")
		}
		c.deleted[e] = true
		units += c.g.Units(e)
	}
	return c.g.WeightOf(units), nil
}

// findEdge looks first at the few edges from next on, since most lists follow the graph's order.
func (c *checker) findEdge(u, v, next int) (e int, ok bool) {
	const nearby = 8
	for e := next; e < min(next+nearby, c.g.NumEdges()); e++ {
		if a, b := c.g.Edge(e); a == u && b == v {
			return e, true
		}
	}
	return c.g.FindEdge(u, v)
}

func (c *checker) check() error {
	switch {
	case !c.class.Valid():
		return fmt.Errorf("unknown class %s", c.class)
	case len(c.objects) != c.g.NumVertices():
		return fmt.Errorf("the model has %d objects for %d vertices", len(c.objects), c.g.NumVertices())
	case c.class == model.Permutation:
		return c.checkSegments()
	}
	if err := c.checkArcs(); err != nil || c.class != model.Threshold {
		return err
	}
	return c.checkThreshold()
}

// allowContact accepts that the objects of u and v meet only if they are a kept edge.
func (c *checker) allowContact(u, v int) error {
	e, ok := c.g.FindEdge(u, v)
	switch {
	case !ok:
		return c.fault(u, v, "meet in the model, but are not adjacent in the graph")
	case !c.kept(e):
		return c.fault(u, v, "meet in the model, but their edge is deleted")
	}
	return nil
}

const keptButApart = "are adjacent and not deleted, but do not meet in the model"

func (c *checker) fault(u, v int, what string) error {
	return fmt.Errorf("%q and %q %s", c.g.Name(min(u, v)), c.g.Name(max(u, v)), what)
}
