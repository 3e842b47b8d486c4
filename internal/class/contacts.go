package class

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/whittle-solver/whittle/model"
)

// placed is the object of a vertex that is not deleted.
type placed struct {
	model.Object
	vertex int32
	row    bool
	size   int64
}

func place(m model.Model, rows int, size func(v int) int64) []placed {
	objects := make([]placed, 0, len(m))
	for v, object := range m {
		if !object.IsRemoved() {
			objects = append(objects, placed{object, int32(v), v < rows, size(v)})
		}
	}
	return objects
}

// CountContacts sums size(u) * size(v) over the pairs of objects that meet, in
// O(n log n) time. The first so many vertices are the rows of a two-mode graph.
func (g *Geometry) CountContacts(m model.Model, rows int, size func(v int) int64) int64 {
	return g.count(place(m, rows, size))
}

// Contacts yields each pair of objects that meet once, in time linear in their number after sorting.
func (g *Geometry) Contacts(m model.Model, rows int) iter.Seq2[int32, int32] {
	return func(yield func(u, v int32) bool) { g.list(place(m, rows, func(int) int64 { return 1 }), yield) }
}

// point is a weighted place on a line, or with y in the plane.
type point struct {
	x, y int
	size int64
}

// points maps the objects that keep accepts to points.
func points(objects []placed, keep func(placed) bool, at func(model.Object) (x, y int)) []point {
	var list []point
	for _, o := range objects {
		if keep == nil || keep(o) {
			x, y := at(o.Object)
			list = append(list, point{x, y, o.size})
		}
	}
	slices.SortFunc(list, func(a, b point) int { return cmp.Compare(a.x, b.x) })
	return list
}

// before weighs the pairs of a low and a high point in which the low one has the smaller x.
func before(low, high []point) (pairs int64) {
	var passed int64
	for _, h := range high {
		for ; len(low) > 0 && low[0].x < h.x; low = low[1:] {
			passed += low[0].size
		}
		pairs += passed * h.size
	}
	return pairs
}

// dominated weighs those in which it has the smaller y too, with a Fenwick tree.
func dominated(low, high []point) (pairs int64) {
	if len(low) == 0 {
		return 0
	}
	ys, tree := make([]int, len(low)), make([]int64, len(low)+1)
	for i, p := range low {
		ys[i] = p.y
	}
	slices.Sort(ys)
	for _, h := range high {
		for ; len(low) > 0 && low[0].x < h.x; low = low[1:] {
			for i := sort.SearchInts(ys, low[0].y) + 1; i < len(tree); i += i & -i {
				tree[i] += low[0].size
			}
		}
		for i := sort.SearchInts(ys, h.y); i > 0; i &= i - 1 {
			pairs += tree[i] * h.size
		}
	}
	return pairs
}

func allPairs(objects []placed) (pairs int64) {
	var passed int64
	for _, o := range objects {
		pairs, passed = pairs+passed*o.size, passed+o.size
	}
	return pairs
}

// These read an object as a point.
func firstSecond(o model.Object) (x, y int) { return o[0], o[1] }
func secondFirst(o model.Object) (x, y int) { return o[1], o[0] }
func outward(o model.Object) (x, y int)     { return min(o[0], o[1]), -max(o[0], o[1]) }
func inward(o model.Object) (x, y int)      { return max(o[0], o[1]), 0 }

// countArcs takes away the pairs that lie one after the other, or one in the gap of an arc that wraps.
func countArcs(objects []placed) int64 {
	plain, wraps := func(o placed) bool { return o.Object[0] < o.Object[1] }, func(o placed) bool { return o.Object[0] > o.Object[1] }
	starts := points(objects, plain, outward)
	return allPairs(objects) - before(points(objects, plain, inward), starts) - dominated(points(objects, wraps, outward), starts)
}

func countSegments(objects []placed) int64 {
	all := points(objects, nil, firstSecond)
	return allPairs(objects) - dominated(all, all)
}

