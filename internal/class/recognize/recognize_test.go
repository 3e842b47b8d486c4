package recognize

import (
	"errors"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

func rounds(usual int) int {
	if corpus.Long() {
		return 100 * usual
	}
	return usual
}

func edgesOf(g *graph.Graph) [][2]int {
	edges := make([][2]int, g.NumEdges())
	for e := range edges {
		edges[e][0], edges[e][1] = g.Edge(e)
	}
	return edges
}

// isMember fails the test if a yes comes with a wrong model.
func isMember(t testing.TB, g *graph.Graph, class model.Class) bool {
	m, ok := Model(g, class)
	if ok {
		if err := verify.Model(g, class, m); err != nil {
			t.Fatalf("%v model of %v: %v", class, edgesOf(g), err)
		}
	}
	return ok
}

// certify checks the certificate either way, and returns the obstruction.
func certify(t testing.TB, g *graph.Graph, class model.Class) []int32 {
	found := Obstruction(g, class)
	if isMember(t, g, class) != (found == nil) {
		t.Fatalf("%v: model and obstruction %v disagree on %v", class, found, edgesOf(g))
	}
	if found == nil {
		return nil
	}
	if isMember(t, g.Induced(found), class) {
		t.Fatalf("%v: obstruction %v of %v is a member", class, found, edgesOf(g))
	}
	for i, v := range found {
		if !isMember(t, g.Induced(slices.Delete(slices.Clone(found), i, i+1)), class) {
			t.Fatalf("%v: obstruction %v of %v does not need %d", class, found, edgesOf(g), v)
		}
	}
	return found
}

func TestEdgelessGraphs(t *testing.T) {
	for n := range 4 {
		for _, class := range oneMode {
			if found := certify(t, sketch{n: n}.build(t, seeded(0)), class); found != nil {
				t.Errorf("%v on %d vertices: obstruction %v", class, n, found)
			}
		}
	}
}

func TestRandomMembers(t *testing.T) {
	for _, class := range model.Classes() {
		t.Run(class.String(), func(t *testing.T) {
			count := rounds(600)
			if class == model.CircularArc {
				count *= 3
			}
			for seed := range count {
				r, largest := seeded(seed), 30
				if seed%50 == 0 {
					largest = 300
				}
				if g := randomMember(r, class, 10+r.IntN(largest-9)).build(t, r); !isMember(t, g, class) {
					t.Fatalf("seed %d: refused %v", seed, edgesOf(g))
				}
			}
		})
	}
}

func TestNearMembers(t *testing.T) {
	for _, class := range oneMode {
		refused := 0
		for seed := range rounds(300) {
			r := seeded(seed)
			if certify(t, randomMember(r, class, 10+r.IntN(40)).toggle(r).toggle(r).build(t, r), class) != nil {
				refused++
			}
		}
		if refused < rounds(60) {
			t.Errorf("%v: only %d non-members were tried", class, refused)
		}
	}
}

func TestChordalGraphs(t *testing.T) {
	for seed := range rounds(600) {
		r := seeded(seed)
		g := randomChordal(r, 6+r.IntN(40)).build(t, r)
		certify(t, g, model.Interval)
		certify(t, g, model.ProperInterval)
	}
}

// Extra vertices on a long net or tent offer short cuts and rival obstructions.
func TestDecoratedAsteroids(t *testing.T) {
	for seed := range rounds(600) {
		r := seeded(seed)
		k := []func(int) sketch{net, tent}[seed%2](6 + r.IntN(12))
		for range r.IntN(6) {
			adjacent, v := k.matrix(), r.IntN(k.n)
			k.add(slices.DeleteFunc(span(0, k.n), func(u int) bool {
				return u != v && (!adjacent[u*k.n+v] || r.IntN(5) == 0)
			})...)
		}
		if certify(t, k.build(t, r), model.Interval) == nil {
			t.Fatalf("seed %d: accepted", seed)
		}
	}
}

// Long paths are kept or dropped after one test, which must leave nothing spare.
func TestLongPaths(t *testing.T) {
	for seed := range rounds(40) {
		r := seeded(seed)
		n := 14 + r.IntN(30)
		k := band(n, 1, seed%5 == 0)
		for range 1 + r.IntN(3) {
			hub := span(r.IntN(3), n-r.IntN(3))
			k.add(append(hub, slices.DeleteFunc(span(n, k.n), func(int) bool { return r.IntN(3) == 0 })...)...)
		}
		for range r.IntN(3) {
			k.add(slices.DeleteFunc(span(n, k.n), func(int) bool { return r.IntN(3) == 0 })...)
		}
		for _, class := range []model.Class{model.Permutation, model.CircularArc, model.Circle} {
			certify(t, k.build(t, r), class)
			certify(t, k.complement().build(t, r), class)
		}
	}
}

// Large graphs are renumbered, and their prefixes tested, on the way in.
func TestLargeGraphs(t *testing.T) {
	const n = 2048
	for _, class := range oneMode {
		for seed := range rounds(2) {
			r := seeded(seed)
			var k sketch
			for part := class; k.n < n; {
				if class == model.CircularArc {
					part = model.Interval
				}
				if k = k.beside(randomMember(r, part, 100)); class == model.Threshold || class == model.Chain {
					k.n = n
				}
			}
			if !isMember(t, k.build(t, r), class) {
				t.Errorf("%v, seed %d: refused", class, seed)
			}
			wheel := cycle(5)
			if wheel.add(span(0, 5)...); certify(t, k.beside(wheel).build(t, r), class) == nil {
				t.Errorf("%v, seed %d: accepted a wheel", class, seed)
			}
		}
	}
}

// A ring of short arcs, with a few that reach far round it, leaves most arcs out of the witnesses.
func TestSparseRings(t *testing.T) {
	for seed := range rounds(300) {
		r := seeded(seed)
		n, hubs := 20+r.IntN(60), r.IntN(8)
		points, starts, lengths := 3*n, make([]int, n), make([]int, n)
		for v := range n {
			if starts[v], lengths[v] = 3*v+r.IntN(3), 5+r.IntN(9); v < hubs {
				starts[v], lengths[v] = r.IntN(30), points-r.IntN(30)
			}
		}
		if g := arcGraph(points, starts, lengths).build(t, r); !isMember(t, g, model.CircularArc) {
			t.Fatalf("seed %d: refused %v", seed, edgesOf(g))
		}
	}
}

// Hubs that meet a path at random sort it into more kinds than any circle has room for.
func TestScatteredHubs(t *testing.T) {
	r, k := seeded(1), band(1000, 12, false)
	var hubs []int
	for range 9 {
		hubs = append(hubs, k.add(slices.DeleteFunc(span(0, 1000), func(int) bool { return r.IntN(2) == 0 })...))
	}
	k.add(hubs...)
	if certify(t, k.build(t, r), model.CircularArc) == nil {
		t.Error("accepted")
	}
}

// The search by bands of layers must not lose a long claw at a seam.
func TestLongClawAnywhereOnAPath(t *testing.T) {
	const smallestBand = 1024
	const n = 2*smallestBand + 50
	for at := 2; at < n-2; at += 1 + min(at%smallestBand, smallestBand-at%smallestBand)/12 {
		k := band(n, 1, false)
		k.add(k.add(at))
		g, err := graph.New(k.n, k.edges)
		if err != nil {
			t.Fatal(err)
		}
		if found := Obstruction(g, model.Interval); len(found) != 7 {
			t.Fatalf("branch at %d: obstruction %v", at, found)
		}
	}
}

func TestNames(t *testing.T) {
	plusVertex := func(k sketch, neighbors ...int) sketch { k.add(neighbors...); return k }
	path := func(n int) sketch { return band(n, 1, false) }
	longClaw := plusVertex(plusVertex(path(5), 2), 5)
	for _, c := range []struct {
		class model.Class
		graph sketch
		name  string
	}{
		{model.Threshold, cycle(4).complement(), "2K2"},
		{model.Threshold, cycle(4), "C4"},
		{model.TriviallyPerfect, path(4), "P4"},
		{model.ProperInterval, plusVertex(path(3), 1), "claw"},
		{model.ProperInterval, net(6), "net"},
		{model.ProperInterval, tent(6), "tent"},
		{model.Interval, cycle(4), "hole"},
		{model.Interval, longClaw, "long claw"},
		{model.Interval, plusVertex(plusVertex(path(5), 0, 1, 2, 3, 4), 2), "whipping top"},
		{model.Interval, net(7), "long net"},
		{model.Interval, net(60), "long net"},
		{model.Interval, tent(7), "long tent"},
		{model.Interval, tent(60), "long tent"},
		{model.Permutation, cycle(5), "hole"},
		{model.Permutation, cycle(40).complement(), "antihole"},
		{model.Permutation, longClaw.complement(), "complement of a long claw"},
		{model.Permutation, net(6), "net"},
		{model.CircularArc, plusVertex(cycle(4)), "hole and an isolated vertex"},
		{model.CircularArc, plusVertex(tent(6)), "tent and an isolated vertex"},
		{model.CircularArc, plusVertex(cycle(4), 0, 2), "K2,3"},
		{model.CircularArc, longClaw, "long claw"},
		{model.CircularArc, cycle(40).complement(), "antihole"},
		{model.Circle, plusVertex(cycle(5), span(0, 5)...), "wheel"},
		{model.Circle, plusVertex(cycle(60), span(0, 60)...), "wheel"},
		{model.Circle, plusVertex(cycle(6), 0, 2, 4), ""},
		{model.Chain, cycle(3), "triangle"},
		{model.Chain, cycle(4).complement(), "2K2"},
		{model.Chain, cycle(5), "C5"},
	} {
		g := c.graph.build(t, seeded(1))
		found := certify(t, g, c.class)
		if name := Name(g, c.class, found); name != c.name || len(found) != c.graph.n {
			t.Errorf("%v: got %q on %d vertices, want %q on %d", c.class, name, len(found), c.name, c.graph.n)
		}
	}
}

func TestStopIsNeverAnAnswer(t *testing.T) {
	g := tent(3000).build(t, seeded(1))
	for _, class := range append(model.Classes(), model.Circle) {
		for _, budget := range []int{0, 100_000, 1_000_000} {
			left := budget
			spend := func(work int) bool {
				if left < 0 && work > 0 {
					t.Errorf("%v: went on after the stop", class)
				}
				left -= work
				return left >= 0
			}
			found, err := ObstructionWithin(g, class, spend)
			if errors.Is(err, ErrStopped) == (found != nil) {
				t.Errorf("%v within %d: %d vertices and error %v", class, budget, len(found), err)
			}
		}
		star := sketch{n: 5000}
		star.add(span(0, star.n)...)
		if _, _, err := ModelWithin(star.build(t, seeded(1)), class, func(int) bool { return false }); !errors.Is(err, ErrStopped) {
			t.Errorf("%v: got %v, want ErrStopped", class, err)
		}
	}
}
