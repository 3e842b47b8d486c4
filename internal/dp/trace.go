package dp

import (
	"slices"
	"unsafe"
)

// trace is the way back from a table, which outlives it.
type trace struct {
	// states lists, in order, the states that still have an origin. It is nil while all do.
	states  []int32
	origins []Origin
	notes   []uint64
	shared  bool // by several nodes
}

func (t *trace) bytes() int64 {
	return int64(unsafe.Sizeof(*t)) + 4*int64(cap(t.states)) + 8*int64(cap(t.origins)+cap(t.notes))
}

func (t *trace) position(state int32) int {
	if t.states == nil {
		return int(state)
	}
	at, _ := slices.BinarySearch(t.states, state)
	return at
}

func (o Origin) side(side int) int32 {
	if side == 0 {
		return o.Left
	}
	return o.Right
}

// thin drops the origins below a node that none of its states leads to. Paths
// merge quickly on their way down, so a long run needs little more than one
// origin for each node. It returns the work done.
func (p *Program[T]) thin(top int32) (work int) {
	const worthThinning = 8
	for p.thinned = append(p.thinned[:0], top); len(p.thinned) > 0; {
		node := p.thinned[len(p.thinned)-1]
		p.thinned = p.thinned[:len(p.thinned)-1]
		for side, child := range p.tree[node] {
			if child == None || p.traces[child].shared || len(p.traces[child].origins) < worthThinning {
				continue
			}
			t := p.traces[child]
			work += 5 * (len(t.origins) + len(p.traces[node].origins))
			before := t.bytes()
			if t.keepOnly(p.traces[node].origins, side) {
				p.release(before - t.bytes())
				p.thinned = append(p.thinned, child)
			}
		}
	}
	return work
}

// keepOnly cuts t down to the states that one side of the origins names, if
// that at least halves it. So each trace is cut only a few times.
func (t *trace) keepOnly(origins []Origin, side int) bool {
	needed, count := make([]bool, len(t.origins)), 0
	for _, origin := range origins {
		if at := t.position(origin.side(side)); !needed[at] {
			needed[at], count = true, count+1
		}
	}
	if 2*count > len(t.origins) {
		return false
	}
	cut := trace{states: make([]int32, 0, count), origins: make([]Origin, 0, count), notes: t.notes}
	for at, origin := range t.origins {
		if !needed[at] {
			continue
		}
		state := int32(at)
		if t.states != nil {
			state = t.states[at]
		}
		cut.states, cut.origins = append(cut.states, state), append(cut.origins, origin)
	}
	*t = cut
	return true
}

// Root returns the root's table, and the sum of the offsets of all steps.
func (p *Program[T]) Root() (table T, offset int64) {
	root := len(p.tree) - 1
	return p.built[root].table, p.offsets[root]
}

// Table returns the table of a node whose step had no origins.
func (p *Program[T]) Table(node int) T { return p.kept[node] }

// Backtrack follows a state of the root down the tree, and calls visit with
// the note that it took at each node that has notes.
func (p *Program[T]) Backtrack(state int, visit func(node int, note uint64)) {
	for node, state := range p.statesUnder(state) {
		if trace := p.traces[node]; p.tree[node][1] == None && len(trace.notes) > 0 {
			visit(node, trace.notes[trace.origins[trace.position(state)].Right])
		}
	}
}

// statesUnder returns the state of each node from which a state of the root was made.
func (p *Program[T]) statesUnder(rootState int) []int32 {
	chosen := make([]int32, len(p.tree))
	chosen[len(p.tree)-1] = int32(rootState)
	for node, children := range slices.Backward(p.tree) {
		trace := p.traces[node]
		origin := trace.origins[trace.position(chosen[node])]
		for side, child := range children {
			if child != None {
				chosen[child] = origin.side(side)
			}
		}
	}
	return chosen
}
