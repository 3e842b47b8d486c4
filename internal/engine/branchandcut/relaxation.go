package branchandcut

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/solver/linear"
	"github.com/whittle-solver/whittle/internal/solver/simplex"
)

// tolerance is how far from whole a value may be and still count as whole.
const tolerance = 1e-6

// leastViolation is by how much a waiting row must be broken to be taken in.
const leastViolation = 1e-3

// mostIdle is for how many rounds of cuts a row may be of no use, and stay.
const mostIdle = 2

func fractional(x float64) bool { return x > tolerance && x < 1-tolerance }

// relaxation is the linear program, with the rows that it needs at the moment.
// It sbags of profit: the weight that is kept.
type relaxation struct {
	*program
	form   formulation
	lp     *simplex.LP
	loaded []loadedRow // beside the rows of lp
	pool   []*row      // cuts that were dropped and may come back
	parity parity
	// unbranched says that the only fixings are those that all better solutions share.
	unbranched bool
}

type loadedRow struct {
	pool *[]*row // where it waits if it is dropped; nil if it never is
	idle int32   // for how many rounds it has not been binding
}

func newRelaxation(p *program, f formulation) *relaxation {
	lp := simplex.New(p.typical, p.job.Rand)
	r := &relaxation{program: p, form: f, lp: lp, parity: parity{rounder: &rounder{program: p, lp: lp}}}
	r.load()
	return r
}

// load takes over what has been written to the program, and reports whether there was any.
func (r *relaxation) load() bool {
	added := r.profit[len(r.lp.Values()):]
	if len(added) == 0 || !r.spend(100*len(added)+10*len(r.profit)) {
		return false
	}
	r.lp.AddVariables(added)
	r.parity.settled = append(r.parity.settled, slices.Repeat([]int8{none}, len(added))...)
	r.parity.sum = append(r.parity.sum, make([]int64, len(added))...)
	r.add(nil, r.rows...)
	for _, j := range r.replaced {
		r.lp.Fix(j, 0)
	}
	r.rows, r.replaced = nil, nil
	return true
}

// incumbent returns the profit of the best solution known, or that at the ceiling.
func (r *relaxation) incumbent() int64 { return r.total - r.job.Bounds().Upper }

// cutoff returns an objective that is safely too low to beat the incumbent.
func (r *relaxation) cutoff() float64 { return float64(r.incumbent()) + 0.9 }

func (r *relaxation) add(pool *[]*row, rows ...*row) {
	for _, added := range rows {
		r.lp.AddRow(added)
		r.loaded = append(r.loaded, loadedRow{pool: pool})
	}
}

// solve optimizes, and adds what the program lacks until the point breaks nothing.
// Rows against cycles gain ever less, so a fractional point is left to the cuts once they gain little.
func (r *relaxation) solve(cutoff float64) simplex.Status {
	for previous := math.Inf(1); ; {
		if status := r.lp.Solve(cutoff, r.spend); status != simplex.Optimal {
			return status
		}
		gain := previous - r.lp.Objective()
		if classes[r.job.Class].tailsOff && gain < r.typical && !r.whole() {
			return simplex.Optimal
		}
		if previous = r.lp.Objective(); r.unbranched {
			r.prove(r.certify().Limit())
		}
		if more := r.addBroken(); r.stopped {
			return simplex.Stopped
		} else if !more {
			return simplex.Optimal
		}
	}
}

func (r *relaxation) addBroken() bool {
	before := len(r.loaded)
	r.recall(&r.spare)
	r.add(&r.pool, r.form.separate(r.lp.Values())...)
	return r.load() || len(r.loaded) > before
}

// recall takes in the waiting rows that are broken.
func (r *relaxation) recall(pool *[]*row) {
	x, work := r.lp.Values(), 0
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

// cut tightens a solved relaxation by a round of cuts, and reports whether it could.
func (r *relaxation) cut() bool {
	if r.form.refine(r.lp.Values()); r.load() {
		return true
	}
	r.parity.separate()
	r.parity.gomory()
	found := r.parity.best()
	r.retire()
	before := len(r.loaded)
	r.recall(&r.pool)
	r.add(&r.pool, found...)
	r.addBroken()
	return len(r.loaded) > before
}

// retire takes out the added rows that have long been idle.
func (r *relaxation) retire() {
	expired := func(a loadedRow) bool { return a.idle > mostIdle }
	for i := range r.loaded {
		a := &r.loaded[i]
		if a.idle++; a.pool == nil || r.lp.Binding(i) {
			a.idle = 0
		} else if expired(*a) {
			*a.pool = append(*a.pool, r.lp.Rows()[i])
		}
	}
	r.lp.DropRows(func(i int) bool { return expired(r.loaded[i]) })
	r.loaded = slices.DeleteFunc(r.loaded, expired)
	r.pool = slices.Delete(r.pool, 0, max(0, len(r.pool)-len(r.keeps)/4))
	r.spend(30 * len(r.loaded))
}

// bound solves, and returns a proved limit on the profit under the present
// fixings. The certificate is nil if that limit cannot beat the incumbent. Solved
// says whether the values are those of an optimum.
func (r *relaxation) bound() (c *linear.Certificate, solved bool) {
	for _, cutoff := range []float64{r.cutoff(), math.Inf(-1)} {
		status := r.solve(cutoff)
		if status == simplex.Infeasible && r.lp.Refute() {
			return nil, false
		}
		if status == simplex.Optimal && r.whole() {
			r.offer(r.lp.Values())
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

func (r *relaxation) certify() *linear.Certificate {
	c, work := r.lp.Certify()
	r.spend(work)
	return c
}

// prove reports that no solution better than the incumbent earns more than limit.
func (r *relaxation) prove(limit int64) {
	r.job.Prove(r.total - max(limit, r.incumbent()))
}

func (r *relaxation) whole() bool {
	x := r.lp.Values()
	for j := range x {
		if r.undecided(x, int32(j)) {
			return false
		}
	}
	return true
}

// offer reports the solution that whole values stand for.
func (r *relaxation) offer(x []float64) {
	if r.stopped {
		return
	}
	g := r.g
	kept := make([]bool, g.NumEdges())
	for j, value := range x {
		if e := r.keeps[j]; e >= 0 && value > 0.5 {
			kept[e] = true
		}
	}
	r.form.keep(x, kept)
	if m, ok := recognize.Model(g.Filter(func(e int) bool { return kept[e] }), r.job.Class); ok {
		r.job.Offer(m)
	}
	r.spend(400*(g.NumVertices()+g.NumEdges()) + 20*len(x))
}
