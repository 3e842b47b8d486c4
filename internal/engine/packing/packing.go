// Package packing proves lower bounds at any width.
//
// An obstruction here is a set of edges that no solution keeps in full. Its
// proof uses only those edges and non-edges of the input, which no deletion
// can undo. If each obstruction is given an amount, and the amounts that use
// an edge add up to no more than its weight, then every solution costs at
// least their sum.
//
// A packing can match a solution only if each obstruction holds exactly one of
// its deleted edges. So the search starts from the edges that the best solution
// deletes, and at first completes them with kept edges alone.
package packing

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/localsearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Engine takes all classes but threshold, which is quickly solved exactly.
var Engine = engine.Engine{
	Name: "packing",
	Takes: func(p *problem.Problem) bool {
		return p.Class != model.Threshold && p.Class <= model.CircularArc && p.IsPlainDeletion()
	},
	Run:   Run,
	Share: func(s engine.Standing) float64 { return s.AsHeuristic(0.2) },
}

// Run returns once neither bound has moved for a while, and
// is worth running again after the best solution has improved a good deal.
func Run(job *engine.Job) {
	g := job.Graph
	if !job.Reserve(int64(64*g.NumVertices() + 48*g.NumEdges())) {
		return
	}
	forest := forestBound(job)
	if job.Prove(forest.amount); !job.Spend(0) {
		return
	}
	if localsearch.OfferFirst(job); job.Spend(0) {
		newPacker(job).run(forest)
	}
}

// share is a bound, and the edges whose weight it uses up.
type share struct {
	amount int64
	edges  []int32
}

type packer struct {
	job *engine.Job
	g   *graph.Graph

	bound    int64
	residual []int64 // by edge: the weight that no obstruction has used
	deleted  []bool  // by edge, in the solution that guides this round
	failures []int32 // by edge: the rounds in which it was left with weight
	guided   bool    // whether an obstruction may hold only one deleted edge

	window window
	marked []bool // by vertex; scratch, all false between uses
}

func newPacker(job *engine.Job) *packer {
	g := job.Graph
	m := g.NumEdges()
	return &packer{
		job: job, g: g, residual: make([]int64, m), deleted: make([]bool, m), failures: make([]int32, m),
		window: window{g: g, index: make([]uint8, g.NumVertices())}, marked: make([]bool, g.NumVertices()),
	}
}

// run packs again and again from the start, with or without the forest bound
// as a first share, whichever did better.
func (p *packer) run(forest share) {
	starts := []share{forest}
	// Outside stars, an obstruction uses at least three times what it proves.
	if forest.amount > 0 && (p.job.Class == model.ProperInterval || forest.amount < p.g.TotalUnits()/3) {
		starts = append(starts, share{})
	}
	var start share
	var best int64
	upper, quietSince := p.job.Bounds().Upper, p.job.Spent()
	for round := 0; round < len(starts) || p.job.Spent()-quietSince < p.patience(best); round++ {
		next := start
		if round < len(starts) {
			next = starts[round]
		}
		if !p.round(next) {
			return
		}
		moved := p.bound > best || p.job.Bounds().Upper < upper
		if upper = p.job.Bounds().Upper; p.bound > best {
			start, best = next, p.bound
		}
		if moved && p.nearlyClosed(best) {
			quietSince = p.job.Spent()
		}
	}
}

func (p *packer) nearlyClosed(bound int64) bool {
	upper := p.job.Bounds().Upper
	return upper-bound <= min(upper/4+1, 50*(p.g.TotalUnits()/int64(p.g.NumEdges()+1)+1))
}

// patience returns how much work may pass without progress. Another round
// rarely adds much, so it is worth more when a little would close the gap.
func (p *packer) patience(bound int64) int64 {
	const perEdge, most = 5000, 500e6
	work := perEdge * int64(p.g.NumEdges())
	if p.nearlyClosed(bound) {
		work *= 4
	}
	return min(work, most)
}

// shape is how a window is grown: to how many vertices, and by how many at each.
type shape struct{ size, branching int }

