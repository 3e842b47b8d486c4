package draw

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/svg"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// awkwardNames pairs names that could be taken for markup with how they must read.
var awkwardNames = [][2]string{
	{"<script>", "<script>"},
	{"</script><b>x", "</script><b>x"},
	{"a&b", "a&b"},
	{"50%_x", "50%_x"},
	{"東京", "東京"},
	{"\x1b[31mred", `\x1b[31mred`},
	{`\end{document}`, `\end{document}`},
	{`$#^~"'{`, `$#^~"'{`},
	{"]]><!--", "]]><!--"},
	{"two\nlines", `two\nlines`},
	{"\xff\u202e\x00", `\xff\u202e\x00`},
	{"Łódź-Ærø", "Łódź-Ærø"},
	{"TNFα", "TNFα"},
	{"Москва😀", "Москва😀"},
	{"{{.Title}}", "{{.Title}}"},
}

func awkwardName(v int) string { return awkwardNames[v][0] }

// planted returns the graph of a model with up to so many more edges, and the
// solution that deletes them.
func planted(r *rand.Rand, class model.Class, m model.Model, extra int, name func(int) string) (*graph.Graph, Solution) {
	return plant(r, Solution{Class: class, Model: m}, 0, extra, name)
}

// plant returns an input that about so many random changes turn into the graph of
// s.Model, and s with those changes. If rows is not 0, the input is a table.
func plant(r *rand.Rand, s Solution, rows, changes int, name func(int) string) (*graph.Graph, Solution) {
	n, flipped := len(s.Model), make(map[[2]int]bool)
	for range changes * min(n, 1) {
		flipped[[2]int{r.IntN(n), r.IntN(n)}] = true
	}
	before := s.Model
	s.Model = slices.Clone(before)
	var b graph.Builder
	for v := range n {
		if b.Vertex(name(v)); s.Problem.DeletesVertices() && r.IntN(6) == 0 {
			s.Model[v] = model.Removed()
		}
		for u := range v {
			if rows > 0 && (u >= rows || v < rows) {
				continue
			}
			pair, edge := [2]int{u, v}, s.Class.Meet(before[u], before[v])
			switch {
			case !flipped[pair]:
			case s.Model[u].IsRemoved() || s.Model[v].IsRemoved():
				edge = true
			case edge && s.Problem.AddsEdges():
				edge, s.Added = false, append(s.Added, pair)
			case !edge && s.Problem.DeletesEdges():
				edge, s.Deleted = true, append(s.Deleted, pair)
			}
			if edge {
				b.AddEdge(u, v)
			}
		}
	}
	s.Cost = graph.Whole(int64(s.numChanges()))
	s.LowerBound = s.Cost
	g, err := b.Build()
	if err == nil && rows > 0 {
		g, err = g.AsTwoMode(rows)
	}
	if err != nil {
		panic(err)
	}
	return g, s
}

// graphClasses returns those that have a picture of a one-mode graph.
func graphClasses() []model.Class {
	return slices.DeleteFunc(model.AllClasses(), func(c model.Class) bool { return classPictures[c].graph.layOut == nil })
}

// pathModel returns a path as intervals, arcs or segments.
func pathModel(class model.Class, n int) model.Model {
	m := make(model.Model, n)
	for v := range m {
		m[v] = model.Object{2 * v, 2*v + 3}
		if class == model.Permutation {
			m[v] = model.Object{2*v + 3*(v%2), 2*v + 3*(1-v%2)}
		}
	}
	return m
}

func awkward(class model.Class) (*graph.Graph, Solution) {
	if r := testgraph.Rand(1); class == model.Chain {
		return planted(r, class, testgraph.Model(r, class, len(awkwardNames)), 40, awkwardName)
	}
	return planted(testgraph.Rand(1), class, pathModel(class, len(awkwardNames)), 40, awkwardName)
}

type drawable interface {
	Write(io.Writer, Format, *graph.Graph) error
}

