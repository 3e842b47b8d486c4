package draw

import (
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

func TestSafeName(t *testing.T) {
	for _, name := range append(awkwardNames, [2]string{"a\u009b\tb", `a\u009b\tb`}, [2]string{"👩\u200d🔬 e\u0301", "👩\u200d🔬 e\u0301"}) {
		if got := SafeName(name[0]); got != name[1] {
			t.Errorf("SafeName(%q) = %q, want %q", name[0], got, name[1])
		}
	}
}

func TestTerminal(t *testing.T) {
	names := []string{"hub", "東京", "\x1b[2J", "c"}
	g, s := planted(nil, model.Interval, model.Model{{0, 6}, {1, 2}, {3, 4}, {5, 7}}, 0, func(v int) string { return names[v] })
	want := `
├──────────hub──────────┤
    ├───┤東京       ├───c───┤
            ├───┤\x1b[2J
`[1:]
	if got := s.Terminal(g, 30); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	for _, width := range []int{-1, 0, 7} {
		if got := s.Terminal(g, width); got != "" {
			t.Errorf("width %d: got\n%s", width, got)
		}
	}
}

func TestTerminalFitsAndShowsEveryVertex(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		for _, width := range []int{20, 47, 80, 200} {
			picture := s.Terminal(g, width)
			if picture == "" {
				if width == 200 && g.NumVertices() <= 30 && s.Class != model.Permutation && s.Class != model.CircularArc {
					t.Fatalf("no picture of %v", s.Model)
				}
				continue
			}
			for line := range strings.SplitSeq(picture, "\n") {
				if typeset.Columns(line) > width {
					t.Fatalf("wider than %d:\n%s", width, picture)
				}
			}
			if n := g.NumVertices(); strings.Count(picture, "├") != n || strings.Count(picture, "┤") != n {
				t.Fatalf("not %d intervals:\n%s", n, picture)
			}
		}
	})
}

func TestTerminalDeclinesOtherClasses(t *testing.T) {
	for _, class := range []model.Class{model.Permutation, model.CircularArc} {
		g, s := planted(testgraph.Rand(1), class, pathModel(class, 4), 0, strconv.Itoa)
		if got := s.Terminal(g, 80); got != "" {
			t.Errorf("%s: got\n%s", class, got)
		}
	}
}
