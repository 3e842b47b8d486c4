package ordersearch

// Where edges can be added or vertices deleted, meeting more is no longer always
// as good. The sweep is then eager: as it takes a vertex, it settles exactly which
// of the rest that will meet, and pays for all those pairs at once. That is its live
// set. Live sets are nested as before, so they cut the rest into cells, and what is
// still to pay depends on the cells alone.
//
// Take the claw with centre c and leaves x, y, z to a proper interval graph. Taking
// x with the live set {c} is free, and leaves the cells {c} < {y, z}. Then c can have
// the live set {y} and pay for cz, or {y, z}, and y must then pay for yz.

// choice is a range of live sets: all of must, and any of may.
type choice struct{ must, may set }

// cell returns the i-th cell of the rest as may, and all those before it as must.
func (at *state) cell(i int) choice {
	c := choice{may: at.rest}
	if i < len(at.chain) {
		c.may = at.chain[i].live
	}
	if i > 0 {
		c.must = at.chain[i-1].live
	}
	return choice{c.must, c.may &^ c.must}
}

// ownCell is the choice of a segment. Cells lie along the bottom line, and it crosses all before it there.
func ownCell(at *state, v int, _ set) choice {
	i := 0
	for i < len(at.chain) && !at.chain[i].live.has(v) {
		i++
	}
	return at.cell(i)
}

// openAndNear is the choice of the interval that ends next. It meets all that are
// open. Of the others, only its neighbours have a reason to start before it ends.
func openAndNear(at *state, _ int, near set) choice {
	c := at.cell(len(at.chain))
	return choice{c.must, c.may & near}
}

// lastCell is the choice of a proper interval, which outlasts all that are open.
func lastCell(at *state, _ int, _ set) choice { return at.cell(len(at.chain)) }

// firstCell is the choice of an interval that stays inside all that are open.
func firstCell(at *state, _ int, _ set) choice { return at.cell(0) }

// everything is the choice of a vertex of a threshold graph, unless it meets none of the rest.
func everything(at *state, _ int, _ set) choice { return choice{must: at.rest} }

// otherSide is the choice of the lowest vertex of a chain graph. The first picks
// side 1 as its live set, which the others of side 0 then share.
func otherSide(at *state, v int, _ set) choice {
	switch {
	case len(at.chain) == 0:
		return choice{may: at.rest}
	case at.chain[0].live.has(v):
		return choice{}
	}
	return choice{must: at.chain[0].live}
}

// expandEagerly is expand for the eager sweep.
func (s *solver) expandEagerly(at *state, limit int64) (skipped int64) {
	options := at.rest
	if s.cellsInOrder {
		options = at.cell(0).may
	}
	s.spent += int64(choiceWork * options.size())
	if v := s.freeStart(at, options); v != noVertex {
		s.pushStart(at, v, s.neighbors[v], 0, 0)
		return never
	}
	skipped = never
	if s.deletesVertices && options != at.rest {
		s.pushStart(at, noVertex, 0, options, s.price(s.n, options))
	}
	for ; options != 0; options = options.others() {
		v := options.first()
		if s.twins[v] != 0 && s.twins[v]&ownCell(at, v, 0).may != 0 {
			continue // twins in one cell may as well go in order
		}
		skipped = min(skipped, s.startEagerly(at, v, s.choice(at, v, s.neighbors[v]), limit))
		if s.orNone {
			skipped = min(skipped, s.startEagerly(at, v, choice{}, limit))
		}
	}
	return skipped
}

// freeStart returns a vertex, if there is one, that can go now at no cost and
// with no demand on the rest. No solution gets dearer by leaving it out.
func (s *solver) freeStart(at *state, options set) int {
	for ; options != 0 && (!s.sides || len(at.chain) > 0); options = options.others() {
		v := options.first()
		near := s.neighbors[v]&at.rest | only(v)
		c := s.choice(at, v, near)
		if near == c.must|only(v) || near == c.must|c.may|only(v) && !s.liveIsClique || near == only(v) && s.orNone {
			return v
		}
	}
	return noVertex
}

// startEagerly pushes the moves that take v and cost less than limit. Its result is as for start.
func (s *solver) startEagerly(at *state, v int, c choice, limit int64) (skipped int64) {
	rest := at.rest &^ only(v)
	near := s.neighbors[v] & rest
	live := c.must&rest | near&c.may
	if s.deletesVertices {
		s.pushStart(at, v, live, live^near, s.price(s.n, live^near))
		return never
	}
	return s.vary(at, v, live, c.may&rest&^s.fixed[v], s.price(v, live^near), limit)
}

// vary pushes the move for a live set, and for each that differs from it in some open vertices.
func (s *solver) vary(at *state, v int, live, open set, loss, limit int64) (skipped int64) {
	if loss >= limit || !s.working() {
		return loss
	}
	if skipped = loss + s.implied(live, at.rest&^only(v), limit-loss); skipped < limit {
		s.pushStart(at, v, live, 0, loss)
		skipped = never
	}
	if s.uniform && open != 0 && loss+1 >= limit {
		return min(skipped, loss+1)
	}
	for ; open != 0; open = open.others() {
		u := only(open.first())
		skipped = min(skipped, s.vary(at, v, live^u, open.others(), loss+s.weight(v, u), limit))
	}
	return min(skipped, never)
}

// implied returns what a live set will cost among the rest, or enough of that to reach limit.
func (s *solver) implied(live, rest set, limit int64) (sum int64) {
	switch {
	case s.liveIsClique:
		s.spent += int64(impliedWork * live.size())
		for ; live != 0 && sum < limit; live = live.others() {
			sum += s.price(live.first(), live.others()&^s.neighbors[live.first()])
		}
	case s.sides && live != 0:
		s.spent += int64(impliedWork * rest.size())
		for ; rest != 0 && sum < limit; rest = rest.others() {
			side := rest & live
			if !live.has(rest.first()) {
				side = rest &^ live
			}
			sum += s.price(rest.first(), side&s.neighbors[rest.first()])
		}
	}
	return min(sum, never)
}

// pushStart pushes the move that deletes some vertices and takes v, if that is one.
func (s *solver) pushStart(at *state, v int, live, deleted set, loss int64) {
	s.spent += insertWork
	base, own := len(s.groups), set(0)
	if v != noVertex {
		own = only(v)
	}
	rest := at.rest &^ deleted &^ own
	live &= rest
	var meets set
	if s.byEnds {
		meets = live
	}
	for i := 0; i < len(at.chain) && !s.byEnds; i++ {
		g := at.chain[i]
		if g.live&own != 0 {
			meets |= g.members
		}
		if live.within(g.live) {
			s.link(base, own, live)
			live = 0
		}
		s.link(base, g.members, g.live&rest)
	}
	if s.link(base, own, live); s.sides && len(s.groups) == base {
		s.groups = append(s.groups, group{}) // side 1 is used up, and may not be picked anew
	}
	s.moves = append(s.moves, move{state{rest: rest, chain: s.groups[base:]}, loss, v, meets})
}
