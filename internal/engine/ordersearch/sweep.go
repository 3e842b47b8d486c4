package ordersearch

// sweep lays out an optimal solution, start by start, and returns its cost.
func (s *solver) sweep() int64 {
	s.moves, s.groups, s.chordal.costs = s.moves[:0], s.groups[:0], s.chordal.costs[:0]
	if s.arcs && s.n > 0 {
		s.cutCircle()
	} else {
		s.moves = append(s.moves, move{to: state{rest: s.all}, vertex: noVertex})
	}
	openings := s.moves
	step := int64(1)
	if !s.uniform && s.eager {
		step += s.total / (s.count + 1)
	} else if !s.uniform {
		step += s.total / int64(2*s.n+1)
	}
	cost := s.deepen(step, func(lower, limit int64) int64 {
		s.tabulateIfWorthwhile()
		return s.cheapest(openings, lower, limit)
	})
	if cost < s.ceiling {
		s.traceOneOf(openings, cost, 0)
	}
	return cost
}

// cost returns the least loss in completing a state if that is under limit, and
// otherwise a lower bound on it that is not.
func (s *solver) cost(at state, limit int64) int64 {
	s.spent += boundWork
	s.release(&at)
	// One vertex meets the whole chain, and every graph on three is in every class that has triangles.
	if size := at.rest.size(); size <= 1 || size <= 3 && len(at.chain) == 0 && at.tails == 0 && !s.sides {
		return 0
	}
	floor := s.floor(&at)
	if floor >= limit {
		return floor
	}
	r := s.find(&at)
	lower, exact := s.memo.bound(r)
	if exact || lower >= limit {
		return lower
	}
	cost := s.search(&at, max(lower, floor), limit)
	s.memo.store(r, cost, cost < limit)
	return cost
}

// search is cost without the memo, for a state that costs at least lower.
func (s *solver) search(at *state, lower, limit int64) int64 {
	if near := s.attached(at); near != at.rest {
		far := s.cost(state{rest: at.rest &^ near}, limit)
		if far >= limit {
			return far
		}
		return min(never, far+s.cost(state{rest: near, chain: at.chain}, limit-far))
	}
	moves, groups := len(s.moves), len(s.groups)
	skipped := s.expand(at, limit)
	cost := min(skipped, s.cheapest(s.moves[moves:], lower, limit))
	s.moves, s.groups = s.moves[:moves], s.groups[:groups]
	return cost
}

// cheapest is cost for the best of some moves. It stops at one that meets the lower bound.
func (s *solver) cheapest(moves []move, lower, limit int64) int64 {
	best := int64(never)
	for i := 0; i < len(moves) && best > lower && s.working(); i++ {
		best = min(best, s.costOf(&moves[i], min(best, limit)))
	}
	return best
}

// costOf is cost for a move and all that follows it.
func (s *solver) costOf(m *move, limit int64) int64 {
	if m.loss >= limit {
		return m.loss
	}
	if m.vertex != noVertex {
		s.under[m.vertex] = m.to.heads
	}
	return m.loss + s.cost(m.to, limit-m.loss)
}

// release takes from the chain a group that can meet all the rest, and so may as
// well, and returns its members. It stays where its live set binds the later vertices too.
func (s *solver) release(at *state) (members set) {
	binds := s.proper || s.sides || s.eager && s.byEnds
	if last := len(at.chain) - 1; last >= 0 && at.chain[last].live == at.rest && !binds {
		members, at.chain = at.chain[last].members, at.chain[:last]
	}
	return members
}

// attached returns the components of the rest that the chain has edges to, or
// without a chain the first. The others can follow on their own, unless a tail
// would have to span them.
func (s *solver) attached(at *state) set {
	switch {
	case at.tails != 0 || s.connected:
		return at.rest
	case len(at.chain) > 0:
		return s.reach(at.chain[len(at.chain)-1].live, at.rest)
	}
	return s.reach(only(at.rest.first()), at.rest)
}

// trace lays out a completion of a state at its least cost, which the caller
// knows. All of it meets the released vertices.
func (s *solver) trace(at state, cost int64, released set) {
	if at.rest == 0 || !s.working() {
		return
	}
	released |= s.release(&at)
	if near := s.attached(&at); near != at.rest {
		far := state{rest: at.rest &^ near}
		farCost := s.cost(far, cost+1)
		s.trace(state{rest: near, chain: at.chain}, cost-farCost, released)
		s.trace(far, farCost, released)
		return
	}
	moves := len(s.moves)
	s.expand(&at, cost+1)
	s.traceOneOf(s.moves[moves:], cost, released)
}

func (s *solver) traceOneOf(moves []move, cost int64, released set) {
	for i := 0; i < len(moves) && s.working(); i++ {
		if m := &moves[i]; s.costOf(m, cost+1) == cost {
			if m.vertex != noVertex {
				s.layout.add(m.vertex, m.meets|released)
			}
			s.trace(m.to, cost-m.loss, released)
			return
		}
	}
}
