package blocks

import "slices"

// trie holds states, so that those that fit in a given one are found without
// looking at the rest. The heaviest blocks, which fit in the fewest, come first.
type trie struct {
	// branches[0] leads to the root. A node's branches lie side by side, in a
	// run that moves to the end of the slice when it outgrows a power of two.
	branches []branch
	values   []int64 // of the states, which come in decreasing order of it
}

type branch struct {
	entry        entry
	first, count uint32 // the branches of the node that it leads to
	// best is the first state that came this way, and ends 1 + the one that ends here, or 0.
	best, ends uint32
}

func (t *trie) clear() { t.branches, t.values = append(t.branches[:0], branch{}), t.values[:0] }

func (t *trie) insert(state []entry, value int64) {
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
			t.branches[next] = branch{entry: e, best: uint32(len(t.values))}
			t.branches[at].count++
		}
		at = next
	}
	if t.values = append(t.values, value); t.branches[at].ends == 0 {
		t.branches[at].ends = uint32(len(t.values))
	}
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
//
// A may also delete more, if it is ahead by what that costs. The class is hereditary, so
// B's completion without those vertices completes A. No chain of such exchanges loses
// the optimum whose deleted vertices leave latest: each would give a later one.
// That needs a model of A, which a relaxed state may not have.
type fitter struct {
	hostsOf []hosts // by block
	// mayMate holds, by anchor, the anchors that a half there may have as its mate.
	mayMate  [tagMask + 1]uint32
	required hosts
	visited  int

	*trie
	catalog *catalog
	// deleting is the bag, if a state may delete more than the given one.
	deleting *Bag
	// metBy holds, by vertex, the marks of its edges.
	metBy [MaxBag]hosts
}

// dominated reports whether a state of t fits in the state.
func (f *fitter) dominated(b *builder, c *catalog, t *trie, state *view, value int64) bool {
	ring := b.ring
	if f.deleting = nil; b.own.bag.deletable != 0 && !b.relaxed {
		f.deleting, f.catalog, f.metBy = &b.own.bag, c, [MaxBag]hosts{}
	}
	if len(f.hostsOf) < len(c.blocks) {
		f.hostsOf = make([]hosts, 2*len(c.blocks))
	}
	f.trie, f.required = t, 0
	for i, e := range state.entries {
		host, facts := hosts(1)<<i&^anywhere, &c.facts[e.id()]
		if facts.marked.Len() == 2 || ring && (e.anchor() != 0 || facts.vertices|facts.marked == 0) {
			f.required |= hosts(1) << min(i, 63)
			for u := range facts.marked.All() {
				f.metBy[u] |= host
			}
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
	found := f.search(&t.branches[0], 0, value)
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
// The state that it looks for must be worth the given value.
func (f *fitter) search(node *branch, taken hosts, value int64) bool {
	if node.ends != 0 && f.required&^taken == 0 && f.values[node.ends-1] >= value {
		return true
	}
	f.visited += 4 + int(node.count)
	branches := f.branches[node.first : node.first+node.count]
	for i := range branches {
		e := branches[i].entry
		free := f.hostsOf[e.id()] &^ taken
		if free == 0 && f.deleting != nil {
			if deleted := f.catalog.facts[e.id()].deleted; deleted != 0 {
				more := value + f.deleting.costs[deleted.First()]
				if f.values[branches[i].best] >= more && f.search(&branches[i], taken|f.metBy[deleted.First()], more) {
					return true
				}
			}
		}
		if free == 0 || f.mayMate[e.anchor()]>>e.mate()&1 == 0 {
			continue
		}
		if free&anywhere != 0 {
			free = 0
		}
		if f.search(&branches[i], taken|free&-free, value) {
			return true
		}
	}
	return false
}
