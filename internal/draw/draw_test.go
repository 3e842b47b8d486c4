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
	var b graph.Builder
	for v := range m {
		b.Vertex(name(v))
		for u := range v {
			if class.Meet(m[u], m[v]) {
				b.AddEdge(u, v)
			}
		}
	}
	s := Solution{Class: class, Model: m}
	for range extra * min(len(m), 1) {
		u, v := r.IntN(len(m)), r.IntN(len(m))
		if u < v && !class.Meet(m[u], m[v]) && !slices.Contains(s.Deleted, [2]int{u, v}) {
			b.AddEdge(u, v)
			s.Deleted = append(s.Deleted, [2]int{u, v})
		}
	}
	s.Cost = graph.Whole(int64(len(s.Deleted)))
	s.LowerBound = s.Cost
	g, err := b.Build()
	if err != nil {
		panic(err)
	}
	return g, s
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
	for _, class := range []model.Class{model.Interval, model.Permutation, model.CircularArc} {
		g, s := awkward(class)
		check(s, g)
		check(Obstruction{Class: class, Name: "<&>", Vertices: testgraph.Rand(1).Perm(g.NumVertices())}, g)
	}
}

func TestTinyGraphs(t *testing.T) {
	r := testgraph.Rand(2)
	for _, class := range model.Classes() {
		for n := range 4 {
			g, s := planted(r, class, testgraph.Model(r, class, n), 4, strconv.Itoa)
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
	one, w := [][2]int{{0, 1}}, graph.Whole
	for _, c := range []struct {
		g    *graph.Graph
		s    Solution
		want string
	}{
		{testgraph.Path(3), Solution{Class: model.Threshold}, "This is a threshold graph: no edge has to be deleted."},
		{testgraph.Cycle(1200), Solution{Deleted: one, Cost: w(1), LowerBound: w(1)},
			"Deleting 1 of 1,200 edges leaves an interval graph; this is proved optimal."},
		{weighted, Solution{Deleted: one, Cost: w(8), LowerBound: w(6)},
			"Deleting 1 of 4 edges, of weight 8, leaves an interval graph; this is not proved optimal, but at least weight 6 must go (a gap of 25%)."},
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
		p, _ := s.picture(g, layout.Limits{MaxVertices: limit, Measure: typeset.Width})
		if got, _, _ := strings.Cut(strings.Join(p.Notes, " "), ","); got != want {
			t.Errorf("limit %d: got %q, want %q", limit, got, want)
		}
	}

	g, s = awkward(model.Interval)
	p, _ := s.picture(g, layout.Limits{MaxVertices: 100, MaxLinks: 2, Measure: typeset.Width})
	p.AddCaption()
	if len(p.Deleted) != 2 || !slices.Contains(svgTexts(t, svg.Element(p)), "Only the first 2 deleted edges are drawn.") {
		t.Errorf("%d deleted edges, with the notes %q", len(p.Deleted), p.Notes)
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
