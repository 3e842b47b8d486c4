package localsearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// firstPasses is the first budget of a strategy, in passes over the graph.
const firstPasses = 150

// strategy does about so much work, and reports whether to go on.
type strategy func(work int64) bool

// schedule shares the work among strategies. Each has a clock that runs the
// slower the better it has done of late, and the one that is furthest behind goes next.
type schedule struct {
	entries []scheduled
	spent   int64
	// scope stretches the regions that are retried, from 1 up, as small ones are used up.
	scope float64
	// latest cost as much as the best solution when it was taken, but had drifted further.
	latest     model.Model
	latestCost int64
}

type scheduled struct {
	run                   strategy
	share, success, clock float64
}

func (s *schedule) add(run strategy, share float64) {
	s.entries = append(s.entries, scheduled{run: run, share: share})
}

func (a *annealer) run() {
	defer a.offer()
	for more := a.begin(); more; {
		more = a.turn()
	}
}

// begin picks the strategies that suit the problem, and polishes the first solution.
func (a *annealer) begin() bool {
	const smallPass, mediumPass = 20_000, 1_000_000 // beyond these, rebuilding everything often does not pay
	a.addBorrowed()
	a.add(a.reheat, 2)
	a.add(a.melt, 5)
	a.add(a.refine, 1.5)
	if a.pass <= smallPass {
		a.add(a.restart, 2)
	}
	if a.pass <= mediumPass && a.tuned {
		a.add(a.promote, 1.5)
	}
	if a.tuned && a.g.TotalUnits() <= graph.MaxUnits/mostEmphasis {
		a.add(a.followRelaxation, 4)
	}
	if a.tuned && a.sparse() && exchanges(a.job) {
		a.add(a.exchange, 1.5)
	}
	a.adopt()
	return a.polish(firstPasses * a.pass / 2)
}

// turn runs one strategy. Budgets grow with the work done, since a slow cooling beats several fast ones.
func (a *annealer) turn() bool {
	const budgets, memory, patience, strictness, widest = 14, 0.6, 0.5, 10, 5
	upper, start := a.job.Bounds().Upper, a.job.Spent()
	if a.job.Bounds().Best != nil && a.cost() > upper>>a.shift {
		a.adopt()
	}
	first := slices.MinFunc(a.entries, func(x, y scheduled) int { return cmp.Compare(x.clock, y.clock) }).clock
	next := &a.entries[slices.IndexFunc(a.entries, func(x scheduled) bool { return x.clock == first })]
	more := next.run(firstPasses*a.pass + a.spent/budgets)
	if a.offer(); a.job.Bounds().Best != nil && a.shift == 0 && a.cost() == a.job.Bounds().Upper {
		a.latest, a.latestCost = a.state.model(), a.cost()
	}
	if next.success *= memory; a.job.Bounds().Upper < upper {
		next.success++
	}
	best := float64(max(1, a.job.Bounds().Upper>>a.shift))
	excess := min(1, max(0, float64(a.cost())/best-1))
	a.spent += a.job.Spent() - start
	a.scope = min(widest, 1+float64(a.spent)/float64(2*firstPasses*a.pass))
	next.clock += float64(1+a.job.Spent()-start) * (1 + strictness*excess) / (next.share * (patience + next.success))
	return more
}
