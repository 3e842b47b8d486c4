package graph

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// maxCount keeps vertices and both ends of every edge within int32.
const maxCount = math.MaxInt32/2 - 1

// Builder collects vertices and edges for a [Graph]. Loops are dropped.
// Repeats of an edge, in either direction, merge and their weights add up.
// The zero value is an empty builder.
type Builder struct {
	n         int
	firstName int
	index     *nameIndex // nil while vertices go by number
	ends      [][2]int32
	weights   []Weight // nil until the first weighted edge
	loops     int
	repeats   int
	err       error
}

// NewBuilder returns a builder with n vertices, named by the numbers from firstName up.
func NewBuilder(n, firstName int) *Builder {
	if n < 0 || n > maxCount {
		return &Builder{err: fmt.Errorf("a graph cannot have %d vertices", n)}
	}
	return &Builder{n: n, firstName: firstName}
}

// Vertex returns the vertex with the given name, adding it if it is new.
func (b *Builder) Vertex(name string) int {
	if b.index == nil {
		b.index = new(nameIndex)
		for v := range b.n {
			b.index.vertex(strconv.Itoa(b.firstName + v))
		}
	}
	v := b.index.vertex(name)
	b.n = len(b.index.names)
	return v
}

// Rename gives vertex v the name names[v], if there is one name for each vertex
// and no two are equal. It reports whether it did.
func (b *Builder) Rename(names []string) bool {
	index := new(nameIndex)
	for v, name := range names {
		if index.vertex(name) != v {
			return false
		}
	}
	if len(names) != b.n {
		return false
	}
	b.index = index
	return true
}

// Grow makes room for that many more edges.
func (b *Builder) Grow(edges int) { b.ends = slices.Grow(b.ends, edges) }

// AddEdge adds the edge between vertices u and v. In a weighted graph it weighs 1.
func (b *Builder) AddEdge(u, v int) {
	if b.addEnds(u, v) && b.weights != nil {
		b.weights = append(b.weights, Whole(1))
	}
}

// AddWeightedEdge adds the edge between u and v, and makes the graph weighted.
func (b *Builder) AddWeightedEdge(u, v int, w Weight) {
	if b.weights == nil {
		b.weights = slices.Grow(slices.Repeat([]Weight{Whole(1)}, len(b.ends)), cap(b.ends)-len(b.ends))
	}
	if w.units < 0 {
		b.err = cmp.Or(b.err, fmt.Errorf("weight %s is negative", w))
	}
	if b.addEnds(u, v) {
		b.weights = append(roomy(b.weights), w)
	}
}

func (b *Builder) addEnds(u, v int) bool {
	switch {
	case min(u, v) < 0 || max(u, v) >= b.n:
		b.err = cmp.Or(b.err, fmt.Errorf("edge %d-%d leaves the %d vertices of the graph", u, v, b.n))
	case u == v:
		b.loops++
	case len(b.ends) == maxCount:
		b.err = cmp.Or(b.err, errors.New("too many edges"))
	default:
		b.ends = append(roomy(b.ends), [2]int32{int32(min(u, v)), int32(max(u, v))})
		return true
	}
	return false
}

// roomy doubles a full slice. Left to append, a long one is copied five times over.
func roomy[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s)+1)
}

// Dropped returns, after [Builder.Build], how many loops were dropped and how
// many repeated edges were merged.
func (b *Builder) Dropped() (loops, repeats int) { return b.loops, b.repeats }

// Build returns the graph, or the first mistake made in describing it.
func (b *Builder) Build() (*Graph, error) {
	if b.err != nil {
		return nil, b.err
	}
	g := &Graph{firstName: b.firstName, decimals: b.decimals(), ends: make([][2]int32, 0, len(b.ends))}
	if b.index != nil {
		g.names = slices.Clip(b.index.names)
	}
	if b.weights != nil {
		g.units = make([]int64, 0, len(b.ends))
	}
	var total int64
	keys, stops := b.sortedKeys()
	u := int32(0)
	for i, key := range keys {
		for int32(i) == stops[u] {
			u++
		}
		if ends := [2]int32{u, int32(key >> 32)}; len(g.ends) == 0 || g.ends[len(g.ends)-1] != ends {
			g.ends = append(g.ends, ends)
			if g.Weighted() {
				g.units = append(g.units, 0)
			}
		}
		if g.Weighted() {
			units, ok := b.weights[uint32(key)].unitsAt(g.decimals)
			if total += units; !ok || total > MaxUnits {
				return nil, ErrOverflow
			}
			g.units[len(g.units)-1] += units
		}
	}
	b.repeats = len(b.ends) - len(g.ends)
	g.link(b.n)
	return g, nil
}

// decimals returns the most that any weight has.
func (b *Builder) decimals() (most int) {
	for _, w := range b.weights {
		most = max(most, w.decimals)
	}
	return most
}

// sortedKeys orders the edges by their ends. A key is the larger end and then the
// edge's index; the keys of the edges whose smaller end is u stop at stops[u].
func (b *Builder) sortedKeys() (keys []uint64, stops []int32) {
	next := make([]int32, b.n+1)
	for _, e := range b.ends {
		next[e[0]+1]++
	}
	for v := range b.n {
		next[v+1] += next[v]
	}
	keys = make([]uint64, len(b.ends))
	for i, e := range b.ends {
		keys[next[e[0]]] = uint64(e[1])<<32 | uint64(i)
		next[e[0]]++
	}
	start := int32(0)
	for _, end := range next[:b.n] {
		slices.Sort(keys[start:end])
		start = end
	}
	return keys, next
}
