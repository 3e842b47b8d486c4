package recognize

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// sketch is a graph under construction.
type sketch struct {
	n     int
	edges [][2]int
}

func (k *sketch) add(neighbors ...int) int {
	for _, u := range neighbors {
		k.edges = append(k.edges, [2]int{u, k.n})
	}
	k.n++
	return k.n - 1
}

// build numbers the vertices at random.
func (k sketch) build(t testing.TB, r *rand.Rand) *graph.Graph {
	b, label := graph.NewBuilder(k.n, 0), r.Perm(k.n)
	for _, e := range k.edges {
		b.AddEdge(label[e[0]], label[e[1]])
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 7)) }

func pairs(n int, adjacent func(u, v int) bool) sketch {
	k := sketch{n: n}
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				k.edges = append(k.edges, [2]int{u, v})
			}
		}
	}
	return k
}

func (k sketch) matrix() []bool {
	adjacent := make([]bool, k.n*k.n)
	for _, e := range k.edges {
		adjacent[e[0]*k.n+e[1]], adjacent[e[1]*k.n+e[0]] = true, true
	}
	return adjacent
}

func (k sketch) complement() sketch {
	adjacent := k.matrix()
	return pairs(k.n, func(u, v int) bool { return !adjacent[u*k.n+v] })
}

func (k sketch) beside(other sketch) sketch {
	both := sketch{k.n + other.n, slices.Clone(k.edges)}
	for _, e := range other.edges {
		both.edges = append(both.edges, [2]int{k.n + e[0], k.n + e[1]})
	}
	return both
}

// toggle adds or removes a random edge.
func (k sketch) toggle(r *rand.Rand) sketch {
	adjacent, a, b := k.matrix(), r.IntN(k.n), r.IntN(k.n)
	return pairs(k.n, func(u, v int) bool { return adjacent[u*k.n+v] != (u == min(a, b) && v == max(a, b)) })
}

// band joins each vertex to the next few, around a ring if closed.
func band(n, reach int, closed bool) sketch {
	k := sketch{n: n}
	for v := range n {
		for u := v + 1; u <= v+reach && (closed || u < n); u++ {
			k.edges = append(k.edges, [2]int{v, u % n})
		}
	}
	return k
}

func cycle(n int) sketch { return band(n, 1, true) }

func span(lo, hi int) []int {
	vertices := make([]int, 0, hi-lo)
	for v := lo; v < hi; v++ {
		vertices = append(vertices, v)
	}
	return vertices
}

// net is a path whose inner vertices share a neighbour, which has a leaf.
func net(n int) sketch {
	k := band(n-2, 1, false)
	k.add(k.add(span(1, n-3)...))
	return k
}

// tent is a path with two hubs that each miss one of its ends, and a vertex on both hubs.
func tent(n int) sketch {
	k := band(n-3, 1, false)
	a := k.add(span(0, n-4)...)
	k.add(a, k.add(append(span(1, n-3), a)...))
	return k
}

// randomChordal joins each vertex to part of a clique.
func randomChordal(r *rand.Rand, n int) sketch {
	var k sketch
	cliques := [][]int{{k.add()}}
	recent, keep := 1+r.IntN(n), 0.5+r.Float64()/2
	for k.n < n {
		clique := slices.Clone(cliques[k.n-1-r.IntN(min(k.n, recent))])
		clique = slices.DeleteFunc(clique, func(int) bool { return r.Float64() > keep })
		cliques = append(cliques, append(clique, k.add(clique...)))
	}
	return k
}

func randomMember(r *rand.Rand, class model.Class, n int) sketch {
	switch class {
	case model.Circle:
		return randomChords(r, n)
	case model.Chain:
		m := testgraph.Model(r, class, n)
		return pairs(n, func(u, v int) bool { return class.Meet(m[u], m[v]) })
	case model.Threshold:
		dominating, share := make([]bool, n), r.Float64()
		for v := range dominating {
			dominating[v] = r.Float64() < share
		}
		return pairs(n, func(_, v int) bool { return dominating[v] })
	case model.TriviallyPerfect:
		var k sketch
		lines := [][]int{nil}
		for recent := 1 + r.IntN(n); k.n < n; {
			line := lines[k.n-r.IntN(min(k.n+1, recent))]
			lines = append(lines, append(slices.Clone(line), k.add(line...)))
		}
		return k
	case model.Permutation:
		return randomCrossings(r, n)
	}
	return randomArcs(r, class, n)
}

// randomCrossings turns over random stretches of the bottom line, which nests modules deeply.
func randomCrossings(r *rand.Rand, n int) sketch {
	bottom, longest := span(0, n), 1+r.IntN(n)
	for range r.IntN(2 * n) {
		lo := r.IntN(n)
		slices.Reverse(bottom[lo:min(lo+1+r.IntN(longest), n)])
	}
	return pairs(n, func(u, v int) bool { return bottom[u] > bottom[v] })
}

// randomArcs mixes a few kinds of arcs, each with its own usual start and length.
// Some reach round most of the circle, and a coarse circle makes twins.
func randomArcs(r *rand.Rand, class model.Class, n int) sketch {
	points := 4 + r.IntN(6*n)
	kinds := make([]struct{ start, startSpread, length, lengthSpread int }, 1+r.IntN(6))
	for i := range kinds {
		kind := &kinds[i]
		kind.start, kind.startSpread = r.IntN(points), 1+points>>r.IntN(3)
		kind.length, kind.lengthSpread = r.IntN(points)>>r.IntN(3), 1+points>>(1+r.IntN(4))
	}
	starts, lengths := make([]int, n), make([]int, n)
	for v := range n {
		kind := kinds[r.IntN(len(kinds))]
		starts[v], lengths[v] = (kind.start+r.IntN(kind.startSpread))%points, kind.length+r.IntN(kind.lengthSpread)
		if class == model.ProperInterval {
			lengths[v] = lengths[0]
		}
	}
	if class != model.CircularArc {
		points *= 4
	}
	return arcGraph(points, starts, lengths)
}

func arcGraph(points int, starts, lengths []int) sketch {
	holds := func(u, v int) bool { return (starts[v]-starts[u]+points)%points <= lengths[u] }
	return pairs(len(starts), func(u, v int) bool { return holds(u, v) || holds(v, u) })
}
