// Package brute solves tiny instances by trying every model that could be best.
// It is the oracle of the tests, and shares nothing with the engines.
package brute

import (
	"iter"
	"math/bits"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// MaxVertices is the size of the largest graph that [Optimum] accepts.
const MaxVertices = 10

// Optimum returns the least weight, in g.Units, of edges whose deletion leaves
// a graph of the class. Its time grows with the factorial of the number of vertices.
func Optimum(g *graph.Graph, class model.Class) int64 {
	if g.NumVertices() > MaxVertices {
		panic("brute: too many vertices")
	}
	if g.NumEdges() == 0 {
		return 0
	}
	t := newTiny(g)
	return t.total - heaviest[class](t)
}

// heaviest finds, by class, the weight of the heaviest subgraph in it.
var heaviest = [...]func(*tiny) int64{
	model.Interval:         func(t *tiny) int64 { return t.overOrders(0, t.intervals) },
	model.ProperInterval:   func(t *tiny) int64 { return t.overOrders(0, t.properIntervals) },
	model.TriviallyPerfect: (*tiny).nestedIntervals,
	model.Threshold:        (*tiny).threshold,
	model.Permutation:      func(t *tiny) int64 { return t.overOrders(0, t.segments) },
	model.CircularArc:      func(t *tiny) int64 { return t.overOrders(1, t.arcs) },
}

// set is a set of vertices, one bit each.
type set uint16

func (s set) has(v int) bool        { return s>>v&1 == 1 }
func (s set) with(v int) set        { return s | 1<<v }
func (s set) without(v int) set     { return s &^ (1 << v) }
func (s set) within(other set) bool { return s&^other == 0 }

func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(bits.TrailingZeros16(uint16(rest))); {
			rest &= rest - 1
		}
	}
}

// tiny is a graph laid out for questions about sets of vertices.
type tiny struct {
	n         int
	all       set
	total     int64
	neighbors [MaxVertices]set
	weight    [MaxVertices][]int64 // weight[v][s] sums the edges between v and s
	best      []int64              // room for a value for each set
}

func newTiny(g *graph.Graph) *tiny {
	n := g.NumVertices()
	t := &tiny{n: n, all: 1<<n - 1, total: g.TotalUnits(), best: make([]int64, 1<<n)}
	for v := range n {
		t.weight[v] = make([]int64, 1<<n)
		for i, u := range g.Neighbors(v) {
			t.neighbors[v] = t.neighbors[v].with(int(u))
			for s := range t.all + 1 {
				if s.has(int(u)) {
					t.weight[v][s] += g.Units(int(g.Incident(v)[i]))
				}
			}
		}
	}
	return t
}

// overOrders returns the most that kept gives for any order of the vertices.
// The first few vertices, as many as fixed says, stay in place.
func (t *tiny) overOrders(fixed int, kept func(order []int) int64) int64 {
	order := make([]int, t.n)
	for v := range order {
		order[v] = v
	}
	var best int64
	var permute func(from int)
	permute = func(from int) {
		if from == t.n {
			best = max(best, kept(order))
		}
		for i := from; i < t.n && best < t.total; i++ {
			order[from], order[i] = order[i], order[from]
			permute(from + 1)
			order[from], order[i] = order[i], order[from]
		}
	}
	permute(fixed)
	return best
}
