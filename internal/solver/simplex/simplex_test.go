package simplex

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

type (
	Row  = linear.Row
	Term = linear.Term
)

func always(int) bool { return true }

func randomRow(r *rand.Rand, n int) *Row {
	row := &Row{Limit: r.Int64N(3)}
	for _, j := range r.Perm(n)[:min(n, 2+r.IntN(4))] {
		row.Terms = append(row.Terms, Term{Var: int32(j), Coef: []int32{-1, 1, 1, 2}[r.IntN(4)]})
	}
	return row
}

// disturb makes one of the changes that a search makes.
func disturb(r *rand.Rand, lp *LP, maxProfit int64, maxVariables int) {
	switch j := int32(r.IntN(lp.n)); r.IntN(6) {
	case 0:
		lp.Fix(j, int8(r.IntN(2)))
	case 1:
		for j := range int32(lp.n) {
			lp.Free(j)
		}
	case 2:
		lp.DropRows(func(i int) bool { return !lp.Binding(i) && r.IntN(3) == 0 })
	case 3:
		if lp.n < maxVariables {
			lp.AddVariables([]int64{r.Int64N(maxProfit) - maxProfit/4})
		}
	default:
		lp.AddRow(randomRow(r, lp.n))
	}
}

func randomProgram(r *rand.Rand, n int, maxProfit int64) *LP {
	lp := New(float64(maxProfit), r)
	for range n {
		lp.AddVariables([]int64{r.Int64N(maxProfit)})
	}
	for range n {
		lp.AddRow(randomRow(r, n))
	}
	return lp
}

func (lp *LP) allows(x []float64) bool {
	for j, value := range x {
		if value < lp.lower[j]-1e-6 || value > lp.upper[j]+1e-6 {
			return false
		}
	}
	for _, row := range lp.rows {
		if row.Excess(x) > 1e-6 {
			return false
		}
	}
	return true
}

// A feasible point that earns what the certificate allows is optimal.
func TestSolutionsMeetTheirCertificates(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 40 {
		lp := randomProgram(r, 5+i*i*i/25, 1000) // the last ones are sifted
		for range 40 {
			disturb(r, lp, 1000, 3000)
			if lp.Solve(math.Inf(-1), always) == Infeasible {
				if !lp.Refute() {
					t.Fatal("infeasible, but not refuted")
				}
				continue
			}
			var earned float64
			for j, x := range lp.Values() {
				earned += x * float64(lp.profit[j])
			}
			c, _ := lp.Certify()
			if !lp.allows(lp.Values()) || math.Abs(earned-0.5-float64(c.Limit())) > 0.6 {
				t.Fatalf("feasible %t, earns %v, limit %d", lp.allows(lp.Values()), earned, c.Limit())
			}
		}
	}
}

func TestCertificatesHoldForEveryWholePoint(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 600 {
		maxProfit := int64(2) << r.IntN(58)
		lp := randomProgram(r, 3+r.IntN(5), maxProfit)
		for range 8 {
			disturb(r, lp, maxProfit, 8)
			// Half the solves are cut short, and must be safe all the same.
			refuted := lp.Solve(math.Inf(-1), func(int) bool { return r.IntN(6) > 0 }) == Infeasible && lp.Refute()
			c, _ := lp.Certify()
			for point := range 1 << lp.n {
				checkPoint(t, lp, c, point, refuted)
			}
		}
	}
}

func checkPoint(t *testing.T, lp *LP, c *linear.Certificate, point int, refuted bool) {
	x, earned := make([]float64, lp.n), int64(0)
	for j := range x {
		x[j] = float64(point >> j & 1)
		earned += int64(x[j]) * lp.profit[j]
	}
	if !lp.allows(x) {
		return
	}
	if refuted || earned > c.Limit() {
		t.Fatalf("%v earns %d, but the limit is %d and refuted is %t", x, earned, c.Limit(), refuted)
	}
	for j := range int32(lp.n) {
		if preferred, limit := c.Against(j); !lp.Fixed(j) && x[j] != float64(preferred) && earned > limit {
			t.Fatalf("%v earns %d, but the limit against variable %d is %d", x, earned, j, limit)
		}
	}
}

func TestProbeBoundsTheChildAndLeavesNoTrace(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 50 {
		lp := randomProgram(r, 100, 1000)
		lp.Solve(-1, always)
		before := lp.Objective()
		for range 10 {
			j := int32(r.IntN(lp.n))
			estimate, _ := lp.Probe(j, 0, -1)
			if lp.Objective() != before {
				t.Fatalf("the objective went from %v to %v", before, lp.Objective())
			}
			lp.Fix(j, 0)
			if lp.Solve(-1, always); !lp.allows(lp.Values()) || lp.Objective() > estimate+1e-3 {
				t.Fatalf("the estimate was %v, and the objective is %v", estimate, lp.Objective())
			}
			before = lp.Objective()
		}
	}
}

func TestLargeProfitsAreCertifiedToTheUnit(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	// An assignment problem has a whole optimum, which the certificate must meet exactly.
	const side = 30
	lp := New(1<<50, r)
	rows := make([]Row, 2*side)
	for j := range int32(side * side) {
		lp.AddVariables([]int64{r.Int64N(1 << 51)})
		for _, i := range []int32{j / side, side + j%side} {
			rows[i] = Row{Terms: append(rows[i].Terms, Term{Var: j, Coef: 1}), Limit: 1}
		}
	}
	for i := range rows {
		lp.AddRow(&rows[i])
	}
	lp.Solve(math.Inf(-1), always)
	var earned int64
	for j, x := range lp.Values() {
		earned += int64(math.Round(x)) * lp.profit[j]
	}
	if c, _ := lp.Certify(); c.Limit() != earned {
		t.Errorf("earns %d, but the limit is %d", earned, c.Limit())
	}
}

func TestChoosingAPivotEndsWhateverTheMerits(t *testing.T) {
	for _, weight := range []float64{0, 1e-300, math.Inf(1), math.NaN()} {
		lp := New(1, rand.New(rand.NewPCG(5, 5)))
		lp.AddVariables([]int64{1, 1})
		lp.AddRow(&Row{Terms: []Term{{Var: 0, Coef: 1}, {Var: 1, Coef: 1}}, Limit: 1})
		lp.weight[lp.n] = weight
		if status := lp.Solve(math.Inf(-1), always); status != Optimal || !lp.allows(lp.Values()) {
			t.Errorf("weight %v: status %d at %v", weight, status, lp.Values())
		}
	}
	infinite := float32(math.Inf(1))
	m := merits{make([]float32, blockSize), []float32{infinite}}
	m.merit[3] = infinite
	if place, ok := m.best(); !ok || place != 3 {
		t.Errorf("chose %d, %t", place, ok)
	}
}
