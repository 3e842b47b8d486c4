package branchandcut

import (
	"cmp"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/simplex"
)

const (
	largestCoefficient = 1000
	largestDivisor     = 60
	longestCut         = 1000
	leastExcess        = 0.02
	cutsPerVariable    = 2 // in one round
)

// rounder makes Chvátal–Gomory cuts: it sums rows with whole multipliers,
// divides, and rounds down. That is exact, and valid whatever the multipliers.
type rounder struct {
	*program
	lp      solved
	sum     []int64
	touched []int32
	limit   int64
	terms   []term
	found   []cut
}

// solved is a linear program with a point.
type solved interface {
	Rows() []*row
	Values() []float64
	Slack(row int) float64
}

type cut struct {
	*row
	depth float64 // the distance by which it cuts off the point
}

func (r *rounder) add(i int32, times int64) {
	source := r.lp.Rows()[i]
	for _, t := range source.Terms {
		if r.sum[t.Var] == 0 {
			r.touched = append(r.touched, t.Var)
		}
		r.sum[t.Var] += times * int64(t.Coef)
	}
	r.limit += times * source.Limit
	r.work += 20 + 10*len(source.Terms)
}

// divide ends a sum, and keeps the cut if it is a good one. A coefficient is
// rounded down by adding -x ≤ 0 or up by adding x ≤ 1, whichever costs less.
func (r *rounder) divide(divisor int64) {
	x, limit, largest := r.lp.Values(), r.limit, int64(0)
	r.terms = r.terms[:0]
	for _, j := range r.touched {
		a := r.sum[j]
		if r.sum[j] = 0; r.known[j] != none {
			limit -= a * int64(r.known[j])
			continue
		}
		if r.keeps[j] == estimate { // no row has one with a negative coefficient
			continue
		}
		coef := floorDiv(a, divisor)
		if rest := a - coef*divisor; rest > 0 && float64(rest)*x[j] > float64(divisor-rest)*(1-x[j]) {
			coef, limit = coef+1, limit+divisor-rest
		}
		if coef != 0 {
			r.terms, largest = append(r.terms, term{Var: j, Coef: int32(coef)}), max(largest, coef, -coef)
		}
	}
	r.touched, r.limit = r.touched[:0], 0
	made := row{Terms: r.terms, Limit: floorDiv(limit, divisor)}
	excess := made.Excess(x)
	if excess < leastExcess || largest > largestCoefficient || len(r.terms) > longestCut {
		return
	}
	norm := 1.0
	for _, t := range r.terms {
		norm += float64(t.Coef) * float64(t.Coef)
	}
	slices.SortFunc(r.terms, func(a, b term) int { return cmp.Compare(a.Var, b.Var) })
	r.work += 40 * len(r.terms)
	r.found = append(r.found, cut{&row{Terms: slices.Clone(r.terms), Limit: made.Limit}, excess / math.Sqrt(norm)})
}

func floorDiv(a, b int64) int64 {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}

// best returns the deepest cuts found, leaving out those whose fractional variables others have covered.
func (r *rounder) best() (rows []*row) {
	slices.SortStableFunc(r.found, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	x := r.lp.Values()
	uses := make([]int32, len(x))
	for k, c := range r.found {
		if k > 0 && c.depth == r.found[k-1].depth && slices.Equal(c.Terms, r.found[k-1].Terms) {
			continue
		}
		fresh, all := 0, 0
		for _, t := range c.Terms {
			if fractional(x[t.Var]) {
				if all++; uses[t.Var] < cutsPerVariable {
					fresh++
				}
			}
		}
		if 2*fresh >= all {
			for _, t := range c.Terms {
				uses[t.Var]++
			}
			rows = append(rows, c.row)
		}
	}
	r.found = r.found[:0]
	return rows
}

// gomory tries the tableau rows of fractional variables, for about as long as a factorization takes.
func (r *rounder) gomory(lp *simplex.LP) {
	budget := r.spent() + 700*int64(len(r.lp.Rows()))
	x := r.lp.Values()
	for _, j := range r.job.Rand.Perm(len(x)) {
		if r.undecided(x, int32(j)) && r.spent() < budget && r.spend(100) {
			r.roundTableauRow(lp, int32(j))
		}
	}
	r.spend(15 * len(x))
}

func (r *rounder) roundTableauRow(lp *simplex.LP, j int32) {
	var rows []int32
	var weights []float64
	r.work += lp.Multipliers(j, func(i int32, weight float64) {
		if weight -= math.Floor(weight); fractional(weight) {
			rows, weights = append(rows, i), append(weights, weight)
		}
	})
	divisor, ok := commonDenominator(weights)
	if !ok || len(rows) > longestCut {
		return
	}
	// Any multiple will do. The best leaves the largest remainder on the right.
	value := int64(math.Round(r.lp.Values()[j] * float64(divisor)))
	multiple := int64(1)
	for k := range divisor {
		if k*value%divisor > multiple*value%divisor {
			multiple = k
		}
	}
	for k, i := range rows {
		if times := int64(math.Round(weights[k]*float64(divisor))) * multiple % divisor; times > 0 {
			r.add(i, times)
		}
	}
	r.divide(divisor)
}

func commonDenominator(fractions []float64) (denominator int64, ok bool) {
	denominator = 1
	for _, f := range fractions {
		for step := denominator; math.Abs(math.Remainder(f*float64(denominator), 1)) > 1e-5; denominator += step {
			if denominator > largestDivisor {
				return 0, false
			}
		}
	}
	return denominator, true
}
