package sat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func newSolver(variables int) (*Solver, []Lit) {
	s := new(Solver)
	s.Reset(func(int) bool { return true })
	lits := make([]Lit, variables)
	for i := range lits {
		lits[i] = s.NewVar()
	}
	return s, lits
}

// satisfiable tries every assignment of the variables from 1 to n.
func satisfiable(n int, clauses [][]Lit, assumptions []Lit) bool {
	for values := 1; values < 2<<n; values += 2 {
		if holds(clauses, assumptions, func(l Lit) bool { return values>>l.variable()&1 != int(l&1) }) {
			return true
		}
	}
	return false
}

func holds(clauses [][]Lit, assumptions []Lit, value func(Lit) bool) bool {
	return !slices.ContainsFunc(assumptions, func(l Lit) bool { return !value(l) }) &&
		!slices.ContainsFunc(clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, value) })
}

func TestAgreesWithEnumeration(t *testing.T) {
	const n = 9
	r := rand.New(rand.NewPCG(1, 1))
	random := func(count int) (lits []Lit) {
		for range count {
			lits = append(lits, Lit(r.IntN(2*n+2)))
		}
		return lits
	}
	for range 300 {
		s, _ := newSolver(n)
		var clauses [][]Lit
		for range 12 {
			for range 8 {
				clauses = append(clauses, random(3+r.IntN(3)))
				s.Add(clauses[len(clauses)-1]...)
			}
			if r.IntN(3) == 0 {
				if _, failed := s.propagate(); failed {
					s.refuted = true
				} else if !s.refuted {
					s.reduce()
				}
			}
			assumptions := random(r.IntN(4))
			if s.Solve(assumptions, Unlimited) == Satisfiable {
				if !holds(clauses, assumptions, s.Value) {
					t.Fatalf("%v under %v: the assignment fails", clauses, assumptions)
				}
				continue
			}
			foreign := slices.ContainsFunc(s.Core(), func(l Lit) bool { return !slices.Contains(assumptions, l) })
			if foreign || satisfiable(n, clauses, s.Core()) {
				t.Fatalf("%v under %v: %v is no core", clauses, assumptions, s.Core())
			}
		}
	}
}

// pigeons returns a formula that houses each assumed pigeon in a hole of its own.
func pigeons(count, holes int) (*Solver, []Lit) {
	s, lits := newSolver(count * (holes + 1))
	housed, in := lits[:count], lits[count:]
	for p := range count {
		s.Add(append([]Lit{housed[p].Not()}, in[p*holes:(p+1)*holes]...)...)
		for q := range p {
			for h := range holes {
				s.Add(in[p*holes+h].Not(), in[q*holes+h].Not())
			}
		}
	}
	return s, housed
}

func TestLongSearch(t *testing.T) {
	s, housed := pigeons(9, 8)
	if got := s.Solve(housed, 1000); got != Unknown {
		t.Errorf("on a tiny budget: status %d, want Unknown", got)
	}
	if got := s.Solve(housed, Unlimited); got != Unsatisfiable || len(s.Core()) != len(housed) {
		t.Errorf("status %d with a core of %d, want all pigeons", got, len(s.Core()))
	}
	if s.reductions == 0 {
		t.Error("the search was too short to forget any clause")
	}
	if got := s.Solve(housed[1:], Unlimited); got != Satisfiable {
		t.Errorf("with a pigeon less: status %d, want Satisfiable", got)
	}
}

func TestStopsWhenTold(t *testing.T) {
	s, housed := pigeons(14, 13)
	s.spend = func(int) bool { return false }
	if got := s.Solve(housed, Unlimited); got != Unknown {
		t.Errorf("status %d, want Unknown", got)
	}
}
