package draw

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// eachSample tries random models of every class, with short names and long ones.
func eachSample(t *testing.T, try func(t *testing.T, g *graph.Graph, s Solution)) {
	r := testgraph.Rand(5)
	longName := func(v int) string { return strings.Repeat("Wm", v%7) + strconv.Itoa(v) }
	for _, class := range model.Classes() {
		t.Run(class.String(), func(t *testing.T) {
			for i := range 40 {
				n, name := 1+r.IntN(30), strconv.Itoa
				if i < 2 {
					n = 150 // several lines
				}
				if i%2 == 1 {
					name = longName
				}
				g, s := planted(r, class, testgraph.Model(r, class, n), n, name)
				try(t, g, s)
			}
		})
	}
}

func TestArrangingKeepsTheGraph(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		a := s.arrange(g, SVG.limits())
		if len(a.Vertices) != g.NumVertices() || len(a.Deleted) != len(s.Deleted) {
			t.Fatalf("%d vertices and %d deleted edges for %v", len(a.Vertices), len(a.Deleted), s)
		}
		for i, u := range a.Vertices {
			for j, v := range a.Vertices[:i] {
				if s.Class.Meet(a.Objects[i], a.Objects[j]) != s.Class.Meet(s.Model[u], s.Model[v]) {
					t.Fatalf("%d and %d differ: %v became %v", u, v, s.Model, a.Objects)
				}
			}
		}
	})
}

func boxOf(p scene.Path) scene.Box {
	return (&scene.Scene{Guides: p}).Bounds()
}

// What a reader sees must be the model: bars overlap exactly when they are
// adjacent, never cover each other, and hang under those they nest in.
func TestBarsShowTheModel(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		if s.Class == model.Permutation || s.Class == model.CircularArc || g.NumVertices() > 30 {
			return
		}
		a := s.arrange(g, SVG.limits())
		figures := layout.Bars(a).Figures
		for i, u := range a.Vertices {
			for j, v := range a.Vertices[:i] {
				p, q := boxOf(figures[i].Outline), boxOf(figures[j].Outline)
				overlap := p.Min.X < q.Max.X && q.Min.X < p.Max.X
				if overlap != s.Class.Meet(s.Model[u], s.Model[v]) || overlap && (p.Min.Y == q.Min.Y || a.Shape == layout.NestedIntervals && p.Min.Y < q.Min.Y) {
					t.Fatalf("%v and %v are drawn as %v and %v", s.Model[u], s.Model[v], p, q)
				}
			}
		}
	})
}

func TestDeletedEdgesEndOnTheirVertices(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		p, shown := s.picture(g, SVG.limits())
		if len(p.Deleted) != len(s.Deleted) {
			t.Fatalf("%d of %d deleted edges are drawn", len(p.Deleted), len(s.Deleted))
		}
		for _, l := range p.Deleted {
			u, v := shown.Vertices[l.Places[0]], shown.Vertices[l.Places[1]]
			if !slices.Contains(s.Deleted, [2]int{min(u, v), max(u, v)}) {
				t.Fatalf("%d-%d is not deleted", u, v)
			}
			for k, end := range l.Ends {
				b := (&scene.Scene{Figures: p.Figures[l.Places[k]:][:1]}).Bounds()
				if nearest := scene.Pt(min(max(end.X, b.Min.X), b.Max.X), min(max(end.Y, b.Min.Y), b.Max.Y)); nearest.Distance(end) > 4.1 {
					t.Fatalf("edge %d-%d ends at %v, away from %v", u, v, end, b)
				}
			}
		}
	})
}

// collide looks for a side of either label that separates the two.
func collide(a, b scene.Label) bool {
	for _, l := range [2]scene.Label{a, b} {
		along, down := l.Axes()
		for _, axis := range [2]scene.Point{along, down} {
			shadow := func(l scene.Label) (low, high float64) {
				low, high = math.Inf(1), math.Inf(-1)
				for _, corner := range l.Corners() {
					low, high = min(low, corner.Dot(axis)), max(high, corner.Dot(axis))
				}
				return low, high
			}
			lowA, highA := shadow(a)
			if lowB, highB := shadow(b); highA <= lowB || highB <= lowA {
				return false
			}
		}
	}
	return true
}

func checkLabels(t *testing.T, s *scene.Scene) {
	t.Helper()
	var labels []scene.Label
	for i, f := range s.Figures {
		if len(f.Labels) == 0 {
			t.Fatalf("place %d has no label", i)
		}
		labels = append(labels, f.Labels...)
	}
	for i, a := range labels {
		for _, b := range labels[:i] {
			if a.At.Distance(b.At) < a.Width+b.Width+2*scene.FontSize && collide(a, b) {
				t.Fatalf("%+v collides with %+v", a, b)
			}
		}
	}
}

func TestLabelsDoNotCollide(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		p, _ := s.picture(g, SVG.limits())
		checkLabels(t, p)
	})
}

func TestLargeCircleIsUnrolled(t *testing.T) {
	m := pathModel(model.CircularArc, layout.MaxRing+1)
	m[layout.MaxRing][1] = 1 // closes the cycle
	g, s := planted(testgraph.Rand(6), model.CircularArc, m, 10, strconv.Itoa)
	p, _ := s.picture(g, SVG.limits())
	checkLabels(t, p)
	wraps := slices.ContainsFunc(p.Figures, func(f scene.Figure) bool {
		return boxOf(f.Outline).Size().Y > p.Bounds().Size().Y/2
	})
	if !wraps || !strings.Contains(fmt.Sprint(p.Notes), "unrolled") {
		t.Errorf("an arc joins the end to the start: %t; notes %q", wraps, p.Notes)
	}
}

func TestObstructionShowsItsSubgraph(t *testing.T) {
	r := testgraph.Rand(7)
	for _, n := range []int{3, 4, 4, 5, 5, 6, 7, 9, 14, 41} {
		g := testgraph.Gnp(r, n+3, 3/float64(n+3))
		o := Obstruction{Vertices: r.Perm(n + 3)[:n]}
		p, shown := o.picture(g, SVG.limits())
		checkLabels(t, p)
		svgTexts(t, render(t, o, SVG, g))
		for _, u := range o.Vertices {
			for _, v := range o.Vertices {
				pair := [2]int{min(shown.Places[u], shown.Places[v]), max(shown.Places[u], shown.Places[v])}
				if slices.ContainsFunc(p.Edges, func(l scene.Link) bool { return l.Places == pair }) != g.HasEdge(u, v) {
					t.Fatalf("%d-%d is wrong in %v of %s", u, v, o.Vertices, testgraph.Describe(g))
				}
			}
		}
	}
}