// Small windows come first, since small obstructions leave more for others.
var shapes = []shape{{8, 3}, {16, 3}, {32, 2}, {32, 6}, {64, 3}, {64, 64}}

// round builds one packing, and reports whether to go on.
func (p *packer) round(start share) bool {
	seeds := p.reset(start)
	if !p.job.Spend(100+40*len(p.residual)) || p.job.Class == model.ProperInterval && !p.packStars() {
		return false
	}
	for _, p.guided = range []bool{true, false} {
		for i, s := range shapes {
			if !p.pass(seeds, s) {
				return false
			}
			seeds = slices.DeleteFunc(seeds, func(e int32) bool { return p.residual[e] == 0 })
			if s.size >= p.g.NumVertices() || p.job.Class == model.TriviallyPerfect && i > 0 {
				break
			}
		}
		if p.guided && !p.packLongHoles(seeds) {
			return false
		}
	}
	for _, e := range seeds {
		p.failures[e]++
	}
	return true
}

// pass tries the seeds with one shape while that pays, and reports whether to go on.
func (p *packer) pass(seeds []int32, s shape) bool {
	const maxMisses = 256
	for i, misses := 0, 0; i < len(seeds) && misses < maxMisses; i, misses = i+1, misses+1 {
		before := p.bound
		if !p.packAround(seeds[i], s) {
			return false
		}
		if p.bound > before {
			misses = 0
		}
	}
	return true
}

// reset starts a round, and returns the deleted edges, those that were hardest to use first.
func (p *packer) reset(start share) (seeds []int32) {
	best := p.job.Bounds().Best
	for e := range p.residual {
		u, v := p.g.Edge(e)
		p.residual[e], p.deleted[e] = p.g.Units(e), !p.job.Class.Meet(best[u], best[v])
	}
	for _, e := range start.edges {
		p.residual[e] = 0
	}
	for e, deleted := range p.deleted {
		if deleted && p.residual[e] > 0 {
			seeds = append(seeds, int32(e))
		}
	}
	p.bound = start.amount
	p.job.Rand.Shuffle(len(seeds), func(i, j int) { seeds[i], seeds[j] = seeds[j], seeds[i] })
	slices.SortFunc(seeds, func(a, b int32) int { return int(p.failures[b] - p.failures[a]) })
	return seeds
}

func (p *packer) usable(e int32) bool { return p.residual[e] > 0 && (!p.guided || !p.deleted[e]) }

// packAround adds obstructions near an edge until its weight is used up or
// none is found, and reports whether to go on.
func (p *packer) packAround(seed int32, s shape) bool {
	for w := &p.window; p.residual[seed] > 0; {
		w.grow(seed, s, p.usable, p.job.Rand)
		edges := w.obstruction(p.job.Class)
		added := p.add(edges)
		if !p.job.Spend(w.takeWork()) {
			return false
		}
		if !added {
			break
		}
	}
	return true
}

// add gives an obstruction all the weight it can have, and reports whether it is one.
func (p *packer) add(obstruction []int32) bool {
	if len(obstruction) == 0 || p.job.Class == model.CircularArc && !p.missesVertex(obstruction) {
		return false
	}
	amount := p.residual[obstruction[0]]
	for _, e := range obstruction {
		amount = min(amount, p.residual[e])
	}
	for _, e := range obstruction {
		p.residual[e] -= amount
	}
	p.bound += amount
	p.job.Prove(p.bound)
	return true
}

// missesVertex reports whether some vertex is adjacent to no end of the edges.
// Their arcs then avoid a point of the circle, so that an obstruction for
// intervals is one for arcs too.
func (p *packer) missesVertex(edges []int32) bool {
	var ends []int
	reach := 0
	for _, e := range edges {
		u, v := p.g.Edge(int(e))
		ends, reach = append(ends, u, v), reach+p.g.Degree(u)+p.g.Degree(v)
	}
	if reach < p.g.NumVertices() {
		return true
	}
	for _, v := range ends {
		for _, u := range p.g.Neighbors(v) {
			p.marked[u] = true
		}
	}
	missed := slices.Contains(p.marked, false)
	clear(p.marked)
	p.window.work += 2 * reach
	return missed
}
