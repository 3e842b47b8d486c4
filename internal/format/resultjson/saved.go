package resultjson

import (
	"fmt"
	"slices"
	"time"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Saved is a result as a file holds it: well formed, but not yet believed.
type Saved struct {
	// Origin is zero if the file does not give it.
	Origin
	// Weighted says that costs are weights, so the graph must be read with them.
	Weighted bool

	class            model.Class
	status, engine   string
	cost, lowerBound graph.Weight
	vertices, edges  int
	deleted          [][2]string
	objects          []namedObject
	width            *int
	seconds          float64
}

type namedObject struct {
	name   string
	object model.Object
}

// Verified returns the result in terms of g's vertices, or the first reason
// why it is not a solution for g.
func (s *Saved) Verified(g *graph.Graph) (*whittle.Result, error) {
	if s.vertices != g.NumVertices() || s.edges != g.NumEdges() {
		return nil, fmt.Errorf("the result is for a graph of %d vertices and %d edges, but this one has %d and %d",
			s.vertices, s.edges, g.NumVertices(), g.NumEdges())
	}
	r := &whittle.Result{
		Class: s.class, Cost: s.cost, LowerBound: s.lowerBound,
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

// resolveNames fills in the deleted edges and the model of r.
func (s *Saved) resolveNames(g *graph.Graph, r *whittle.Result) error {
	vertex := make(map[string]int, g.NumVertices())
	for v := range g.NumVertices() {
		vertex[g.Name(v)] = v
	}
	r.Deleted = make([][2]int, len(s.deleted))
	for i, names := range s.deleted {
		for side, name := range names {
			v, ok := vertex[name]
			if !ok {
				return fmt.Errorf("a deleted edge ends at %q, which is not a vertex of the graph", name)
			}
			r.Deleted[i][side] = v
		}
	}
	r.Model = make(model.Model, g.NumVertices())
	placed := make([]bool, g.NumVertices())
	for _, o := range s.objects {
		v, ok := vertex[o.name]
		if !ok {
			return fmt.Errorf("the model has %q, which is not a vertex of the graph", o.name)
		}
		if placed[v] {
			return fmt.Errorf("the model has %q twice", o.name)
		}
		r.Model[v], placed[v] = o.object, true
	}
	if v := slices.Index(placed, false); v >= 0 {
		return fmt.Errorf("the model lacks vertex %q", g.Name(v))
	}
	return nil
}
