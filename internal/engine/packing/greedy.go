package packing

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/internal/problem"
)

// greedy gives each obstruction that it finds all the amount it can have.
//
// A packing can match a solution only if each obstruction holds exactly one of
// its changes. So the search starts from the changes of the best solution, and at
// first completes them with what that leaves alone.
type greedy struct {
	*finder
	forest forest
	plan   plan // that did best
	best   int64

	bound    int64
	residual []int64 // by change: the cost that no obstruction has used
	failures []int32 // by change: the rounds in which some was left
}

// plan says what a round starts with, before it looks in windows.
type plan struct{ forest, groups bool }

// The loads of a change in the best solution and of one that is used up, and the limits between them.
const (
	guidedLimit   = 0.1
	madeLoad      = 0.2
	unguidedLimit = 0.9
	fullLoad      = 1
)

func (p *greedy) plans() (plans []plan) {
	for _, groups := range []bool{true, false} {
		if groups && !p.matching && p.spider.spare == 0 || !groups && p.spider.spare > 0 && !p.spider.feet {
			continue
		}
		if p.forest.amount > 0 {
			plans = append(plans, plan{true, groups})
		}
		// Any one of the other obstructions uses at least three times what it proves.
		if groups || p.forest.amount <= p.g.TotalUnits()/3 {
			plans = append(plans, plan{false, groups})
		}
	}
	return plans
}

// run tries the plans, and repeats the best until neither bound has moved for a while.
func (p *greedy) run() {
	for _, next := range p.plans() {
		// Large obstructions get in the way only where the best solution changes little.
		if !next.groups && p.best > 0 && (p.job.Bounds().Upper-p.best)/500 > p.typicalCost() {
			break
		}
		if !p.round(next) {
			return
		}
	}
	upper, quietSince := p.job.Bounds().Upper, p.job.Spent()
	for p.job.Spent()-quietSince < p.patience() {
		before := p.best
		if !p.round(p.plan) {
			return
		}
		moved := p.best > before || p.job.Bounds().Upper < upper
		if upper = p.job.Bounds().Upper; moved && p.nearlyClosed() {
			quietSince = p.job.Spent()
		}
	}
}

// patience returns how much work may pass without progress. Another round
// rarely adds much, so it is worth more when a little would close the gap.
func (p *greedy) patience() int64 {
	const perEdge, most = 5000, 500e6
	work := perEdge * int64(p.g.NumEdges())
	if p.nearlyClosed() {
		work *= 4
	}
	return min(work, most)
}

func (p *greedy) typicalCost() int64 { return int64(min(p.job.TypicalCost(), 1<<50)) + 1 }

func (p *greedy) nearlyClosed() bool {
	upper := p.job.Bounds().Upper
	return upper-p.best <= min(upper/4+1, 50*p.typicalCost())
}

// round builds one packing, and reports whether to go on.
func (p *greedy) round(next plan) bool {
	seeds, guided := p.reset(next)
	if p.limit = unguidedLimit; !p.spend(100+40*len(p.residual)) || next.groups && !p.packGroups() {
		return false
	}
	for _, p.limit = range []float32{guidedLimit, unguidedLimit} {
		if p.limit == guidedLimit && !guided {
			continue
		}
		for _, s := range p.shapes() {
			if !p.pass(seeds, s) {
				return false
			}
			seeds = slices.DeleteFunc(seeds, func(j int32) bool { return p.residual[j] == 0 })
		}
		if p.limit == guidedLimit && !p.packLongHoles(seeds) {
			return false
		}
	}
	for _, j := range seeds {
		p.failures[j]++
	}
	if p.bound > p.best {
		p.plan, p.best = next, p.bound
	}
	return true
}

// reset starts a round, and returns the changes to pack around, those that were hardest to use first.
func (p *greedy) reset(next plan) (seeds []int32, guided bool) {
	seeds, guided = p.seeds()
	p.residual, p.bound = p.residual[:0], 0
	p.extend()
	if next.forest {
		for _, e := range p.forest.edges {
			p.take(e, p.residual[e])
		}
		p.bound = p.forest.amount
	}
	seeds = slices.DeleteFunc(seeds, func(j int32) bool { return p.residual[j] == 0 })
	for i := 0; guided && i < len(seeds); i++ {
		p.load[seeds[i]] = madeLoad
	}
	p.job.Rand.Shuffle(len(seeds), func(i, j int) { seeds[i], seeds[j] = seeds[j], seeds[i] })
	slices.SortFunc(seeds, func(a, b int32) int { return int(p.failures[b] - p.failures[a]) })
	return seeds, guided
}

