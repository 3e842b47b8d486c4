package resultjson

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Saved is a result as a file holds it: well formed, but not yet believed.
type Saved struct {
	// Origin is zero if the file does not give it.
	Origin
	Class   model.Class
	Problem model.Problem
	// Weighted and TwoMode say how the graph must be read.
	Weighted, TwoMode bool
	// Priced says that a list of costs was given, which the result does not hold.
	Priced bool
	// AddCost is nil if none was given.
	AddCost *graph.Cost

	format                      int
	status, engine              string
	cost, lowerBound, roundedTo graph.Weight
	vertices, edges             int
	deleted, added              []namedChange
	certain, undecided          []namedChange
	deletedVertices, order      []string
	objects                     []namedObject
	width                       *int
	seconds                     float64
}

type namedObject struct {
	name   string
	object model.Object
}

// Repeats reports whether s is a further solution for the graph of the result before it.
func (s *Saved) Repeats(before *Saved) bool {
	return s.Solution > 1 && s.Input == before.Input && s.Line == before.Line
}

// Infeasible reports whether the result claims that there is no solution.
func (s *Saved) Infeasible() bool { return s.format > firstFormat && s.status == infeasible }

// Verified returns the result in terms of g's vertices, or the first reason why
// it is not a solution for g at the given costs. For a claim of infeasibility,
// which has no short proof, it returns nil unless the claim is plainly false.
func (s *Saved) Verified(g *graph.Graph, costs graph.Costs) (*whittle.Result, error) {
	if s.vertices != g.NumVertices() || s.edges != g.NumEdges() {
		return nil, fmt.Errorf("the result is for a graph of %d vertices and %d edges, but this one has %d and %d",
			s.vertices, s.edges, g.NumVertices(), g.NumEdges())
	}
	if s.Infeasible() {
		p, _, err := problem.New(g, s.Class, s.Problem, costs)
		if err == nil && p.AlwaysSolvable() {
			err = errors.New("the status is \"infeasible\", but no change is forbidden and so there is a solution")
		}
		return nil, err
	}
	r := &whittle.Result{
		Class: s.Class, Problem: s.Problem, Costs: costs, Cost: s.cost, LowerBound: s.lowerBound, RoundedTo: s.roundedTo,
		Engine: s.engine, Width: -1, Elapsed: time.Duration(s.seconds * float64(time.Second)),
	}
	if s.width != nil {
		r.Width = *s.width
	}
	if err := s.resolveNames(g, r); err != nil {
		return nil, err
	}
	if err := whittle.Verify(g, r); err != nil {
		return nil, err
	}
	if s.status != status(r) {
		return nil, fmt.Errorf("the status is %q, but cost %s with lower bound %s is %q", s.status, r.Cost, r.LowerBound, status(r))
	}
	return r, nil
}

// resolver turns names into vertices, and remembers the first that is none.
type resolver struct {
	vertex map[string]int
	err    error
}

func (n *resolver) one(what, name string) int {
	v, ok := n.vertex[name]
	if !ok && n.err == nil {
		n.err = fmt.Errorf("%s %q, which is not a vertex of the graph", what, name)
	}
	return v
}

func (n *resolver) list(what string, names []string) (vertices []int) {
	for _, name := range names {
		vertices = append(vertices, n.one(what, name))
	}
	return vertices
}

func (n *resolver) pairs(what string, changes []namedChange) (pairs [][2]int) {
	for _, c := range changes {
		pairs = append(pairs, [2]int{n.one(what, c[0]), n.one(what, c[1])})
	}
	return pairs
}

// resolveNames fills in the changes, the order and the model of r.
func (s *Saved) resolveNames(g *graph.Graph, r *whittle.Result) error {
	n := &resolver{vertex: make(map[string]int, g.NumVertices())}
	for v := range g.NumVertices() {
		n.vertex[g.Name(v)] = v
	}
	r.Deleted, r.Added = n.pairs("a deleted edge ends at", s.deleted), n.pairs("an added edge ends at", s.added)
	r.DeletedVertices, r.Order = n.list("the deleted vertices include", s.deletedVertices), n.list("the order has", s.order)
	if s.certain != nil {
		r.Certainty = &whittle.Certainty{
			Certain: n.pairs("a certain change names", s.certain), Undecided: n.pairs("an undecided change names", s.undecided),
		}
	}
	r.Model = make(model.Model, g.NumVertices())
	placed := make([]bool, g.NumVertices())
	for _, o := range s.objects {
		v := n.one("the model has", o.name)
		if n.err != nil {
			break
		} else if placed[v] {
			return fmt.Errorf("the model has %q twice", o.name)
		}
		r.Model[v], placed[v] = o.object, true
	}
	if n.err != nil {
		return n.err
	}
	for _, v := range r.DeletedVertices {
		if placed[v] && !r.Model[v].IsRemoved() {
			return fmt.Errorf("vertex %q is deleted, but the model has it", g.Name(v))
		}
		r.Model[v], placed[v] = model.Removed(), true
	}
	if v := slices.Index(placed, false); v >= 0 {
		return fmt.Errorf("the model lacks vertex %q", g.Name(v))
	}
	return nil
}
