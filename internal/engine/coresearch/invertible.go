package coresearch

import (
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

const (
	maxBall      = 512  // vertices searched around one centre
	maxRegion    = 4096 // vertices searched at all
	bytesPerPair = 16   // mostly for the queue
)

// inversions finds the obstructions to giving sides to non-adjacent vertices.
//
// If u lies left of v, it still does after either moves along an edge, as long
// as the two stay non-adjacent. An inversion is a walk of such moves from a pair to
// its reverse, which makes the pair invertible. It is found by breadth-first search over the pairs of a region,
// whose vertices are renumbered so that sets of them are short bit rows.
type inversions struct {
	region  []int32
	place   []int32     // by vertex: 1 + its place in the region
	words   int         // in a row
	closed  []uint64    // row u: u and its neighbours
	reached [2][]uint64 // row u: the v for which (u, v), or (v, u), was reached
	queue   []step
	walk    []pair
}

// step is a pair that the search reached, and the place in the queue that it came from.
type step struct {
	pair
	from int32
}

// near reports inversions among the vertices within two steps of the centre.
func (t *inversions) near(f *formula, g *graph.Graph, centre int32, report func([]pair)) (found bool) {
	t.begin(g)
	t.include(centre)
	for _, v := range g.Neighbors(int(centre)) {
		if !f.cut.framing(v) && len(t.region) < maxBall/2 {
			t.include(v)
		}
	}
	inner := len(t.region)
	for _, v := range t.region[1:] {
		for _, w := range g.Neighbors(int(v)) {
			if t.place[w] == 0 && !f.cut.framing(w) && len(t.region) < maxBall {
				t.include(w)
			}
		}
	}
	outer := len(t.region) - inner
	if outer < 2 || !t.load(f, g) {
		return false
	}
	for i, first := 0, f.job.Rand.IntN(outer); i < outer; i++ {
		if t.explore(f, pair{0, int32(inner + (first+i)%outer)}, report) {
			return true
		}
	}
	return false
}

// within reports inversions among the given vertices. It finds one if there is one,
// unless they are too many.
func (t *inversions) within(f *formula, g *graph.Graph, vertices []int32, report func([]pair)) (found bool) {
	if len(vertices) > maxRegion {
		return false
	}
	t.begin(g)
	for _, v := range vertices {
		t.include(v)
	}
	if !t.load(f, g) {
		return false
	}
	for u := range int32(len(vertices)) {
		for v := range u {
			if !t.has(t.closed, u, v) && t.explore(f, pair{u, v}, report) {
				return true
			}
		}
		if !f.job.Spend(5 * int(u)) {
			break
		}
	}
	return false
}

func (t *inversions) begin(g *graph.Graph) {
	if t.place == nil {
		t.place = make([]int32, g.NumVertices())
	}
	for _, v := range t.region {
		t.place[v] = 0
	}
	t.region = t.region[:0]
}

func (t *inversions) include(v int32) {
	t.region = append(t.region, v)
	t.place[v] = int32(len(t.region))
}

// load fills the bit rows for the region, and reports whether to go on.
func (t *inversions) load(f *formula, g *graph.Graph) bool {
	n := len(t.region)
	t.words = (n + 63) / 64
	size := n * t.words
	if more := size - cap(t.closed); more > 0 && !f.reserve(int64(more)*64*bytesPerPair) {
		return false
	}
	for _, rows := range []*[]uint64{&t.closed, &t.reached[0], &t.reached[1]} {
		*rows = slices.Grow((*rows)[:0], size)[:size]
		clear(*rows)
	}
	work := 100 + size
	for i, v := range t.region {
		t.set(t.closed, int32(i), int32(i))
		for _, w := range g.Neighbors(int(v)) {
			if t.place[w] != 0 {
				t.set(t.closed, int32(i), t.place[w]-1)
			}
		}
		work += 10 + 4*g.Degree(int(v))
	}
	return f.job.Spend(work)
}

func (t *inversions) set(rows []uint64, u, v int32) { rows[int(u)*t.words+int(v>>6)] |= 1 << (v & 63) }

func (t *inversions) has(rows []uint64, u, v int32) bool {
	return rows[int(u)*t.words+int(v>>6)]>>(v&63)&1 != 0
}

// explore searches from a pair that no earlier search reached, and reports the first inversion.
func (t *inversions) explore(f *formula, root pair, report func([]pair)) bool {
	if t.has(t.reached[0], root.u, root.v) || t.has(t.reached[1], root.u, root.v) {
		return false
	}
	t.queue = t.queue[:0]
	t.reach(root, -1)
	const batch = 32
	for at := int32(0); int(at) < len(t.queue); at++ {
		if at%batch == 0 && !f.job.Spend(batch*(20+4*t.words)) {
			return false
		}
		p := t.queue[at].pair
		for side, still := range [2]int32{p.u, p.v} {
			moving := p.u + p.v - still
			row, from := int(still)*t.words, int(moving)*t.words
			for w := range t.words {
				for next := t.closed[from+w] &^ t.closed[row+w] &^ t.reached[side][row+w]; next != 0; next &= next - 1 {
					to := pair{still, int32(64*w + bits.TrailingZeros64(next))}
					if side == 1 {
						to = to.reversed()
					}
					if t.reach(to, at); t.has(t.reached[1], to.u, to.v) {
						report(t.trace())
						return true
					}
				}
			}
		}
	}
	return false
}

func (t *inversions) reach(p pair, from int32) {
	t.set(t.reached[0], p.u, p.v)
	t.set(t.reached[1], p.v, p.u)
	t.queue = append(t.queue, step{p, from})
}

// trace returns the walk from the last pair reached back to its reverse.
func (t *inversions) trace() []pair {
	last := int32(len(t.queue) - 1)
	twin := last
	for want := t.queue[last].reversed(); t.queue[twin].pair != want; {
		twin--
	}
	var tail []pair
	t.walk = t.walk[:0]
	for last != twin {
		if last > twin {
			t.walk, last = append(t.walk, t.queue[last].pair), t.queue[last].from
		} else {
			tail, twin = append(tail, t.queue[twin].pair), t.queue[twin].from
		}
	}
	slices.Reverse(tail)
	t.walk = append(append(t.walk, t.queue[last].pair), tail...)
	for i, p := range t.walk {
		t.walk[i] = pair{t.region[p.u], t.region[p.v]}
	}
	return t.walk
}