func render(t *testing.T, d drawable, format Format, g *graph.Graph) string {
	t.Helper()
	var text strings.Builder
	if err := d.Write(&text, format, g); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// svgTexts parses an SVG file strictly and returns its text elements.
func svgTexts(t *testing.T, document string) (texts []string) {
	t.Helper()
	if strings.Contains(document, "NaN") || strings.Contains(document, "Inf") {
		t.Fatal("a coordinate is not finite")
	}
	decoder := xml.NewDecoder(strings.NewReader(document))
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			var text string
			if err := decoder.DecodeElement(&text, &start); err != nil {
				t.Fatal(err)
			}
			texts = append(texts, text)
		}
	}
}

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]Format{"a.svg": SVG, "b.gr.HTML": HTML, "x.svg/c.tex": TikZ} {
		if got, err := FormatOf(path); got != want || err != nil {
			t.Errorf("FormatOf(%q) = %v, %v", path, got, err)
		}
	}
	for _, path := range []string{"a.png", "svg", ""} {
		if _, err := FormatOf(path); err == nil {
			t.Errorf("FormatOf(%q) gave no error", path)
		}
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	check := func(d drawable, g *graph.Graph) {
		texts := svgTexts(t, render(t, d, SVG, g))
		for _, name := range awkwardNames {
			if !slices.Contains(texts, name[1]) {
				t.Errorf("no label %q among %q", name[1], texts)
			}
		}
	}
	all := testgraph.Rand(1).Perm(len(awkwardNames))
	for _, class := range []model.Class{model.Interval, model.Permutation, model.CircularArc, model.Circle, model.Chain} {
		g, s := awkward(class)
		check(s, g)
		check(Obstruction{Class: class, Name: "<&>", Vertices: all}, g)
	}
	g, s := awkwardTable(model.Editing)
	check(s, g)
	check(Obstruction{Class: model.Convex, Vertices: all}, g)
}

func TestTinyGraphs(t *testing.T) {
	r := testgraph.Rand(2)
	for _, class := range graphClasses() {
		for i := range 16 {
			n, problem := i/4, model.Problems()[i%4]
			g, s := plant(r, Solution{Class: class, Problem: problem, Model: testgraph.Model(r, class, n)}, 0, 4, strconv.Itoa)
			if problem.DeletesVertices() && n == 1 {
				s.Model[0] = model.Removed() // nothing stays
			}
			s.Terminal(g, 80)
			if texts := svgTexts(t, render(t, s, SVG, g)); len(texts) <= n {
				t.Errorf("%s on %d vertices has only the texts %q", class, n, texts)
			}
			render(t, s, HTML, g)
			render(t, s, TikZ, g)
		}
	}
}

