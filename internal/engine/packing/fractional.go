package packing

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/solver/ascent"
	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// fractional lets obstructions share changes. The best amounts are the dual of
// the linear program that makes each change to some degree, and meets each
// obstruction's demand. Those degrees are the loads, so searching among changes
// with little load finds the obstructions that the program lacks.
type fractional struct {
	*finder
	lp       *ascent.LP
	typical  float64
	reserved int64
	full     bool // whether memory was refused
	yield    []yield
	bound    int64
}

// yield is how many rows a way of searching has lately given, and for what work.
type yield struct{ rows, work float64 }

const (
	stride         = 0.3
	sweepsPerRound = 4
)

// packFractionally returns once the bound rises too slowly to matter. Whenever the
// best solution improves, the greedy packing has another try at matching it.
func packFractionally(p *greedy) {
	f := &fractional{finder: p.finder, typical: float64(max(1, p.typicalCost()-1))}
	f.lp = ascent.New(f.typical, stride)
	if !f.startFrom(p) {
		return
	}
	upper := f.job.Bounds().Upper
	earlier, checkAt := int64(0), 16
	for round := 1; f.round(); round++ {
		if now := f.job.Bounds().Upper; now < upper {
			if upper = now; !p.persist() {
				return
			}
		}
		if round == checkAt/2 && earlier == 0 {
			earlier = f.bound
		}
		if round == checkAt {
			// Each doubling of the work gains less than the last.
			if gain := f.bound - earlier; gain <= (f.job.Bounds().Lower-f.bound)/3 {
				return
			}
			earlier, checkAt = f.bound, 2*checkAt
		}
	}
}

// startFrom takes over the best greedy packing, with each demand spread evenly over its changes.
func (f *fractional) startFrom(p *greedy) bool {
	changes, entries := p.best.changes, p.best.entries
	if edges := p.forest.edges; len(edges) > 0 {
		e := entry{size: int32(len(edges)), demand: int32(p.forest.surplus)}
		if p.plan.forest {
			e.amount = f.cost[edges[len(edges)-1]] // the lightest
		}
		changes, entries = append(changes, edges...), append(entries, e)
	}
	clear(f.load)
	rest := changes
	for _, e := range entries {
		for _, j := range rest[:e.size] {
			f.load[j] = max(f.load[j], float32(e.demand)/float32(e.size))
		}
		rest = rest[e.size:]
	}
	for _, e := range entries {
		if f.addRow(changes[:e.size], int(e.demand), e.amount); !f.spend(0) || f.full {
			return false
		}
		changes = changes[e.size:]
	}
	return true
}

// round adds rows, and improves the amounts. It reports whether to go on.
func (f *fractional) round() bool {
	f.addVariables()
	for j, x := range f.lp.Values() {
		f.load[j] = float32(x)
	}
	if !f.full && !f.separate() {
		return false
	}
	for range sweepsPerRound {
		if !f.lp.Sweep(f.spend) {
			return false
		}
	}
	c, work := f.lp.Certify()
	f.bound = max(f.bound, -max(c.Limit(), -problem.Forbidden))
	f.job.Prove(f.bound)
	return f.spend(work + f.lp.Forget() + 3*len(f.load))
}

func (f *fractional) addVariables() {
	for j := len(f.lp.Values()); j < len(f.cost); j++ {
		start := float64(f.load[j])
		if f.cost[j] == 0 {
			start = 1
		}
		f.lp.AddVariable(-min(f.cost[j], f.job.Bounds().Upper), start)
		f.work += 40
	}
}

// separate shares out time, in proportion to the program's size, among the ways of searching by what each has found.
func (f *fractional) separate() bool {
	seeds, _ := f.seeds()
	f.addVariables()
	places, groups := f.starts()
	shapes := f.shapes()
	if f.yield == nil {
		f.yield = make([]yield, 1+len(shapes))
	}
	var total float64
	for _, y := range f.yield {
		total += y.rate()
	}
	budget := float64(300*int64(len(seeds)+len(f.lp.Rows())) + 3*f.lp.Bytes())
	for way := range f.yield {
		y, from, search := &f.yield[way], places, groups
		if way > 0 {
			from, search = seeds, func(seed int32) bool { return f.aroundLoaded(seed, shapes[way-1]) }
		}
		if len(from) == 0 {
			y.work = 1e18
			continue
		}
		start := f.job.Spent()
		end := start + int64(budget*(0.02+y.rate()/total))
		y.rows, y.work = y.rows/2, y.work/2
		for i, at := 0, f.job.Rand.IntN(len(from)); i < 4*len(from) && f.job.Spent() < end && !f.full; i++ {
			if f.limit = 0.7 + 0.28*f.job.Rand.Float32(); search(from[(at+i)%len(from)]) {
				y.rows += f.addIfBroken()
			}
			if !f.spend(30) {
				return false
			}
		}
		y.work += float64(f.job.Spent() - start)
	}
	return true
}

func (y yield) rate() float64 { return (y.rows + 0.1) / (y.work + 1e3) }

// aroundLoaded is around, among changes so light that a few of them and the seed come to less than 1.
func (f *fractional) aroundLoaded(seed int32, s shape) bool {
	load := f.load[seed]
	if load > 0.98 {
		return false
	}
	f.limit = 0.001 + (1-load)*0.5*f.job.Rand.Float32()*f.job.Rand.Float32()
	f.load[seed] = 0
	found := f.around(seed, s)
	f.load[seed] = load
	return found
}

// addIfBroken adds the obstruction that was found if the loads fall short of its demand, and returns by how much.
func (f *fractional) addIfBroken() float64 {
	o := &f.found
	if len(o.changes) == 0 {
		f.job.Prove(f.job.Ceiling())
		return 0
	}
	shortfall := float32(o.demand())
	for _, j := range o.changes {
		shortfall -= f.load[j]
	}
	if shortfall < 0.02 || !f.addRow(o.changes, o.demand(), 0) {
		return 0
	}
	// Until the next sweep, raising the loads keeps the search from finding much the same again.
	for _, j := range o.changes {
		f.load[j] += shortfall / float32(2*len(o.changes))
	}
	return float64(shortfall)
}

func (f *fractional) addRow(changes []int32, demand int, amount int64) bool {
	f.addVariables()
	if more := f.lp.Bytes() - f.reserved; more > 0 {
		more += f.reserved / 8
		f.full, f.reserved = !f.job.Reserve(more), f.reserved+more
	}
	row := &linear.Row{Terms: make([]linear.Term, len(changes)), Limit: -int64(demand)}
	for i, j := range changes {
		row.Terms[i] = linear.Term{Var: j, Coef: -1}
	}
	f.work += 200 + 15*len(changes)
	return f.lp.AddRow(row, float64(amount))
}
