package draw

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// plantedTable labels its rows and columns by number, and has some empty ones.
func plantedTable(r *rand.Rand, class model.Class, problem model.Problem, rows, columns, changes int) (*graph.Graph, Solution) {
	s := Solution{Class: class, Problem: problem}
	positions, levels := r.Perm(columns), r.Perm(rows+columns)
	for v := range rows + columns {
		switch first := r.IntN(columns); {
		case class == model.Chain:
			s.Model = append(s.Model, model.Object{min(v/rows, 1), levels[v]})
		case v < rows:
			s.Model = append(s.Model, model.Object{first, min(first-1+r.IntN(3+columns/4), columns-1)})
		default:
			s.Model = append(s.Model, model.Object{positions[v-rows], positions[v-rows]})
		}
	}
	return plant(r, s, rows, changes, func(v int) string {
		if v < rows {
			return graph.RowPrefix + strconv.Itoa(v)
		}
		return graph.ColumnPrefix + strconv.Itoa(v-rows)
	})
}

func awkwardTable(problem model.Problem) (*graph.Graph, Solution) {
	const rows = 7
	_, s := plantedTable(testgraph.Rand(1), model.Convex, model.Editing, rows, len(awkwardNames)-rows, 0)
	s.Problem = problem
	return plant(testgraph.Rand(1), s, rows, 100, func(v int) string {
		return [...]string{graph.RowPrefix, graph.ColumnPrefix}[min(v/rows, 1)] + awkwardName(v)
	})
}

// readCell returns the mark where a row's label and a column's label point.
func readCell(p picture, row, column int) (marks string) {
	at := scene.Pt(p.Figures[column].Labels[0].At.X, p.Figures[row].Labels[0].At.Y)
	covers := func(piece scene.Path) bool {
		b := boxOf(piece)
		return b.Min.X < at.X && at.X < b.Max.X && b.Min.Y < at.Y && at.Y < b.Max.Y
	}
	if slices.ContainsFunc(p.Table.Kept.Split(1), covers) {
		marks += "■"
	}
	if slices.Contains(p.Table.Rings, at) {
		marks += "○"
	}
	if slices.ContainsFunc(p.Table.Crosses.Split(2), covers) {
		marks += "×"
	}
	if marks == "" {
		return "·"
	}
	return marks
}

// within reports whether a row of 0s and 1s has a 1 only where another has.
func within(row, other string) bool {
	for i := range row {
		if row[i] > other[i] {
			return false
		}
	}
	return true
}

func TestTableShowsEveryCellInOrder(t *testing.T) {
	r := testgraph.Rand(12)
	for i := range 120 {
		class, problem := []model.Class{model.Convex, model.Chain}[i%2], model.Problems()[i/2%4]
		g, s := plantedTable(r, class, problem, 1+r.IntN(9), 1+r.IntN(14), 60)
		p, text := s.picture(g, SVG.limits()), strings.ReplaceAll(s.Terminal(g, 80), "│", "")
		checkLabels(t, p.Scene)
		above := strings.Repeat("1", g.NumVertices())
		for row, u := range p.shown.Vertices[:p.shown.Rows] {
			line, changed := p.shown.Name(row), ""
			for column := p.shown.Rows; column < g.NumVertices(); column++ {
				v, want := p.shown.Vertices[column], "·"
				switch meet := stays(s, u, v) && class.Meet(s.Model[u], s.Model[v]); {
				case meet && g.HasEdge(u, v):
					want, changed = "■", changed+"1"
				case meet:
					want, changed = "○", changed+"1"
				case g.HasEdge(u, v):
					want, changed = "×", changed+"0"
				default:
					changed += "0"
				}
				if line += " " + want; readCell(p, row, column) != want {
					t.Fatalf("%s, %s: cell %s, %s shows %s, want %s", class, problem, g.Name(u), g.Name(v), readCell(p, row, column), want)
				}
			}
			if strings.Contains(strings.Trim(changed, "0"), "0") || class == model.Chain && !within(changed, above) {
				t.Fatalf("%s, %s: a row reads %s under %s", class, problem, changed, above)
			}
			if above = changed; g.NumEdges() > 0 && !strings.Contains(text, line+"\n") {
				t.Fatalf("no line %q in\n%s", line, text)
			}
		}
	}
}