// extend takes in the changes that have got numbers since the last call.
func (p *greedy) extend() {
	for j := len(p.residual); j < len(p.cost); j++ {
		p.residual, p.load[j] = append(p.residual, p.cost[j]), 0
		p.take(int32(j), 0)
	}
	p.failures = append(p.failures, make([]int32, len(p.cost)-len(p.failures))...)
}

func (p *greedy) take(j int32, amount int64) {
	if p.cost[j] == problem.Forbidden {
		return
	}
	if p.residual[j] -= amount; p.residual[j] == 0 {
		p.load[j] = fullLoad
	}
}

// seeds returns the changes of the best solution, since every obstruction holds one.
// If there is none, or it adds too many edges, it returns all edges, or all vertices.
func (f *finder) seeds() (seeds []int32, guided bool) {
	n, m := f.g.NumVertices(), f.g.NumEdges()
	if best := f.job.Bounds().Best; best != nil {
		guided = true
		for c := range f.job.Changes(best) {
			j, ok := f.number(c.U, c.V)
			if guided = ok && len(seeds) < n+m; !guided {
				break
			}
			seeds, f.work = append(seeds, j), f.work+60
		}
	}
	if guided {
		return seeds, true
	}
	seeds = seeds[:0]
	first, count := 0, m
	if f.job.Kind.DeletesVertices() {
		first, count = m, n
	}
	for j := range count {
		seeds = append(seeds, int32(first+j))
	}
	return seeds, false
}

// packGroups packs spiders or matchings, and reports whether to go on.
func (p *greedy) packGroups() bool {
	places, search := p.starts()
	for _, place := range places {
		for more := true; more; {
			if more = search(place) && p.add(); !p.spend(20) {
				return false
			}
		}
	}
	return true
}

// pass tries the seeds with one shape while that pays, and reports whether to go on.
func (p *greedy) pass(seeds []int32, s shape) bool {
	mostMisses := 256 * maxWindow / max(s.size, maxWindow)
	for i, misses := 0, 0; i < len(seeds) && misses < mostMisses; i++ {
		if p.residual[seeds[i]] > 0 {
			misses++
		}
		for p.try(seeds[i], func() bool { return p.around(seeds[i], s) }) {
			if misses = 0; !p.spend(0) {
				return false
			}
		}
		if !p.spend(10) {
			return false
		}
	}
	return true
}

// try adds what a search finds with the seed made usable, and reports whether the bound rose.
func (p *greedy) try(seed int32, search func() bool) bool {
	if p.residual[seed] == 0 {
		return false
	}
	load := p.load[seed]
	p.load[seed] = 0
	found := search()
	p.load[seed] = load
	return found && p.add()
}

// packLongHoles looks for holes too long for a window. Each search may cross
// the whole graph, so it serves only the last few seeds. It reports whether to go on.
func (p *greedy) packLongHoles(seeds []int32) bool {
	const maxSeeds = 16
	if len(seeds) > maxSeeds || p.g.NumVertices() <= maxWindow || p.longestCycle != 3 || p.small {
		return true
	}
	for _, seed := range seeds {
		if p.try(seed, func() bool { return p.longHole(seed) }); !p.spend(0) {
			return false
		}
	}
	return true
}

// add packs the obstruction that was found, and reports whether the bound rose.
//
// Breaking a group costs at least its cheapest change, and all but the spare
// ones break. That holds even if those cost only as much as the next, so no more is taken from them.
func (p *greedy) add() bool {
	p.extend()
	o, before := &p.found, p.bound
	type priced struct {
		changes []int32
		amount  int64
	}
	groups := make([]priced, 0, 8)
	for i := range o.ends {
		g := priced{o.group(i), p.job.Ceiling()}
		for _, j := range g.changes {
			g.amount = min(g.amount, p.residual[j])
		}
		groups = append(groups, g)
	}
	slices.SortFunc(groups, func(a, b priced) int { return cmp.Compare(b.amount, a.amount) })
	for i, g := range groups {
		amount := min(g.amount, groups[o.spare].amount)
		for _, j := range g.changes {
			p.take(j, amount)
		}
		if i >= o.spare {
			p.bound = problem.Add(p.bound, amount)
		}
	}
	p.job.Prove(p.bound)
	p.work += 50 + 15*len(o.changes)
	return p.bound > before
}
