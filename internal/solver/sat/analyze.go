package sat

// The marks of a variable during the analysis of a conflict.
const (
	unmarked uint8 = iota
	implied        // in the learnt clause, or following from it
	needed         // known not to follow from it
)

// maxImplicationDepth bounds the recursion that shortens a learnt clause.
const maxImplicationDepth = 40

// analysis is scratch space for learning.
type analysis struct {
	marks  []uint8 // by variable
	marked []int32
	learnt []Lit
	stamps []int64 // by level: the last conflict whose clause touched it
}

func (a *analysis) emptied() analysis {
	return analysis{marks: a.marks[:0], marked: a.marked, learnt: a.learnt, stamps: a.stamps[:0]}
}

func (a *analysis) mark(v int32, mark uint8) {
	a.marks[v] = mark
	a.marked = append(a.marked, v)
}

func (a *analysis) unmarkAll() {
	for _, v := range a.marked {
		a.marks[v] = unmarked
	}
	a.marked = a.marked[:0]
}

// causes returns the false literals of a reason.
func (s *Solver) causes(why *reason) []Lit {
	if c, long := why.clause(); long {
		return s.literals(c)[1:]
	}
	return why[:]
}

// learn derives the first-UIP clause of a conflict, jumps back and asserts it.
func (s *Solver) learn(c conflict) {
	s.resolve(c)
	glue := s.shorten()
	s.unmarkAll()
	s.order.decay()
	s.noteGlue(glue)
	clause := s.learnt
	s.queueImages(clause, glue)
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], decided)
		return
	}
	for i := 2; i < len(clause); i++ {
		if s.origins[clause[i].variable()].level > s.origins[clause[1].variable()].level {
			clause[1], clause[i] = clause[i], clause[1]
		}
	}
	s.backtrack(s.origins[clause[1].variable()].level)
	s.assign(clause[0], s.attach(clause, glue))
}

// resolve leaves in s.learnt a clause whose first literal alone is of the current level.
func (s *Solver) resolve(c conflict) {
	s.learnt = append(s.learnt[:0], False)
	open := s.visit([]Lit{c.lit})
	for why, i := c.reason, len(s.trail); ; {
		if used, long := why.clause(); long {
			s.arena[used+usedField] = Lit(s.reductions)
		}
		open += s.visit(s.causes(&why))
		for i--; s.marks[s.trail[i].variable()] == unmarked; {
			i--
		}
		if open--; open == 0 {
			s.learnt[0] = s.trail[i].Not()
			return
		}
		why = s.origins[s.trail[i].variable()].reason
	}
}

// visit marks false literals. It adds those of earlier levels to the learnt
// clause, and counts those of the current one.
func (s *Solver) visit(lits []Lit) (current int) {
	s.work += int64(60 + 14*len(lits))
	for _, l := range lits {
		v := l.variable()
		if s.marks[v] != unmarked || s.origins[v].level == 0 {
			continue
		}
		s.mark(v, implied)
		level := s.origins[v].level
		if level > assumptionLevel {
			s.order.bump(v)
		}
		if level == s.level() {
			current++
		} else {
			s.learnt = append(s.learnt, l)
		}
	}
	return current
}

// shorten drops the literals of the learnt clause that the others imply, and returns its glue.
func (s *Solver) shorten() (glue int) {
	for len(s.stamps) <= len(s.levels) {
		s.stamps = append(s.stamps, 0)
	}
	glue = 1
	for _, l := range s.learnt[1:] {
		if level := s.origins[l.variable()].level; s.stamps[level] != s.conflicts {
			s.stamps[level] = s.conflicts
			glue++
		}
	}
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if !s.follows(l.variable(), 0) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
	return glue
}

// follows reports whether all causes of v's value follow from the learnt clause.
func (s *Solver) follows(v int32, depth int) bool {
	from := &s.origins[v]
	if from.reason == decided || s.stamps[from.level] != s.conflicts || depth > maxImplicationDepth {
		return false
	}
	s.work += 30
	for _, l := range s.causes(&from.reason) {
		u := l.variable()
		if s.marks[u] == implied || s.origins[u].level == 0 {
			continue
		}
		if s.marks[u] == needed {
			return false
		}
		if !s.follows(u, depth+1) {
			s.mark(u, needed)
			return false
		}
		s.mark(u, implied)
	}
	return true
}

// explain collects in s.core the assumptions behind a conflict at their level.
// A conflict without a reason is an assumption that was found false.
func (s *Solver) explain(c conflict) {
	reach := func(lits []Lit) {
		s.work += int64(10 + 4*len(lits))
		for _, l := range lits {
			if v := l.variable(); s.marks[v] == unmarked && s.origins[v].level > 0 {
				s.mark(v, implied)
			}
		}
	}
	reach([]Lit{c.lit})
	if c.reason == decided {
		s.core = append(s.core, c.lit)
	} else {
		reach(s.causes(&c.reason))
	}
	for i := 0; i < len(s.marked); i++ {
		v := s.marked[i]
		if why := s.origins[v].reason; why != decided {
			reach(s.causes(&why))
		} else if l := Lit(2 * v); s.Value(l) {
			s.core = append(s.core, l)
		} else {
			s.core = append(s.core, l.Not())
		}
	}
	s.unmarkAll()
}
