package branchandcut

import (
	"math"

	"github.com/whittle-solver/whittle/internal/solver/ascent"
	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// ascentRelaxation solves roughly, by a first-order method. On a program whose
// optimum is degenerate and far from whole, that is many times as fast as the simplex.
type ascentRelaxation struct {
	*program
	*ascent.LP
	taken   progress
	parity  parity
	counted int64 // how much of its memory is in the program's bytes
}

const (
	stride      = 1.2
	sweeps      = 10 // between two separations
	probeSweeps = 5
)

// warmStart is a saved state, and the memory reserved for it.
type warmStart struct {
	*ascent.State
	bytes int64
}

func newAscentRelaxation(p *program) relaxation {
	lp := ascent.New(p.typical, stride)
	return &ascentRelaxation{program: p, LP: lp, parity: newParity(p, lp)}
}

func (r *ascentRelaxation) load() bool {
	profits := r.profit[len(r.Values()):]
	for _, profit := range profits {
		r.AddVariable(profit)
	}
	_, settled := r.since(&r.taken)
	for _, f := range settled {
		r.Fix(f.variable, f.value)
	}
	r.work += 50 * len(profits)
	return len(profits) > 0
}

func (r *ascentRelaxation) add(rows []*row) (added int) {
	r.load()
	for _, next := range rows {
		if r.AddRow(next) {
			added++
		}
	}
	if more := r.Bytes() - r.counted; more > 0 {
		r.bytes, r.counted = r.bytes+more/int64(r.copies), r.counted+more
	}
	r.work += 60 * len(rows)
	return added
}

// bound goes on while the limit falls fast enough to reach the cutoff soon.
func (r *ascentRelaxation) bound() (c *linear.Certificate, solved bool) {
	// Where the gap is too wide for branching to close, the root is all that counts.
	leastGain, widestGap, patience := 0.08, math.Inf(1), 2
	if r.unbranched {
		leastGain, widestGap, patience = 0.005, 20*r.typical, 4
	}
	limit, added := math.Inf(1), 1
	for quiet := 0; ; quiet++ {
		if r.unlocked(func(spend func(int) bool) { r.Improve(sweeps, spend) }); r.stopped {
			return nil, false
		}
		if limit-r.Limit() > leastGain*max(r.typical/4, min(r.Limit()-r.cutoff(), widestGap)) {
			limit, quiet = r.Limit(), 0
		}
		// A whole point leaves nothing to branch on, and one that is beyond the cutoff needs no branching.
		promising := added > 0 && r.nearlyWhole(r.Values()) || r.Objective() < r.cutoff()
		if quiet >= 5*patience || quiet >= patience && !promising {
			break
		}
		if (r.Limit() < float64(r.incumbent()+1) || r.unbranched) && r.certify() == nil {
			return nil, false
		}
		r.work += r.Forget()
		added = r.addBroken()
	}
	r.poolUseful()
	if r.Objective() > r.cutoff() && r.nearlyWhole(r.Values()) {
		r.offer(r.Values())
	}
	return r.certify(), true
}

func (r *ascentRelaxation) guessFalls() func(int32) float64 {
	pressures, work := r.Pressures()
	r.work += work
	return func(j int32) float64 { return pressures[j] }
}

// certify returns nil if the limit cannot beat the incumbent.
func (r *ascentRelaxation) certify() *linear.Certificate {
	c, work := r.Certify()
	if r.spend(work); r.unbranched {
		r.prove(c.Limit())
	}
	if c.Limit() <= r.incumbent() {
		return nil
	}
	return c
}

func (r *ascentRelaxation) cut() bool {
	const mostRows = 20_000
	if !r.unbranched || len(r.Rows()) > mostRows { // elsewhere, branching gains more in the time
		return false
	}
	r.parity.separate()
	return r.add(r.parity.best()) > 0
}

func (r *ascentRelaxation) probe(f fixing) (objective float64) {
	r.unlocked(func(spend func(int) bool) { objective = r.Probe(f.variable, f.value, probeSweeps, spend) })
	return max(objective, r.cutoff())
}

func (r *ascentRelaxation) probingTime() int64 { return 10_000 * int64(len(r.Rows())) }

func (r *ascentRelaxation) save() *warmStart {
	s, bytes := r.Save()
	if r.work += int(bytes / 4); !r.reserve(bytes) {
		return nil
	}
	return &warmStart{s, bytes}
}

func (r *ascentRelaxation) restore(start *warmStart) {
	r.work += r.Restore(start.State)
	r.reserve(-start.bytes)
}
