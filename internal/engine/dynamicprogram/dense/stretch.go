package dense

import (
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// maxBag is the most vertices that a step works on.
const maxBag = MaxWidth + 1

type set = blocks.Set

// pairs is a set of pairs of a bag's vertices.
type pairs uint8

const numPairs = maxBag * (maxBag - 1) / 2

// pair returns the set of the one pair u < w.
func pair(u, w int) pairs { return 1 << (w*(w-1)/2 + u) }

func among(s set) (all pairs) {
	for w := range s.All() {
		all |= pairs(s&(blocks.Only(w)-1)) << (w * (w - 1) / 2)
	}
	return all
}

// Geometry is how a class's objects meet. Each starts and ends as the line is read from left to right.
type Geometry struct {
	// oriented objects start on an upper or a lower line. Two that start on the
	// same line meet only if the later to start is the first to end.
	oriented bool
}

// The geometries.
var (
	Intervals = &Geometry{}
	Segments  = &Geometry{oriented: true}
)

// stretch is a part of the line, told by the bag's objects that stick out of it and
// those that lie inside. One in which no object starts or ends is a gap.
type stretch = blocks.Block

func vertices(s stretch) set { return s.Vertices() | s.Dead }

// events counts the starts and ends inside s.
func events(s stretch) int { return s.Ending().Len() + 2*s.Dead.Len() }

// settled returns the pairs of which only the inside of s decides whether they meet.
func settled(s stretch) pairs { return among(vertices(s)) &^ among(s.Left) &^ among(s.Right) }

func gapBefore(s stretch) stretch {
	return stretch{Left: s.Left, Right: s.Left, Lower: s.Lower & s.Left}
}
func gapAfter(s stretch) stretch { return gapBefore(s.Mirrored()) }

// meeting returns the pairs that meet for sure, since both pass a gap.
func (g *Geometry) meeting(gap stretch) pairs {
	if g.oriented {
		return among(gap.Left) &^ among(gap.Line(gap.Left, 0)) &^ among(gap.Lower)
	}
	return among(gap.Left)
}

// eachGap visits the gaps that some of the vertices pass.
func (g *Geometry) eachGap(all set, visit func(stretch)) {
	for passing := range all.Subsets() {
		for lower := range g.turning(passing).Subsets() {
			visit(stretch{Left: passing, Right: passing, Lower: lower})
		}
	}
}

// turning returns those of the vertices that may start on the lower line.
func (g *Geometry) turning(s set) set {
	if g.oriented {
		return s
	}
	return 0
}

// eachAfter visits the stretches that can follow a gap, in which only the unstarted vertices may start.
func (g *Geometry) eachAfter(gap stretch, unstarted set, visit func(stretch)) {
	for ending := range gap.Left.Subsets() {
		for starting := range unstarted.Subsets() {
			for dead := range (unstarted &^ starting).Subsets() {
				for lower := range g.turning(starting).Subsets() {
					if ending|starting|dead != 0 {
						s := stretch{Left: gap.Left, Right: gap.Left&^ending | starting, Dead: dead, Lower: gap.Lower | lower}
						eachOrder(s, g.turning(s.Ending()), visit)
					}
				}
			}
		}
	}
}

// alongside returns the vertices that end in s on the same side and line as u.
func alongside(s stretch, u int) set {
	side := s.Left &^ s.Right
	if !side.Has(u) {
		side = s.Right &^ s.Left
	}
	return s.Line(side, int(s.Lower>>u&1))
}

// eachOrder gives depths, in every way, to the vertices that have none yet.
func eachOrder(s stretch, unordered set, visit func(stretch)) {
	if unordered == 0 {
		visit(s)
		return
	}
	queue := alongside(s, unordered.First())
	for u := range (queue & unordered).All() {
		next := s
		next.Depth = s.Depth.With(u, (queue &^ unordered).Len())
		eachOrder(next, unordered&^blocks.Only(u), visit)
	}
}

// chain is some stretches, one after another.
type chain struct {
	whole stretch // without depths
	// inner holds the pairs that a single stretch settles.
	inner pairs
	// start and end give each object's place, which is 0 where it lies outside.
	start, end [maxBag]uint8
	length     uint8
}

func (c chain) then(s stretch) chain {
	const firstDead, span = maxBag, 4 * maxBag
	base := 1 + span*c.length
	for u := range vertices(s).All() {
		switch depth := uint8(s.Depth.Of(u)); {
		case s.Dead.Has(u):
			c.start[u], c.end[u] = base+firstDead, base+firstDead+1
		case !s.Right.Has(u):
			c.end[u] = base + depth
		case !s.Left.Has(u):
			c.start[u] = base + span - 1 - depth
		}
	}
	all := vertices(c.whole) | vertices(s)
	c.whole = stretch{Left: c.whole.Left, Right: s.Right, Dead: all &^ c.whole.Left &^ s.Right, Lower: c.whole.Lower | s.Lower}
	c.inner, c.length = c.inner|settled(s), c.length+1
	return c
}

// merged returns the chain as one stretch, and the pairs that meet in it but that none of its parts settles.
func (g *Geometry) merged(c chain) (whole stretch, met pairs) {
	whole = c.whole
	for u := range whole.Right.All() {
		c.end[u] = 255
	}
	for w := range vertices(whole).All() {
		for u := range (vertices(whole) & (blocks.Only(w) - 1)).All() {
			parallel := g.oriented && whole.Lower.Has(u) == whole.Lower.Has(w) && (c.start[u] < c.start[w]) == (c.end[u] < c.end[w])
			if c.start[u] < c.end[w] && c.start[w] < c.end[u] && !parallel {
				met |= pair(u, w)
			}
		}
	}
	whole.Lower &= whole.Vertices()
	for u := range g.turning(whole.Ending()).All() {
		depth := 0
		for w := range alongside(whole, u).All() {
			if whole.Left.Has(u) && c.end[w] < c.end[u] || whole.Right.Has(u) && c.start[w] > c.start[u] {
				depth++
			}
		}
		whole.Depth = whole.Depth.With(u, depth)
	}
	return whole, met & settled(whole) &^ c.inner
}
