package ascent

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// sweeper is the program as the sweeps read it: in flat arrays, without the
// fixed variables and the rows that those satisfy.
type sweeper struct {
	stale   bool
	steps   []float32 // by variable: τ
	point   []float32 // by variable: x before it is clipped
	moving  []int32   // the free variables that are in some line
	lines   []line
	entries []entry
	base    float64 // what the other variables earn
	// impossible, if not nil, is a row that no point can satisfy with these fixings.
	impossible *linear.Row
	estimates

	reduced []float64 // scratch
	inLine  []bool
}

type estimates struct {
	saddle float64 // the Lagrangian at the point
	limit  float64 // the Lagrangian at its best point
}

// line is a row.
type line struct {
	row, end int32 // its entries follow those of the line before
	limit    float32
	steepest float32 // how fast its excess would fall with its multiplier if no variable were clipped
}

type entry struct {
	variable int32
	coef     float32
	pull     float32 // τ times coef
}

// longLine is the length from which it pays to see how many variables are clipped.
const longLine = 12

func (lp *LP) prepare() (work int) {
	n := len(lp.profit)
	lp.impossible = nil
	lp.reduced, lp.inLine = lp.reduced[:0], append(lp.inLine[:0], make([]bool, n)...)
	for _, p := range lp.profit {
		lp.reduced = append(lp.reduced, float64(p)/lp.typical)
	}
	lp.lines, lp.entries = slices.Grow(lp.lines[:0], len(lp.rows)), slices.Grow(lp.entries[:0], lp.terms)
	for i := range lp.rows {
		lp.addLine(i)
	}
	lp.point, lp.moving, lp.base = append(lp.point[:0], lp.centre...), lp.moving[:0], 0
	for j, r := range lp.reduced {
		if lp.inLine[j] {
			lp.moving, lp.point[j] = append(lp.moving, int32(j)), lp.centre[j]+lp.steps[j]*float32(r)
			continue
		}
		if r > 0 || lp.lower[j] == 1 {
			lp.centre[j] = float32(lp.upper[j])
		} else if r < 0 || lp.upper[j] == 0 {
			lp.centre[j] = 0
		}
		lp.base += r * float64(lp.centre[j])
	}
	lp.stale = false
	return 6*n + 10*len(lp.rows) + 4*lp.terms
}

func (lp *LP) addLine(i int) {
	row, start := lp.rows[i], len(lp.entries)
	limit, least, most, steepest := float32(row.Limit), int32(0), int32(0), float32(0)
	for _, t := range row.Terms {
		if coef := float32(t.Coef); lp.Fixed(t.Var) {
			limit -= coef * float32(lp.lower[t.Var])
		} else {
			pull := coef * lp.steps[t.Var]
			lp.entries = append(lp.entries, entry{t.Var, coef, pull})
			least, most, steepest = least+min(0, t.Coef), most+max(0, t.Coef), steepest+coef*pull
		}
	}
	if float32(least) > limit {
		lp.impossible = row
	}
	if float32(most) <= limit || lp.impossible == row {
		lp.entries, lp.multipliers[i] = lp.entries[:start], 0
		return
	}
	for _, e := range lp.entries[start:] {
		lp.reduced[e.variable] -= float64(lp.multipliers[i] * e.coef)
		lp.inLine[e.variable] = true
	}
	lp.lines = append(lp.lines, line{int32(i), int32(len(lp.entries)), limit, steepest})
}

func (lp *LP) run(sweeps int, spend func(work int) bool) bool {
	if lp.stale && !spend(lp.prepare()) {
		return false
	}
	if lp.impossible != nil {
		lp.estimates = estimates{math.Inf(-1), math.Inf(-1)}
		return spend(10)
	}
	const chunk = 4096
	for range sweeps {
		for from := 0; from < len(lp.lines); from += chunk {
			if !spend(lp.sweep(from, min(from+chunk, len(lp.lines)))) {
				return false
			}
		}
		for _, j := range lp.moving {
			x := clip(lp.point[j])
			lp.point[j], lp.centre[j] = lp.point[j]+x-lp.centre[j], x
		}
	}
	lp.estimate()
	return spend((2*sweeps+6)*len(lp.moving) + 2*len(lp.lines))
}

func (lp *LP) estimate() {
	sum := lp.base
	for _, l := range lp.lines {
		sum += float64(lp.multipliers[l.row]) * float64(l.limit)
	}
	lp.estimates = estimates{sum, sum}
	for _, j := range lp.moving {
		r := float64((lp.point[j] - lp.centre[j]) / lp.steps[j])
		lp.saddle, lp.limit = lp.saddle+r*float64(lp.centre[j]), lp.limit+(r+math.Abs(r))/2
	}
}

// clip compares bits, which takes no branch that could be mispredicted.
func clip(x float32) float32 {
	const one = 0x3f800000
	return math.Float32frombits(uint32(min(max(int32(math.Float32bits(x)), 0), one)))
}

// sweep moves the multipliers of some lines towards their best values.
func (lp *LP) sweep(from, to int) (work int) {
	point, start := lp.point, int32(0)
	if from > 0 {
		start = lp.lines[from-1].end
	}
	work = 10*(to-from) + 2*int(lp.lines[to-1].end-start)
	for _, l := range lp.lines[from:to] {
		entries, multiplier := lp.entries[start:l.end], &lp.multipliers[l.row]
		if start = l.end; len(entries) >= longLine {
			work += lp.moveLong(l, entries, multiplier)
			continue
		}
		excess := -l.limit
		for _, e := range entries {
			excess += e.coef * clip(point[e.variable])
		}
		moved := positive(*multiplier + excess/l.steepest)
		if change := moved - *multiplier; change != 0 {
			*multiplier = moved
			pull(point, entries, change)
		}
	}
	return work
}

func positive(x float32) float32 {
	return math.Float32frombits(uint32(max(int32(math.Float32bits(x)), 0)))
}

func pull(point []float32, entries []entry, change float32) {
	for _, e := range entries {
		point[e.variable] -= change * e.pull
	}
}

// moveLong takes Newton's step. That may go too far, as clipped variables come to respond, and the secant then takes it back.
func (lp *LP) moveLong(l line, entries []entry, multiplier *float32) (work int) {
	excess, slope := measure(lp.point, l, entries)
	change := positive(*multiplier+excess/max(slope, l.steepest/16)) - *multiplier
	if change == 0 {
		return 0
	}
	pull(lp.point, entries, change)
	*multiplier += change
	if after, _ := measure(lp.point, l, entries); after*excess < 0 {
		back := change * after / (excess - after)
		pull(lp.point, entries, back)
		*multiplier = positive(*multiplier + back)
	}
	return 4 * len(entries)
}

// measure returns by how much the point breaks a line, and how fast that falls with its multiplier.
func measure(point []float32, l line, entries []entry) (excess, slope float32) {
	excess = -l.limit
	for _, e := range entries {
		x := clip(point[e.variable])
		if excess += e.coef * x; x == point[e.variable] {
			slope += e.coef * e.pull
		}
	}
	return excess, slope
}
