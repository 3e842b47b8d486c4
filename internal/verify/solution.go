package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Claim is what a solver says about a problem.
type Claim struct {
	Deleted, Added [][2]int
	// DeletedVertices are those whose object is [model.Removed]. Their edges are not in Deleted.
	DeletedVertices  []int
	Model            model.Model
	Cost, LowerBound graph.Weight
}

// Solution returns nil if the changes are distinct and allowed, cost what is
// claimed, and leave exactly the intersection graph of the model. Of the lower
// bound it checks only that it lies between zero and the cost. It asks the
// problem for the prices of single changes, and for nothing else.
func Solution(p *problem.Problem, claim Claim) error {
	c := &changer{checker: checker{g: p.Graph, class: p.Class, objects: claim.Model}, problem: p}
	if err := c.change(claim); err != nil {
		return err
	}
	changes := "changes"
	if p.Kind == model.EdgeDeletion {
		changes = "deleted edges"
	}
	switch cost := c.g.WeightOf(c.units); {
	case cost != claim.Cost:
		return fmt.Errorf("the %s cost %s, not %s", changes, cost, claim.Cost)
	case claim.LowerBound.Compare(cost) > 0:
		return fmt.Errorf("the lower bound %s exceeds the cost %s", claim.LowerBound, cost)
	case claim.LowerBound.Compare(graph.Weight{}) < 0:
		return errors.New("the lower bound is negative")
	}
	return c.check()
}

// changer makes changes to the graph of a checker, and sums their prices.
type changer struct {
	checker
	problem *problem.Problem
	units   int64
}

func (c *changer) change(claim Claim) error {
	c.deleted = make([]bool, c.g.NumEdges())
	if err := c.deleteEdges(claim.Deleted); err != nil {
		return err
	}
	if err := c.addEdges(claim.Added); err != nil {
		return err
	}
	return c.deleteVertices(claim.DeletedVertices)
}

func (c *changer) has(v int) bool { return 0 <= v && v < c.g.NumVertices() }

// pay adds a price to the sum, and reports whether the change may be made.
func (c *changer) pay(price int64) bool {
	c.units += price
	return price != problem.Forbidden
}

func (c *changer) deleteEdges(pairs [][2]int) error {
	e := -1
	for _, ends := range pairs {
		u, v := ends[0], ends[1]
		if !c.has(u) || !c.has(v) {
			return fmt.Errorf("the deleted pair %d, %d leaves the %d vertices of the graph", u, v, c.g.NumVertices())
		}
		var ok bool
		switch e, ok = c.findEdge(u, v, e+1); {
		case !c.problem.Kind.DeletesEdges():
			return c.fault(u, v, fmt.Sprintf("are listed as a deleted edge, but %v lists none", c.problem.Kind))
		case !ok:
			return c.fault(u, v, "are listed as deleted, but are not adjacent in the graph")
		case c.deleted[e]:
			return c.fault(u, v, "are listed as deleted twice")
		case !c.pay(c.problem.DeleteCost(e)):
			return c.fault(u, v, "are listed as deleted, but their edge must stay")
		}
		c.deleted[e] = true
	}
	return nil
}

// findEdge looks first at the few edges from next on, since most lists follow the graph's order.
func (c *changer) findEdge(u, v, next int) (e int, ok bool) {
	const nearby = 8
	for e := next; e < min(next+nearby, c.g.NumEdges()); e++ {
		if a, b := c.g.Edge(e); a == u && b == v {
			return e, true
		}
	}
	return c.g.FindEdge(u, v)
}

func (c *changer) addEdges(pairs [][2]int) error {
	c.added = make([]pair, len(pairs))
	for i, ends := range pairs {
		if !c.has(ends[0]) || !c.has(ends[1]) {
			return fmt.Errorf("the added pair %d, %d leaves the %d vertices of the graph", ends[0], ends[1], c.g.NumVertices())
		}
		c.added[i] = pairOf(ends[0], ends[1])
	}
	slices.Sort(c.added)
	for i, p := range c.added {
		switch u, v := p.ends(); {
		case !c.problem.Kind.AddsEdges():
			return c.fault(u, v, fmt.Sprintf("are listed as added, but %v adds no edge", c.problem.Kind))
		case u == v:
			return fmt.Errorf("%q is listed as joined to itself", c.g.Name(u))
		case c.g.TwoMode() && c.isRow(u) == c.isRow(v):
			return c.fault(u, v, "are listed as added, but are not a row and a column")
		case c.g.HasEdge(u, v):
			return c.fault(u, v, "are listed as added, but are already adjacent in the graph")
		case i > 0 && c.added[i-1] == p:
			return c.fault(u, v, "are listed as added twice")
		case !c.pay(c.problem.AddCost(u, v)):
			return c.fault(u, v, "are listed as added, but must stay apart")
		}
	}
	return nil
}

func (c *changer) deleteVertices(vertices []int) error {
	if len(vertices) > 0 {
		c.removed = make([]bool, c.g.NumVertices())
	}
	for _, v := range vertices {
		switch {
		case !c.has(v):
			return fmt.Errorf("the deleted vertex %d is not among the %d of the graph", v, c.g.NumVertices())
		case !c.problem.Kind.DeletesVertices():
			return fmt.Errorf("%q is listed as deleted, but %v deletes no vertex", c.g.Name(v), c.problem.Kind)
		case c.removed[v]:
			return fmt.Errorf("%q is listed as deleted twice", c.g.Name(v))
		case !c.pay(c.problem.VertexCost(v)):
			return fmt.Errorf("%q is listed as deleted, but must stay", c.g.Name(v))
		}
		c.removed[v] = true
		for _, e := range c.g.Incident(v) {
			c.deleted[e] = true
		}
	}
	return nil
}
