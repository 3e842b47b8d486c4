package dense

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// code names an allotment, so that the code of a union is the sum of the codes.
//
// A stretch goes under the first vertex that starts or ends in it, so each vertex has at
// most two. The sum of their numbers and the sum of their squares tell which.
type code struct {
	stretches [MaxWidth]uint32
	gaps      uint32 // a bit for each
}

func (c code) plus(d code) code {
	return code{[...]uint32{c.stretches[0] + d.stretches[0], c.stretches[1] + d.stretches[1], c.stretches[2] + d.stretches[2]}, c.gaps | d.gaps}
}

func (c code) key() [2]uint64 {
	return [2]uint64{uint64(c.stretches[0])<<32 | uint64(c.stretches[1]), uint64(c.stretches[2])<<32 | uint64(c.gaps)}
}

// allotment is the room that the forgotten vertices may use: some stretches, and the gaps.
// Their order on the line does not matter, since no forgotten object runs from one to another.
type allotment struct {
	stretches []int // numbers in the catalog, in order
	gaps      uint32
	// meeting holds the pairs that must be edges for the allotment to occur.
	meeting pairs
	// size falls when a stretch is split or given up.
	size int
}

// catalog numbers the allotments of a scope of some size, the smallest first.
type catalog struct {
	*Geometry
	all set
	// pieces holds the canonical gaps, and then the other stretches.
	pieces     []stretch
	numGaps    int
	codes      []code // by piece
	pieceIndex blocks.Index

	allotments []allotment
	numbers    blocks.Index
	// smaller leads from each allotment to those with one stretch split or given up.
	smaller kernel
}

func newCatalog(g *Geometry, size int) *catalog {
	c := &catalog{Geometry: g, all: 1<<size - 1}
	g.eachGap(c.all, c.addPiece)
	c.numGaps = len(c.pieces)
	g.eachGap(c.all, func(gap stretch) { g.eachAfter(gap, c.all&^gap.Left, c.addPiece) })
	c.listAllotments()
	c.listSmaller()
	return c
}

func (c *catalog) addPiece(s stretch) {
	s = s.Canonical()
	if _, isNew := c.pieceIndex.Number(s.Key()); !isNew {
		return
	}
	var own code
	if number := uint32(len(c.pieces)); events(s) == 0 {
		own.gaps = 1 << number
	} else {
		const sumBits = 11 // there are fewer than 1024 pieces
		own.stretches[(s.Ending() | s.Dead).First()] = number + number*number<<sumBits
		own.gaps = c.codeOf(gapBefore(s)).gaps | c.codeOf(gapAfter(s)).gaps
	}
	c.pieces, c.codes = append(c.pieces, s), append(c.codes, own)
}

func (c *catalog) piece(s stretch) int {
	number, _ := c.pieceIndex.Find(s.Canonical().Key())
	return number
}

// codeOf returns the code of a gap, or of a stretch with the gaps beside it.
func (c *catalog) codeOf(s stretch) code { return c.codes[c.piece(s)] }

func (c *catalog) codeOfAll(stretches []int, gaps uint32) code {
	all := code{gaps: gaps}
	for _, piece := range stretches {
		all = all.plus(c.codes[piece])
	}
	return all
}

// number returns the number of an allotment. The empty gap, beyond all objects, belongs to each.
func (c *catalog) number(of code) uint16 {
	of.gaps |= 1 << (c.numGaps - 1)
	number, ok := c.numbers.Find(of.key())
	if !ok {
		panic("dense: an allotment is missing from its catalog")
	}
	return uint16(number)
}

// listAllotments reads every line from left to right, and takes any of its stretches and gaps.
func (c *catalog) listAllotments() {
	type point struct {
		gap       stretch
		unstarted set
		behind    code
	}
	seen := map[point]bool{}
	var visit func(at point, taken []int)
	visit = func(at point, taken []int) {
		if at.behind = at.behind.plus(c.codeOf(at.gap)); seen[at] {
			return
		}
		if seen[at] = true; at.gap.Left|at.unstarted == 0 {
			c.addAllotments(slices.Sorted(slices.Values(taken)), at.behind.gaps)
		}
		c.eachAfter(at.gap, at.unstarted, func(s stretch) {
			next := point{gapAfter(s), at.unstarted &^ vertices(s), at.behind}
			if events(s) == 1 {
				visit(next, taken)
			}
			next.behind = next.behind.plus(c.codeOf(s))
			visit(next, append(taken, c.piece(s)))
		})
	}
	visit(point{unstarted: c.all}, nil)
	slices.SortStableFunc(c.allotments, func(a, b allotment) int { return cmp.Compare(a.size, b.size) })
	c.numbers = blocks.Index{}
	for _, a := range c.allotments {
		c.numbers.Number(c.codeOfAll(a.stretches, a.gaps).key())
	}
}

// addAllotments adds the stretches with each subset of the gaps.
func (c *catalog) addAllotments(stretches []int, gaps uint32) {
	least := c.codeOfAll(stretches, 1<<(c.numGaps-1))
	for more := range set(gaps &^ least.gaps).Subsets() {
		whole := least.plus(code{gaps: uint32(more)})
		if _, isNew := c.numbers.Number(whole.key()); !isNew {
			continue
		}
		a := allotment{stretches: stretches, gaps: whole.gaps}
		for gap := range set(a.gaps).All() {
			a.meeting |= c.meeting(c.pieces[gap])
		}
		for _, piece := range stretches {
			a.size += 2*events(c.pieces[piece]) - 1
		}
		c.allotments = append(c.allotments, a)
	}
}

func (c *catalog) listSmaller() {
	splits := make([][]share, len(c.pieces))
	for _, gap := range c.pieces[:c.numGaps] {
		c.eachAfter(gap, c.all&^gap.Left, func(first stretch) {
			c.eachAfter(gapAfter(first), c.all&^vertices(first), func(second stretch) {
				whole, met := c.merged(chain{whole: gap}.then(first).then(second))
				split := share{codes: [maxChildren]code{c.codeOf(first).plus(c.codeOf(second))}, met: met}
				if piece := c.piece(whole); !slices.Contains(splits[piece], split) {
					splits[piece] = append(splits[piece], split)
				}
			})
		})
	}
	var terms []term
	for _, a := range c.allotments {
		for i, piece := range a.stretches {
			rest := c.codeOfAll(a.stretches[:i], a.gaps).plus(c.codeOfAll(a.stretches[i+1:], 0))
			if events(c.pieces[piece]) == 1 {
				terms = append(terms, term{of: [maxChildren]uint16{c.number(rest)}})
			}
			for _, split := range splits[piece] {
				terms = append(terms, term{[maxChildren]uint16{c.number(rest.plus(split.codes[0]))}, split.met})
			}
		}
		c.smaller.add(terms)
		terms = terms[:0]
	}
}
