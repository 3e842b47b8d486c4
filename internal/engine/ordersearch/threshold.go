package ordersearch

// threshold lays out the best threshold subgraph and returns its cost.
func (s *solver) threshold() int64 {
	kept := s.mostKept(s.all, -1)
	s.layOutHubs(s.all, 0, kept)
	return s.total - kept
}

// layOutHubs lays out rest below the given hubs, so that it keeps the most it can.
func (s *solver) layOutHubs(rest, hubs set, most int64) {
	for options := s.hubs(rest); options != 0 && s.working(); options = options.others() {
		v := options.first()
		inner := rest & s.neighbors[v]
		if need := most - s.weight(v, inner); s.mostKept(inner, need-1) >= need {
			for isolated := rest &^ inner &^ only(v); isolated != 0; isolated = isolated.others() {
				s.layout.add(isolated.first(), hubs)
			}
			s.layout.add(v, hubs)
			s.layOutHubs(inner, hubs|only(v), need)
			return
		}
	}
}

// mostKept returns the weight of the heaviest threshold subgraph on rest if that
// is over floor, and otherwise a bound on it that is not.
//
// Such a graph has a hub, adjacent to every vertex that is not isolated. The hub
// may as well keep all its edges, and all other edges lie among its neighbours.
func (s *solver) mostKept(rest set, floor int64) int64 {
	var twice int64
	for vs := rest; vs != 0; vs = vs.others() {
		twice += s.weight(vs.first(), rest&s.neighbors[vs.first()])
	}
	total, size := twice/2, rest.size()
	if s.spent += int64(memoWork + vertexWork*size); total <= floor || size <= 3 || !s.working() {
		return total
	}
	r := s.memo.find([]uint64{uint64(rest)})
	lost, exact := s.memo.bound(r)
	if exact || total-lost <= floor {
		return total - lost
	}
	var best int64
	for options := s.hubs(rest); options != 0; options = options.others() {
		v := options.first()
		inner := rest & s.neighbors[v]
		gain := s.weight(v, inner)
		best = max(best, gain+s.mostKept(inner, max(floor, best)-gain))
	}
	s.memo.store(r, total-best, best > floor)
	return best
}

// hubs returns the vertices worth trying as the hub of rest. One that is adjacent
// to all others can be added to any solution of those, so it has no rivals.
func (s *solver) hubs(rest set) (options set) {
	for vs := rest; vs != 0; vs = vs.others() {
		if v := vs.first(); s.dominates(v, rest) {
			return only(v)
		} else if s.twins[v]&rest == 0 {
			options |= only(v)
		}
	}
	return options
}
