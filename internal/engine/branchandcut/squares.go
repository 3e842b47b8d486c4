package branchandcut

// squares carries the rows about ends over to edge deletion for permutation graphs,
// where "u contains v" only means that u has all the neighbours of v.
//
// Take leaves that do not meet, each with a foot: a neighbour that is apart from the centre.
// They are parallel, so the feet on one side of the centre meet nested sets of them. Three
// such leaves can stay only if two share a foot, which closes a square. So a row also
// gives way by each edge from a leaf to a vertex that another leaf could share, or
// instead by the deletion of that vertex's edge to the centre.
type squares struct {
	feet    []sharedFoot // by vertex
	reached []int32
}

// sharedFoot is a vertex with edges to leaves. The edge that x keeps most is free.
type sharedFoot struct {
	leaves, free int32
	most, others float64 // the value of the free edge, and those of the rest
}

func (q *squares) clear() {
	for _, v := range q.reached {
		q.feet[v] = sharedFoot{}
	}
	q.reached = q.reached[:0]
}

// centreDeleted returns how far x parts v from the centre.
func (s *stars) centreDeleted(v int32) float64 {
	if at := s.position[v]; at > 0 {
		return 1 - s.x[s.pairs[s.neighbors[at-1].edge].meet]
	}
	return 1
}

// squareLoss returns about what a further leaf would lose by the feet that it shares, or at least enough.
func (s *stars) squareLoss(u *neighbor, enough float64) (loss float64) {
	if s.sharing == nil || s.limit == 1 {
		return 0
	}
	for _, k := range s.links[u.to] {
		if s.work += 3; s.sharing.feet[k.to].most > 0 {
			if loss += min(s.sharing.feet[k.to].most, s.x[s.pairs[k.edge].meet], s.centreDeleted(k.to)); loss >= enough {
				break
			}
		}
	}
	return loss
}

// noteFeet takes in the edges of a new leaf.
func (s *stars) noteFeet(leaf int32) {
	for _, k := range s.links[leaf] {
		if k.to == s.centre {
			continue
		}
		f, value := &s.sharing.feet[k.to], s.x[s.pairs[k.edge].meet]
		if f.leaves++; f.leaves == 1 {
			s.sharing.reached = append(s.sharing.reached, k.to)
		}
		if f.leaves == 1 || value > f.most {
			f.free, f.most, value = k.edge, value, f.most
		}
		f.others += value
	}
	s.work += 8 * len(s.links[leaf])
}

// appendSquares appends the terms by which a row gives way, and returns what that adds to its limit.
// A leaf is no concern as a foot, since its pairs with the other leaves are in the row.
func (s *stars) appendSquares() (limit int32) {
	for _, v := range s.sharing.reached {
		f, at := &s.sharing.feet[v], s.position[v]
		switch paying := f.leaves - 1; {
		case paying == 0 || at == 0:
		case s.isLeaf(at - 1):
			f.leaves = 0
		case float64(paying)*s.centreDeleted(v) < f.others:
			s.terms = append(s.terms, term{Var: s.pairs[s.neighbors[at-1].edge].meet, Coef: paying})
			limit, f.leaves = limit+paying, 0
		}
	}
	for _, l := range s.leaves {
		links := s.links[s.neighbors[l].to]
		for _, k := range links {
			if f := &s.sharing.feet[k.to]; f.leaves > 1 && k.edge != f.free {
				s.terms = append(s.terms, term{Var: s.pairs[k.edge].meet, Coef: -1})
			}
		}
		s.work += 6 * len(links)
	}
	return limit
}
