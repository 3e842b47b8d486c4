package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// part is a problem that can be solved on its own.
type part struct {
	*problem.Problem
	// unmerged is the problem on the input's vertices, before its twins were merged.
	unmerged *problem.Problem
	vertices []int32
	twins    class.Twins
	piece    int    // its index in the whole
	key      string // under which its optimum is shared

	bounds         engine.Bounds
	finder, prover string
	width          int
	portfolio      *engine.Portfolio
	gaveUp         bool
	fault          error
}

func newPart(p *problem.Problem, vertices []int32, piece int) *part {
	return &part{Problem: p, unmerged: p, vertices: vertices, piece: piece, bounds: engine.Bounds{Upper: p.Ceiling()}, width: -1}
}

func (pt *part) infeasible() bool { return pt.bounds.Closed() && pt.bounds.Best == nil }

func (pt *part) settled() bool { return pt.bounds.Closed() || pt.gaveUp }

// cost is what the best solution so far costs; with none, the most that one could.
func (pt *part) cost() int64 { return min(pt.bounds.Upper, pt.Ceiling()-1) }

// Rounds start short, so that an easy problem ends at once, and grow to where
// waiting for each other costs the engines little.
const shortestRound, longestRound = 500_000, 40_000_000

// advance lets the part's engines do about so much work.
func (p *Planner) advance(pt *part, allowance int64) {
	if !p.working() {
		return
	}
	if pt.portfolio == nil {
		if bounds, name, ok := p.solveDirectly(pt.Problem); ok {
			p.record(pt, bounds, name, name)
			return
		}
		pt.portfolio = p.Machine.NewPortfolio(pt.Problem, p.setup(pt), pt.bounds, p.Engines)
	}
	f := pt.portfolio
	for end := f.Spent() + allowance; f.Spent() < end && !pt.settled() && p.working(); {
		pt.gaveUp = !f.Round(min(shortestRound+f.Spent()/4, longestRound)) || f.Spent() > p.maxWork
		p.publish(pt)
	}
}

// solveDirectly tries the engines that need no portfolio, unless the user has chosen a decomposition.
func (p *Planner) solveDirectly(q *problem.Problem) (bounds engine.Bounds, name string, ok bool) {
	for i := range p.Engines {
		if e := &p.Engines[i]; e.Direct != nil && p.given == nil && e.Takes(q) {
			if m, cost, ok := e.Direct(q); ok {
				return engine.Bounds{Lower: cost, Upper: cost, Best: m}, e.Name, true
			}
		}
	}
	return bounds, "", false
}

func (p *Planner) setup(pt *part) engine.Setup {
	setup := engine.Setup{Seed: p.Seed}
	if p.Log != nil {
		setup.Log = func(line string) { p.logf(pt, "%s", line) }
	}
	if p.given != nil {
		// The user's elimination order is no wider on a part.
		position := make([]int32, pt.Graph.NumVertices())
		for i, v := range pt.vertices {
			position[pt.twins.Of(i)] = p.given.Position[v]
		}
		setup.Order = allVertices(pt.Graph)
		slices.SortFunc(setup.Order, func(a, b int32) int { return cmp.Compare(position[a], position[b]) })
	}
	return setup
}

// retire stops the part's engines and frees their memory.
func (p *Planner) retire(pt *part) {
	if pt.portfolio == nil {
		return
	}
	pt.portfolio.Close()
	p.publish(pt)
	pt.fault = cmp.Or(pt.fault, pt.portfolio.Fault())
	var account []string
	for name, record := range pt.portfolio.Records() {
		if pt.width = max(pt.width, record.Width); record.Spent > 0 && p.Log != nil {
			account = append(account, fmt.Sprintf("%s %.3f", name, float64(record.Spent)/1e9))
			if record.Lower > 0 {
				account[len(account)-1] += fmt.Sprintf(" (bound %v)", p.Graph.WeightOf(record.Lower))
			}
		}
	}
	switch {
	case pt.infeasible():
		p.logf(pt, "no solution, as proved by %s", pt.prover)
	case pt.bounds.Closed():
		p.logf(pt, "optimum %v, found by %s", p.Graph.WeightOf(pt.cost()), pt.credit())
	case pt.gaveUp || !p.working():
		p.logf(pt, "stopped between %v and %v", p.Graph.WeightOf(pt.bounds.Lower), p.Graph.WeightOf(pt.cost()))
	}
	if pt.settled() || !p.working() {
		p.logf(pt, "work in nominal seconds: %s", strings.Join(account, ", "))
	}
	pt.portfolio = nil
}

func (pt *part) credit() string {
	if pt.prover == "" || pt.prover == pt.finder {
		return pt.finder
	}
	return pt.finder + " and proved by " + pt.prover
}

// publish takes over the portfolio's bounds.
func (p *Planner) publish(pt *part) {
	c := pt.portfolio
	p.record(pt, c.Bounds, c.Finder, c.Prover)
	p.setPhase(c.Leader())
}

func (p *Planner) record(pt *part, bounds engine.Bounds, finder, prover string) {
	lower, cost, solved := pt.bounds.Lower, pt.cost(), pt.bounds.Best != nil
	pt.bounds, pt.finder, pt.prover = bounds, cmp.Or(finder, pt.finder), cmp.Or(prover, pt.prover)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.status.Lower += pt.bounds.Lower - lower
	p.status.Upper += pt.cost() - cost
	if !solved && pt.bounds.Best != nil {
		p.unsolved--
	}
	gap := float64(p.status.Upper - p.status.Lower)
	if pt.infeasible() || p.Gap > 0 && p.unsolved == 0 && gap <= p.Gap*float64(p.status.Upper) {
		p.enough.Store(true)
	}
}

func (p *Planner) logf(pt *part, format string, args ...any) {
	if p.Log == nil {
		return
	}
	line := fmt.Sprintf(format, args...)
	if pt != nil {
		line = fmt.Sprintf("part with %d vertices and %d edges: %s", pt.Graph.NumVertices(), pt.Graph.NumEdges(), line)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.Log(line)
}
