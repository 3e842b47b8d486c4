package dense

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// maxChildren is the most scopes in a bag that hold its leaving vertex and not each other.
const maxChildren = 3

// shape is a kind of step: its bag, its children's scopes, and whether it forgets vertex 0.
type shape struct {
	size, children uint8
	scopes         [maxChildren]set
	forgets        bool
}

// scope returns the vertices of the step's own table.
func (s shape) scope() set {
	if s.forgets {
		return (1<<s.size - 1) &^ blocks.Leaving
	}
	return 1<<s.size - 1
}

// term is one way to reach an allotment: an allotment of each child, and the pairs that meet besides.
type term struct {
	of  [maxChildren]uint16
	met pairs
}

// kernel lists the terms of each allotment.
type kernel struct {
	terms  []term
	starts []int32
}

func (k *kernel) termsOf(allotment int) []term {
	return k.terms[k.starts[allotment]:k.starts[allotment+1]]
}

// share is what each child gets of some part of the line, and the pairs that meet there besides.
type share struct {
	codes [maxChildren]code
	met   pairs
}

func (s share) plus(t *share) share {
	return share{[...]code{s.codes[0].plus(t.codes[0]), s.codes[1].plus(t.codes[1]), s.codes[2].plus(t.codes[2])}, s.met | t.met}
}

// compiler finds the kernel of one shape. It depends on no graph.
type compiler struct {
	shape
	own     *catalog
	parts   []*catalog // of the children
	stopped func() bool
	// By piece of own: the ways to hand it to the children, and to lay the leaving object in it.
	handed, laid [][]share
	known        map[laying]bool
	following    map[[2]stretch][]move
	work         int
}

type laying struct {
	piece int
	share
}

// move is a stretch with its owner, or none, and the gap after it.
type move struct {
	stretch
	owner int
	share share
}

const nobody = -1

func compile(s shape, catalogs []*catalog, stopped func() bool) (k *kernel, work int) {
	c := &compiler{shape: s, own: catalogs[s.scope().Len()], stopped: stopped, known: map[laying]bool{}, following: map[[2]stretch][]move{}}
	for _, scope := range s.scopes[:s.children] {
		c.parts = append(c.parts, catalogs[scope.Len()])
	}
	c.handed, c.laid = make([][]share, len(c.own.pieces)), make([][]share, len(c.own.pieces))
	c.own.eachGap(s.scope(), func(gap stretch) {
		c.hand(gap)
		c.own.eachAfter(gap, s.scope()&^gap.Left, c.hand)
		if s.forgets {
			c.lay(chain{whole: gap}, share{}, nobody)
		}
	})
	k = &kernel{starts: []int32{0}}
	for i := 0; i < len(c.own.allotments) && !stopped(); i++ {
		k.terms = c.appendTerms(k.terms, c.own.allotments[i])
		k.starts = append(k.starts, int32(len(k.terms)))
	}
	return k, c.work
}

// give returns the share in which one child has a stretch, if that holds no vertex outside its scope.
func (c *compiler) give(s stretch, child int) (given share, ok bool) {
	if ok = vertices(s).Within(c.scopes[child]); ok {
		given.codes[child] = c.parts[child].codeOf(s.Packed(c.scopes[child]))
	}
	return given, ok
}

// open returns the share in which all children have a gap, and how many can use it.
func (c *compiler) open(gap stretch) (all share, users int) {
	for child := range c.parts {
		if given, ok := c.give(gap, child); ok {
			all, users = all.plus(&given), users+1
		}
	}
	return all, users
}

func (c *compiler) hand(s stretch) {
	piece := c.own.piece(s.Packed(c.scope()))
	if c.handed[piece] != nil {
		return
	}
	if events(s) == 0 {
		all, _ := c.open(s)
		c.handed[piece] = []share{all}
		return
	}
	for child := range c.parts {
		if given, ok := c.give(s, child); ok {
			c.handed[piece] = append(c.handed[piece], given)
		}
	}
}

