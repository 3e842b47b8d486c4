package arrange

import (
	"slices"
	"sort"

	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/model"
)

// geometry says how the models of some classes can be rearranged.
type geometry struct {
	// measure puts a model on a line, which has no places if it cannot. The first so many vertices are rows.
	measure func(m model.Model, rows int) line
	// freedom returns the orders of the places that keep the graph.
	freedom func(l line) *tree
	// move returns the model in which each place has gone to its position.
	move     func(m model.Model, l line, position []int32) model.Model
	circular bool
	// fullestLast says that a table's columns grow fuller along the line.
	fullestLast bool
}

var geometries = map[*class.Geometry]geometry{
	class.Intervals:       {measure: onCliques, freedom: overlapTree, move: moveIntervals(false)},
	class.ProperIntervals: {measure: onCliques, freedom: overlapTree, move: moveIntervals(true)},
	class.Arcs:            {measure: onCliques, freedom: overlapTree, move: moveIntervals(false), circular: true},
	class.Segments:        {measure: onRanks([]int32{0}, []int32{1}), freedom: componentTree, move: moveSegments},
	class.Chords:          {measure: onRanks([]int32{0, 1}), freedom: componentTree, move: moveChords, circular: true},
	class.Levels:          {measure: onLevels, freedom: twinTree, move: moveLevels, fullestLast: true},
	class.Windows:         {measure: onColumns, freedom: overlapTree, move: moveWindows},
}

// onCliques makes each maximal clique a place. Arcs have a line only if none wraps.
func onCliques(m model.Model, _ int) line {
	l := line{spans: make([]span, len(m)), vertices: make([]int32, 0, len(m))}
	grown := false
	for _, e := range sortedEnds(m, 0, 1) {
		switch v := e / 2; {
		case m[v][0] > m[v][1]:
			return line{}
		case e%2 == 0:
			l.spans[v].lo, l.vertices, grown = l.places, append(l.vertices, v), true
		default:
			if grown {
				l.places++
			}
			l.spans[v].hi, grown = l.places, false
		}
	}
	return l
}

func moveIntervals(staggered bool) func(model.Model, line, []int32) model.Model {
	return func(m model.Model, l line, position []int32) model.Model {
		m = slices.Clone(m)
		for i, e := range l.moved(position).word(staggered) {
			m[e/2][e%2] = i
		}
		return m
	}
}

// onRanks numbers the ends on each of the given lines from 0. An object spans the places between its ends.
func onRanks(lines ...[]int32) func(model.Model, int) line {
	return func(m model.Model, _ int) line {
		l := line{spans: make([]span, len(m)), vertices: make([]int32, 0, len(m)), ranked: slices.Clone(m)}
		for _, which := range lines {
			ends := sortedEnds(m, which...)
			for i, e := range ends {
				if l.ranked[e/2][e%2] = i; e%2 == 0 {
					l.vertices = append(l.vertices, e/2)
				}
			}
			l.places = int32(len(ends))
		}
		for _, v := range l.vertices {
			a, b := int32(l.ranked[v][0]), int32(l.ranked[v][1])
			l.spans[v] = span{min(a, b), max(a, b) + 1}
		}
		return l
	}
}

func moveSegments(_ model.Model, l line, position []int32) model.Model {
	for _, v := range l.vertices {
		l.ranked[v] = model.Object{int(position[l.ranked[v][0]]), int(position[l.ranked[v][1]])}
	}
	return l.ranked
}

func moveChords(m model.Model, l line, position []int32) model.Model {
	m = moveSegments(m, l, position)
	for v := range m {
		slices.Sort(m[v][:])
	}
	return m
}

func onLevels(m model.Model, _ int) line {
	l := line{spans: make([]span, len(m)), vertices: sortedEnds(m, 1), ranked: slices.Clone(m)}
	for i, e := range l.vertices {
		l.vertices[i], l.ranked[e/2][1], l.spans[e/2] = e/2, i, span{l.places, l.places + 1}
		l.places++
	}
	return l
}

func moveLevels(_ model.Model, l line, position []int32) model.Model {
	for i, v := range l.vertices {
		l.ranked[v][1] = int(position[i])
	}
	return l.ranked
}

func onColumns(m model.Model, rows int) line {
	l := line{spans: make([]span, len(m)), vertices: make([]int32, 0, len(m))}
	columns := sortedEnds(m[rows:], 0)
	l.places = int32(len(columns))
	countColumns := func(before func(position int) bool) int32 {
		return int32(sort.Search(len(columns), func(i int) bool { return !before(m[rows+int(columns[i]/2)][0]) }))
	}
	for v, window := range m {
		if !window.IsRemoved() {
			l.vertices = append(l.vertices, int32(v))
			l.spans[v].lo = countColumns(func(position int) bool { return position < window[0] })
			l.spans[v].hi = countColumns(func(position int) bool { return position <= window[1] })
		}
	}
	return l
}

func moveWindows(m model.Model, l line, position []int32) model.Model {
	m, l = slices.Clone(m), l.moved(position)
	for _, v := range l.vertices {
		m[v] = model.Object{int(l.spans[v].lo), int(l.spans[v].hi) - 1}
	}
	return m
}
