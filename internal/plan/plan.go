// Package plan is the planner. It cuts a problem into independent parts,
// picks the engines for each, shares the time and the cores between them, and
// puts the answers together. It knows classes only by their facts, and engines
// only by what they say of themselves.
package plan

import (
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
	"github.com/whittle-solver/whittle/treedec"
)

// Means is what a problem is solved with.
type Means struct {
	Engines []engine.Engine
	Machine *engine.Machine
	Seed    uint64
	// Gap ends the search once the bounds differ by no more than that share of the cost.
	Gap float64
	// Decomposition, if not nil, is a valid one that the dynamic programs must use.
	Decomposition *treedec.Decomposition
	// Log, if not nil, is told the planner's choices. Calls do not overlap.
	Log func(line string)
}

// Answer is the best solution found, and what is proved.
type Answer struct {
	// Model is nil if none was found. If Lower is then the problem's ceiling, there is none.
	Model model.Model
	Lower int64
	// Engines names those that gave a bound of some part.
	Engines []string
	// Width is the largest of the parts' widths, or -1 if none was measured.
	Width int
}

// Status is a snapshot of the work.
type Status struct {
	Phase        string
	Fraction     float64
	Lower, Upper int64
}

// Planner solves one problem.
type Planner struct {
	*problem.Problem
	Means
	given *elimination.Forest // of Decomposition
	whole *whole              // once the problem is cut
	// enough is set when the parts need no more work: one has no solution, or the bounds are close.
	enough atomic.Bool

	// A planner for a variant of a solved problem knows a lower bound, may have
	// limited work for each part, and shares the optima of parts with other variants.
	floor, maxWork int64
	solved         map[string]engine.Bounds

	mu       sync.Mutex // guards the rest, and Log
	status   Status
	unsolved int // parts without a solution
}

// New returns a planner for the problem.
func New(p *problem.Problem, means Means) *Planner {
	return &Planner{Problem: p, Means: means, maxWork: math.MaxInt64, status: Status{Phase: "preparing", Upper: p.Ceiling() - 1}}
}

// Status may be called while the planner works.
func (p *Planner) Status() Status {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.status
}

func (p *Planner) setPhase(phase string, fraction float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.status.Phase, p.status.Fraction = phase, fraction
}

const (
	// firstAllowance is the work that each part gets before any gets more.
	firstAllowance = 20_000_000
	// maxLive is how many parts keep their engines' memory between their turns.
	maxLive = 8
	// widestGiven is the width beyond which no engine can use a decomposition.
	widestGiven = 15
)

// Solve works until every part is proved, its engines have given up, or the machine stops.
// It fails only if an engine contradicts itself.
func (p *Planner) Solve() (Answer, error) {
	if d := p.Decomposition; d != nil && d.Width() <= widestGiven {
		p.given = elimination.FromBags(p.Graph, d.Bags, d.Edges)
	} else if d != nil {
		p.logf(nil, "the given decomposition has width %d, more than the dynamic program takes, and is not used", d.Width())
	}
	if bounds, name, ok := p.solveDirectly(p.Problem); ok {
		p.logf(nil, "small enough for %s alone", name)
		return Answer{Model: bounds.Best, Lower: bounds.Lower, Engines: []string{name}, Width: -1}, nil
	}
	return p.solveParts()
}

func (p *Planner) working() bool { return !p.enough.Load() && !p.Machine.Stopped() }

func (p *Planner) solveParts() (Answer, error) {
	p.whole = p.split()
	open := p.openParts()
	for allowance := int64(firstAllowance); len(open) > 0 && p.working(); {
		p.Machine.Parallel(len(open), func(_, i int) {
			// The others start afresh each time, with twice the work.
			if p.advance(open[i], allowance); i >= maxLive || open[i].settled() {
				p.retire(open[i])
			}
		})
		if open = slices.DeleteFunc(open, (*part).settled); len(open) > maxLive {
			allowance *= 2
		}
	}
	p.Machine.Parallel(len(open), func(_, i int) { p.retire(open[i]) })
	return p.answer()
}

// openParts returns the parts that need work, the largest first.
func (p *Planner) openParts() (open []*part) {
	var known, ceilings int64
	for _, pt := range p.whole.parts {
		if p.solved != nil {
			pt.key = pt.Key()
		}
		if bounds, ok := p.solved[pt.key]; ok {
			pt.bounds, known = bounds, known+bounds.Upper
		} else {
			open, ceilings = append(open, pt), problem.Add(ceilings, pt.Ceiling()-1)
		}
	}
	if len(open) == 1 && p.solved != nil {
		// What is known of the whole is known of its last part.
		pt := open[0]
		pt.Problem = pt.Below(max(p.Ceiling()-known, 0))
		pt.bounds = engine.Bounds{Lower: min(max(p.floor-known, 0), pt.Ceiling()), Upper: pt.Ceiling()}
	}
	p.mu.Lock()
	p.status.Lower, p.status.Upper, p.unsolved = known, problem.Add(known, ceilings), len(open)
	p.mu.Unlock()
	slices.SortStableFunc(open, func(a, b *part) int { return b.Graph.NumEdges() - a.Graph.NumEdges() })
	return slices.DeleteFunc(open, (*part).settled)
}

// answer adds up the parts.
func (p *Planner) answer() (Answer, error) {
	a, cost := Answer{Width: -1}, int64(0)
	for _, pt := range p.whole.parts {
		// Sums could hide a bug in an engine.
		if pt.bounds.Lower > pt.bounds.Upper {
			return a, errors.New("a lower bound exceeds a solution, which is a bug in whittle")
		} else if pt.fault != nil {
			return a, pt.fault
		}
		if a.Lower = problem.Add(a.Lower, pt.bounds.Lower); pt.infeasible() {
			a.Lower = problem.Forbidden
		} else if pt.bounds.Closed() && p.solved != nil {
			p.solved[pt.key] = pt.bounds
		}
		a.Width = max(a.Width, pt.width)
		for _, name := range [...]string{pt.finder, pt.prover} {
			if name != "" && !slices.Contains(a.Engines, name) {
				a.Engines = append(a.Engines, name)
			}
		}
	}
	if a.Lower = min(a.Lower, p.Ceiling()); a.Lower == p.Ceiling() {
		return a, nil
	}
	halted := gracePeriod(p.Graph)
	for _, pt := range p.whole.parts {
		if pt.bounds.Best == nil && p.solved == nil {
			p.lastResort(pt, halted)
		}
		cost = problem.Add(cost, pt.bounds.Upper)
	}
	if cost < p.Ceiling() {
		a.Model = p.whole.model()
	}
	return a, nil
}
