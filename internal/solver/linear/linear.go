// Package linear holds what the solvers of linear programs share: sparse integer
// rows, and the exact certificate that turns their advice into a bound.
//
// A program maximizes the profit of variables between 0 and 1, subject to rows a·x ≤ b.
package linear

// Term is a variable with its coefficient.
type Term struct{ Var, Coef int32 }

// Row says that its terms, which name distinct variables, sum to at most Limit.
type Row struct {
	Terms []Term
	Limit int64
}

// Excess returns by how much x breaks the row.
func (r *Row) Excess(x []float64) float64 {
	sum := -float64(r.Limit)
	for _, t := range r.Terms {
		sum += float64(t.Coef) * x[t.Var]
	}
	return sum
}
