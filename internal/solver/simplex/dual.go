package simplex

import (
	"math"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

const (
	primalTolerance = 1e-7
	dualTolerance   = 1e-10
	pivotTolerance  = 1e-7
	probePivots     = 30
	// nanosPerEntry turns visited entries into work.
	nanosPerEntry = 5
)

// Status says why a solve ended.
type Status uint8

// The ends of a solve. None is a proof.
const (
	Optimal    Status = iota
	Infeasible        // no point seems to satisfy the rows
	CutOff            // the objective fell below the cutoff
	Stopped           // spend said so
	unfinished
	unstable
)

// Solve optimizes until the objective falls below cutoff. It reports its work,
// in about nanoseconds, to spend, and stops when that returns false.
func (lp *LP) Solve(cutoff float64, spend func(work int) bool) Status {
	lp.sifter.threshold = firstThreshold
	if lp.stale {
		lp.refresh()
	}
	for {
		f := &lp.inverse
		if f.updateWork > lp.factorWork || len(f.updates) > mostUpdates-2*probePivots {
			lp.sifter.threshold *= 1.05 // so that hidden variables cannot come and go for ever
			lp.refresh()
		}
		status := lp.iterate(cutoff)
		if status == unstable {
			lp.refresh()
		}
		if !spend(lp.takeWork()) {
			return Stopped
		}
		if status < unfinished && lp.confirm(status) {
			return status
		}
	}
}

func (lp *LP) takeWork() int {
	work := lp.inverse.work
	lp.inverse.work = 0
	return 100 + nanosPerEntry*work
}

// Probe estimates the objective with variable j fixed, by a few pivots,
// and leaves the program as it was. It must follow a solve.
func (lp *LP) Probe(j int32, value int8, cutoff float64) (objective float64, work int) {
	f := &lp.inverse
	updates, updateWork := len(f.updates), f.updateWork
	lp.saved.become(&lp.state)
	lp.Fix(j, value)
	status := unfinished
	for pivots := 0; status == unfinished && pivots < probePivots; pivots++ {
		status = lp.iterate(cutoff)
	}
	if objective = max(cutoff, lp.Objective()); status == Infeasible {
		objective = cutoff
	}
	lp.lower[j], lp.upper[j] = 0, 1
	lp.become(&lp.saved)
	f.rewind(updates)
	f.updateWork = updateWork
	return objective, lp.takeWork() + 4*len(lp.x)
}

func (s *state) become(from *state) {
	s.x, s.cost = append(s.x[:0], from.x...), append(s.cost[:0], from.cost...)
	s.reduced, s.weight = append(s.reduced[:0], from.reduced...), append(s.weight[:0], from.weight...)
	s.place, s.basic = append(s.place[:0], from.place...), append(s.basic[:0], from.basic...)
	s.merits.copy(&from.merits)
	s.objective = from.objective
}

// iterate takes the most infeasible variable out of the basis.
func (lp *LP) iterate(cutoff float64) Status {
	place, ok := lp.merits.best()
	if lp.inverse.work += len(lp.merits.blockBest); !ok {
		return Optimal
	}
	if lp.Objective() < cutoff {
		return CutOff
	}
	defer lp.clearVectors()
	lp.leaving = place
	leaving := lp.basic[place]
	target, sign := lp.violatedBound(leaving)
	lp.row.add(place, 1)
	lp.inverse.solveTransposed(&lp.row)
	if !lp.confirmWeight(place) {
		return unfinished
	}
	lp.computeTableauRow(lp.sifter.hides)
	entering, flips := lp.ratioTest(sign, sign*(lp.x[leaving]-target))
	if entering < 0 {
		return lp.blocked(place, sign*(lp.x[leaving]-target))
	}
	lp.addColumn(&lp.column, entering, 1)
	lp.inverse.solveEntering(&lp.column)
	pivot := lp.tableau.value[entering]
	if gap := math.Abs(pivot-lp.column.value[place]) / math.Abs(pivot); gap > 1e-6 && len(lp.inverse.updates) > 0 {
		return unstable
	} else if gap > 0.1 {
		return Infeasible // there is no pivot to trust
	}
	lp.flip(flips)
	lp.updateWeights(place, entering, pivot)
	lp.exchange(place, entering, (lp.x[leaving]-target)/pivot)
	lp.x[leaving] = target
	lp.updateDuals(leaving, entering, sign)
	return unfinished
}

// blocked decides what it means that no variable can replace the one at a place.
func (lp *LP) blocked(place int32, infeasibility float64) Status {
	if infeasibility > 1e-4 {
		return Infeasible
	}
	lp.merits.merit[place] = 0 // a rounding error
	return unfinished
}

// violatedBound returns the bound that j is beyond, and +1 if that is its upper or -1 if its lower one.
func (lp *LP) violatedBound(j int32) (bound, sign float64) {
	if lp.x[j] > lp.upper[j] {
		return lp.upper[j], 1
	}
	return lp.lower[j], -1
}

func (lp *LP) clearVectors() {
	lp.row.clear()
	lp.column.clear()
	lp.tableau.clear()
}

// computeTableauRow sums the rows with the multipliers in lp.row.
func (lp *LP) computeTableauRow(sifted bool) {
	for _, place := range lp.row.index {
		i, y := lp.rowAt[place], lp.row.value[place]
		var terms []linear.Term
		if sifted {
			terms = lp.sifter.row(i)
		} else {
			terms = lp.rows[i].Terms
		}
		lp.tableau.addTerms(terms, y)
		lp.tableau.add(int32(lp.n)+i, y)
		lp.inverse.work += 4 + len(terms)
	}
	lp.tableau.gather()
	lp.inverse.work += len(lp.tableau.mask) + 5*len(lp.tableau.index)
}

func (lp *LP) flip(flips []candidate) {
	for _, c := range flips {
		lp.shift(c.variable, 1-lp.x[c.variable])
	}
	if len(flips) > 0 {
		lp.applyShifts()
	}
}

// shift moves a variable outside the basis. The basic ones follow in applyShifts.
func (lp *LP) shift(j int32, to float64) {
	lp.addColumn(&lp.spare, j, to-lp.x[j])
	lp.objective += lp.reduced[j] * (to - lp.x[j])
	lp.x[j] = to
}

func (lp *LP) applyShifts() {
	lp.inverse.solve(&lp.spare)
	for _, place := range lp.spare.index {
		lp.x[lp.basic[place]] -= lp.spare.value[place]
		lp.rate(place)
	}
	lp.spare.clear()
}

// confirmWeight makes the weight of a place exact, and reports whether it was
// nearly so. That of a new row is only a guess.
func (lp *LP) confirmWeight(place int32) bool {
	var norm float64
	for _, i := range lp.row.index {
		norm += lp.row.value[i] * lp.row.value[i]
	}
	weight := &lp.weight[lp.basic[place]]
	near := norm <= 3**weight
	*weight = norm
	lp.rate(place)
	return near
}

// updateWeights is the steepest-edge recurrence of Forrest and Goldfarb.
func (lp *LP) updateWeights(place, entering int32, pivot float64) {
	norm := lp.weight[lp.basic[place]]
	for _, i := range lp.row.index {
		lp.spare.add(i, lp.row.value[i])
	}
	lp.inverse.solve(&lp.spare)
	for _, i := range lp.column.index {
		if j, ratio := lp.basic[i], lp.column.value[i]/pivot; i != place {
			lp.weight[j] = max(0.1, lp.weight[j]+ratio*(ratio*norm-2*lp.spare.value[i]))
		}
	}
	lp.weight[entering] = max(1e-2, norm/(pivot*pivot))
	lp.spare.clear()
}

// exchange moves the entering variable by step, and takes it into the basis instead of the one at the place.
func (lp *LP) exchange(place, entering int32, step float64) {
	lp.place[lp.basic[place]], lp.merits.merit[place] = -1, 0
	opened := lp.inverse.exchange(place, lp.column.value[place])
	lp.basic, lp.place[entering] = append(lp.basic, entering), opened
	for _, i := range lp.column.index {
		if i != place {
			lp.x[lp.basic[i]] -= step * lp.column.value[i]
			lp.rate(i)
		}
	}
	lp.x[entering] += step
	lp.rate(opened)
	lp.objective += lp.reduced[entering] * step
	lp.inverse.work += 10 * len(lp.column.index)
}

func (lp *LP) updateDuals(leaving, entering int32, sign float64) {
	step := lp.reduced[entering] / lp.tableau.value[entering]
	if step*sign < 0 { // infeasible within the tolerance: change the cost rather than step back
		lp.cost[entering] -= lp.reduced[entering]
		step = 0
	}
	for _, j := range lp.tableau.index {
		if lp.place[j] < 0 {
			lp.reduced[j] -= step * lp.tableau.value[j]
		}
	}
	lp.reduced[entering], lp.reduced[leaving] = 0, -step
}
