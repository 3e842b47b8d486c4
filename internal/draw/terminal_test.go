package draw

import (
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

func TestTerminalShowsChanges(t *testing.T) {
	g := testgraph.Cycle(5)
	for want, s := range map[string]Solution{
		`
├───────0───────┤   ├─────3─────┤
        ├───────2───────┤   ├───4───┤
    ├───1───┤
        +++++++++0–2
                ·············0–4
(+++ added overlap, ··· deleted edge)
`: {Problem: model.Editing, Model: model.Model{{0, 5}, {1, 3}, {2, 7}, {6, 9}, {8, 10}}, Added: [][2]int{{0, 2}}, Deleted: [][2]int{{0, 4}}},
		`
   ├────────1────────┤  ├──3──┤
├──────0───────┤  ├───2────┤
× 4 touched 0, 3
`: {Problem: model.VertexDeletion, Model: append(pathModel(model.Interval, 4), model.Removed())},
	} {
		if got := s.Terminal(g, 40); got != want[1:] {
			t.Errorf("got\n%swant%s", got, want)
		}
	}
}

func TestTerminalFitsAndShowsEveryVertex(t *testing.T) {
	eachSample(t, func(t *testing.T, g *graph.Graph, s Solution) {
		for _, width := range []int{20, 47, 80, 200} {
			picture := s.Terminal(g, width)
			if picture == "" {
				if width == 200 && g.NumVertices() <= 30 && classPictures[s.Class].graph.terminal && len(s.removed()) < 10 {
					t.Fatalf("no picture of %v", s.Model)
				}
				continue
			}
			for line := range strings.SplitSeq(picture, "\n") {
				if typeset.Columns(line) > width {
					t.Fatalf("wider than %d:\n%s", width, picture)
				}
			}
			if n := g.NumVertices() - len(s.removed()); strings.Count(picture, "├") != n || strings.Count(picture, "┤") != n {
				t.Fatalf("not %d intervals:\n%s", n, picture)
			}
		}
	})
}

func TestTerminalDeclinesOtherClasses(t *testing.T) {
	for _, class := range []model.Class{model.Permutation, model.CircularArc, model.Circle, model.Chain} {
		g, s := awkward(class)
		if got := s.Terminal(g, 80); got != "" {
			t.Errorf("%s: got\n%s", class, got)
		}
	}
}
