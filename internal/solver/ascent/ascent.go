// Package ascent solves linear programs roughly, in time linear in their size
// for each sweep over the rows. It serves where a simplex would be too slow.
//
// It is the proximal point method, whose steps are solved by Hildreth's ascent
// on one multiplier at a time. With multipliers y and a centre z, the point is
//
//	x = z + τ·(c − yA), clipped to [0, 1].
//
// Each row in turn moves its multiplier until x just satisfies it, and after a
// sweep the centre moves to x. Rows whose multipliers stay 0 are forgotten, so
// the caller keeps adding those that x breaks. Any y ≥ 0 gives a bound.
package ascent

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// Memory, for each variable, row and term.
const (
	variableBytes = 110
	rowBytes      = 150
	termBytes     = 24
)

// LP is a linear program with multipliers for its rows. Inside, profits and multipliers count typical profits.
type LP struct {
	typical, stride float64
	profit          []int64
	lower, upper    []float64
	known           map[uint64]struct{} // the hashes of the rows
	terms           int
	State

	sweeper
	values      []float64
	saved       State
	certificate linear.Certificate
}

// State is the rows with their multipliers, and the centre.
type State struct {
	rows        []*linear.Row
	multipliers []float32
	centre      []float32
}

// New returns an empty program, whose profits will be of about the typical size, which is positive.
// The stride is how far a variable goes in one sweep if no row holds it back.
func New(typical, stride float64) *LP {
	return &LP{typical: typical, stride: stride, known: map[uint64]struct{}{}}
}

// AddVariable appends a variable.
func (lp *LP) AddVariable(profit int64) {
	lp.profit, lp.centre, lp.values = append(lp.profit, profit), append(lp.centre, 0), append(lp.values, 0)
	lp.lower, lp.upper = append(lp.lower, 0), append(lp.upper, 1)
	lp.steps = append(lp.steps, float32(lp.stride/max(1, math.Abs(float64(profit))/lp.typical)))
	lp.stale = true
}

// AddRow appends a row, and reports whether it is new.
func (lp *LP) AddRow(row *linear.Row) bool { return lp.add(row, 0) }

func (lp *LP) add(row *linear.Row, multiplier float32) bool {
	before := len(lp.known)
	if lp.known[hash(row)] = struct{}{}; len(lp.known) == before {
		return false
	}
	lp.rows, lp.multipliers = append(lp.rows, row), append(lp.multipliers, multiplier)
	lp.terms, lp.stale = lp.terms+len(row.Terms), true
	return true
}

// hash does not depend on the order of the terms. A collision only loses a row.
func hash(row *linear.Row) uint64 {
	sum := uint64(row.Limit)
	for _, t := range row.Terms {
		h := (uint64(t.Var)<<8 + uint64(t.Coef)) * 0x9e3779b97f4a7c15
		sum += (h ^ h>>29) * 0xbf58476d1ce4e5b9
	}
	return sum
}

// Values returns the point after the last sweep, which may break rows a little.
func (lp *LP) Values() []float64 { return lp.values }

// Rows returns the rows. The caller must not change them.
func (lp *LP) Rows() []*linear.Row { return lp.rows }

// Multiplier returns that of row i, in typical profits.
func (lp *LP) Multiplier(i int) float32 { return lp.multipliers[i] }

// Slack returns the room in row i after the last sweep.
func (lp *LP) Slack(i int) float64 { return -lp.rows[i].Excess(lp.values) }

// Bytes returns about how much memory the program holds.
func (lp *LP) Bytes() int64 {
	return int64(variableBytes*len(lp.profit) + rowBytes*len(lp.rows) + termBytes*lp.terms)
}

// Fixed reports whether variable j is fixed.
func (lp *LP) Fixed(j int32) bool { return lp.lower[j] == lp.upper[j] }

// Fix holds variable j at 0 or 1.
func (lp *LP) Fix(j int32, value int8) {
	lp.lower[j], lp.upper[j], lp.centre[j], lp.stale = float64(value), float64(value), float32(value), true
}

