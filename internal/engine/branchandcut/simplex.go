package branchandcut

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/solver/linear"
	"github.com/whittle-solver/whittle/internal/solver/simplex"
)

// leastViolation is by how much a waiting row must be broken to be taken in.
const leastViolation = 1e-3

// mostIdle is for how many rounds of cuts a row may be of no use, and stay.
const mostIdle = 2

// simplexRelaxation finds the very optimum, which pays where that is nearly whole.
type simplexRelaxation struct {
	*program
	*simplex.LP
	taken  progress
	loaded []loadedRow // beside the rows of the LP
	unused []*row      // the program's spare rows that are not among those
	pool   []*row      // cuts that were dropped and may come back
	parity parity
}

type loadedRow struct {
	pool *[]*row // where it waits if it is dropped; nil if it never is
	idle int32   // for how many rounds it has not been binding
}

func newSimplexRelaxation(p *program) relaxation {
	lp := simplex.New(p.typical, p.job.Rand)
	return &simplexRelaxation{program: p, LP: lp, unused: slices.Clone(p.spare), parity: newParity(p, lp)}
}

func (r *simplexRelaxation) load() bool {
	profits := r.profit[len(r.Values()):]
	if len(profits) == 0 || !r.spend(100*len(profits)+10*len(r.profit)) {
		return false
	}
	r.AddVariables(profits)
	rows, settled := r.since(&r.taken)
	r.add(nil, rows...)
	for _, f := range settled {
		r.Fix(f.variable, f.value)
	}
	return true
}

func (r *simplexRelaxation) add(pool *[]*row, rows ...*row) {
	for _, next := range rows {
		r.AddRow(next)
		r.loaded = append(r.loaded, loadedRow{pool: pool})
	}
}

// solve optimizes, and adds what the program lacks until the point breaks nothing.
// Rows against cycles gain ever less, so a fractional point is left to the cuts once they gain little.
func (r *simplexRelaxation) solve(cutoff float64) simplex.Status {
	for previous := math.Inf(1); ; {
		var status simplex.Status
		if r.unlocked(func(spend func(int) bool) { status = r.Solve(cutoff, spend) }); status != simplex.Optimal {
			return status
		}
		if r.load() { // another worker has written more
			continue
		}
		gain := previous - r.Objective()
		if r.method.tailsOff && gain < r.typical && !r.whole() {
			return simplex.Optimal
		}
		if previous = r.Objective(); r.unbranched {
			r.prove(r.certify().Limit())
		}
		if more := r.addBroken(); r.stopped {
			return simplex.Stopped
		} else if !more {
			return simplex.Optimal
		}
	}
}

func (r *simplexRelaxation) addBroken() bool {
	before := len(r.loaded)
	r.recall(&r.unused)
	found := r.form.separate(r.Values())
	loaded := r.load()
	r.add(&r.pool, found...)
	return loaded || len(r.loaded) > before
}

// recall takes in the waiting rows that are broken.
func (r *simplexRelaxation) recall(pool *[]*row) {
	x, work := r.Values(), 0
	*pool = slices.DeleteFunc(*pool, func(waiting *row) bool {
		work += 8 + len(waiting.Terms)
		broken := waiting.Excess(x) > leastViolation
		if broken {
			r.add(pool, waiting)
		}
		return broken
	})
	r.spend(work)
}

func (r *simplexRelaxation) cut() bool {
	if r.form.refine(r.Values()); r.load() {
		return true
	}
	r.parity.separate()
	r.parity.gomory(r.LP)
	found := r.parity.best()
	r.retire()
	before := len(r.loaded)
	r.recall(&r.pool)
	r.add(&r.pool, found...)
	r.addBroken()
	if len(r.loaded) == before {
		r.solve(math.Inf(-1)) // rows may have gone
		return false
	}
	return true
}

// retire takes out the added rows that have long been idle.
func (r *simplexRelaxation) retire() {
	expired := func(a loadedRow) bool { return a.idle > mostIdle }
	for i := range r.loaded {
		a := &r.loaded[i]
		if a.idle++; a.pool == nil || r.Binding(i) {
			a.idle = 0
		} else if expired(*a) {
			*a.pool = append(*a.pool, r.Rows()[i])
		}
	}
	r.DropRows(func(i int) bool { return expired(r.loaded[i]) })
	r.loaded = slices.DeleteFunc(r.loaded, expired)
	r.pool = slices.Delete(r.pool, 0, max(0, len(r.pool)-len(r.keeps)/4))
	r.spend(30 * len(r.loaded))
}

func (r *simplexRelaxation) bound() (c *linear.Certificate, solved bool) {
	for _, cutoff := range []float64{r.cutoff(), math.Inf(-1)} {
		status := r.solve(cutoff)
		if status == simplex.Infeasible && r.Refute() {
			return nil, false
		}
		if status == simplex.Optimal && r.whole() {
			r.offer(r.Values())
		}
		if c = r.certify(); c.Limit() <= r.incumbent() {
			return nil, false
		}
		if status != simplex.CutOff {
			return c, status == simplex.Optimal
		}
	}
	return c, false
}

func (r *simplexRelaxation) certify() *linear.Certificate {
	c, work := r.Certify()
	r.spend(work)
	return c
}

func (r *simplexRelaxation) whole() bool {
	x := r.Values()
	for j := range x {
		if r.undecided(x, int32(j)) {
			return false
		}
	}
	return true
}

func (r *simplexRelaxation) probe(f fixing) (objective float64) {
	cutoff := r.cutoff()
	r.unlocked(func(spend func(int) bool) {
		var work int
		objective, work = r.Probe(f.variable, f.value, cutoff)
		spend(work)
	})
	return objective
}

func (r *simplexRelaxation) guessFalls() func(int32) float64 {
	return func(j int32) float64 {
		if r.keeps[j] == none { // a root decides more than an edge
			return 0.6
		}
		return 0.3
	}
}

// Probing may take about as long as solving a node.
func (r *simplexRelaxation) probingTime() int64 { return 1000 * int64(len(r.loaded)+1000) }

// The last basis is as good a start as any.
func (*simplexRelaxation) save() *warmStart   { return nil }
func (*simplexRelaxation) restore(*warmStart) {}
