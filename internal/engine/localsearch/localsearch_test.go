package localsearch

import (
	"reflect"
	"strconv"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

var annealed = []model.Class{model.Interval, model.ProperInterval, model.TriviallyPerfect, model.Permutation, model.CircularArc}

func check(t *testing.T, g *graph.Graph, class model.Class, m model.Model) {
	t.Helper()
	kept := g.Filter(func(e int) bool {
		u, v := g.Edge(e)
		return class.Meet(m[u], m[v])
	})
	if err := verify.Model(kept, class, m); err != nil {
		t.Fatalf("%s, %s: %v", class, testgraph.Describe(g), err)
	}
}

// improve runs the engine until it reaches the goal or has done the given work.
func improve(t *testing.T, g *graph.Graph, class model.Class, goal, work int64) engine.Bounds {
	t.Helper()
	job := engine.NewJob(t.Context(), problem.Deletion(g, class), 1).Within(work)
	job.Prove(goal)
	Run(job)
	check(t, g, class, job.Bounds().Best)
	return job.Bounds()
}

func never() bool { return false }

// Every state must be a solution of the weight that it claims, at any temperature.
func TestMovesKeepStatesValid(t *testing.T) {
	r := testgraph.Rand(2)
	for _, class := range annealed {
		for i := range 100 {
			g := testgraph.Small(r, 16)
			if i%10 == 0 {
				g = testgraph.Weighted(r, g, graph.MaxUnits/int64(g.NumEdges()+1))
			}
			b := newBase(g, r)
			s := rulesByClass[class].deletion(b)
			s.load(first(problem.Deletion(g, class), never))
			var committed int64
			for step := range 150 {
				b.temperature = r.Float64() * float64(g.TotalUnits()) / float64(g.NumEdges()+1)
				switch s.move(r.Int32N(int32(b.n))); step % 30 {
				case 0:
					s.reorient()
					s.commit()
					committed = b.kept
				case 20:
					if s.rollBack(); b.kept != committed {
						t.Fatalf("%s, %s: rolled back to %d, not %d", class, testgraph.Describe(g), b.kept, committed)
					}
				}
				m := s.model()
				check(t, g, class, m)
				if want := g.TotalUnits() - problem.Deletion(g, class).Cost(m); b.kept != want {
					t.Fatalf("%s, %s: claims to keep %d, keeps %d", class, testgraph.Describe(g), b.kept, want)
				}
			}
		}
	}
}

func TestReachesSmallOptima(t *testing.T) {
	r := testgraph.Rand(3)
	for _, class := range annealed {
		for range 300 {
			g := testgraph.Small(r, 7)
			want := brute.Optimum(g, class)
			if got := improve(t, g, class, want, 50e6).Upper; got != want {
				t.Errorf("%s, %s: cost %d, want %d", class, testgraph.Describe(g), got, want)
			}
		}
	}
}

func TestReachesPlantedCostOfCloneMaps(t *testing.T) {
	for seed := range uint64(3) {
		g := testgraph.CloneMap(testgraph.Rand(seed), 1000, 12, 40)
		for _, class := range []model.Class{model.Interval, model.CircularArc} {
			if got := improve(t, g, class, 40, 500e6).Upper; got > 40 {
				t.Errorf("%s, seed %d: cost %d, planted 40", class, seed, got)
			}
		}
	}
}

func TestClosesRings(t *testing.T) {
	for _, g := range []*graph.Graph{testgraph.Cycle(500), testgraph.Grid(6, 6)} {
		want := int64(g.NumEdges() - g.NumVertices())
		if got := improve(t, g, model.CircularArc, want, 500e6).Upper; got != want {
			t.Errorf("%d vertices: cost %d, want %d", g.NumVertices(), got, want)
		}
	}
}

func TestLoadLosesNothing(t *testing.T) {
	r := testgraph.Rand(4)
	for _, class := range annealed {
		for range 100 {
			m := testgraph.Model(r, class, 1+r.IntN(20))
			var edges [][2]int
			for u := range m {
				m[u] = model.Object{7*m[u][0] - 9, 7*m[u][1] - 9}
				for v := range u {
					if class.Meet(m[u], m[v]) {
						edges = append(edges, [2]int{u, v})
					}
				}
			}
			b := newBase(testgraph.Edges(len(m), edges...), r)
			if rulesByClass[class].deletion(b).load(m); b.kept != int64(len(edges)) {
				t.Fatalf("%s, %v: kept %d of %d edges", class, m, b.kept, len(edges))
			}
		}
	}
}

func TestRepeatsExactly(t *testing.T) {
	g := testgraph.Gnp(testgraph.Rand(5), 60, 0.1)
	for _, class := range annealed {
		if !reflect.DeepEqual(improve(t, g, class, 0, 5e6), improve(t, g, class, 0, 5e6)) {
			t.Errorf("%s: two runs differ", class)
		}
	}
}

func BenchmarkFirst(b *testing.B) {
	r := testgraph.Rand(1)
	for _, g := range []*graph.Graph{testgraph.Gnp(r, 9, 0.5), testgraph.Sparse(r, 250_000, 1_000_000)} {
		for _, class := range model.Classes() {
			b.Run(class.String()+"/"+strconv.Itoa(g.NumVertices()), func(b *testing.B) {
				for b.Loop() {
					first(problem.Deletion(g, class), never)
				}
			})
		}
	}
}
