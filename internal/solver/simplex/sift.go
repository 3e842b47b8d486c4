package simplex

import (
	"math"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

const (
	leastSifted    = 5000 // the fewest terms at which sifting pays
	firstThreshold = 0.6
)

// sifter hides from the pivots the variables whose reduced costs are far from 0.
// Those costs go out of date, so a solve prices them again before it ends.
type sifter struct {
	terms     []linear.Term
	ends      []int32 // of the rows in terms, after a leading 0
	threshold float64 // the reduced cost beyond which a variable is hidden
	hides     bool
	hidden    []bool
}

func (s *sifter) row(i int32) []linear.Term { return s.terms[s.ends[i]:s.ends[i+1]] }

// sift chooses the variables to hide.
func (lp *LP) sift() {
	s := &lp.sifter
	if s.hides = lp.terms >= leastSifted && !math.IsInf(s.threshold, 1); !s.hides {
		return
	}
	s.hidden = resized(s.hidden, lp.n)
	for j := range int32(lp.n) {
		s.hidden[j] = lp.place[j] < 0 && lp.x[j] == 0 && (lp.reduced[j] > s.threshold || lp.Fixed(j))
	}
	if cap(s.terms) < lp.terms {
		s.terms = make([]linear.Term, 2*lp.terms)
	}
	terms, n := s.terms[:lp.terms], 0
	s.ends = append(s.ends[:0], 0)
	for _, row := range lp.rows {
		for _, t := range row.Terms {
			if terms[n] = t; !s.hidden[t.Var] {
				n++
			}
		}
		s.ends = append(s.ends, int32(n))
	}
	lp.inverse.work += lp.terms/2 + lp.n
}

// confirm reports whether a status holds for the hidden variables too. If not, the solve can go on.
func (lp *LP) confirm(status Status) bool {
	s := &lp.sifter
	if !s.hides {
		return true
	}
	lp.computeDuals()
	moved := false
	for j := range int32(lp.n) {
		if to := lp.restingValue(j); s.hidden[j] && to != lp.x[j] {
			lp.shift(j, to)
			moved = true
		}
	}
	lp.applyShifts()
	lp.computeObjective()
	if s.threshold *= 2; status == Infeasible {
		s.threshold = math.Inf(1)
	} else if !moved {
		return true
	}
	lp.sift()
	return false
}
