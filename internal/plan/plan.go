// Package plan is the planner. It cuts a problem into independent parts,
// picks the engines for each, shares the time and the cores between them, and
// puts the answers together. It knows classes only by their facts, and engines
// only by what they say of themselves.
package plan

import (
	"slices"
	"sync"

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
	// Decomposition, if not nil, is a valid one that the dynamic programs must use.
	Decomposition *treedec.Decomposition
	// Log, if not nil, is told the planner's choices. Calls do not overlap.
	Log func(line string)
}

// Answer is the best solution found, and what is proved.
type Answer struct {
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

	mu     sync.Mutex // guards status and Log
	status Status
}

// New returns a planner for the problem.
func New(p *problem.Problem, means Means) *Planner {
	return &Planner{Problem: p, Means: means, status: Status{Phase: "preparing", Upper: p.Graph.TotalUnits()}}
}

// Status may be called while Solve runs.
func (p *Planner) Status() Status {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.status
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
	return p.solveParts(p.split())
}

func (p *Planner) solveParts(whole *whole) (Answer, error) {
	open := slices.DeleteFunc(slices.Clone(whole.parts), (*part).settled)
	slices.SortStableFunc(open, func(a, b *part) int { return b.Graph.NumEdges() - a.Graph.NumEdges() })
	for allowance := int64(firstAllowance); len(open) > 0 && !p.Machine.Stopped(); {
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
	return whole.assemble(), whole.fault()
}
