package sat

import (
	"cmp"
	"slices"
)

// ref is the place of a long clause in the arena, which holds
//
//	size | glue | last use | literal 0 | literal 1 | ...
//
// The first two literals are watched. Glue is the number of decision levels
// that a learnt clause spanned, and 0 for a given one. Last use counts reductions.
type ref int32

const (
	sizeField = iota
	glueField
	usedField
	headerSize
)

// rest is a clause of two or three literals without one of them, padded with False.
// Such clauses are most of a formula. Each is listed in full under all its
// literals, which is faster than moving watches.
type rest [2]Lit

// reason is why a literal holds: the rest of a short clause, a long clause (see
// [byClause]), or decided.
type reason rest

var decided = reason{-1, -1}

func byClause(c ref) reason { return reason{Lit(c), -1} }

// clause returns the long clause of a reason other than decided, if it has one.
func (r reason) clause() (ref, bool) { return ref(r[0]), r[1] < 0 }

// watch is an entry of a watch list. While blocker is true the clause needs no visit.
type watch struct {
	blocker Lit
	clause  ref
}

func (s *Solver) literals(c ref) []Lit {
	return s.arena[c+headerSize : c+headerSize+ref(s.arena[c+sizeField])]
}

// attach stores a clause, and returns it as the reason for its first literal.
func (s *Solver) attach(clause []Lit, glue int) reason {
	if len(clause) <= 3 {
		a, b, c := clause[0], clause[1], False
		if len(clause) == 3 {
			c = clause[2]
			s.short[c] = append(s.short[c], rest{a, b})
		}
		s.short[a] = append(s.short[a], rest{b, c})
		s.short[b] = append(s.short[b], rest{a, c})
		s.shorts++
		return reason{b, c}
	}
	c := ref(len(s.arena))
	s.arena = append(s.arena, Lit(len(clause)), Lit(glue), Lit(s.reductions))
	s.arena = append(s.arena, clause...)
	s.watches[clause[0]] = append(s.watches[clause[0]], watch{clause[1], c})
	s.watches[clause[1]] = append(s.watches[clause[1]], watch{clause[0], c})
	if glue > 0 {
		s.learnts = append(s.learnts, c)
	}
	return byClause(c)
}

// reduce forgets the less useful half of the learnt clauses. It runs at level
// 0, fully propagated, where no clause is needed as a reason.
func (s *Solver) reduce() {
	badness := func(c ref) int {
		idle := s.reductions - int(s.arena[c+usedField])
		return 64*idle + 8*int(s.arena[c+glueField]) + int(s.arena[c+sizeField])
	}
	slices.SortFunc(s.learnts, func(a, b ref) int {
		return cmp.Or(badness(a)-badness(b), int(b-a))
	})
	for _, c := range s.learnts[len(s.learnts)/2:] {
		s.literals(c)[0] = True
	}
	s.reductions++
	s.compact()
}

// compact rebuilds the arena without satisfied clauses and false literals.
func (s *Solver) compact() {
	for l, list := range s.watches {
		s.watches[l] = list[:0]
	}
	old := s.arena
	s.arena, s.learnts = s.arena[:0], s.learnts[:0]
	s.work += 12 * int64(len(old)+len(s.watches))
	for len(old) > 0 {
		glue, used, end := old[glueField], old[usedField], headerSize+old[sizeField]
		clause := old[headerSize:end]
		old = old[end:]
		if slices.ContainsFunc(clause, s.Value) {
			continue
		}
		clause = slices.DeleteFunc(clause, func(l Lit) bool { return s.values[l] == no })
		s.learnt = append(s.learnt[:0], clause...)
		if c, long := s.attach(s.learnt, int(glue)).clause(); long {
			s.arena[c+usedField] = used
		}
	}
}
