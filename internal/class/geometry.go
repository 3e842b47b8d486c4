package class

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// Geometry is a way of laying out objects, shared by the classes whose models look alike.
type Geometry struct {
	// lines lists, for each line of the picture, which of an object's two ends lie on it.
	lines [][]int
	// staggered says that copies of an object end in the order in which they start, if they are to meet.
	staggered bool
	// count and list are the two ways through the pairs of objects that meet.
	count func(objects []placed) int64
	list  func(objects []placed, yield func(u, v int32) bool)
}

// The geometries.
var (
	Intervals       = &Geometry{lines: [][]int{{0, 1}}, count: countArcs, list: listArcs}
	ProperIntervals = &Geometry{lines: [][]int{{0, 1}}, staggered: true, count: countArcs, list: listArcs}
	Arcs            = &Geometry{lines: [][]int{{0, 1}}, count: countArcs, list: listArcs}
	Segments        = &Geometry{lines: [][]int{{0}, {1}}, count: countSegments, list: listSegments}
	Chords          = &Geometry{lines: [][]int{{0, 1}}, staggered: true, count: countChords, list: listChords}
	Levels          = &Geometry{lines: [][]int{{1}}, count: countLevels, list: listLevels}
	Windows         = &Geometry{lines: [][]int{{0, 1}}, count: countWindows, list: listWindows}
)

// Layout builds a model of a graph from left to right, out of models of its
// parts. The ends are numbered from 0 without a gap.
type Layout struct {
	geometry  *Geometry
	model     model.Model
	universal []int32
	next      int
}

// NewLayout returns a layout for n vertices, of which the universal ones will lie across all others.
func (g *Geometry) NewLayout(n int, universal []int32) *Layout {
	return &Layout{geometry: g, model: make(model.Model, n), universal: universal, next: len(universal)}
}

// room is how many places a vertex takes on each line.
func (g *Geometry) room() int { return len(g.lines[0]) }

// Apart returns a model of n vertices and no edge.
func (g *Geometry) Apart(n int) model.Model {
	m := make(model.Model, n)
	for v := range m {
		m[v] = model.Object{g.room() * v, g.room()*(v+1) - 1}
	}
	return m
}

// twin returns the i-th of so many copies that all meet. Their ends fill the
// places from those of first onwards.
func (g *Geometry) twin(first model.Object, i, copies int) model.Object {
	if g.staggered {
		return model.Object{first[0] + i, first[1] + i}
	}
	return model.Object{first[0] + i, first[1] + copies - 1 - i}
}

// AddClique adds vertices that all meet.
func (l *Layout) AddClique(vertices []int32) {
	n, room := len(vertices), l.geometry.room()
	for i, v := range vertices {
		l.model[v] = l.geometry.twin(model.Object{l.next, l.next + (room-1)*n}, i, n)
	}
	l.next += room * n
}

// Add adds a part, in which vertices[i] takes a copy of the object m[standIn(i)].
func (l *Layout) Add(m model.Model, vertices []int32, standIn func(i int) int32) {
	copies := make([]int32, len(m))
	for i := range vertices {
		copies[standIn(i)]++
	}
	objects := slices.Clone(m)
	for _, sides := range l.geometry.lines {
		next := l.next
		for _, end := range sortedEnds(objects, sides) {
			objects[end/2][end%2] = next
			next += int(copies[end/2])
		}
	}
	placed := make([]int32, len(m))
	for i, v := range vertices {
		s := standIn(i)
		l.model[v] = l.geometry.twin(objects[s], int(placed[s]), int(copies[s]))
		placed[s]++
	}
	l.next += l.geometry.room() * len(vertices)
}

// Model returns the finished model.
func (l *Layout) Model() model.Model {
	for i, v := range l.universal {
		l.model[v] = model.Object{i, l.next + len(l.universal) - 1 - i}
	}
	if len(l.geometry.lines) == 2 {
		// The universal objects take the first places on the first line only.
		for v := range l.model {
			l.model[v][1] -= len(l.universal)
		}
	}
	return l.model
}

// sortedEnds lists the given ends of all objects from left to right, each as
// 2*vertex + side. Engines number ends densely, so it seldom has to compare.
func sortedEnds(m model.Model, sides []int) []int32 {
	ends := make([]int32, 0, len(m)*len(sides))
	position := func(end int32) int { return m[end/2][end%2] }
	dense := true
	for v := range m {
		for _, side := range sides {
			ends = append(ends, int32(2*v+side))
			dense = dense && m[v][side] >= 0 && m[v][side] < 2*len(m)
		}
	}
	if !dense {
		slices.SortFunc(ends, func(a, b int32) int { return position(a) - position(b) })
		return ends
	}
	at := slices.Repeat([]int32{-1}, 2*len(m))
	for _, end := range ends {
		at[position(end)] = end
	}
	return slices.DeleteFunc(at, func(end int32) bool { return end < 0 })
}
