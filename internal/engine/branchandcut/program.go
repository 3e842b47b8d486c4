package branchandcut

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/solver/linear"
)

type (
	row  = linear.Row
	term = linear.Term
)

// none stands for no variable or no edge.
const none = -1

// formulation is an integer program for one class, which it writes to a [program]
// as the search comes to need it. Some optimal solution of the problem always
// satisfies what has been written, at no less profit.
type formulation interface {
	// separate returns rows that x breaks, and may write more of the program. If it
	// does neither, and x is whole and satisfies the program, x is a solution.
	separate(x []float64) []*row
	// refine writes all that x makes use of but is so far only estimated.
	refine(x []float64)
	// keep sets how far x keeps the edges that it has no variable for.
	keep(x []float64, kept []float32)
}

// program holds variables between 0 and 1, and rows. All variables are whole in a
// solution, except estimates.
type program struct {
	job    *engine.Job
	method *method
	form   formulation
	*weights
	keeps  []int32 // of each variable, the edge that it keeps, or none, estimate or makes
	profit []int64
	makers []maker
	spare  []*row // to be added when they are broken

	pool    cutPool
	rows    []*row
	settled []fixing // for good
	known   []int8   // of each variable, the value it has in all better solutions, or none
	// unbranched says that the only fixings are those that all better solutions share.
	unbranched     bool
	batch          *batch // while several workers search
	nextSuggestion int64  // the work from which a point is worth passing on

	work     int // done and not yet accounted for
	bytes    int64
	room     int64 // how far bytes may grow before more is reserved
	copies   int   // how many relaxations hold it
	reserved int64
	stopped  bool // out of time or of room: what is written since must not be used
}

const (
	estimate = -2 // marks a variable that stands in for a part of the program
	makes    = -3 // marks one that adds an edge or deletes a vertex
)

// termBytes is the memory for each term of a row that is written.
const termBytes = 80

// spend accounts for work and for the program's growth, and reports whether to go on.
func (p *program) spend(work int) bool {
	if p.bytes > p.room && !p.stopped {
		more := p.bytes - p.room + p.room/8
		p.stopped = p.bytes > p.method.mostBytes(p.g) || !p.reserve(more*int64(max(1, p.copies)))
		p.room += more
	}
	p.stopped = p.stopped || !p.account(p.work+work) || p.outdated(p.job)
	p.work = 0
	return !p.stopped
}

// reserve asks for memory that [Run] gives back in the end.
func (p *program) reserve(bytes int64) bool {
	ok := p.job.Reserve(bytes)
	if ok {
		p.reserved += bytes
	}
	return ok
}

func (p *program) newVariable(keeps int32, profit int64) int32 {
	p.keeps, p.profit = append(p.keeps, keeps), append(p.profit, profit)
	p.known = append(p.known, none)
	p.bytes += p.method.variableBytes
	return int32(len(p.keeps) - 1)
}

// progress is how much of the program a relaxation has taken over.
type progress struct{ rows, settled int }

// since returns what has been written since, and moves on.
func (p *program) since(taken *progress) (rows []*row, settled []fixing) {
	rows, settled = p.rows[taken.rows:], p.settled[taken.settled:]
	*taken = progress{len(p.rows), len(p.settled)}
	return rows, settled
}

func (p *program) newKeeper(edge int32) int32 {
	return p.newVariable(edge, p.g.Units(int(edge)))
}

// newSoleKeeper is newKeeper where an edge has only that variable, which is then fixed if the edge must stay.
func (p *program) newSoleKeeper(edge int32) int32 {
	j := p.newKeeper(edge)
	if p.job.DeleteCost(int(edge)) == problem.Forbidden {
		p.settled = append(p.settled, fixing{j, 1})
	}
	return j
}

// maker is a variable that adds an edge or deletes a vertex.
type maker struct {
	problem.Change
	variable int32
}

// newMaker returns a variable for such a change, or none if no better solution makes it.
func (p *program) newMaker(c problem.Change) int32 {
	cost := p.job.ChangeCost(c)
	if p.work += 50; cost >= p.job.Bounds().Upper {
		return none
	}
	j := p.newVariable(makes, -cost)
	p.makers, p.heaviest = append(p.makers, maker{c, j}), max(p.heaviest, cost)
	return j
}

// undecided reports whether variable j is one that must be whole, and is not.
func (p *program) undecided(x []float64, j int32) bool {
	return fractional(x[j]) && p.keeps[j] != estimate
}

// atMost returns the row which says that at most one of the variables is 1, and
// none unless the guard is. A guard of none always holds.
func (p *program) atMost(variables []int32, guard int32) *row {
	r := &row{Terms: make([]term, len(variables), len(variables)+1), Limit: 1}
	for i, j := range variables {
		r.Terms[i] = term{Var: j, Coef: 1}
	}
	if guard != none {
		r.Terms, r.Limit = append(r.Terms, term{Var: guard, Coef: -1}), 0
	}
	p.bytes += termBytes * int64(len(r.Terms))
	return r
}
