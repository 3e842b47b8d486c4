package localsearch

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// none stands for no vertex or no edge.
const none = -1

// splicesPerMove is how often a move tries to splice. A try that fails costs little.
const splicesPerMove = 4

// base is what all states have in common.
type base struct {
	g *graph.Graph
	n int

	// kept is the weight of the current solution's edges, or in other states than those of edge deletion, minus its cost.
	kept int64
	work int // not yet spent

	temperature float64
	random      uint64
	gumbel      *[gumbelSize]float32

	// toFocus is, by vertex, the weight of its edge to the vertex being moved, or none.
	toFocus []int64
}

func newBase(g *graph.Graph, r *rand.Rand) *base {
	n := g.NumVertices()
	return &base{g: g, n: n, random: r.Uint64(), gumbel: gumbelTable(), toFocus: slices.Repeat([]int64{none}, n)}
}

func (b *base) units(e int32) int64 { return b.g.Units(int(e)) }

// keepsAll reports whether v keeps all its edges.
func (b *base) keepsAll(v int32, keeps func(e int32) bool) bool {
	for _, e := range b.g.Incident(int(v)) {
		if b.work += 6; !keeps(e) && b.units(e) > 0 {
			return false
		}
	}
	return true
}

// around returns the neighbours of v and the edges to them.
func (b *base) around(v int32) (neighbors, edges []int32) {
	return b.g.Neighbors(int(v)), b.g.Incident(int(v))
}

func (b *base) focus(v int32) {
	neighbors, edges := b.around(v)
	for i, u := range neighbors {
		b.toFocus[u] = b.units(edges[i])
	}
}

func (b *base) unfocus(v int32) {
	for _, u := range b.g.Neighbors(int(v)) {
		b.toFocus[u] = none
	}
}

// nearFocus reports whether u is a neighbour of the vertex being moved.
func (b *base) nearFocus(u int32) bool { return u != none && b.toFocus[u] != none }

// draw returns a random number below n. A linear congruence is good enough
// here, and is inlined where a [rand.Rand] is not.
func (b *base) draw(n int) int {
	b.random = b.random*6364136223846793005 + 1442695040888963407
	return int(b.random >> 32 * uint64(n) >> 32)
}

// noisy adds Gumbel noise to a gain. The largest of several noisy gains is
// each of them with probability in proportion to exp(gain/temperature).
func (b *base) noisy(gain int64) float64 {
	return float64(gain) + b.temperature*float64(b.gumbel[b.draw(gumbelSize)])
}

// mayBeat reports whether any noise lifts a gain above a score. Most gains need not draw one.
func (b *base) mayBeat(gain int64, score float64) bool {
	return float64(gain)+maxGumbel*b.temperature > score
}

// accepts makes the same choice between a gain and doing nothing.
func (b *base) accepts(gain int64) bool { return b.noisy(gain) > b.noisy(0) }

const (
	gumbelSize = 4096
	maxGumbel  = 9.02 // no entry is larger
)

var gumbelTable = sync.OnceValue(func() *[gumbelSize]float32 {
	var table [gumbelSize]float32
	for i := range table {
		table[i] = float32(-math.Log(-math.Log((float64(i) + 0.5) / gumbelSize)))
	}
	return &table
})

// sortedBy returns the vertices in order of one of their two integers, which are distinct.
func sortedBy(m model.Model, side int) []int32 {
	slots := slices.Repeat([]int32{none}, 8*len(m)+4)
	for v, object := range m {
		if object[side] < 0 || object[side] >= len(slots) {
			order := vertices(len(m))
			slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(m[a][side], m[b][side]) })
			return order
		}
		slots[object[side]] = int32(v)
	}
	return slices.DeleteFunc(slots, func(v int32) bool { return v == none })
}

func vertices(n int) []int32 {
	all := make([]int32, n)
	for v := range all {
		all[v] = int32(v)
	}
	return all
}
