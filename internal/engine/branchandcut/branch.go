package branchandcut

import (
	"cmp"
	"math"
	"slices"
)

// mostMisses is how many candidates in a row are probed in vain before the best so far is taken.
const mostMisses = 6

// history is how far the objective fell, in typical weights for each unit of
// change, when a variable was fixed at 0 and at 1.
type history struct {
	fall   [2]float64
	probes int
}

type candidate struct {
	variable int32
	promise  float64
}

// chooseBranch returns the fixing to try first, and the objective to expect at
// either value. It fails only if no variable is free.
func (w *worker) chooseBranch() (first fixing, estimates [2]float64, ok bool) {
	objective, candidates := w.lp.Objective(), w.candidates()
	if len(candidates) == 0 { // the point is whole, but rounding errors keep it from being proved the best
		for j, x := range w.lp.Values() {
			if w.free(int32(j)) {
				return fixing{int32(j), int8(math.Round(min(1, max(0, x))))}, [2]float64{objective, objective}, true
			}
		}
		return first, estimates, false
	}
	deadline := w.spent() + w.lp.probingTime()
	best, misses := math.Inf(-1), 0
	for _, c := range candidates {
		after := w.probe(c.variable)
		if merit := product((objective-after[0])/w.typical, (objective-after[1])/w.typical); merit > best {
			best, misses, first, estimates = merit, 0, fixing{c.variable, 0}, after
			if after[1] >= after[0] {
				first.value = 1
			}
		} else {
			misses++
		}
		if misses == mostMisses || w.spent() > deadline || w.stopped {
			break
		}
	}
	return first, estimates, true
}

// product rates a branch by the falls in its two children.
func product(down, up float64) float64 { return (max(0, down) + 0.01) * (max(0, up) + 0.01) }

// candidates returns the fractional variables, the most promising first.
func (w *worker) candidates() (list []candidate) {
	x, guess := w.lp.Values(), w.lp.guessFalls()
	w.history = append(w.history, make([]history, max(0, len(x)-len(w.history)))...)
	for j := range int32(len(x)) {
		if !fractional(x[j]) || !w.free(j) {
			continue
		}
		fall := w.history[j].fall
		if w.history[j].probes == 0 || !w.method.learns {
			fall = [2]float64{guess(j), guess(j)}
		}
		list = append(list, candidate{j, product(fall[0]*x[j], fall[1]*(1-x[j])) * (1 + 0.2*w.job.Rand.Float64())})
	}
	slices.SortFunc(list, func(a, b candidate) int { return cmp.Compare(b.promise, a.promise) })
	w.spend(3*len(x) + 150*len(list))
	return list
}

// probe estimates the objective with variable j at 0 and at 1.
func (w *worker) probe(j int32) (after [2]float64) {
	x, objective := w.lp.Values()[j], w.lp.Objective()
	for value := range int8(2) {
		after[value] = w.lp.probe(fixing{j, value})
	}
	h := &w.history[j]
	h.probes++
	for value := range 2 {
		fall := (objective - after[value]) / w.typical / math.Abs(x-float64(value))
		h.fall[value] += (fall - h.fall[value]) / float64(min(h.probes, 3))
	}
	return after
}
