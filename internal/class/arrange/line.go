package arrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// line is a model seen as places from left to right, such as maximal cliques or
// columns, of which each vertex spans some.
type line struct {
	places int32
	spans  []span // by vertex
	// vertices lists those that are not deleted, in the order that breaks ties.
	vertices []int32
	// ranked is the model with its numbers replaced by places, for a geometry that needs more than spans.
	ranked model.Model
}

// span holds the places from lo to hi-1.
type span struct{ lo, hi int32 }

func (s span) isEmpty() bool { return s.lo >= s.hi }

// middle counts half places.
func (s span) middle() int32 { return s.lo + s.hi }

// end is one of the two numbers of a vertex's object: 2*vertex + which.
type end = int32

// sortedEnds lists, from left to right, the given ends of the vertices that are not deleted.
func sortedEnds(m model.Model, which ...int32) []end {
	ends := make([]end, 0, len(m)*len(which))
	lowest, highest := math.MaxInt, math.MinInt
	for v, object := range m {
		for _, i := range which {
			if !object.IsRemoved() {
				ends, lowest, highest = append(ends, 2*int32(v)+i), min(lowest, object[i]), max(highest, object[i])
			}
		}
	}
	if width := uint(highest - lowest); width < 4*uint(len(m)) {
		return sortedBy(ends, int32(width)+1, func(e end) int32 { return int32(m[e/2][e%2] - lowest) })
	}
	slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(m[a/2][a%2], m[b/2][b%2]) })
	return ends
}

// sortedBy returns the items in a stable order by keys that lie in [0, limit).
func sortedBy(items []int32, limit int32, key func(item int32) int32) []int32 {
	n := len(items)
	space := make([]int32, 2*n+int(limit)+1)
	sorted, keys, next := space[:n:n], space[n:2*n], space[2*n:]
	for i, item := range items {
		keys[i] = key(item)
	}
	for _, k := range keys {
		next[k+1]++
	}
	for k := range limit {
		next[k+1] += next[k]
	}
	for i, k := range keys {
		sorted[next[k]] = items[i]
		next[k]++
	}
	return sorted
}

// boundary returns where an end of a span lies.
func (l line) boundary(e end) int32 {
	if e%2 == 0 {
		return l.spans[e/2].lo
	}
	return l.spans[e/2].hi
}

// word returns the ends of the spans from left to right, so that two of them meet
// as intervals just if they share a place. Those that start or end at one boundary
// are nested, or else staggered.
func (l line) word(staggered bool) []end {
	ends := make([]end, 0, 2*len(l.vertices))
	for i, v := range l.vertices {
		if !l.spans[v].isEmpty() {
			ends = append(ends, 2*v)
		}
		if !staggered {
			v = l.vertices[len(l.vertices)-1-i]
		}
		if !l.spans[v].isEmpty() {
			ends = append(ends, 2*v+1)
		}
	}
	ends = sortedBy(ends, l.places+1, func(e end) int32 {
		if staggered {
			return l.boundary(e ^ 1)
		}
		return l.places - l.boundary(e^1)
	})
	return sortedBy(ends, 2*l.places+2, func(e end) int32 { return 2*l.boundary(e) + 1 - e%2 })
}

// moved returns the line after each place has gone to its new position, where
// every span is still in one piece. The sum of its positions then tells where.
func (l line) moved(position []int32) line {
	sums := make([]int64, len(position)+1)
	for i, p := range position {
		sums[i+1] = sums[i] + int64(p)
	}
	l.spans = slices.Clone(l.spans)
	for v, s := range l.spans {
		if width := int64(s.hi - s.lo); width > 0 {
			lo := (sums[s.hi] - sums[s.lo] - width*(width-1)/2) / width
			l.spans[v] = span{int32(lo), int32(lo + width)}
		}
	}
	return l
}