func TestVerdict(t *testing.T) {
	var b graph.Builder
	for v := range 4 {
		b.AddWeightedEdge(b.Vertex(strconv.Itoa(v)), b.Vertex(strconv.Itoa((v+1)%4)), graph.Whole(8))
	}
	weighted, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	one, across, w, gone := [][2]int{{0, 1}}, [][2]int{{0, 2}}, graph.Whole, model.Removed()
	table, _ := graph.New(5, [][2]int{{0, 2}, {1, 3}})
	table, _ = table.AsTwoMode(2) // both are valid
	for _, c := range []struct {
		g    *graph.Graph
		s    Solution
		want string
	}{
		{testgraph.Path(3), Solution{Class: model.Threshold}, "This is a threshold graph: no edge has to be deleted."},
		{testgraph.Cycle(1200), Solution{Deleted: one, Cost: w(1), LowerBound: w(1)},
			"Deleting 1 of 1,200 edges leaves an interval graph; this is proved optimal."},
		{weighted, Solution{Deleted: one, Cost: w(8), LowerBound: w(6)},
			"Deleting 1 of 4 edges, at a cost of 8, leaves an interval graph; this is not proved optimal, but no solution costs less than 6 (a gap of 25%)."},
		{testgraph.Cycle(5), Solution{Class: model.Circle, Problem: model.VertexDeletion}, "This is a circle graph: no vertex has to be deleted."},
		{testgraph.Cycle(4), Solution{Problem: model.Completion, Added: across, Cost: w(1), LowerBound: w(1)},
			"Adding 1 edge gives an interval graph; this is proved optimal."},
		{weighted, Solution{Class: model.Chain, Problem: model.Editing, Deleted: one, Added: across, Cost: w(10), LowerBound: w(9)},
			"Deleting 1 of 4 edges and adding 1 edge, at a cost of 10, gives a chain graph; this is not proved optimal, but no solution costs less than 9 (a gap of 10%)."},
		{weighted, Solution{Problem: model.VertexDeletion, Model: model.Model{gone, {}, {}, {}}, Cost: w(1), LowerBound: w(1)},
			"Deleting 1 of 4 vertices leaves an interval graph; this is proved optimal."},
		{table, Solution{Class: model.Convex, Problem: model.Completion}, "This is a convex table: no gap has to be filled."},
		{table, Solution{Class: model.Chain, Problem: model.Editing, Deleted: across, Added: [][2]int{{0, 3}}, Cost: w(2), LowerBound: w(1)},
			"Dropping 1 of 2 cells and filling 1 gap gives a nested table; this is not proved optimal, but no solution costs less than 1."},
		{table, Solution{Class: model.Convex, Problem: model.VertexDeletion, Model: model.Model{{}, gone, gone, {}, {}}, Cost: w(2), LowerBound: w(2)},
			"Dropping 1 of 2 rows and 1 of 3 columns leaves a convex table; this is proved optimal."},
	} {
		if got := c.s.verdict(c.g); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

func TestLimitsAreStated(t *testing.T) {
	var m model.Model
	for k, size := range []int{2, 6, 4} {
		for _, o := range pathModel(model.Interval, size) {
			m = append(m, model.Object{100*k + o[0], 100*k + o[1]})
		}
	}
	g, s := planted(testgraph.Rand(3), model.Interval, m, 0, strconv.Itoa)
	for limit, want := range map[int]string{
		12: "",
		11: "Only the 2 largest of 3 components are drawn: 10 of 12 vertices",
		9:  "Only the largest of 3 components is drawn: 6 of 12 vertices",
		5:  "Only the first part of the largest component is drawn: 5 of 12 vertices",
	} {
		p := s.picture(g, layout.Limits{MaxVertices: limit, Measure: typeset.Width})
		if got, _, _ := strings.Cut(strings.Join(p.Notes, " "), ","); got != want {
			t.Errorf("limit %d: got %q, want %q", limit, got, want)
		}
	}

	g, s = awkward(model.Interval)
	p := s.picture(g, layout.Limits{MaxVertices: 100, MaxLinks: 2, Measure: typeset.Width})
	p.AddCaption()
	if len(p.Deleted) != 2 || !slices.Contains(svgTexts(t, svg.Element(p.Scene)), "Only the first 2 deleted edges are drawn.") {
		t.Errorf("%d deleted edges, with the notes %q", len(p.Deleted), p.Notes)
	}

	g, s = plant(testgraph.Rand(3), Solution{Problem: model.Editing, Model: pathModel(model.Interval, 10)}, 0, 200, strconv.Itoa)
	p = s.picture(g, layout.Limits{MaxVertices: 100, MaxLinks: 20, Measure: typeset.Width})
	if len(p.Added) == 0 || len(p.Added)+len(p.Deleted) > 20 || !slices.Contains(p.Notes, fmt.Sprintf("Only the first %d added edges are drawn.", len(p.Added))) {
		t.Errorf("%d deleted and %d added edges, with the notes %q", len(p.Deleted), len(p.Added), p.Notes)
	}

	g, s = testgraph.Cycle(4), Solution{Problem: model.VertexDeletion, Model: append(slices.Repeat(model.Model{model.Removed()}, 3), model.Object{0, 1})}
	p = s.picture(g, layout.Limits{MaxVertices: 3, MaxLinks: 20, Measure: typeset.Width})
	if len(p.Notes) != 1 || !strings.HasPrefix(p.Notes[0], "Only some of the deleted vertices are drawn: 3 of 4 vertices") {
		t.Errorf("the notes are %q", p.Notes)
	}
}

func TestEveryClassHasItsPictures(t *testing.T) {
	for _, c := range model.AllClasses() {
		modes, p := class.Of(c).Modes, classPictures[c]
		if (modes&class.OneMode != 0) != (p.graph.layOut != nil) || (modes&class.TwoMode != 0) != (p.table.adjective != "") {
			t.Errorf("%s has the modes %b and the pictures %+v", c, modes, p)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrorsAreReturned(t *testing.T) {
	g, s := awkward(model.Interval)
	for _, format := range []Format{SVG, HTML, TikZ} {
		if err := s.Write(fullDisk{}, format, g); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("format %d: got %v", format, err)
		}
	}
}

func BenchmarkWrite5000(b *testing.B) {
	for _, class := range []model.Class{model.Interval, model.Permutation, model.CircularArc} {
		g, s := planted(testgraph.Rand(4), class, pathModel(class, 5000), 4000, strconv.Itoa)
		for format, name := range [...]string{SVG: "svg", HTML: "html", TikZ: "tex"} {
			b.Run(fmt.Sprint(class, "/", name), func(b *testing.B) {
				for b.Loop() {
					if err := s.Write(io.Discard, Format(format), g); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
