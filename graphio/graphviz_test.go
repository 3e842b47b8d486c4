package graphio

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
)

// randomDOT writes statements that use subgraphs, defaults and names in every awkward way.
func randomDOT(rng *rand.Rand, operator string, depth int) string {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	node := func() string {
		return pick("a", `"a"`, "b:n", "c", "d", "-1.5", `"x\y"`, `"x\\y"`, `"q\"\\"`, `"l" + "m"`, "\"l\\\nm\"", "<c>", `"node"`, "é")
	}
	end := func() string {
		if depth < 3 && rng.IntN(3) == 0 {
			return pick("", "subgraph", "subgraph s", "SubGraph s", "subgraph t") + " {" + randomDOT(rng, operator, depth+1) + "}"
		}
		return pick(node(), node(), node()+", "+node())
	}
	var text strings.Builder
	for range rng.IntN(5) {
		weight := fmt.Sprint("weight=", 2+rng.IntN(8))
		switch rng.IntN(6) {
		case 0:
			text.WriteString(pick("edge", "EDGE", "Node") + " [" + pick(weight, weight, `weight=""`) + "]")
		case 1:
			text.WriteString(end())
		case 2:
			text.WriteString(pick("rank=same", "/* a -- z */ a", end()+operator+end()+operator+end()))
		default:
			text.WriteString(end() + operator + end() + pick("", "", "["+weight+"]", "[color=red; "+weight+"][a=b]"))
		}
		text.WriteString(pick(";", ";", "\n", "; // z\n"))
	}
	return text.String()
}

// askGraphviz returns what gvpr makes of each graph in the text.
func askGraphviz(t *testing.T, text string) (graphs []string) {
	cmd := exec.Command("gvpr", "-q", `N { printf("%s\t\t\n", $.name) }
		E { printf("%s\t%s\t%s\n", $.tail.name, $.head.name, aget($, "weight")) } END_G { printf("\n") }`)
	cmd.Stdin = strings.NewReader(text)
	output, err := cmd.Output()
	must(t, err)
	var b graph.Builder
	for line := range strings.Lines(string(output)) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(cells) == 1 {
			g, err := b.Build()
			must(t, err)
			graphs, b = append(graphs, describe(g)), graph.Builder{}
		} else if u := b.Vertex(cells[0]); cells[1] != "" {
			w, err := graph.ParseWeight(cmp.Or(cells[2], "1"))
			must(t, err)
			b.AddWeightedEdge(u, b.Vertex(cells[1]), w)
		}
	}
	return graphs
}

func TestAgreesWithGraphviz(t *testing.T) {
	if _, err := exec.LookPath("gvpr"); err != nil {
		t.Skip("needs Debian's graphviz")
	}
	rng := rand.New(rand.NewPCG(5, 6))
	var texts, want []string
	for i := range 1000 {
		kind, operator := []string{"graph", "Strict graph", "DiGraph g", "strict digraph"}[i%4], []string{" -- ", " -> "}[i%4/2]
		texts = append(texts, kind+" { y"+operator+"z [weight=1];"+randomDOT(rng, operator, 0)+"}\n")
		want = append(want, describe(mustRead(t, texts[i], weighted).Graph))
	}
	for len(texts) < 1200 { // what whittle writes
		g := randomGraph(t, rng, -1, true)
		var text strings.Builder
		if must(t, Write(&text, g, DOT)); !strings.Contains(text.String(), "\t") && !strings.Contains(text.String(), `"%`) { // gvpr renames those
			texts, want = append(texts, text.String()), append(want, describe(g))
		}
	}
	got := askGraphviz(t, strings.Join(texts, ""))
	if len(got) != len(want) {
		t.Fatalf("Graphviz read %d graphs of %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("%s\nGraphviz: %s\nwhittle:  %s", texts[i], got[i], want[i])
		}
	}
}