// countChords takes away the pairs that lie one after the other, or one inside the other.
func countChords(objects []placed) int64 {
	starts := points(objects, nil, outward)
	return allPairs(objects) - before(points(objects, nil, inward), starts) - dominated(starts, starts)
}

func countLevels(objects []placed) int64 {
	side := func(s int) []point {
		return points(objects, func(o placed) bool { return o.Object[0] == s }, secondFirst)
	}
	return before(side(0), side(1))
}

// countWindows counts the columns from each row's first on, less those after its last.
func countWindows(objects []placed) int64 {
	filled := func(o placed) bool { return o.row && o.Object[0] <= o.Object[1] }
	columns := points(objects, func(o placed) bool { return !o.row }, firstSecond)
	firsts := points(objects, filled, func(o model.Object) (x, y int) { return o[0] - 1, 0 })
	return before(firsts, columns) - before(points(objects, filled, secondFirst), columns)
}

func sortBy(objects []placed, end int) {
	slices.SortFunc(objects, func(a, b placed) int { return cmp.Compare(a.Object[end], b.Object[end]) })
}

// listArcs lists for each arc the starts that it covers. Of two that cover each other's, the first lists the second.
func listArcs(objects []placed, yield func(u, v int32) bool) {
	sortBy(objects, 0)
	covers := func(a, b model.Object) bool { return (a[0] < b[0]) == (b[0] < a[1]) != (a[0] > a[1]) }
	for i, a := range objects {
		for step := 1; step < len(objects); step++ {
			j := (i + step) % len(objects)
			if b := objects[j]; !covers(a.Object, b.Object) {
				break
			} else if (i < j || !covers(b.Object, a.Object)) && !yield(a.vertex, b.vertex) {
				return
			}
		}
	}
}

// listSegments sorts by insertion, which swaps each crossing pair once.
func listSegments(objects []placed, yield func(u, v int32) bool) {
	sortBy(objects, 0)
	for i := range objects {
		for j := i; j > 0 && objects[j-1].Object[1] > objects[j].Object[1]; j-- {
			if objects[j-1], objects[j] = objects[j], objects[j-1]; !yield(objects[j-1].vertex, objects[j].vertex) {
				return
			}
		}
	}
}

// listChords keeps the open chords with the first to end on top. A new one crosses those that end before it.
func listChords(objects []placed, yield func(u, v int32) bool) {
	for i, o := range objects {
		objects[i].Object = model.Object{min(o.Object[0], o.Object[1]), max(o.Object[0], o.Object[1])}
	}
	sortBy(objects, 0)
	var open []placed
	for _, o := range objects {
		for len(open) > 0 && open[len(open)-1].Object[1] < o.Object[0] {
			open = open[:len(open)-1]
		}
		at := len(open)
		for ; at > 0 && open[at-1].Object[1] < o.Object[1]; at-- {
			if !yield(open[at-1].vertex, o.vertex) {
				return
			}
		}
		open = slices.Insert(open, at, o)
	}
}

func listLevels(objects []placed, yield func(u, v int32) bool) {
	sortBy(objects, 1)
	var lower []int32
	for _, o := range objects {
		if o.Object[0] == 0 {
			lower = append(lower, o.vertex)
			continue
		}
		for _, u := range lower {
			if !yield(u, o.vertex) {
				return
			}
		}
	}
}

func listWindows(objects []placed, yield func(u, v int32) bool) {
	split := sort.Search(len(objects), func(i int) bool { return !objects[i].row })
	rows, columns := objects[:split], objects[split:]
	sortBy(columns, 0)
	for _, row := range rows {
		first := sort.Search(len(columns), func(i int) bool { return columns[i].Object[0] >= row.Object[0] })
		for i := first; i < len(columns) && columns[i].Object[0] <= row.Object[1]; i++ {
			if !yield(row.vertex, columns[i].vertex) {
				return
			}
		}
	}
}
