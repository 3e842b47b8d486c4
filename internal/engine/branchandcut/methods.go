package branchandcut

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// method is an integer program, and a way to solve its relaxation.
type method struct {
	formulate func(*program) formulation
	*solver
	takes func(*problem.Problem) bool
	// suits, if not nil, takes a closer look at whether the next method would do better.
	suits func(*engine.Job) bool
	// tailsOff says that the rows which it adds on demand gain ever less.
	tailsOff bool
	// weight is how well it has been measured to do beside the other engines.
	weight float64
}

// solver is a kind of relaxation, and how a search does best with it.
type solver struct {
	relax         func(*program) relaxation
	variableBytes int64
	// mostBytes returns the size beyond which a program is too slow to be of use.
	mostBytes func(*graph.Graph) int64
	// leastCutGain returns what a round of cuts must gain for more to be worth trying.
	leastCutGain func(gap, typical float64) float64
	// learns says that earlier probes of a variable tell more than the relaxation's guess.
	learns bool
}

var bySimplex = &solver{
	relax: newSimplexRelaxation, variableBytes: 600, learns: true,
	mostBytes:    func(g *graph.Graph) int64 { return min(2<<20+32<<10*int64(g.NumVertices()+g.NumEdges()), 256<<20) },
	leastCutGain: func(gap, typical float64) float64 { return min(0.02*gap, 0.04*typical) },
}

var byAscent = &solver{
	relax: newAscentRelaxation, variableBytes: 100,
	mostBytes:    func(*graph.Graph) int64 { return math.MaxInt64 },
	leastCutGain: func(gap, _ float64) float64 { return 0.15 * gap },
}

// largestSize is the most vertices and edges on which a relaxation gets anywhere.
const largestSize = 450_000

func deletesVertices(p *problem.Problem) bool { return p.Kind.DeletesVertices() }
func changesPairs(p *problem.Problem) bool    { return !p.Kind.DeletesVertices() }

var (
	deletesEdges = (*problem.Problem).IsPlainDeletion
	overlapping  = &method{formulate: newOverlaps, solver: byAscent, takes: changesPairs, weight: 1}
	// general serves any class.
	general = []*method{
		{formulate: newObstructions, solver: byAscent, takes: changesPairs, weight: 0.6},
		{formulate: newObstructions, solver: byAscent, takes: deletesVertices, weight: 0.15},
	}
)

// methods holds those that a class has before the general ones, the best first.
var methods = map[model.Class][]*method{
	model.Interval: {
		{formulate: newWalks, solver: bySimplex, takes: deletesEdges, suits: hasSmallCliques, tailsOff: true, weight: 1},
		overlapping,
	},
	model.CircularArc: {overlapping},
	model.Convex:      {{formulate: newColumnPaths, solver: byAscent, takes: hasShortRows, weight: 1}},
	// Others are far quicker at the one. The other has only the weak rows that come from recognition.
	model.Threshold:   {{formulate: newObstructions, solver: byAscent, takes: deletesEdges, weight: 0}},
	model.Circle:      {{formulate: newObstructions, solver: byAscent, takes: changesPairs, weight: 0.15}},
	model.Permutation: {{formulate: newCrossings, solver: byAscent, takes: deletesEdges, weight: 1}},
	model.ProperInterval: {
		{formulate: newRuns, solver: bySimplex, takes: deletesEdges, tailsOff: true, weight: 0.7},
	},
	model.TriviallyPerfect: {
		{formulate: newChains, solver: bySimplex, takes: deletesEdges, suits: hasFewChains, weight: 1.2},
		{formulate: newNesting, solver: byAscent, takes: changesPairs, weight: 2},
	},
}

// methodsFor returns those that take the problem, up to the first that never gives up.
func methodsFor(p *problem.Problem) (found []*method) {
	for _, m := range slices.Concat(methods[p.Class], general) {
		if m.takes(p) {
			if found = append(found, m); m.solver == byAscent {
				break
			}
		}
	}
	return found
}

func weightOf(p *problem.Problem) float64 {
	if p.Graph.NumVertices()+p.Graph.NumEdges() > largestSize {
		return 0
	}
	return methodsFor(p)[0].weight
}

// hasFewChains samples how many triangles an edge is in. More will do where its
// ends differ in degree, since hubs then leave little doubt about the upper levels.
func hasFewChains(job *engine.Job) bool {
	const samples, most, mostAroundHubs, uneven = 500, 2.5, 5.5, 1.5
	var seen, triangles, ratios float64
	g := job.Graph
	for e := 0; e < g.NumEdges(); e += 1 + g.NumEdges()/samples {
		u, v := g.Edge(e)
		if g.Degree(u) > g.Degree(v) {
			u, v = v, u
		}
		for _, w := range g.Neighbors(u) {
			if g.HasEdge(int(w), v) {
				triangles++
			}
		}
		seen, ratios = seen+1, ratios+float64(g.Degree(v))/float64(g.Degree(u))
		job.Spend(20 * g.Degree(u))
	}
	return triangles <= most*seen || triangles <= mostAroundHubs*seen && ratios >= uneven*seen
}

// hasSmallCliques grows cliques greedily from some edges, which is far quicker than listing them until one is too large.
func hasSmallCliques(job *engine.Job) bool {
	const samples = 200
	g := job.Graph
	for e := 0; e < g.NumEdges(); e += 1 + g.NumEdges()/samples {
		u, v := g.Edge(e)
		if g.Degree(u) > g.Degree(v) {
			u, v = v, u
		}
		members := clique{int32(u), int32(v)}
		for _, w := range g.Neighbors(u) {
			if !slices.ContainsFunc(members[1:], func(x int32) bool { return !g.HasEdge(int(w), int(x)) }) {
				members = append(members, w)
			}
		}
		if job.Spend(30 * g.Degree(u)); len(members) > largestBag {
			return false
		}
	}
	return true
}
