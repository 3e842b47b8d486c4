package ascent

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/internal/solver/linear"
	"github.com/whittle-solver/whittle/internal/solver/simplex"
)

func always(int) bool { return true }

// randomPair returns one program, with short and long rows, in both solvers.
func randomPair(r *rand.Rand, n int) (*LP, *simplex.LP) {
	rough, exact := New(500, 1), simplex.New(500, r)
	for range n {
		profit := r.Int64N(1200) - 200
		rough.AddVariable(profit)
		exact.AddVariables([]int64{profit})
	}
	for range 2 * n {
		row := &linear.Row{Limit: 1 + r.Int64N(2)}
		for _, j := range r.Perm(n)[:[]int{3, 4, 2 * longLine}[r.IntN(3)]] {
			row.Terms = append(row.Terms, linear.Term{Var: int32(j), Coef: []int32{-1, 1, 1, 2}[r.IntN(4)]})
		}
		rough.AddRow(row)
		exact.AddRow(row)
	}
	return rough, exact
}

func limit(lp *LP) float64 {
	c, _ := lp.Certify()
	return float64(c.Limit())
}

func TestComesNearTheSimplex(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		rough, exact := randomPair(r, 40)
		for step := range int32(3) {
			rough.Improve(2000, always)
			exact.Solve(math.Inf(-1), always)
			want := exact.Objective()
			if got := limit(rough); got < want-1.1 || got > 1.01*want || math.Abs(got-rough.Limit()) > 0.001*want+1 {
				t.Fatalf("limit %v, estimated at %v, but the optimum is %v", got, rough.Limit(), want)
			}
			rough.Forget()
			for _, row := range exact.Rows() {
				rough.AddRow(row)
			}
			rough.Fix(step, 0)
			exact.Fix(step, 0)
		}
	}
}

func TestProbingAndRestoringLeaveNoTrace(t *testing.T) {
	lp, _ := randomPair(rand.New(rand.NewPCG(2, 2)), 40)
	lp.Improve(2000, always)
	before, objective := limit(lp), lp.Objective()
	state, _ := lp.Save()
	if probed := lp.Probe(3, 1, 2000, always); probed > objective+1 || limit(lp) != before || lp.Objective() != objective {
		t.Errorf("a probe gave %v, and the limit went from %v to %v", probed, before, limit(lp))
	}
	lp.Fix(5, 1)
	lp.Improve(50, always)
	lp.Forget()
	lp.Free(5)
	if lp.Restore(state); math.Abs(limit(lp)-before) > 1 {
		t.Errorf("the limit went from %v to %v", before, limit(lp))
	}
}

func TestRefutesARowThatTheFixingsBreak(t *testing.T) {
	lp := New(1<<60, 1)
	lp.AddVariable(1 << 60)
	lp.AddRow(&linear.Row{Terms: []linear.Term{{Var: 0, Coef: 1}}})
	lp.Fix(0, 1)
	if lp.Improve(1, always); limit(lp) > -(1 << 62) {
		t.Errorf("limit %v", limit(lp))
	}
	lp.Free(0)
	if lp.Improve(10, always); limit(lp) < 0 {
		t.Errorf("limit %v once it is free", limit(lp))
	}
}
