// Package simplex solves the linear relaxations of packing problems: maximize
// the profit of variables between 0 and 1, subject to sparse integer rows
// a·x ≤ b that come and go.
//
// It is a dual simplex with steepest-edge pricing and bound flipping, and each
// solve starts from the last basis. Its arithmetic is floating point and its
// costs are perturbed, so its values are advice. Only [LP.Certify] proves
// anything, and that works in exact integers.
package simplex

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// LP is a linear program with a basis. Inside, it minimizes the negated profit,
// and variable n+i is the slack of row i.
type LP struct {
	rand    *rand.Rand
	n       int
	profit  []int64
	total   float64 // of the sizes of the profits
	unit    float64 // the profit that a cost of -1 stands for
	rows    []*linear.Row
	terms   int       // in all rows
	columns [][]entry // entries name rows
	indexed int       // how many rows the columns hold

	state
	lower, upper      []float64
	placeOfRow, rowAt []int32
	inverse           inverse
	sifter            sifter
	kernel            kernel
	factorWork        int
	stale             bool // rows have changed since the factorization

	row, column, spare vector // by place
	tableau            vector // by variable
	leaving            int32  // the place that the last pivot was to free
	candidates         []candidate
	saved              state
	certificate        linear.Certificate
}

// state is what a pivot changes, other than the inverse.
type state struct {
	x, cost, reduced []float64
	weight           []float64 // of a basic variable, the squared norm of its row of B⁻¹
	place            []int32   // of a variable in the basis, or -1
	basic            []int32   // the variable at a place
	merits           merits
	objective        float64
}

// New returns an empty program, whose profits will be of about the typical size, which is positive.
func New(typical float64, r *rand.Rand) *LP {
	return &LP{unit: typical, rand: r, stale: true}
}

// AddVariables appends variables with the given profits. Their sizes sum to under 2^90.
func (lp *LP) AddVariables(profits []int64) {
	at, zeros := lp.n, make([]float64, len(profits))
	for _, values := range []*[]float64{&lp.x, &lp.cost, &lp.reduced, &lp.weight, &lp.lower, &lp.upper} {
		*values = slices.Insert(*values, at, zeros...)
	}
	lp.place = slices.Insert(lp.place, at, slices.Repeat([]int32{-1}, len(profits))...)
	lp.n, lp.profit, lp.stale = at+len(profits), append(lp.profit, profits...), true
	// Noise breaks ties, and in all is worth a small part of one unit of profit.
	noise := min(1e-4, 0.05/float64(lp.n))
	for k, p := range profits {
		lp.total += math.Abs(float64(p))
		lp.cost[at+k], lp.upper[at+k] = -(float64(p)+noise*(0.1+lp.rand.Float64()))/lp.unit, 1
	}
}

// Rows returns the rows. The caller must not change them.
func (lp *LP) Rows() []*linear.Row { return lp.rows }

// Values returns the variables' values at the last solve. They change with the program.
func (lp *LP) Values() []float64 { return lp.x[:lp.n] }

// Slack returns the room in row i at the last solve.
func (lp *LP) Slack(i int) float64 { return lp.x[lp.n+i] }

// Objective estimates the profit at the last solve.
func (lp *LP) Objective() float64 { return -lp.objective * lp.unit }

// AddRow appends a row.
func (lp *LP) AddRow(row *linear.Row) {
	lp.rows, lp.stale = append(lp.rows, row), true
	lp.x, lp.cost, lp.reduced = append(lp.x, 0), append(lp.cost, 0), append(lp.reduced, 0)
	lp.lower, lp.upper = append(lp.lower, 0), append(lp.upper, math.Inf(1))
	lp.weight, lp.place = append(lp.weight, 1), append(lp.place, 0)
}

// Binding reports whether the basis rests on row i.
func (lp *LP) Binding(i int) bool { return lp.place[lp.n+i] < 0 }

// DropRows removes the rows that unwanted names, none of which may be binding. The others keep their order.
func (lp *LP) DropRows(unwanted func(i int) bool) {
	to := lp.n
	for i, row := range lp.rows {
		if from := lp.n + i; !unwanted(i) {
			lp.rows[to-lp.n] = row
			lp.x[to], lp.cost[to], lp.reduced[to] = lp.x[from], lp.cost[from], lp.reduced[from]
			lp.weight[to], lp.place[to] = lp.weight[from], lp.place[from]
			to++
		}
	}
	if to < len(lp.x) {
		lp.stale, lp.indexed = true, 0
	}
	lp.rows, lp.lower, lp.upper = lp.rows[:to-lp.n], lp.lower[:to], lp.upper[:to]
	lp.x, lp.cost, lp.reduced = lp.x[:to], lp.cost[:to], lp.reduced[:to]
	lp.weight, lp.place = lp.weight[:to], lp.place[:to]
}

