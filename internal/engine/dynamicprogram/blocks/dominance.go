package blocks

import "slices"

// trie holds states, so that those that fit in a given one are found without
// looking at the rest. The heaviest blocks, which fit in the fewest, come first.
type trie struct {
	// branches[0] leads to the root. A node's branches lie side by side, in a
	// run that moves to the end of the slice when it outgrows a power of two.
	branches []branch
}

type branch struct {
	entry        entry
	first, count uint32 // the branches of the node that it leads to
	ends         bool   // a state ends here
}

func (t *trie) clear() { t.branches = append(t.branches[:0], branch{}) }

func (t *trie) insert(state []entry) {
	at := uint32(0)
	for _, e := range slices.Backward(state) {
		node := t.branches[at]
		next := node.first
		for next < node.first+node.count && t.branches[next].entry != e {
			next++
		}
		if next == node.first+node.count {
			if node.count&(node.count-1) == 0 {
				first, room := len(t.branches), int(max(1, 2*node.count))
				t.branches = slices.Grow(t.branches, room)[:first+room]
				copy(t.branches[first:], t.branches[node.first:next])
				t.branches[at].first, next = uint32(first), uint32(first)+node.count
			}
			t.branches[next] = branch{entry: e}
			t.branches[at].count++
		}
		at = next
	}
	t.branches[at].ends = true
}

// hosts is a set of positions in a state.
type hosts uint64

// anywhere marks a block that fits without using up a host. A state's last
// positions may have no bit; then they host nothing, which is safe.
const anywhere hosts = 1 << 63

// fitter finds out whether some state of a trie fits in a given state.
//
// State A fits in state B if each block of A can take the place of its own
// block of B, and A's mates can close no ring that B's cannot. Every way to
// complete B then completes A and keeps the same edges, so B is dominated if
// A is worth as much. A must have met each fixed edge that B has, and may
// have deleted fewer vertices, since they are paid for only when they leave.
type fitter struct {
	hostsOf []hosts // by block
	// mayMate holds, by anchor, the anchors that a half there may have as its mate.
	mayMate  [tagMask + 1]uint32
	required hosts
	branches []branch
	visited  int
}

// dominated reports whether a state of t fits in the state.
func (f *fitter) dominated(c *catalog, t *trie, state *view, ring bool) bool {
	if len(f.hostsOf) < len(c.blocks) {
		f.hostsOf = make([]hosts, 2*len(c.blocks))
	}
	f.branches, f.required = t.branches, 0
	for i, e := range state.entries {
		host, facts := hosts(1)<<i&^anywhere, &c.facts[e.id()]
		if facts.marked.Len() == 2 || ring && (e.anchor() != 0 || facts.vertices|facts.marked == 0) {
			f.required |= hosts(1) << min(i, 63)
		} else if facts.dead != 0 {
			host = anywhere
		}
		f.hostsOf[e.id()] |= host
		for _, guest := range c.guests[e.id()] {
			f.hostsOf[guest] |= host
		}
		for _, leaf := range facts.beside {
			if leaf >= 0 {
				f.hostsOf[leaf] |= anywhere
			}
		}
		f.visited += len(c.guests[e.id()]) / 2
	}
	f.allowMates(state, ring)
	found := f.search(&t.branches[0], 0)
	for _, e := range state.entries {
		f.hostsOf[e.id()] = 0
		for _, guest := range c.guests[e.id()] {
			f.hostsOf[guest] = 0
		}
		for _, leaf := range c.facts[e.id()].beside {
			if leaf >= 0 {
				f.hostsOf[leaf] = 0
			}
		}
	}
	return found
}

// allowMates lets two halves be mates if their hosts are, or if one of them is
// a dead end, through which no ring can run: on a dead object, or the one half
// that a closed atom is allowed.
func (f *fitter) allowMates(state *view, ring bool) {
	const noMate = 1
	deadEnds := state.dead | state.closed
	if ring {
		deadEnds = 0
	}
	for u := range (state.used | state.dead).All() {
		allowed := deadEnds
		if deadEnds.Has(u) {
			allowed = ^Set(0)
		} else if state.closed&state.atom[u] != 0 {
			allowed = 0
		} else if open := state.open & state.atom[u]; open != 0 && state.mates[open.First()+1] != 0 {
			allowed |= state.atom[state.mates[open.First()+1]-1]
		}
		f.mayMate[u+1] = uint32(allowed)<<1 | noMate
	}
	f.mayMate[0] = noMate
}

// search gives each block the lightest free host. That may miss a matching,
// which only keeps a state too many.
func (f *fitter) search(node *branch, taken hosts) bool {
	if node.ends && f.required&^taken == 0 {
		return true
	}
	f.visited += 4 + int(node.count)
	branches := f.branches[node.first : node.first+node.count]
	for i := range branches {
		e := branches[i].entry
		free := f.hostsOf[e.id()] &^ taken
		if free == 0 || f.mayMate[e.anchor()]>>e.mate()&1 == 0 {
			continue
		}
		if free&anywhere != 0 {
			free = 0
		}
		if f.search(&branches[i], taken|free&-free) {
			return true
		}
	}
	return false
}
