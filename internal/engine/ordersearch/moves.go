package ordersearch

// move starts one vertex. Or it ends the whole chain, or in the eager sweep deletes a whole cell.
type move struct {
	to     state
	loss   int64
	vertex int // or noVertex
	meets  set // the members of the chain that it meets
}

const noVertex = -1

// expand pushes the moves from a state that might complete it for less than
// limit. It returns a lower bound for the others.
func (s *solver) expand(at *state, limit int64) (skipped int64) {
	if s.spent += expandWork; s.eager {
		return s.expandEagerly(at, limit)
	}
	skipped = never
	options := s.forced(at)
	if options == 0 {
		options = s.options(at)
		skipped = s.endChain(at, limit)
	}
	for ; options != 0; options = options.others() {
		v := options.first()
		if at.tails.has(v) {
			if !s.dominates(v, at.rest) {
				continue
			}
		} else if s.twins[v]&at.rest&^at.tails != 0 {
			continue // twins may as well start in order
		}
		floor := s.chordal.cost(at.rest &^ only(v) &^ (at.heads & s.neighbors[v]))
		skipped = min(skipped, floor+s.start(at, v, limit-floor))
	}
	return skipped
}

// forced returns a vertex, if there is one, that can start now, keep every edge
// that it has left and be in nobody's way: it meets the whole chain, and then
// ends at once or spans all the rest.
func (s *solver) forced(at *state) set {
	if s.proper {
		return 0
	}
	candidates := at.rest
	if len(at.chain) > 0 {
		candidates = at.chain[0].live
	}
	canSpan := len(at.chain) == 0 || !s.segments
	for ; candidates != 0; candidates = candidates.others() {
		v := candidates.first()
		if at.tails == 0 && s.neighbors[v]&at.rest == 0 || canSpan && s.dominates(v, at.rest) {
			return only(v)
		}
	}
	return 0
}

// options returns the vertices that can start without ending the whole chain.
func (s *solver) options(at *state) set {
	if len(at.chain) == 0 {
		return at.rest
	}
	live := at.chain[len(at.chain)-1].live
	options := live
	// A segment can pass the chain by, if it crosses those that the chain waits for.
	for ; s.segments && live != 0; live = live.others() {
		options |= s.neighbors[live.first()] & at.rest
	}
	return options
}

// endChain pushes the move that gives up all edges of the chain. Its result is as for expand.
func (s *solver) endChain(at *state, limit int64) (skipped int64) {
	if len(at.chain) == 0 {
		return never
	}
	var loss int64
	for _, g := range at.chain {
		loss += s.loss(g.members, g.live, at.tails)
	}
	if lower := loss + s.chordal.cost(at.rest&^at.heads); lower >= limit {
		return lower
	}
	s.moves = append(s.moves, move{state{at.rest, nil, at.tails, at.heads}, loss, noVertex, 0})
	return never
}

// start pushes the moves that start v and lose less than limit, one for each
// useful slot in the chain. It returns a lower bound on the loss of the others.
func (s *solver) start(at *state, v int, limit int64) (skipped int64) {
	s.spent += startWork
	next := state{at.rest &^ only(v), at.chain, at.tails &^ only(v), at.heads & s.neighbors[v]}
	first := 0 // of the groups that v can meet
	for first < len(next.chain) && !next.chain[first].live.has(v) {
		first++
	}
	var ended int64
	if !s.segments { // an interval ends before a start that it does not meet
		for _, g := range next.chain[:first] {
			ended += s.loss(g.members, g.live, at.tails)
		}
		next.chain, first = next.chain[first:], 0
	}
	near := s.neighbors[v] & next.rest
	skipped = never
	for slot, live := len(next.chain), near; ; slot-- {
		// If the group before the slot can meet all that v can, v may as well go ahead of it.
		if slot > first && !s.proper && live.within(next.chain[slot-1].live) {
			continue
		}
		live = s.attainable(live, &next)
		loss := ended + s.weight(v, near&^live&^next.heads)
		if loss >= limit {
			return min(skipped, loss)
		}
		skipped = min(skipped, s.insert(&next, v, live, slot, loss, limit))
		if slot == first || s.proper {
			return skipped
		}
		// An interval adjacent to all that the group can meet may as well outlast it.
		passed := next.chain[slot-1].live
		if !s.segments && passed.within(near|only(v)) {
			return skipped
		}
		live &= passed
	}
}

// insert pushes the move that puts v in a slot of the chain. The groups before
// it can from now on meet only what v meets. Its result is as for start.
func (s *solver) insert(next *state, v int, live set, slot int, loss, limit int64) (skipped int64) {
	s.spent += insertWork
	base := len(s.groups)
	var meets set
	for _, g := range next.chain[:slot] {
		if !s.segments {
			meets |= g.members
			g.live &^= only(v)
		}
		keeps := s.attainable(g.live&live, next)
		if loss += s.loss(g.members, g.live&^keeps, next.tails); loss >= limit {
			s.groups = s.groups[:base]
			return loss
		}
		s.link(base, g.members, keeps)
	}
	s.link(base, only(v), live)
	for _, g := range next.chain[slot:] {
		meets |= g.members
		s.link(base, g.members, g.live&^only(v))
	}
	s.moves = append(s.moves, move{state{next.rest, s.groups[base:], next.tails, next.heads}, loss, v, meets})
	return never
}

// link adds a group to the chain that is being built from base on.
func (s *solver) link(base int, members, live set) {
	if last := len(s.groups) - 1; last >= base && s.groups[last].live == live {
		s.groups[last].members |= members
	} else if live != 0 {
		s.groups = append(s.groups, group{members, live})
	}
}
