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
)

// Arrangement is a model made regular. Each end has a slot of its own, numbered
// from 0, and the components follow each other with empty slots between them.
type Arrangement struct {
	*Selection
	Shape      Shape
	Objects    []model.Object // by place, in slots
	Slots      int
	Components []model.Object // the first and last slot of each

	AllComponents int  // drawn or not
	Partial       bool // the one component drawn is cut short
}

// Arrange prepares the drawing of a model of g without the deleted edges.
func Arrange(g *graph.Graph, shape Shape, objects model.Model, deleted [][2]int, m Limits) *Arrangement {
	gone := make([]bool, g.NumEdges())
	for _, pair := range deleted {
		if e, ok := g.FindEdge(pair[0], pair[1]); ok {
			gone[e] = true
		}
	}
	all := g.Filter(func(e int) bool { return !gone[e] }).Components()
	a := &Arrangement{Shape: shape, AllComponents: len(all)}
	var parts [][]member
	room := m.MaxVertices
	slices.SortStableFunc(all, func(x, y []int32) int { return len(y) - len(x) })
	for _, component := range all {
		if len(component) > room && len(parts) > 0 {
			break
		}
		part := make([]member, len(component))
		for i, v := range component {
			part[i] = member{int(v), objects[v]}
		}
		regularize(part, shape)
		if len(part) > room {
			part, a.Partial = part[:room], true
			regularize(part, shape)
		}
		parts, room = append(parts, part), room-len(part)
	}
	a.Selection = NewSelection(g, a.concatenate(breadthFirst(g, parts)), m)
	a.setDeleted(deleted)
	return a
}

// member is a vertex of one component.
type member struct {
	vertex int
	object model.Object
}

// regularize renumbers the ends of part from 0 and sorts it by first end.
func regularize(part []member, shape Shape) {
	var firsts, seconds []*int
	for i := range part {
		firsts, seconds = append(firsts, &part[i].object[0]), append(seconds, &part[i].object[1])
	}
	if shape == Segments {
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

// breadthFirst orders the components, which the model leaves free, so that the
// deleted edges between them are short: breadth first from the largest.
func breadthFirst(g *graph.Graph, parts [][]member) (ordered [][]member) {
	waiting := make(map[int]int) // vertex → its part, until that has its turn
	for p, part := range parts {
		for _, m := range part {
			waiting[m.vertex] = p
		}
	}
	visit := func(v int) {
		if p, ok := waiting[v]; ok {
			ordered = append(ordered, parts[p])
			for _, m := range parts[p] {
				delete(waiting, m.vertex)
			}
		}
	}
	next := 0
	for _, part := range parts {
		for visit(part[0].vertex); next < len(ordered); next++ {
			for _, m := range ordered[next] {
				for _, v := range g.Neighbors(m.vertex) {
					visit(int(v))
				}
			}
		}
	}
	return ordered
}

// concatenate gives the parts their slots and returns their vertices in order.
func (a *Arrangement) concatenate(parts [][]member) (vertices []int) {
	slotsEach := 2
	if a.Shape == Segments {
		slotsEach = 1
	}
	for p, part := range parts {
		if p > 0 {
			a.Slots++
		}
		for _, m := range part {
			vertices = append(vertices, m.vertex)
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