// Free undoes [LP.Fix].
func (lp *LP) Free(j int32) { lp.lower[j], lp.upper[j], lp.stale = 0, 1, true }

// Improve makes so many sweeps. It reports its work, in about nanoseconds, to
// spend, and stops when that returns false.
func (lp *LP) Improve(sweeps int, spend func(work int) bool) bool {
	if !lp.run(sweeps, spend) {
		return false
	}
	for j, x := range lp.centre {
		lp.values[j] = float64(x)
	}
	return true
}

// Objective estimates the optimum, from the point and multipliers after the last sweep.
func (lp *LP) Objective() float64 { return lp.saddle * lp.typical }

// Limit is about what [LP.Certify] would prove after the last sweep.
func (lp *LP) Limit() float64 { return lp.limit * lp.typical }

// Probe estimates the optimum with free variable j fixed, by so many sweeps, and leaves the program as it was.
func (lp *LP) Probe(j int32, value int8, sweeps int, spend func(work int) bool) (objective float64) {
	s, before := &lp.saved, lp.estimates
	s.multipliers, s.centre = append(s.multipliers[:0], lp.multipliers...), append(s.centre[:0], lp.centre...)
	lp.Fix(j, value)
	lp.run(sweeps, spend)
	objective = lp.Objective()
	lp.Free(j)
	lp.multipliers, s.multipliers = s.multipliers, lp.multipliers
	lp.centre, s.centre, lp.estimates = s.centre, lp.centre, before
	return objective
}

// Pressures returns, for each variable, the sum of the multipliers that act on it, in typical profits.
func (lp *LP) Pressures() (pressures []float64, work int) {
	pressures = make([]float64, len(lp.profit))
	for i, row := range lp.rows {
		for _, t := range row.Terms {
			pressures[t.Var] += float64(lp.multipliers[i]) * math.Abs(float64(t.Coef))
		}
	}
	return pressures, len(pressures) + 2*lp.terms
}

// Forget drops the rows that have no multiplier, and room to spare.
func (lp *LP) Forget() (work int) {
	const leastSlack = 0.3
	kept, before := 0, len(lp.rows)
	for i, row := range lp.rows {
		if lp.multipliers[i] == 0 && lp.Slack(i) > leastSlack {
			delete(lp.known, hash(row))
			lp.terms -= len(row.Terms)
			continue
		}
		lp.rows[kept], lp.multipliers[kept] = row, lp.multipliers[i]
		kept++
	}
	clear(lp.rows[kept:])
	lp.rows, lp.multipliers, lp.stale = lp.rows[:kept], lp.multipliers[:kept], true
	return 10*before + 80*(before-kept)
}

// Save returns a copy of the state, and about how much memory that holds.
func (lp *LP) Save() (s *State, bytes int64) {
	s = &State{slices.Clone(lp.rows), slices.Clone(lp.multipliers), slices.Clone(lp.centre)}
	return s, int64(24*len(s.rows) + 4*len(s.centre))
}

// Restore goes back to a saved state, of a program with no more variables. The fixings stay.
func (lp *LP) Restore(s *State) (work int) {
	clear(lp.known)
	lp.rows, lp.multipliers, lp.terms, lp.stale = lp.rows[:0], lp.multipliers[:0], 0, true
	for i, row := range s.rows {
		lp.add(row, s.multipliers[i])
	}
	clear(lp.centre[copy(lp.centre, s.centre):])
	return 40*len(lp.rows) + 2*lp.terms
}

// Certify returns the limit that the multipliers support. It is valid until the next call.
func (lp *LP) Certify() (c *linear.Certificate, work int) {
	c = &lp.certificate
	c.Suggest(len(lp.rows), func(i int) float64 {
		if lp.rows[i] == lp.impossible {
			return 0x1p72 // more than any profit makes up for
		}
		return float64(lp.multipliers[i]) * lp.typical
	})
	c.Evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
	return c, 8*len(lp.profit) + 25*len(lp.rows) + 5*lp.terms
}
