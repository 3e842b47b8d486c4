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

// eachSample tries random models of every class and problem, with short names and long ones.
func eachSample(t *testing.T, try func(t *testing.T, g *graph.Graph, s Solution)) {
	r := testgraph.Rand(5)
	longName := func(v int) string { return strings.Repeat("Wm", v%7) + strconv.Itoa(v) }
	for _, class := range graphClasses() {
		t.Run(class.String(), func(t *testing.T) {
			for i := range 48 {
				n, name, problem := 1+r.IntN(30), strconv.Itoa, model.Problems()[(i/2+2)%4]
				if i < 4 {
					n = 150 // several lines
				}
				if i%2 == 1 {
					name = longName
				}
				g, s := plant(r, Solution{Class: class, Problem: problem, Model: testgraph.Model(r, class, n)}, 0, n, name)
				try(t, g, s)
			}
		})
	}
}

func stays(s Solution, u, v int) bool { return !s.Model[u].IsRemoved() && !s.Model[v].IsRemoved() }

func TestArrangingKeepsTheGraph(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		a := s.arrange(g, SVG.limits())
		if len(a.Vertices) != g.NumVertices() {
			t.Fatalf("%d vertices and %d deleted edges for %v", len(a.Vertices), len(a.Deleted), s)
		}
		for i, u := range a.Vertices {
			for j, v := range a.Vertices[:i] {
				if stays(s, u, v) && s.Class != model.Chain && s.Class.Meet(a.Objects[i], a.Objects[j]) != s.Class.Meet(s.Model[u], s.Model[v]) {
					t.Fatalf("%d and %d differ: %v became %v", u, v, s.Model, a.Objects)
				}
			}
		}
	})
}

func TestComponentsKeepTheirOrder(t *testing.T) {
	g, s := planted(testgraph.Rand(1), model.Interval, model.Model{{4, 6}, {8, 9}, {0, 1}, {5, 7}, {2, 3}}, 5, strconv.Itoa)
	if got := s.arrange(g, SVG.limits()).Vertices; !slices.Equal(got, []int{2, 4, 0, 3, 1}) {
		t.Errorf("the order is %v", got)
	}
}

func boxOf(p scene.Path) scene.Box {
	return (&scene.Scene{Guides: p}).Bounds()
}

// What a reader sees must be the model: bars overlap exactly when they are
// adjacent, never cover each other, and hang under those they nest in.
func TestBarsShowTheModel(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		if !classPictures[s.Class].graph.terminal || g.NumVertices() > 30 {
			return
		}
		a := s.arrange(g, SVG.limits())
		figures := layout.Bars(a).Figures
		for i, u := range a.Vertices {
			for j, v := range a.Vertices[:i] {
				p, q := boxOf(figures[i].Outline), boxOf(figures[j].Outline)
				if !stays(s, u, v) {
					if !a.Removed[j] && p.Min.Y <= q.Max.Y {
						t.Fatalf("the removed %d is not under %d", u, v)
					}
					continue
				}
				overlap := p.Min.X < q.Max.X && q.Min.X < p.Max.X
				if overlap != s.Class.Meet(s.Model[u], s.Model[v]) || overlap && (p.Min.Y == q.Min.Y || a.Shape == layout.NestedIntervals && p.Min.Y < q.Min.Y) {
					t.Fatalf("%v and %v are drawn as %v and %v", s.Model[u], s.Model[v], p, q)
				}
			}
		}
	})
}

// flatten returns points along a path.
func flatten(p scene.Path) (points []scene.Point) {
	for _, s := range p {
		for k := 1; s.Verb == scene.CurveTo && k < 8; k++ {
			pen, t, u := points[len(points)-k], float64(k)/8, 1-float64(k)/8
			points = append(points, pen.Times(u*u*u).Plus(s.Points[0].Times(3*u*u*t)).Plus(s.Points[1].Times(3*u*t*t)).Plus(s.Points[2].Times(t*t*t)))
		}
		points = append(points, s.Points[len(s.Points)-1])
	}
	return points
}

func cross(p, q []scene.Point) bool {
	left := func(a, b, c scene.Point) bool { return (b.X-a.X)*(c.Y-a.Y) > (b.Y-a.Y)*(c.X-a.X) }
	for i := range p[1:] {
		for j := range q[1:] {
			if left(p[i], p[i+1], q[j]) != left(p[i], p[i+1], q[j+1]) && left(q[j], q[j+1], p[i]) != left(q[j], q[j+1], p[i+1]) {
				return true
			}
		}
	}
	return false
}

// Each picture is read as its key says.
func TestChordsAndRankedRowsShowTheModel(t *testing.T) {
	adjacent := map[model.Class]func(f, g scene.Figure) bool{
		model.Circle: func(f, g scene.Figure) bool { return cross(flatten(f.Outline), flatten(g.Outline)) },
		model.Chain: func(f, g scene.Figure) bool {
			d := f.Outline[0].Points[0].Minus(g.Outline[0].Points[0])
			return d.X*d.Y > 0
		},
	}
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		if adjacent[s.Class] == nil || g.NumVertices() > 30 {
			return
		}
		p := s.picture(g, SVG.limits())
		for i, u := range p.shown.Vertices {
			for j, v := range p.shown.Vertices[:i] {
				if stays(s, u, v) && adjacent[s.Class](p.Figures[i], p.Figures[j]) != s.Class.Meet(s.Model[u], s.Model[v]) {
					t.Fatalf("%v and %v are drawn as %v and %v", s.Model[u], s.Model[v], p.Figures[i].Outline, p.Figures[j].Outline)
				}
			}
		}
	})
}

