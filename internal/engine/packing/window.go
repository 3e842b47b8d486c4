package packing

import "math/bits"

// maxWindow is the most vertices among which patterns are sought.
const maxWindow = 64

// set is some vertices of a window.
type set uint64

func only(v int) set { return 1 << (v & (maxWindow - 1)) }

func (s set) first() int { return bits.TrailingZeros64(uint64(s)) }

// each visits the vertices in increasing order.
func (s set) each(yield func(int) bool) {
	for ; s != 0 && yield(s.first()); s &= s - 1 {
	}
}

// relation is a graph on the vertices of a window.
type relation [maxWindow]set

func (r *relation) add(u, v int) { r[u], r[v] = r[u]|only(v), r[v]|only(u) }

func (r *relation) remove(u, v int) { r[u], r[v] = r[u]&^only(v), r[v]&^only(u) }

// addStar relates u to each of the others.
func (r *relation) addStar(u int, others set) {
	for v := range others.each {
		r.add(u, v)
	}
}

func (r *relation) addClique(s set) {
	for v := range s.each {
		r[v] |= s &^ only(v)
	}
}

// pair is an ordered pair of a window's vertices.
type pair [2]uint8

func pairOf(u, v int) pair { return pair{uint8(u), uint8(v)} }

// window is a few vertices around one change, the seed. Its ends are members 0 and 1.
type window struct {
	*finder
	members  []int32
	index    []int32 // by vertex of the graph: 1 + its number here, or 0
	seedEnds int     // 1 if the seed is a vertex, else 2

	joined, apart relation // the usable edges and absent pairs

	// Scratch.
	cause [maxWindow][maxWindow]pair
	queue []pair
}

// shape is how a window is grown: to how many vertices, and by how many at each.
type shape struct{ size, branching int }

// Small windows come first, since small obstructions leave more for others.
// The last ones are for recognition in graphs with few short cycles.
var shapes = []shape{{8, 3}, {16, 3}, {32, 2}, {32, 6}, {64, 3}, {64, 64}, {256, 8}, {1024, 8}, {4096, 8}}

// shapes returns those that can be of use.
func (f *finder) shapes() []shape {
	for i, s := range shapes[1:] {
		if shapes[i].size >= f.g.NumVertices() || f.small && i > 0 || len(f.patterns) > 0 && s.size > maxWindow {
			return shapes[:i+1]
		}
	}
	return shapes
}

func (w *window) admitsAny(int32) bool { return true }

func (w *window) enter(v int32) {
	if w.index[v] == 0 {
		w.members = append(w.members, v)
		w.index[v] = int32(len(w.members))
	}
}

// grow moves the window to a seed, by a random breadth-first search over usable edges.
func (w *window) grow(seed int32, s shape, admits func(v int32) bool) {
	for _, v := range w.members {
		w.index[v] = 0
	}
	w.members = w.members[:0]
	u, v := w.ends(seed)
	w.enter(u)
	w.enter(v)
	w.seedEnds = len(w.members)
	if m := w.g.NumEdges(); w.matching && m > 0 { // such an obstruction need not be connected
		if far, _ := w.ends(int32(w.job.Rand.IntN(m))); w.usable(w.vertex(far)) && admits(far) {
			w.enter(far)
		}
	}
	for i := 0; i < len(w.members) && len(w.members) < s.size; i++ {
		neighbors, edges := w.g.Neighbors(int(w.members[i])), w.g.Incident(int(w.members[i]))
		limit, k := min(s.size, len(w.members)+s.branching), w.job.Rand.IntN(max(1, len(neighbors)))
		for tries := min(len(neighbors), 4*maxWindow); tries > 0 && len(w.members) < limit; tries-- {
			if k++; k == len(neighbors) {
				k = 0
			}
			if x := neighbors[k]; w.index[x] == 0 && w.usableStep(edges[k], x) && admits(x) {
				w.enter(x)
			}
			w.work += 12
		}
	}
}

// eachEdge visits the edges from v to the members.
func (w *window) eachEdge(v int32, visit func(member int, e int32)) {
	degree := w.g.Degree(int(v))
	if w.work += 40 + 6*min(degree, 16*len(w.members)); degree > 16*len(w.members) {
		for i, u := range w.members {
			if e, ok := w.g.FindEdge(int(u), int(v)); ok {
				visit(i, int32(e))
			}
		}
		return
	}
	for k, u := range w.g.Neighbors(int(v)) {
		if w.index[u] != 0 {
			visit(int(w.index[u]-1), w.g.Incident(int(v))[k])
		}
	}
}

// eachAbsent visits the absent pairs of v with the members that have numbers.
func (w *window) eachAbsent(v int32, visit func(member int, j int32)) {
	if !w.pairsPriced {
		return
	}
	list := w.absentAt[v]
	if w.work += 4 * min(len(list), 16*len(w.members)); len(list) > 16*len(w.members) {
		for i, u := range w.members {
			if j, ok := w.numbered(u, v); ok {
				visit(i, j)
			}
		}
		return
	}
	for _, p := range list {
		if w.index[p.to] != 0 {
			visit(int(w.index[p.to]-1), p.number)
		}
	}
}

// connect fills in the relations. Two columns of a table are apart for good, and two rows neither joined nor apart.
func (w *window) connect() {
	var rows set
	for i, v := range w.members {
		if int(v) < w.g.NumRows() {
			rows |= only(i)
		}
	}
	all := set(1)<<len(w.members) - 1
	for i, v := range w.members {
		edges, gaps := set(0), all&^only(i)
		if w.unnumbered >= w.limit {
			gaps = 0
		}
		if rows&only(i) != 0 {
			gaps &^= rows
		} else if w.g.TwoMode() {
			gaps |= all &^ rows &^ only(i)
		}
		w.eachEdge(v, func(k int, e int32) {
			if gaps &^= only(k); w.usable(e) {
				edges |= only(k)
			} else if w.reversible(e) {
				gaps |= only(k)
			}
		})
		w.eachAbsent(v, func(k int, j int32) {
			if gaps &^= only(k); w.usable(j) {
				gaps |= only(k)
			} else if w.reversible(j) {
				edges |= only(k)
			}
		})
		w.joined[i], w.apart[i] = edges, gaps
		w.work += 40
	}
}

// anchors returns the other ends of the edges at member 0 through which to seek a pattern.
func (w *window) anchors() set {
	if w.seedEnds == 2 && w.joined[0]&only(1) != 0 {
		return only(1)
	}
	return w.joined[0]
}
