package draw

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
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
		a := arrange(g, s, SVG.medium())
		if len(a.vertices) != g.NumVertices() || len(a.deleted) != len(s.Deleted) {
			t.Fatalf("%d vertices and %d deleted edges for %v", len(a.vertices), len(a.deleted), s)
		}
		for i, u := range a.vertices {
			for j, v := range a.vertices[:i] {
				if s.Class.Meet(a.objects[i], a.objects[j]) != s.Class.Meet(s.Model[u], s.Model[v]) {
					t.Fatalf("%d and %d differ: %v became %v", u, v, s.Model, a.objects)
				}
			}
		}
	})
}

func boxOf(p path) box {
	return (&scene{guides: p}).bounds()
}

// What a reader sees must be the model: bars overlap exactly when they are
// adjacent, never cover each other, and hang under those they nest in.
func TestBarsShowTheModel(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		if s.Class == model.Permutation || s.Class == model.CircularArc || g.NumVertices() > 30 {
			return
		}
		a := arrange(g, s, SVG.medium())
		figures := layOutBars(a).figures
		for i, u := range a.vertices {
			for j, v := range a.vertices[:i] {
				p, q := boxOf(figures[i].outline), boxOf(figures[j].outline)
				overlap := p.min.x < q.max.x && q.min.x < p.max.x
				if overlap != s.Class.Meet(s.Model[u], s.Model[v]) || overlap && (p.min.y == q.min.y || a.nested() && p.min.y < q.min.y) {
					t.Fatalf("%v and %v are drawn as %v and %v", s.Model[u], s.Model[v], p, q)
				}
			}
		}
	})
}

func TestDeletedEdgesEndOnTheirVertices(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		p := s.picture(g, SVG.medium())
		if len(p.scene.deleted) != len(s.Deleted) {
			t.Fatalf("%d of %d deleted edges are drawn", len(p.scene.deleted), len(s.Deleted))
		}
		for _, l := range p.scene.deleted {
			u, v := p.vertices[l.places[0]], p.vertices[l.places[1]]
			if !slices.Contains(s.Deleted, [2]int{min(u, v), max(u, v)}) {
				t.Fatalf("%d-%d is not deleted", u, v)
			}
			for k, end := range l.ends {
				b := (&scene{figures: p.scene.figures[l.places[k]:][:1]}).bounds()
				if nearest := (point{min(max(end.x, b.min.x), b.max.x), min(max(end.y, b.min.y), b.max.y)}); nearest.distance(end) > labelGap+0.1 {
					t.Fatalf("edge %d-%d ends at %v, away from %v", u, v, end, b)
				}
			}
		}
	})
}

// collide looks for a side of either label that separates the two.
func collide(a, b label) bool {
	for _, l := range [2]label{a, b} {
		along, down := l.axes()
		for _, axis := range [2]point{along, down} {
			shadow := func(l label) (low, high float64) {
				low, high = math.Inf(1), math.Inf(-1)
				for _, corner := range l.corners() {
					low, high = min(low, corner.dot(axis)), max(high, corner.dot(axis))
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

func checkLabels(t *testing.T, s *scene) {
	t.Helper()
	var labels []label
	for i, f := range s.figures {
		if len(f.labels) == 0 {
			t.Fatalf("place %d has no label", i)
		}
		labels = append(labels, f.labels...)
	}
	for i, a := range labels {
		for _, b := range labels[:i] {
			if a.at.distance(b.at) < a.width+b.width+2*fontSize && collide(a, b) {
				t.Fatalf("%+v collides with %+v", a, b)
			}
		}
	}
}

func TestLabelsDoNotCollide(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		checkLabels(t, s.picture(g, SVG.medium()).scene)
	})
}

func TestLargeCircleIsUnrolled(t *testing.T) {
	m := pathModel(model.CircularArc, maxRing+1)
	m[maxRing][1] = 1 // closes the cycle
	g, s := planted(testgraph.Rand(6), model.CircularArc, m, 10, strconv.Itoa)
	p := s.picture(g, SVG.medium())
	checkLabels(t, p.scene)
	wraps := slices.ContainsFunc(p.scene.figures, func(f figure) bool {
		return boxOf(f.outline).size().y > p.scene.bounds().size().y/2
	})
	if !wraps || !strings.Contains(fmt.Sprint(p.notes), "unrolled") {
		t.Errorf("an arc joins the end to the start: %t; notes %q", wraps, p.notes)
	}
}

func TestObstructionShowsItsSubgraph(t *testing.T) {
	r := testgraph.Rand(7)
	for _, n := range []int{3, 4, 4, 5, 5, 6, 7, 9, 14, maxRelaxed + 1} {
		g := testgraph.Gnp(r, n+3, 3/float64(n+3))
		o := Obstruction{Vertices: r.Perm(n + 3)[:n]}
		p := o.picture(g, SVG.medium())
		checkLabels(t, p.scene)
		svgTexts(t, render(t, o, SVG, g))
		for _, u := range o.Vertices {
			for _, v := range o.Vertices {
				pair := [2]int{min(p.places[u], p.places[v]), max(p.places[u], p.places[v])}
				if slices.ContainsFunc(p.scene.edges, func(l link) bool { return l.places == pair }) != g.HasEdge(u, v) {
					t.Fatalf("%d-%d is wrong in %v of %s", u, v, o.Vertices, testgraph.Describe(g))
				}
			}
		}
	}
}
