package recognize

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// twoSided is a sketch that knows its rows, if it is a table.
type twoSided struct {
	sketch
	isRow []bool
}

func sketchOf(g *graph.Graph) twoSided {
	k := twoSided{sketch: sketch{n: g.NumVertices(), edges: edgesOf(g)}}
	for v := 0; g.TwoMode() && v < k.n; v++ {
		k.isRow = append(k.isRow, v < g.NumRows())
	}
	return k
}

func (k twoSided) graph(t testing.TB, r *rand.Rand) *graph.Graph {
	if k.isRow == nil {
		return k.build(t, r)
	}
	label, rows := make([]int, k.n), 0
	for v, column := 0, k.n-1; v < k.n; v++ {
		if k.isRow[v] {
			label[v], rows = rows, rows+1
		} else {
			label[v], column = column, column-1
		}
	}
	edges := make([][2]int, len(k.edges))
	for i, e := range k.edges {
		edges[i] = [2]int{label[e[0]], label[e[1]]}
	}
	g, err := testgraph.Edges(k.n, edges...).AsTwoMode(rows)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// withCopy adds a vertex on the side of v, with its neighbours and some more.
func (k twoSided) withCopy(v int, more ...int) twoSided {
	adjacent := k.matrix()
	k.add(append(more, slices.DeleteFunc(span(0, k.n), func(u int) bool { return !adjacent[u*k.n+v] })...)...)
	if k.isRow != nil {
		k.isRow = append(k.isRow, k.isRow[v])
	}
	return k
}

// operations take two members, and a vertex that both have.
var operations = map[class.Closure]func(a, b twoSided, v int) twoSided{
	class.DisjointUnion: func(a, b twoSided, _ int) twoSided {
		return twoSided{a.beside(b.sketch), slices.Concat(a.isRow, b.isRow)}
	},
	class.TrueTwins:       func(a, _ twoSided, v int) twoSided { return a.withCopy(v, v) },
	class.FalseTwins:      func(a, _ twoSided, v int) twoSided { return a.withCopy(v) },
	class.UniversalVertex: func(a, _ twoSided, _ int) twoSided { a.add(span(0, a.n)...); return a },
	class.Complement:      func(a, _ twoSided, _ int) twoSided { return twoSided{sketch: a.complement()} },
	class.Gluing: func(a, b twoSided, v int) twoSided {
		both := a.beside(b.sketch) // the second copy of v is left isolated
		for i, e := range both.edges {
			if end := slices.Index(e[:], a.n+v); end >= 0 {
				both.edges[i][end] = v
			}
		}
		return twoSided{sketch: both}
	},
}

// member returns a member of up to 12 vertices. It is a table if asked.
func member(t testing.TB, r *rand.Rand, c model.Class, mode class.Modes) *graph.Graph {
	if c == model.Chain && mode == class.TwoMode {
		return testgraph.Nested(r, 2+r.IntN(5), 2+r.IntN(5))
	}
	if c == model.Convex {
		return testgraph.Member(r, c, 4+r.IntN(9))
	}
	return randomMember(r, c, 4+r.IntN(9)).build(t, r)
}

// A claim of the facts must hold of all samples, and what they do not claim must fail on one.
func holdsAlways(holds func(r *rand.Rand) bool) bool {
	for seed := range 400 {
		if !holds(seeded(seed)) {
			return false
		}
	}
	return true
}

func TestFacts(t *testing.T) {
	for _, c := range model.AllClasses() {
		facts := class.Of(c)
		for _, mode := range []class.Modes{class.OneMode, class.TwoMode} {
			if facts.Modes&mode == 0 {
				continue
			}
			for closure, apply := range operations {
				if mode == class.TwoMode && closure&(class.DisjointUnion|class.FalseTwins) == 0 {
					continue // the others do not take tables to tables
				}
				closed := holdsAlways(func(r *rand.Rand) bool {
					return isMember(t, apply(sketchOf(member(t, r, c, mode)), sketchOf(member(t, r, c, mode)), r.IntN(4)).graph(t, r), c)
				})
				if closed != facts.ClosedUnder(closure) {
					t.Errorf("%v, mode %d: closed under operation %d is %v on samples", c, mode, closure, closed)
				}
			}
			for _, outer := range model.AllClasses() {
				if class.Of(outer).Modes&mode == 0 {
					continue
				}
				within := holdsAlways(func(r *rand.Rand) bool { return isMember(t, member(t, r, c, mode), outer) })
				if within != class.Contains(outer, c) {
					t.Errorf("%v within %v is %v on samples", c, outer, within)
				}
			}
		}
	}
}