// movesAfter returns the stretches under the leaving object that can follow a gap, each with
// every child that can own it. A single start or end is left to nobody only if none can.
func (c *compiler) movesAfter(gap stretch, unstarted set) []move {
	key := [2]stretch{gap, {Dead: unstarted}}
	moves, known := c.following[key]
	if known {
		return moves
	}
	c.own.eachAfter(gap, unstarted, func(s stretch) {
		// By symmetry the leaving object starts on the upper line.
		if vertices(s)&^s.Lower&blocks.Leaving == 0 {
			return
		}
		before := len(moves)
		after, _ := c.open(gapAfter(s))
		for child := range c.parts {
			if given, ok := c.give(s, child); ok {
				moves = append(moves, move{s, child, given.plus(&after)})
			}
		}
		if len(moves) == before && events(s) == 1 {
			moves = append(moves, move{s, nobody, after})
		}
	})
	c.following[key] = moves
	return moves
}

// lay goes on along the leaving object in every way, until it ends. The barred child may not own the next stretch.
func (c *compiler) lay(behind chain, shared share, barred int) {
	for _, m := range c.movesAfter(gapAfter(behind.whole), (1<<c.size-1)&^vertices(behind.whole)) {
		if m.owner == barred && barred != nobody {
			continue
		}
		c.work += 60
		longer, both := behind.then(m.stretch), shared.plus(&m.share)
		if m.Right&blocks.Leaving == 0 {
			c.finish(longer, both)
			continue
		}
		// Two stretches of one child are better merged, unless another can use the gap between them.
		if c.usersOf(m.Right) > 1 {
			m.owner = nobody
		}
		c.lay(longer, both, m.owner)
	}
}

func (c *compiler) usersOf(passing set) (users int) {
	for _, scope := range c.scopes[:c.children] {
		if passing.Within(scope) {
			users++
		}
	}
	return users
}

func (c *compiler) finish(under chain, shared share) {
	if under.whole.Left < under.whole.Right {
		return // its mirror image comes too
	}
	c.work += 300
	whole, met := c.own.merged(under)
	whole.Dead &^= blocks.Leaving
	before, _ := c.open(gapBefore(whole))
	shared = shared.plus(&before)
	shared.met = met
	if l := (laying{c.own.piece(whole.Packed(c.scope())), shared}); !c.known[l] {
		c.known[l], c.laid[l.piece] = true, append(c.laid[l.piece], shared)
	}
}

// appendTerms lays the leaving object, if there is one, in each gap or over each whole
// stretch, and hands out the other stretches whole. The smaller allotments see to the rest.
func (c *compiler) appendTerms(terms []term, a allotment) []term {
	var gaps share
	for gap := range set(a.gaps).All() {
		gaps = gaps.plus(&c.handed[gap][0])
	}
	first := len(terms)
	var handOut func(shared share, i, skipped int, last []share)
	handOut = func(shared share, i, skipped int, last []share) {
		switch i {
		case len(a.stretches):
			for j := range last {
				terms = append(terms, c.term(shared.plus(&last[j])))
			}
		case skipped:
			handOut(shared, i+1, skipped, last)
		default:
			for j := range c.handed[a.stretches[i]] {
				handOut(shared.plus(&c.handed[a.stretches[i]][j]), i+1, skipped, last)
			}
		}
	}
	if !c.forgets {
		handOut(gaps, 0, -1, []share{{}})
	}
	for gap := range set(a.gaps).All() {
		handOut(gaps, 0, -1, c.laid[gap])
	}
	for i, piece := range a.stretches {
		handOut(gaps, 0, i, c.laid[piece])
	}
	c.work += 100 * (1 + len(terms) - first)
	var seen blocks.Index
	return terms[:first+len(slices.DeleteFunc(terms[first:], func(t term) bool {
		_, isNew := seen.Number([2]uint64{uint64(t.of[0])<<32 | uint64(t.of[1])<<16 | uint64(t.of[2]), uint64(t.met)})
		return !isNew
	}))]
}

func (c *compiler) term(s share) term {
	t := term{met: s.met}
	for child, part := range c.parts {
		t.of[child] = part.number(s.codes[child])
	}
	return t
}
