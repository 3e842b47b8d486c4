package class

import (
	"cmp"
	"slices"
	"sort"

	"github.com/whittle-solver/whittle/model"
)

// Geometry is a way of laying out objects, shared by the classes whose models
// look alike. Wherever it takes rows, the first so many vertices are the rows
// of a two-mode graph.
type Geometry struct {
	// lines lists, for each line of the picture, which of an object's two integers are places on it.
	lines [][]int
	// apart returns the object of v among n that meet nothing.
	apart func(v, n, rows int) model.Object
	// twin returns the i-th of so many copies, which all meet or of which none do.
	// Their ends fill the places from those of first onwards.
	twin func(first model.Object, i, copies int, meet bool) model.Object
	// windows says that only columns take places, and that a row names a range of those.
	windows bool
	// count and list are the two ways through the pairs of objects that meet.
	count func(objects []placed) int64
	list  func(objects []placed, yield func(u, v int32) bool)
}

var oneLine, twoLines = [][]int{{0, 1}}, [][]int{{0}, {1}}

// The geometries.
var (
	Intervals       = &Geometry{lines: oneLine, apart: sideBySide, twin: meetReversed, count: countArcs, list: listArcs}
	ProperIntervals = &Geometry{lines: oneLine, apart: sideBySide, twin: meetInOrder, count: countArcs, list: listArcs}
	Arcs            = &Geometry{lines: oneLine, apart: sideBySide, twin: meetReversed, count: countArcs, list: listArcs}
	Segments        = &Geometry{lines: twoLines, apart: upright, twin: meetReversed, count: countSegments, list: listSegments}
	Chords          = &Geometry{lines: oneLine, apart: sideBySide, twin: meetInOrder, count: countChords, list: listChords}
	Levels          = &Geometry{lines: [][]int{{1}}, apart: rowsOnTop, twin: nextLevel, count: countLevels, list: listLevels}
	Windows         = &Geometry{lines: twoLines, apart: emptyRows, twin: meetReversed, windows: true, count: countWindows, list: listWindows}
)

func sideBySide(v, _, _ int) model.Object { return model.Object{2 * v, 2*v + 1} }
func upright(v, _, _ int) model.Object    { return model.Object{v, v} }

func rowsOnTop(v, n, rows int) model.Object {
	if v < rows {
		return model.Object{0, n - 1 - v}
	}
	return model.Object{1, n - 1 - v}
}

func emptyRows(v, _, rows int) model.Object {
	if v < rows {
		return model.Object{1, 0}
	}
	return model.Object{v - rows, v - rows}
}

// meetInOrder is for copies that meet when they end in the order in which they start.
func meetInOrder(first model.Object, i, copies int, meet bool) model.Object {
	if meet {
		return model.Object{first[0] + i, first[1] + i}
	}
	return model.Object{first[0] + i, first[1] + copies - 1 - i}
}

func meetReversed(first model.Object, i, copies int, meet bool) model.Object {
	return meetInOrder(first, i, copies, !meet)
}

func nextLevel(first model.Object, i, _ int, _ bool) model.Object {
	return model.Object{first[0], first[1] + i}
}

// Apart returns a model of n vertices and no edge.
func (g *Geometry) Apart(n, rows int) model.Model {
	m := make(model.Model, n)
	for v := range m {
		m[v] = g.apart(v, n, rows)
	}
	return m
}

// Twins says how the vertices of a graph were merged. The zero value merges none.
type Twins struct {
	// StandIn holds the merged graph's vertex for each vertex.
	StandIn []int32
	// Adjacent says, by merged vertex, whether its twins are adjacent to each other.
	Adjacent []bool
}

// Of returns the merged graph's vertex for v.
func (t Twins) Of(v int) int32 {
	if t.StandIn == nil {
		return int32(v)
	}
	return t.StandIn[v]
}

// Expand gives each twin a copy of its stand-in's object in m, and numbers the places from 0 without a gap.
func (g *Geometry) Expand(m model.Model, rows int, twins Twins) model.Model {
	n, copies := max(len(m), len(twins.StandIn)), make([]int32, len(m))
	for v := range n {
		copies[twins.Of(v)]++
	}
	first := slices.Clone(m)
	if g.windows {
		spreadWindows(first, rows, copies)
	} else {
		for _, sides := range g.lines {
			spread(first, sortedEnds(first, sides), copies)
		}
	}
	if n == len(m) {
		return first
	}
	out, placed := make(model.Model, n), make([]int32, len(m))
	for v, s := range twins.StandIn {
		if out[v] = first[s]; !first[s].IsRemoved() && (!g.windows || int(s) >= rows) {
			out[v] = g.twin(first[s], int(placed[s]), int(copies[s]), twins.Adjacent[s])
		}
		placed[s]++
	}
	return out
}

// spread moves the ends, in order, to places that leave room for their copies. It returns the next place.
func spread(m model.Model, ends, copies []int32) (next int) {
	for _, end := range ends {
		m[end/2][end%2] = next
		next += int(copies[end/2])
	}
	return next
}

// spreadWindows spreads the columns, and stretches each row over all copies of its own.
func spreadWindows(m model.Model, rows int, copies []int32) {
	columns, old := m[rows:], slices.Clone(m[rows:])
	ends := sortedEnds(columns, []int{0})
	width := spread(columns, ends, copies[rows:])
	firstAfter := func(beyond func(position int) bool) int {
		if i := sort.Search(len(ends), func(i int) bool { return beyond(old[ends[i]/2][0]) }); i < len(ends) {
			return columns[ends[i]/2][0]
		}
		return width
	}
	for v, o := range m {
		switch {
		case o.IsRemoved():
		case v >= rows:
			m[v][1] = o[0]
		default:
			m[v] = model.Object{firstAfter(func(p int) bool { return p >= o[0] }), firstAfter(func(p int) bool { return p > o[1] }) - 1}
			if m[v][0] > m[v][1] {
				m[v] = model.Object{1, 0}
			}
		}
	}
}

// sortedEnds lists the given ends of the objects that are not removed from left to
// right, each as 2*vertex + side. Engines number ends densely, so it seldom has to compare.
func sortedEnds(m model.Model, sides []int) []int32 {
	ends := make([]int32, 0, len(m)*len(sides))
	position := func(end int32) int { return m[end/2][end%2] }
	dense := true
	for v := range m {
		for _, side := range sides {
			if !m[v].IsRemoved() {
				ends = append(ends, int32(2*v+side))
				dense = dense && m[v][side] >= 0 && m[v][side] < 2*len(m)
			}
		}
	}
	if !dense {
		slices.SortFunc(ends, func(a, b int32) int { return cmp.Compare(position(a), position(b)) })
		return ends
	}
	at := slices.Repeat([]int32{-1}, 2*len(m))
	for _, end := range ends {
		at[position(end)] = end
	}
	return slices.DeleteFunc(at, func(end int32) bool { return end < 0 })
}
