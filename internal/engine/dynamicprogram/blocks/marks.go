package blocks

import "github.com/whittle-solver/whittle/internal/problem"

// A fixed edge must stay unless one of its ends is deleted. In vertex deletion all
// edges are fixed. A class's rules know nothing of that: they lay out the leaving
// vertex with any of its neighbours, and those that it misses along a fixed edge
// are then deleted. A state remembers this in marks, which are blocks without a side:
//
//   - The mark of one vertex says that it is deleted. It pays when it leaves the bag.
//   - The mark of two says that their fixed edge is settled as kept.
//
// A vertex that no block or mark names may still be kept or deleted.

func mark(vertices Set) Block { return Block{Lower: vertices} }

// marked returns the vertices of a mark, and none for any other block.
func (b Block) marked() Set {
	if b.Vertices() != 0 {
		return 0
	}
	return b.Lower
}

// admit fills in what a layout deletes and parts, and reports whether it may.
// The fixed edges of vertex 0 that are in met were settled before.
func (b *Bag) admit(l *layout, met EdgeSet, ring bool) bool {
	if b.fixed == 0 {
		return true
	}
	missed, placed := b.fixed&^l.kept&^met, l.Vertices()|l.Dead
	l.deleted = b.ends(missed&b.incident[0]) &^ Leaving
	if l.parted = missed & b.Among(placed) &^ l.Unsettled(b); ring {
		l.parted &= b.Touching(l.Dead) // the others may meet round the back
	}
	return l.deleted.Within(b.deletable &^ placed)
}

// appendMarks appends the marks that a layout leaves for the vertices that stay in the bag.
func (l layout) appendMarks(parts []Block, bag *Bag) []Block {
	for u := range (l.deleted &^ Leaving).All() {
		parts = append(parts, mark(Only(u)))
	}
	for edges := l.kept & bag.fixed &^ bag.incident[0]; edges != 0; edges &= edges - 1 {
		parts = append(parts, mark(bag.ends(edges&-edges)))
	}
	return parts
}

// metIn returns the fixed edges that a state has marked.
func (b *Bag) metIn(c *catalog, state []entry) (met EdgeSet) {
	for i := 0; b.fixed != 0 && i < len(state); i++ {
		met |= b.Among(c.facts[state[i].id()].marked)
	}
	return met
}

// gain returns what a layout adds to the value of a state.
func (b *Bag) gain(l layout) int64 {
	if l.deleted&Leaving != 0 {
		return -b.costs[0]
	}
	return b.Weigh(l.kept) - b.Weigh(b.incident[0])
}

// note returns what the way back needs to know of a layout.
func (l layout) note(p *problem.Problem) uint64 {
	if p.Kind.DeletesVertices() {
		return uint64(l.deleted & Leaving)
	}
	return uint64(l.kept)
}
