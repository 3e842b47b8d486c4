package blocks

import "slices"

// view is a state unpacked for combining.
//
// An atom is a largest group of blocks that hang together by shared vertices.
// It lies in one piece of the model, so it has at most two halves, one at each
// end. With one it is open. With two it is closed: nothing can attach to its
// ends any more, so its place in its component is forgotten, and the halves
// at the far ends of its two neighbours become mates.
type view struct {
	entries             []entry
	used, dead, deleted Set
	// oneEnd and twoEnds hold the vertices with at least that many ends inside blocks.
	oneEnd, twoEnds Set
	// open and closed hold the anchor of one half of each such atom.
	open, closed         Set
	ring                 bool
	leafBits, besideBits uint64
	atom                 [MaxBag]Set
	mates                [MaxBag + 1]uint8 // by anchor
}

func (v *view) load(c *catalog, state []entry) {
	*v = view{entries: state}
	for _, e := range state {
		f := &c.facts[e.id()]
		v.ring = v.ring || f.vertices|f.dead|f.marked == 0
		v.deleted |= f.deleted
		v.dead |= f.dead
		v.twoEnds |= v.oneEnd & f.ending
		v.oneEnd |= f.ending
		v.leafBits |= f.leafBit
		v.besideBits |= f.besideBits
		v.mates[e.anchor()] = e.mate()
		atom := f.vertices
		for s := f.vertices & v.used; s != 0; s &^= v.atom[s.First()] {
			atom |= v.atom[s.First()]
		}
		for s := atom; s != 0; s = s.Rest() {
			v.atom[s.First()] = atom
		}
		v.used |= f.vertices
	}
	for _, e := range state {
		if e.anchor() == 0 {
			continue
		}
		anchor := int(e.anchor() - 1)
		if other := v.open & v.atom[anchor]; other != 0 {
			v.open, v.closed = v.open&^other, v.closed|other
		} else {
			v.open |= Only(anchor)
		}
	}
}

// clashes reports whether some object cannot do what both states ask of it.
func (v *view) clashes(w *view) bool {
	return (v.dead|v.deleted)&(w.used|w.dead)|(w.dead|w.deleted)&(v.used|v.dead)|v.oneEnd&w.twoEnds|w.oneEnd&v.twoEnds != 0
}

// second marks an anchor of the second of two states.
const second = 1 << tagBits

// chains holds the mates of the open halves of two states, by anchor.
type chains [2 * second]uint8

func (ch *chains) load(a, b *view) {
	*(*[MaxBag + 1]uint8)(ch[:]) = a.mates
	*(*[MaxBag + 1]uint8)(ch[second:]) = [MaxBag + 1]uint8{}
	for s := b.open; s != 0; s = s.Rest() {
		if mate := b.mates[s.First()+1]; mate != 0 {
			ch[second+s.First()+1] = second + mate
		}
	}
}

// link makes two halves mates. Either may be 0, for none.
func (ch *chains) link(x, y uint8) {
	ch[x], ch[y] = y, x
	ch[0] = 0
}

// splice closes the atoms that get a half from each side, and counts the rings that makes.
// It fails if an atom gets more than two halves.
func (ch *chains) splice(a, b *view) (rings int, ok bool) {
	for shared := a.used & b.used; shared != 0; {
		var atom Set
		for s := shared & -shared; s != 0; s = atom & shared {
			atom |= a.atom[s.First()] | b.atom[s.First()]
			shared &^= s & -s
		}
		openA, openB := a.open&atom, b.open&atom
		open := openA.Len() + openB.Len()
		if open+2*((a.closed&atom).Len()+(b.closed&atom).Len()) > 2 {
			return 0, false
		}
		if open < 2 {
			continue
		}
		var ends [2]uint8
		for i := range ends {
			if openA != 0 {
				ends[i], openA = uint8(openA.First()+1), openA.Rest()
			} else {
				ends[i], openB = uint8(second+openB.First()+1), openB.Rest()
			}
		}
		if ch[ends[0]] == ends[1] {
			rings++
		} else {
			ch.link(ch[ends[0]], ch[ends[1]])
		}
		ch[ends[0]], ch[ends[1]] = 0, 0
	}
	return rings, true
}

// combiner forms the union of two states.
type combiner struct {
	chains chains
	buffer []entry
}

// combine returns the union of two states that do not clash and whose chains
// are loaded. It is valid until the next call.
func (m *combiner) combine(c *catalog, a, b *view, ringWanted bool) (state []entry, ok bool) {
	rings, ok := m.chains.splice(a, b)
	if !ok || rings > 0 && !ringWanted {
		return nil, false
	}
	state = m.buffer[:0]
	if rings > 0 {
		state = append(state, 0) // the zero Block comes first in its catalog
	}
	x, y := a.entries, b.entries
	for len(x) > 0 || len(y) > 0 {
		if len(y) == 0 || len(x) > 0 && x[0] <= y[0] {
			state, x = append(state, x[0].unmated()|entry(m.chains[x[0].anchor()]&tagMask)), x[1:]
		} else {
			state, y = append(state, y[0].unmated()|entry(m.chains[second+y[0].anchor()]&tagMask)), y[1:]
		}
	}
	if m.buffer = state; a.deleted&b.deleted != 0 {
		state = slices.CompactFunc(state, func(x, y entry) bool { return x == y && c.facts[x.id()].deleted != 0 })
	}
	if ringWanted && !wholeRing(state, rings, a, b) {
		return nil, false
	}
	if suspects := a.leafBits&b.besideBits | b.leafBits&a.besideBits; suspects != 0 {
		state = c.dropRedundantLeaves(state, suspects)
	}
	return state, true
}

// wholeRing reports whether a closed ring, if there is one, is the only piece.
func wholeRing(state []entry, rings int, a, b *view) bool {
	for _, v := range [...]*view{a, b} {
		if v.ring {
			rings++
		}
	}
	for _, e := range state {
		if rings > 0 && e.mate() != 0 {
			return false
		}
	}
	return rings <= 1
}

// dropRedundantLeaves drops each leaf that fits beside a later block.
func (c *catalog) dropRedundantLeaves(state []entry, suspects uint64) []entry {
	kept := state[:0]
	for i, e := range state {
		redundant := false
		if id := int32(e.id()); c.facts[id].leafBit&suspects != 0 {
			for _, later := range state[i+1:] {
				beside := c.facts[later.id()].beside
				redundant = redundant || beside[0] == id || beside[1] == id
			}
		}
		if !redundant {
			kept = append(kept, e)
		}
	}
	return kept
}
