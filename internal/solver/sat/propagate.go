package sat

// conflict is a false clause, given as one of its literals and the reason that
// would have made that literal true.
type conflict struct {
	lit    Lit
	reason reason
}

// propagate assigns all literals that clauses force, and stops at a conflict.
// Short clauses go first: they are cheaper, and give shorter reasons.
func (s *Solver) propagate() (c conflict, failed bool) {
	for shortHead := s.head; s.head < len(s.trail) && !failed; {
		if shortHead < len(s.trail) {
			c, failed = s.visitShort(s.trail[shortHead].Not())
			shortHead++
		} else {
			c, failed = s.visitLong(s.trail[s.head].Not())
			s.head++
		}
	}
	return c, failed
}

func (s *Solver) visitShort(falsified Lit) (conflict, bool) {
	values, list := s.values, s.short[falsified]
	s.work += int64(50 + 2*len(list))
	for _, r := range list {
		if values[r[0]]+values[r[1]] >= 0 { // one is true, or both are unset
			continue
		}
		if values[r[0]] == no {
			r[0], r[1] = r[1], r[0]
		}
		if values[r[0]] == no {
			return conflict{r[0], reason{falsified, r[1]}}, true
		}
		s.assign(r[0], reason{falsified, r[1]})
	}
	return conflict{}, false
}

func (s *Solver) visitLong(falsified Lit) (conflict, bool) {
	values, arena, list := s.values, s.arena, s.watches[falsified]
	work, kept := 6*len(list), 0
watches:
	for i, w := range list {
		if values[w.blocker] == yes {
			list[kept] = w
			kept++
			continue
		}
		start := w.clause + headerSize
		clause := arena[start : start+ref(arena[w.clause+sizeField])]
		w.blocker = clause[0] ^ clause[1] ^ falsified
		work += 25
		if values[w.blocker] != yes {
			clause[0], clause[1] = w.blocker, falsified
			for k := 2; k < len(clause); k++ {
				if l := clause[k]; values[l] != no {
					clause[1], clause[k] = l, falsified
					s.watches[l] = append(s.watches[l], w)
					work += 2 * k
					continue watches
				}
			}
			work += 2 * len(clause)
			if values[w.blocker] == no {
				s.watches[falsified] = append(list[:kept], list[i:]...)
				s.work += int64(work)
				return conflict{w.blocker, byClause(w.clause)}, true
			}
			s.assign(w.blocker, byClause(w.clause))
		}
		list[kept] = w
		kept++
	}
	s.watches[falsified] = list[:kept]
	s.work += int64(work)
	return conflict{}, false
}
