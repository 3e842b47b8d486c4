package branchandcut

import "github.com/whittle-solver/whittle/internal/solver/linear"

// tolerance is how far from whole a value may be and still count as whole.
const tolerance = 1e-6

func fractional(x float64) bool { return x > tolerance && x < 1-tolerance }

// relaxation is the linear program of one worker, with the rows that it needs at
// the moment. It speaks of profit: the weight that is kept, less the cost of what is added.
type relaxation interface {
	Values() []float64
	// Objective estimates the optimum.
	Objective() float64
	Fix(j int32, value int8)
	Free(j int32)
	Fixed(j int32) bool

	// load takes over what has been written to the program, and reports whether there was any.
	load() bool
	// bound solves, and returns a proved limit on the profit under the present
	// fixings. The certificate is nil if that limit cannot beat the incumbent. Solved
	// says whether the values are those of an optimum, or as near as they will come.
	bound() (c *linear.Certificate, solved bool)
	// cut tightens a solved relaxation by a round of cuts, and reports whether it could.
	cut() bool
	// probe estimates the optimum with one more fixing, and returns no less than the cutoff.
	probe(f fixing) float64
	// guessFalls returns, for a variable that was never probed, how far the objective
	// may fall if it is fixed, in typical weights for each unit of change.
	guessFalls() func(j int32) float64
	// probingTime returns the work that choosing a branch is worth.
	probingTime() int64
	// save returns a start for a later visit to this node or one below it, if the relaxation has use for one.
	save() *warmStart
	// restore goes back to what save returned.
	restore(*warmStart)
}

// incumbent returns the profit of the best solution known, or that at the ceiling.
func (p *program) incumbent() int64 { return p.total - p.job.Bounds().Upper }

// cutoff returns an objective that is safely too low to beat the incumbent.
func (p *program) cutoff() float64 { return float64(p.incumbent()) + 0.9 }

// prove reports that no solution better than the incumbent earns more than limit.
func (p *program) prove(limit int64) { p.job.Prove(p.total - max(limit, p.incumbent())) }
