// Package layout is the geometry of the pictures: it turns a model or a subgraph into a scene.
package layout

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Shape is the kind of object that a model is made of.
type Shape uint8

const (
	Intervals Shape = iota
	ProperIntervals
	NestedIntervals
	Segments // between two lines
	Arcs
	Chords
	Levels // a side and a level
)

// slotsEach returns how many slots the ends of one object take.
func (s Shape) slotsEach() int {
	if s == Segments || s == Levels {
		return 1
	}
	return 2
}

// Arrangement is a model made regular. Each end has a slot of its own, numbered
// from 0, and the components follow each other with empty slots between them.
// A removed vertex gets slots too, among those of its neighbours.
type Arrangement struct {
	*Selection
	Shape      Shape
	Objects    []model.Object // by place, in slots
	sides      []int          // by place, in a chain
	Slots      int
	Components []model.Object // the first and last slot of each

	AllComponents int  // drawn or not
	Partial       bool // the one component drawn is cut short
}

// Arrange prepares the drawing of a model.
func Arrange(g *graph.Graph, shape Shape, changes Changes, m Limits) *Arrangement {
	var removed []int
	for v, o := range changes.Model {
		if o.IsRemoved() {
			removed = append(removed, v)
		}
	}
	all := changes.components(g)
	a := &Arrangement{Shape: shape, AllComponents: len(all)}
	var parts [][]member
	room := m.MaxVertices - min(len(removed), m.MaxVertices/4)
	slices.SortStableFunc(all, func(x, y []int32) int { return len(y) - len(x) })
	for _, component := range all {
		if len(component) > room && len(parts) > 0 {
			break
		}
		part := make([]member, len(component))
		for i, v := range component {
			part[i] = newMember(int(v), changes.Model[v], shape, len(component) == 1)
		}
		regularize(part, shape)
		if len(part) > room {
			part, a.Partial = part[:room], true
			regularize(part, shape)
		}
		slices.SortStableFunc(part, func(x, y member) int { return x.side - y.side }) // for the matrix's staircase
		parts, room = append(parts, part), room-len(part)
	}
	if shape != Levels { // whose lone vertices must stay last
		// The model has put its components in an order that keeps deleted edges short.
		start := func(part []member) int { return changes.Model[part[0].vertex][0] }
		slices.SortFunc(parts, func(x, y []member) int { return cmp.Compare(start(x), start(y)) })
	}
	vertices := a.concatenate(parts)
	a.Selection = NewSelection(g, a.insert(g, vertices, removed, m.MaxVertices-len(vertices)), m)
	for i := 1; i < len(vertices); i++ {
		if a.sides[i] != a.sides[i-1] {
			a.Breaks = append(a.Breaks, i)
		}
	}
	a.setChanges(changes)
	return a
}

// components returns those of the changed graph.
func (c Changes) components(g *graph.Graph) [][]int32 {
	deleted := make([]bool, g.NumEdges())
	for _, pair := range c.Deleted {
		if e, ok := g.FindEdge(pair[0], pair[1]); ok {
			deleted[e] = true
		}
	}
	edges := slices.Clone(c.Added)
	for e := range deleted {
		if u, v := g.Edge(e); !deleted[e] && !c.Model[u].IsRemoved() && !c.Model[v].IsRemoved() {
			edges = append(edges, [2]int{u, v})
		}
	}
	changed, _ := graph.New(g.NumVertices(), edges) // the ends are vertices of g
	return slices.DeleteFunc(changed.Components(), func(component []int32) bool { return c.Model[component[0]].IsRemoved() })
}

// member is a vertex of one component.
type member struct {
	vertex int
	object model.Object
	side   int // in a chain
}

func newMember(v int, o model.Object, shape Shape, alone bool) member {
	switch {
	case shape == Chords:
		return member{vertex: v, object: model.Object{min(o[0], o[1]), max(o[0], o[1])}}
	case shape != Levels:
		return member{vertex: v, object: o}
	case alone: // it will come after all of side 1, and so meets none from side 0
		o[0] = 0
	}
	return member{v, model.Object{o[1], o[1]}, o[0]}
}

// regularize renumbers the ends of part from 0 and sorts it by first end.
func regularize(part []member, shape Shape) {
	var firsts, seconds []*int
	for i := range part {
		firsts, seconds = append(firsts, &part[i].object[0]), append(seconds, &part[i].object[1])
	}
	if shape.slotsEach() == 1 {
		rank(seconds)
		seconds = nil
	}
	rank(append(firsts, seconds...))
	if shape == Arcs {
		turnToThinnest(part)
	}
	slices.SortFunc(part, func(x, y member) int { return x.object[0] - y.object[0] })
}

func rank(ends []*int) {
	slices.SortFunc(ends, func(x, y *int) int { return cmp.Compare(*x, *y) })
	for i, end := range ends {
		*end = i
	}
}

// turnToThinnest turns the circle until the fewest arcs pass its origin. Arcs
// that leave a gap thus become intervals, which can sit beside other components.
func turnToThinnest(part []member) {
	slots := 2 * len(part)
	change := make([]int, slots)
	for _, m := range part {
		change[m.object[0]], change[m.object[1]] = 1, -1
	}
	origin, depth, least := 0, 0, 0
	for slot, step := range change {
		if depth += step; depth < least {
			origin, least = slot+1, depth
		}
	}
	for i := range part {
		for side, end := range part[i].object {
			part[i].object[side] = (end - origin + slots) % slots
		}
	}
}

// concatenate gives the parts their slots and returns their vertices in order.
func (a *Arrangement) concatenate(parts [][]member) (vertices []int) {
	slotsEach := a.Shape.slotsEach()
	for p, part := range parts {
		if p > 0 && a.Shape != Levels {
			a.Slots++
		}
		for _, m := range part {
			vertices, a.sides = append(vertices, m.vertex), append(a.sides, m.side)
			a.Objects = append(a.Objects, model.Object{a.Slots + m.object[0], a.Slots + m.object[1]})
		}
		a.Components = append(a.Components, model.Object{a.Slots, a.Slots + slotsEach*len(part) - 1})
		a.Slots += slotsEach * len(part)
	}
	return vertices
}

// length returns how many slots object i reaches past its start.
func (a *Arrangement) length(i int) int {
	return (a.Objects[i][1] - a.Objects[i][0] + a.Slots) % a.Slots
}
