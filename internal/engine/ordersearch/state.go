package ordersearch

// state is all that the placed vertices mean to the rest.
type state struct {
	rest set // not yet placed
	// chain holds the placed vertices that can still keep an edge, in the order of
	// their right ends, or along the bottom line. Whatever meets one group meets
	// all later ones, so each live set is a proper subset of the next.
	chain []group
	// An arc over the cut of a circle has a head, open from the beginning, and a
	// tail that stays open to the end. These are the unplaced tails, and those of
	// them whose head is still open.
	tails, heads set
}

// group is placed vertices that can keep their edges to the same unplaced ones.
// They may as well end together: moving one up to the next only adds such edges.
type group struct{ members, live set }

// find returns the memo's record of a state. With equal weights, only the size
// of a group matters, and in the eager sweep not even that.
func (s *solver) find(at *state) record {
	s.spent += memoWork
	key := append(s.key[:0], uint64(at.rest), uint64(at.tails))
	if at.tails != 0 {
		key = append(key, uint64(at.heads))
	}
	for _, g := range at.chain {
		if s.eager {
			key = append(key, uint64(g.live))
		} else if s.uniform {
			key = append(key, uint64(g.live), uint64(g.members.size()))
		} else {
			key = append(key, uint64(g.live), uint64(g.members))
		}
		if tails := g.live & at.tails; tails != 0 {
			for vs := g.members; vs != 0; vs = vs.others() {
				key = append(key, uint64(s.under[vs.first()]&tails))
			}
		}
	}
	s.key = key
	return s.memo.find(key)
}

// loss returns the cost of parting placed vertices from unplaced neighbours.
// An edge that a head has kept is not lost with the tail.
func (s *solver) loss(placed, lost, tails set) (sum int64) {
	if s.uniform && lost&tails == 0 {
		return int64(placed.size() * lost.size())
	}
	for ; placed != 0; placed = placed.others() {
		v := placed.first()
		sum += s.weight(v, lost&^(s.under[v]&tails))
	}
	return sum
}