func TestTablesSpeakOfCells(t *testing.T) {
	for _, problem := range model.Problems() {
		g, s := plantedTable(testgraph.Rand(13), model.Convex, problem, 8, 8, 100)
		for _, d := range []drawable{s, Obstruction{Class: model.Convex, Vertices: []int{0, 1, 2, 8, 9, 10}}} {
			page, _, _ := strings.Cut(render(t, d, HTML, g), "<script")
			_, page, _ = strings.Cut(page, "<body>")
			words := strings.ToLower(fmt.Sprint(svgTexts(t, render(t, d, SVG, g)), page, s.Terminal(g, 80)))
			for _, word := range []string{"edge", "vert", "graph", graph.RowPrefix, graph.ColumnPrefix} {
				if strings.Contains(words, word) {
					t.Errorf("%s: %q is in %s", problem, word, words)
				}
			}
		}
	}
}

func TestTableInTheTerminal(t *testing.T) {
	var b graph.Builder
	for _, name := range []string{"row:fox", "row:東京", "row:owl", "column:vole", "column:fox", "column:e\u0301"} {
		b.Vertex(name)
	}
	for _, e := range [][2]int{{0, 3}, {0, 5}, {1, 4}, {2, 3}, {2, 5}} {
		b.AddEdge(e[0], e[1])
	}
	g, _ := b.Build()
	g, _ = g.AsTwoMode(3) // both are valid
	s := Solution{
		Class: model.Convex, Problem: model.Editing, Added: [][2]int{{0, 4}}, Deleted: [][2]int{{2, 5}},
		Model: model.Model{{0, 2}, {1, 1}, {0, 0}, {0, 0}, {1, 1}, {2, 2}},
	}
	want := `
     v
     o f
     l o
     e x e`[1:] + "\u0301" + `
 owl ■ · ×
 fox ■ ○ ■
東京 · ■ ·
(○ filled gap, × dropped cell)
`
	if got := s.Terminal(g, 40); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := s.Terminal(g, 7); got != "" {
		t.Errorf("got\n%sin 7 columns", got)
	}
}

func TestLargeTable(t *testing.T) {
	g, s := plantedTable(testgraph.Rand(14), model.Convex, model.Editing, 500, 2000, 125_000)
	if n := s.numChanges(); n < 19_000 {
		t.Fatalf("only %d changes", n)
	}
	for _, format := range []Format{SVG, HTML} {
		if text := render(t, s, format, g); len(text) > 3<<20 || strings.Contains(text, "Only the") {
			t.Errorf("format %d takes %d bytes, or leaves something out", format, len(text))
		}
	}
	if s.Terminal(g, 200) != "" {
		t.Error("it is in the terminal")
	}
	p := s.picture(g, layout.Limits{MaxVertices: 1000, MaxLinks: 100, Measure: typeset.Width})
	if marks := len(p.Table.Rings) + len(p.Table.Crosses)/4; marks > 1000 || marks != len(p.shown.Added)+len(p.shown.Deleted) ||
		len(p.Notes) != 1 || !strings.HasPrefix(p.Notes[0], fmt.Sprintf("Only the top left corner is drawn: %d of 500 rows", p.shown.Rows)) {
		t.Errorf("%d marks, with the notes %q", marks, p.Notes)
	}
}

func BenchmarkWriteTable(b *testing.B) {
	g, s := plantedTable(testgraph.Rand(14), model.Convex, model.Editing, 500, 2000, 125_000)
	for format, name := range [...]string{SVG: "svg", HTML: "html", TikZ: "tex"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := s.Write(io.Discard, Format(format), g); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
