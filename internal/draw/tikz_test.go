package draw

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/tikz"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// compile runs pdflatex on the first of the files, which come as names and contents by turns.
func compile(t *testing.T, files ...string) {
	t.Helper()
	if err := exec.Command("kpsewhich", "standalone.cls", "tikz.sty", "phvr8t.tfm").Run(); err != nil {
		t.Skip("no LaTeX with standalone, TikZ and Helvetica:", err)
	}
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	latex := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", files[0])
	latex.Dir = dir
	if log, err := latex.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, log[max(0, len(log)-1000):])
	}
}

func TestTikZCompiles(t *testing.T) {
	g, s := awkward(model.Interval)
	compile(t, "figure.tex", render(t, s, TikZ, g))
}

func TestTikZGoesIntoAPaper(t *testing.T) {
	var alphabet strings.Builder
	for r := range rune(0x2100) {
		if char := string(r); SafeName(char) == char && !strings.Contains(tikz.Escape(char), "whittlechar") {
			alphabet.WriteRune(r)
		}
	}
	paper := `\documentclass{article}\usepackage{standalone,tikz}\begin{document}
\resizebox{\linewidth}{!}{\input{segments}}\par\input{ring}\par\input{hole}\par
\usefont{T1}{phv}{m}{n}` + tikz.Escape(alphabet.String()) + `\end{document}`
	g, segments := awkward(model.Permutation)
	h, ring := awkward(model.CircularArc)
	compile(t, "paper.tex", paper,
		"segments.tex", render(t, segments, TikZ, g),
		"ring.tex", render(t, ring, TikZ, h),
		"hole.tex", render(t, Obstruction{Name: "hole", Vertices: []int{0, 1, 2, 3}}, TikZ, testgraph.Cycle(4)))
}

func TestTikZOfEveryKindOfChangeCompiles(t *testing.T) {
	files, paper := []string{"paper.tex", ""}, `\documentclass{article}\usepackage{standalone,tikz}\begin{document}`
	add := func(g *graph.Graph, s Solution) {
		name := fmt.Sprint("figure", len(files))
		files, paper = append(files, name+".tex", render(t, s, TikZ, g)), paper+`\input{`+name+`}\par`
	}
	r := testgraph.Rand(15)
	for _, problem := range []model.Problem{model.Editing, model.VertexDeletion} {
		add(awkwardTable(problem))
		for _, class := range []model.Class{model.Interval, model.Circle, model.Chain} {
			add(plant(r, Solution{Class: class, Problem: problem, Model: testgraph.Model(r, class, 8)}, 0, 20, awkwardName))
		}
	}
	files[1] = paper + `\end{document}`
	compile(t, files...)
}

func TestLargestTikZCompiles(t *testing.T) {
	if !corpus.Long() {
		t.Skip("set WHITTLE_LONG=1 to run")
	}
	m := TikZ.limits()
	long := func(v int) string { return strings.Repeat("東", 32) + strconv.Itoa(v) }
	for kind, name := range map[string]func(int) string{"short": strconv.Itoa, "long": long} {
		g, s := planted(testgraph.Rand(8), model.Interval, pathModel(model.Interval, m.MaxVertices), 3*m.MaxLinks, name)
		t.Run(kind, func(t *testing.T) { compile(t, "figure.tex", render(t, s, TikZ, g)) })
	}
	t.Run("table", func(t *testing.T) {
		g, s := plantedTable(testgraph.Rand(14), model.Convex, model.Editing, 500, 2000, 125_000)
		compile(t, "figure.tex", render(t, s, TikZ, g))
	})
	t.Run("chords", func(t *testing.T) {
		s := Solution{Class: model.Circle, Problem: model.Editing, Model: testgraph.Model(testgraph.Rand(8), model.Circle, layout.MaxRing)}
		g, s := plant(testgraph.Rand(8), s, 0, 3*m.MaxLinks, strconv.Itoa)
		compile(t, "figure.tex", render(t, s, TikZ, g))
	})
}
