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
	"fmt"
	"iter"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Model returns nil if m is a model of the class whose intersection graph is
// exactly g, and otherwise the first fault it finds.
func Model(g *graph.Graph, class model.Class, m model.Model) error {
	return (&checker{g: g, class: class, objects: m}).check()
}

// checks holds the check of each class's models.
var checks = [...]func(*checker) error{
	model.Interval:         (*checker).checkArcs,
	model.ProperInterval:   (*checker).checkArcs,
	model.TriviallyPerfect: (*checker).checkArcs,
	model.Threshold:        (*checker).checkThreshold,
	model.Permutation:      (*checker).checkSegments,
	model.CircularArc:      (*checker).checkArcs,
	model.Circle:           (*checker).checkChords,
	model.Chain:            (*checker).checkLevels,
	model.Convex:           (*checker).checkWindows,
}

// checker compares a model with a changed graph.
type checker struct {
	g       *graph.Graph
	deleted []bool // by edge, also at a deleted vertex; nil when all are kept
	added   []pair // in increasing order
	removed []bool // by vertex; nil when all are kept
	class   model.Class
	objects model.Model
}

// pair holds two vertices, the smaller in its upper half.
type pair uint64

func pairOf(u, v int) pair      { return pair(min(u, v))<<32 | pair(max(u, v)) }
func (p pair) ends() (u, v int) { return int(p >> 32), int(uint32(p)) }

func (c *checker) kept(e int) bool { return c.deleted == nil || !c.deleted[e] }

func (c *checker) isAdded(u, v int) bool {
	_, ok := slices.BinarySearch(c.added, pairOf(u, v))
	return ok
}

// edges yields the edges of the changed graph, each with its smaller end first.
func (c *checker) edges(yield func(u, v int) bool) {
	for e := range c.g.NumEdges() {
		if c.kept(e) && !yield(c.g.Edge(e)) {
			return
		}
	}
	for _, p := range c.added {
		if !yield(p.ends()) {
			return
		}
	}
}

// vertices yields the vertices of the changed graph, with their objects.
func (c *checker) vertices(yield func(v int, object model.Object) bool) {
	for v, object := range c.objects {
		if !object.IsRemoved() && !yield(v, object) {
			return
		}
	}
}

func (c *checker) check() error {
	switch {
	case !c.class.Valid():
		return fmt.Errorf("unknown class %s", c.class)
	case len(c.objects) != c.g.NumVertices():
		return fmt.Errorf("the model has %d objects for %d vertices", len(c.objects), c.g.NumVertices())
	}
	for v, object := range c.objects {
		switch listed := c.removed != nil && c.removed[v]; {
		case listed && !object.IsRemoved():
			return fmt.Errorf("%q is listed as deleted, but has an object in the model", c.g.Name(v))
		case !listed && object.IsRemoved():
			return fmt.Errorf("%q has no object in the model, but is not listed as deleted", c.g.Name(v))
		}
	}
	return checks[c.class](c)
}

// compare checks that the edges are the pairs that meet. It is given a test of
// one pair, the smaller vertex first, and a list of them all, each once.
func (c *checker) compare(meet func(a, b model.Object) bool, contacts iter.Seq2[int, int]) error {
	unexplained := 0
	for u, v := range c.edges {
		if !meet(c.objects[u], c.objects[v]) {
			return c.apart(u, v)
		}
		unexplained--
	}
	for range contacts {
		if unexplained++; unexplained > 0 {
			break
		}
	}
	if unexplained == 0 {
		return nil
	}
	for u, v := range contacts {
		if err := c.allowContact(u, v); err != nil {
			return err
		}
	}
	return nil
}

// allowContact accepts that the objects of u and v meet only if they are a kept or an added edge.
func (c *checker) allowContact(u, v int) error {
	e, ok := c.g.FindEdge(u, v)
	switch {
	case !ok && !c.isAdded(u, v):
		return c.fault(u, v, "meet in the model, but are not adjacent in the graph")
	case ok && !c.kept(e):
		return c.fault(u, v, "meet in the model, but their edge is deleted")
	}
	return nil
}

// apart is the fault of an edge whose objects do not meet.
func (c *checker) apart(u, v int) error {
	if c.isAdded(u, v) {
		return c.fault(u, v, "are listed as added, but do not meet in the model")
	}
	return c.fault(u, v, "are adjacent and not deleted, but do not meet in the model")
}

func (c *checker) fault(u, v int, what string) error {
	return fmt.Errorf("%q and %q %s", c.g.Name(min(u, v)), c.g.Name(max(u, v)), what)
}
