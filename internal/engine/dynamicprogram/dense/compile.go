package dense

import "github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"

// compiler finds the kernel of one shape. It depends on no graph.
type compiler struct {
	shape
	own   *catalog
	parts []*catalog // of the children
	// By piece of own: the ways to hand it to the children, and to lay the leaving object in it.
	handed [][]share
	laid   []layings
	// By the vertices that pass a gap and those of them on the lower line: the share
	// in which all children have it, and the moves after it, by the unstarted vertices.
	opened    [1 << maxBag][1 << maxBag]share
	following [1 << maxBag][1 << maxBag][1 << maxBag][]move
	terms     []term
	numbers   [maxChildren][]uint16
	work      int
}

// layings holds shares without repeats. A child gets the same in many, so each
// is a term whose numbers point into the list of what that child can get.
type layings struct {
	terms []term
	codes [maxChildren][]code
	known [maxChildren + 1]blocks.Index // of the codes, and of the terms
}

func (l *layings) add(s share) {
	t := term{met: s.met}
	for child, c := range s.codes {
		number, isNew := l.known[child].Number(c.key())
		if t.of[child] = uint16(number); isNew {
			l.codes[child] = append(l.codes[child], c)
		}
	}
	if _, isNew := l.known[maxChildren].Number([2]uint64{uint64(t.of[0])<<32 | uint64(t.of[1])<<16 | uint64(t.of[2]), uint64(t.met)}); isNew {
		l.terms = append(l.terms, t)
	}
}

// move is a stretch with its owner, and what the children get of it and of the gap after it.
type move struct {
	stretch
	owner int
	share share
}

const nobody = -1

// compile returns the kernel of a shape, which is incomplete if it was stopped.
func compile(s shape, catalogs []*catalog, stopped func() bool) (k *kernel, work int) {
	c := &compiler{shape: s, own: catalogs[s.scope().Len()]}
	for _, scope := range s.scopes[:s.children] {
		c.parts = append(c.parts, catalogs[scope.Len()])
	}
	c.handed, c.laid = make([][]share, len(c.own.pieces)), make([]layings, len(c.own.pieces))
	c.own.eachGap(1<<s.size-1, c.open)
	c.own.eachGap(s.scope(), func(gap stretch) {
		c.handed[c.own.piece(gap.Packed(s.scope()))] = []share{*c.openedAt(gap)}
		c.own.eachAfter(gap, s.scope()&^gap.Left, c.hand)
		if s.forgets && !stopped() {
			c.lay(&chain{whole: gap}, c.openedAt(gap), nobody)
		}
	})
	k = &kernel{}
	for i := 0; i < len(c.own.allotments) && !stopped(); i++ {
		k.add(c.termsOf(&c.own.allotments[i]))
	}
	return k, c.work + 5*k.size
}

// give returns the share in which one child has a stretch, if that holds no vertex outside its scope.
func (c *compiler) give(s stretch, child int) (given share, ok bool) {
	if ok = vertices(s).Within(c.scopes[child]); ok {
		given.codes[child] = c.parts[child].codeOf(s.Packed(c.scopes[child]))
	}
	return given, ok
}

func (c *compiler) openedAt(gap stretch) *share { return &c.opened[gap.Left][gap.Lower] }

func (c *compiler) open(gap stretch) {
	for child := range c.parts {
		given, _ := c.give(gap, child)
		*c.openedAt(gap) = given.plus(c.openedAt(gap))
	}
}

func (c *compiler) hand(s stretch) {
	piece := c.own.piece(s.Packed(c.scope()))
	if c.handed[piece] != nil {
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
	moves := &c.following[gap.Left][gap.Lower][unstarted]
	if *moves != nil {
		return *moves
	}
	c.own.eachAfter(gap, unstarted, func(s stretch) {
		// By symmetry the leaving object starts on the upper line.
		if vertices(s)&^s.Lower&blocks.Leaving == 0 {
			return
		}
		before, after := len(*moves), c.openedAt(gapAfter(s))
		for child := range c.parts {
			if given, ok := c.give(s, child); ok {
				*moves = append(*moves, move{s, child, given.plus(after)})
			}
		}
		if len(*moves) == before && events(s) == 1 {
			*moves = append(*moves, move{s, nobody, *after})
		}
	})
	return *moves
}

// lay goes on along the leaving object in every way, until it ends. The barred child may not own the next stretch.
func (c *compiler) lay(behind *chain, shared *share, barred int) {
	moves := c.movesAfter(gapAfter(behind.whole), (1<<c.size-1)&^vertices(behind.whole))
	for i := range moves {
		m := &moves[i]
		ends := m.Right&blocks.Leaving == 0
		if m.owner == barred && barred != nobody || ends && behind.whole.Left < m.Right {
			continue // in the second case, its mirror image comes too
		}
		c.work += 150
		longer, both := behind.then(m.stretch), shared.plus(&m.share)
		switch {
		case ends:
			var whole stretch
			whole, both.met = c.own.merged(longer)
			whole.Dead &^= blocks.Leaving
			c.laid[c.own.piece(whole.Packed(c.scope()))].add(both)
		case c.usersOf(m.Right) > 1:
			c.lay(&longer, &both, nobody)
		default:
			// Two stretches of one child are better merged, since no other can use the gap between them.
			c.lay(&longer, &both, m.owner)
		}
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

// idle is the one laying of a step that forgets nothing.
var idle = layings{terms: []term{{}}, codes: [maxChildren][]code{{{}}, {{}}, {{}}}}

// termsOf lays the leaving object, if there is one, in each gap or over each whole stretch,
// and hands out the other stretches whole. The smaller allotments see to the rest.
func (c *compiler) termsOf(a *allotment) []term {
	var gaps share
	for gap := range set(a.gaps).All() {
		gaps = gaps.plus(&c.handed[gap][0])
	}
	if c.terms = c.terms[:0]; !c.forgets {
		c.handOut(gaps, a.stretches, nil, &idle)
		return c.terms
	}
	for gap := range set(a.gaps).All() {
		c.handOut(gaps, a.stretches, nil, &c.laid[gap])
	}
	for i, piece := range a.stretches {
		if i == 0 || piece != a.stretches[i-1] {
			c.handOut(gaps, a.stretches[:i], a.stretches[i+1:], &c.laid[piece])
		}
	}
	return c.terms
}

// handOut gives the stretches of two lists to the children in every way, and adds a term for each laying.
func (c *compiler) handOut(shared share, stretches, more []int, last *layings) {
	if len(stretches) == 0 {
		stretches, more = more, nil
	}
	if len(stretches) > 0 {
		for i := range c.handed[stretches[0]] {
			c.handOut(shared.plus(&c.handed[stretches[0]][i]), stretches[1:], more, last)
		}
		return
	}
	for child := range c.numbers {
		c.numbers[child] = c.numbers[child][:0]
		for _, own := range last.codes[child] {
			var number uint16
			if child < len(c.parts) {
				number, c.work = c.parts[child].number(shared.codes[child].plus(own)), c.work+25
			}
			c.numbers[child] = append(c.numbers[child], number)
		}
	}
	for _, t := range last.terms {
		c.terms = append(c.terms, term{[...]uint16{c.numbers[0][t.of[0]], c.numbers[1][t.of[1]], c.numbers[2][t.of[2]]}, t.met})
	}
}
