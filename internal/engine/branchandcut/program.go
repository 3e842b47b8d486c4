package branchandcut

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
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
	// keep marks the edges that a solution keeps without a variable for them.
	keep(x []float64, kept []bool)
}

// program holds variables between 0 and 1, and rows. All variables are whole in a
// solution, except estimates.
type program struct {
	job *engine.Job
	*weights
	keeps  []int32 // of each variable, the edge that it keeps, or none, or estimate
	profit []int64
	spare  []*row // to be added when they are broken

	// What the relaxation has yet to take over.
	rows     []*row
	replaced []int32 // estimates that are 0 from now on

	work     int // done and not yet accounted for
	bytes    int64
	reserved int64
	stopped  bool // out of time or of room: what is written since must not be used
}

// estimate marks a variable that stands in for a part of the program.
const estimate = -2

// Memory, for each variable and each term of a row.
const (
	variableBytes = 600
	termBytes     = 80
)

// mostBytes returns the size beyond which a program is too slow to be of use.
// Only large cliques bring it there, and other engines do better on those.
func mostBytes(g *graph.Graph) int64 {
	return min(2<<20+32<<10*int64(g.NumVertices()+g.NumEdges()), 256<<20)
}

// spend accounts for work and for the program's growth, and reports whether to go on.
func (p *program) spend(work int) bool {
	if p.bytes > p.reserved && !p.stopped {
		more := p.bytes - p.reserved + p.reserved/8
		p.stopped = p.bytes > mostBytes(p.g) || !p.job.Reserve(more)
		if !p.stopped {
			p.reserved += more
		}
	}
	p.stopped = p.stopped || !p.job.Spend(p.work+work) || p.outdated(p.job)
	p.work = 0
	return !p.stopped
}

func (p *program) newVariable(keeps int32, profit int64) int32 {
	p.keeps, p.profit = append(p.keeps, keeps), append(p.profit, profit)
	p.bytes += variableBytes
	return int32(len(p.keeps) - 1)
}

func (p *program) newKeeper(edge int32) int32 {
	return p.newVariable(edge, p.g.Units(int(edge)))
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