func TestMatrixOfAChainIsAStaircase(t *testing.T) {
	r := testgraph.Rand(10)
	g, s := planted(r, model.Chain, testgraph.Model(r, model.Chain, 40), 0, strconv.Itoa)
	shown := s.picture(g, SVG.limits()).shown
	top := layout.Runs(shown.Later(0))[0]
	for i, first := 0, top[0]; i < top[0]; i++ {
		runs := layout.Runs(shown.Later(i))
		if len(runs) != 1 || runs[0][0] < first || runs[0][1] != top[1] {
			t.Fatalf("row %d has the runs %v under one from %d to %d", i, runs, first, top[1])
		}
		first = runs[0][0]
	}
}

func TestChangesEndOnTheirVertices(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		p, deleted := s.picture(g, SVG.limits()), slices.Clone(s.Deleted)
		for e := range g.NumEdges() {
			if u, v := g.Edge(e); !stays(s, u, v) {
				deleted = append(deleted, [2]int{u, v})
			}
		}
		checkLinks(t, p, p.Deleted, deleted)
		checkLinks(t, p, p.Added, s.Added)
		for i, v := range p.shown.Vertices {
			if p.Figures[i].Removed != s.Model[v].IsRemoved() {
				t.Fatalf("%d is drawn wrongly as removed or not", v)
			}
		}
	})
}

func checkLinks(t *testing.T, p picture, links []scene.Link, pairs [][2]int) {
	t.Helper()
	missing := make(map[[2]int]bool)
	for _, pair := range pairs {
		missing[pair] = true
	}
	for _, l := range links {
		u, v := p.shown.Vertices[l.Places[0]], p.shown.Vertices[l.Places[1]]
		if !missing[[2]int{min(u, v), max(u, v)}] {
			t.Fatalf("%d-%d has not changed that way", u, v)
		}
		delete(missing, [2]int{min(u, v), max(u, v)})
		for k, end := range l.Ends {
			b := (&scene.Scene{Figures: p.Figures[l.Places[k]:][:1]}).Bounds()
			if nearest := scene.Pt(min(max(end.X, b.Min.X), b.Max.X), min(max(end.Y, b.Min.Y), b.Max.Y)); !(nearest.Distance(end) < 10) {
				t.Fatalf("edge %d-%d ends at %v, away from %v", u, v, end, b)
			}
		}
	}
	if len(missing) > 0 {
		t.Fatalf("%v are not drawn", missing)
	}
}

func TestAddedAndDeletedDifferWithoutColour(t *testing.T) {
	g, s := plant(testgraph.Rand(11), Solution{Problem: model.Editing, Model: pathModel(model.Interval, 8)}, 0, 60, strconv.Itoa)
	behind, before := s.picture(g, SVG.limits()).Layers()
	pens := make(map[string]scene.Pen)
	for _, l := range append(behind, before...) {
		pens[l.Name] = l.Pen
	}
	if !pens["deleted"].Dashed || pens["added"].Dashed || pens["added"].Width == 0 || pens["rings"].Fill != scene.Paper || pens["dots"].Fill != scene.Deleted {
		t.Errorf("the pens are %+v", pens)
	}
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
		p := s.picture(g, SVG.limits())
		checkLabels(t, p.Scene)
	})
}

func TestLargeCircleIsUnrolled(t *testing.T) {
	m := pathModel(model.CircularArc, layout.MaxRing+1)
	m[layout.MaxRing][1] = 1 // closes the cycle
	g, s := planted(testgraph.Rand(6), model.CircularArc, m, 10, strconv.Itoa)
	p := s.picture(g, SVG.limits())
	checkLabels(t, p.Scene)
	wraps := slices.ContainsFunc(p.Figures, func(f scene.Figure) bool {
		return boxOf(f.Outline).Size().Y > p.Bounds().Size().Y/2
	})
	if !wraps || !strings.Contains(fmt.Sprint(p.Notes), "unrolled") {
		t.Errorf("an arc joins the end to the start: %t; notes %q", wraps, p.Notes)
	}
}

func TestManyChordsAreUnrolled(t *testing.T) {
	s := Solution{Class: model.Circle, Problem: model.VertexDeletion, Model: pathModel(model.Circle, layout.MaxRing+1)}
	g, s := plant(testgraph.Rand(6), s, 0, 10, strconv.Itoa)
	p := s.picture(g, SVG.limits())
	checkLabels(t, p.Scene)
	if !strings.Contains(p.Key, "neither inside the other") || !strings.Contains(fmt.Sprint(p.Notes), "unrolled") {
		t.Errorf("the key is %q, and the notes %q", p.Key, p.Notes)
	}
}

func TestObstructionShowsItsSubgraph(t *testing.T) {
	r := testgraph.Rand(7)
	for _, n := range []int{3, 4, 4, 5, 5, 6, 7, 9, 14, 41} {
		g := testgraph.Gnp(r, n+3, 3/float64(n+3))
		o := Obstruction{Vertices: r.Perm(n + 3)[:n]}
		p := o.picture(g, SVG.limits())
		checkLabels(t, p.Scene)
		svgTexts(t, render(t, o, SVG, g))
		for _, u := range o.Vertices {
			for _, v := range o.Vertices {
				pair := [2]int{min(p.shown.Places[u], p.shown.Places[v]), max(p.shown.Places[u], p.shown.Places[v])}
				if slices.ContainsFunc(p.Edges, func(l scene.Link) bool { return l.Places == pair }) != g.HasEdge(u, v) {
					t.Fatalf("%d-%d is wrong in %v of %s", u, v, o.Vertices, testgraph.Describe(g))
				}
			}
		}
	}
}
