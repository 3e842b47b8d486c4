package emit

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/whittle-solver/whittle/model"
)

// An Attribute marks vertices or edges with integers, or with true and false.
type Attribute struct {
	Name    string
	Boolean bool
	// Text returns the value for a vertex or an edge, or "" if that has none.
	Text func(i int) string
}

// Values yields the attributes that vertex or edge i has, with their values.
func Values(attributes []Attribute, i int) iter.Seq2[Attribute, string] {
	return func(yield func(Attribute, string) bool) {
		for _, a := range attributes {
			if text := a.Text(i); text != "" && !yield(a, text) {
				return
			}
		}
	}
}

// Marks are those of package graphio, which explains them.
type Marks struct {
	Class   model.Class
	Deleted []int
	Model   model.Model
	Added   [][2]int
	Problem model.Problem
}

// Mark turns a solution into attributes.
func (o *Output) Mark(m Marks) error {
	if len(m.Model) != o.NumVertices() {
		return errors.New("the model does not have one object for each vertex")
	}
	given := o.Graph.NumEdges()
	deleted := make([]bool, given+len(m.Added))
	for _, e := range m.Deleted {
		if e < 0 || e >= given {
			return fmt.Errorf("the graph has no edge %d", e)
		}
		deleted[e] = true
	}
	if err := o.add(m.Added); err != nil {
		return err
	}
	removed := func(v int) bool { return m.Model[v].IsRemoved() }
	for i, name := range objectNames(m.Class) {
		o.VertexAttributes = append(o.VertexAttributes, Attribute{Name: name, Text: func(v int) string {
			if removed(v) {
				return ""
			}
			return strconv.Itoa(m.Model[v][i])
		}})
	}
	if m.Problem.DeletesVertices() || slices.ContainsFunc(m.Model, model.Object.IsRemoved) {
		o.VertexAttributes = append(o.VertexAttributes, flag("deleted", removed))
	}
	o.EdgeAttributes = []Attribute{flag("deleted", func(e int) bool {
		u, v := o.Edge(e)
		return deleted[e] || removed(u) || removed(v)
	})}
	if m.Problem.AddsEdges() || len(m.Added) > 0 {
		o.EdgeAttributes = append(o.EdgeAttributes, flag("added", func(e int) bool { return e >= given }))
	}
	return nil
}

func (o *Output) add(pairs [][2]int) error {
	o.joined = map[int]bool{}
	for _, pair := range pairs {
		u, v := min(pair[0], pair[1]), max(pair[0], pair[1])
		if u < 0 || u == v || v >= o.NumVertices() || o.HasEdge(u, v) {
			return fmt.Errorf("no edge can be added between the vertices %d and %d", u, v)
		}
		o.added, o.joined[u], o.joined[v] = append(o.added, [2]int{u, v}), true, true
	}
	return nil
}

func flag(name string, holds func(int) bool) Attribute {
	return Attribute{name, true, func(i int) string { return strconv.FormatBool(holds(i)) }}
}

// objectNames names the two integers of an object. Gephi would take "start" and "end" for times.
func objectNames(class model.Class) [2]string {
	switch class {
	case model.Permutation:
		return [2]string{"top", "bottom"}
	case model.CircularArc:
		return [2]string{"arc_start", "arc_end"}
	case model.Circle:
		return [2]string{"chord_start", "chord_end"}
	case model.Chain:
		return [2]string{"side", "level"}
	case model.Convex:
		return [2]string{"first", "last"}
	}
	return [2]string{"left", "right"}
}