// Fixed reports whether variable j is fixed.
func (lp *LP) Fixed(j int32) bool { return lp.lower[j] == lp.upper[j] }

// Fix holds variable j at 0 or 1.
func (lp *LP) Fix(j int32, value int8) { lp.setBounds(j, float64(value), float64(value)) }

// Free undoes [LP.Fix].
func (lp *LP) Free(j int32) { lp.setBounds(j, 0, 1) }

func (lp *LP) setBounds(j int32, lower, upper float64) {
	lp.lower[j], lp.upper[j] = lower, upper
	switch {
	case lp.stale:
	case lp.place[j] >= 0:
		lp.rate(lp.place[j])
	default:
		if to := lp.restingValue(j); to != lp.x[j] {
			lp.shift(j, to)
			lp.applyShifts()
		}
	}
}

// restingValue returns the bound at which a variable outside the basis is dual feasible.
func (lp *LP) restingValue(j int32) float64 {
	if d := lp.reduced[j]; d < -dualTolerance || d <= dualTolerance && lp.x[j] > 0.5 {
		return lp.upper[j]
	}
	return lp.lower[j]
}

// refresh factors the basis, and computes all values from it.
func (lp *LP) refresh() {
	if lp.stale {
		lp.indexColumns()
	}
	lp.factor()
	lp.computeDuals()
	lp.computeValues()
	lp.sift()
	lp.stale = false
}

func (lp *LP) indexColumns() {
	m := len(lp.rows)
	if lp.indexed == 0 {
		lp.columns, lp.terms = emptied(lp.columns, len(lp.columns)), 0
	}
	lp.columns = append(lp.columns, make([][]entry, lp.n-len(lp.columns))...)
	for ; lp.indexed < m; lp.indexed++ {
		terms := lp.rows[lp.indexed].Terms
		for _, t := range terms {
			lp.columns[t.Var] = append(lp.columns[t.Var], entry{int32(lp.indexed), float64(t.Coef)})
		}
		lp.terms += len(terms)
		lp.inverse.work += 2 * len(terms)
	}
	lp.row.resize(m + mostUpdates)
	lp.column.resize(m + mostUpdates)
	lp.spare.resize(m + mostUpdates)
	lp.tableau.resize(lp.n + m)
}

func (lp *LP) computeDuals() {
	for place, j := range lp.basic {
		if lp.cost[j] != 0 && int(lp.place[j]) == place {
			lp.row.add(int32(place), lp.cost[j])
		}
	}
	lp.inverse.solveTransposed(&lp.row)
	lp.computeTableauRow(false)
	for j := range lp.reduced {
		d := lp.cost[j] - lp.tableau.value[j]
		if lp.place[j] >= 0 {
			d = 0
		} else if j >= lp.n && d < 0 { // a slack has no other bound to rest at
			lp.cost[j], d = lp.cost[j]-d, 0
		}
		lp.reduced[j] = d
	}
	lp.row.clear()
	lp.tableau.clear()
}

func (lp *LP) computeValues() {
	for i, row := range lp.rows {
		lp.spare.add(lp.placeOfRow[i], float64(row.Limit))
		lp.x[lp.n+i] = 0
	}
	for j := range int32(lp.n) {
		if lp.place[j] < 0 {
			if lp.x[j] = lp.restingValue(j); lp.x[j] != 0 {
				lp.addColumn(&lp.spare, j, -1)
			}
		}
	}
	lp.inverse.solve(&lp.spare)
	lp.merits.resize(len(lp.rows) + mostUpdates)
	for place, j := range lp.basic {
		lp.x[j] = lp.spare.value[place]
		lp.rate(int32(place))
	}
	lp.spare.clear()
	lp.computeObjective()
}

func (lp *LP) computeObjective() {
	lp.objective = 0
	for j, x := range lp.x {
		lp.objective += lp.cost[j] * x
	}
	lp.inverse.work += 4 * len(lp.x)
}

func (lp *LP) addColumn(v *vector, j int32, factor float64) {
	if int(j) >= lp.n {
		v.add(lp.placeOfRow[int(j)-lp.n], factor)
		return
	}
	for _, e := range lp.columns[j] {
		v.add(lp.placeOfRow[e.at], e.value*factor)
	}
}
