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
func (s *search) chooseBranch() (first fixing, estimates [2]float64, ok bool) {
	objective, candidates := s.lp.Objective(), s.candidates()
	if len(candidates) == 0 { // the point is whole, but rounding errors keep it from being proved the best
		for j, x := range s.lp.Values() {
			if s.free(int32(j)) {
				return fixing{int32(j), int8(math.Round(min(1, max(0, x))))}, [2]float64{objective, objective}, true
			}
		}
		return first, estimates, false
	}
	// Probing may take about as long as solving a node.
	deadline := s.job.Spent() + 1000*int64(len(s.loaded)+1000)
	best, misses := math.Inf(-1), 0
	for _, c := range candidates {
		after := s.probe(c.variable)
		if merit := product((objective-after[0])/s.typical, (objective-after[1])/s.typical); merit > best {
			best, misses, first, estimates = merit, 0, fixing{c.variable, 0}, after
			if after[1] >= after[0] {
				first.value = 1
			}
		} else {
			misses++
		}
		if misses == mostMisses || s.job.Spent() > deadline || s.stopped {
			break
		}
	}
	return first, estimates, true
}

// product rates a branch by the falls in its two children.
func product(down, up float64) float64 { return (max(0, down) + 0.01) * (max(0, up) + 0.01) }

// candidates returns the fractional variables, the most promising first.
func (s *search) candidates() (list []candidate) {
	x := s.lp.Values()
	s.history = append(s.history, make([]history, len(x)-len(s.history))...)
	for j := range int32(len(x)) {
		if !fractional(x[j]) || !s.free(j) {
			continue
		}
		fall := s.history[j].fall
		if s.history[j].probes == 0 {
			if fall = [2]float64{0.3, 0.3}; s.keeps[j] == none { // a root decides more than an edge
				fall = [2]float64{0.6, 0.6}
			}
		}
		list = append(list, candidate{j, product(fall[0]*x[j], fall[1]*(1-x[j])) * (1 + 0.2*s.job.Rand.Float64())})
	}
	slices.SortFunc(list, func(a, b candidate) int { return cmp.Compare(b.promise, a.promise) })
	s.spend(3*len(x) + 150*len(list))
	return list
}

// probe estimates the objective with variable j at 0 and at 1.
func (s *search) probe(j int32) (after [2]float64) {
	x, objective, h := s.lp.Values()[j], s.lp.Objective(), &s.history[j]
	h.probes++
	for value := range int8(2) {
		var work int
		after[value], work = s.lp.Probe(j, value, s.cutoff())
		s.spend(work)
		fall := (objective - after[value]) / s.typical / math.Abs(x-float64(value))
		h.fall[value] += (fall - h.fall[value]) / float64(min(h.probes, 3))
	}
	return after
}
