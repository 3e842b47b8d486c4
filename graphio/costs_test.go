package graphio

import (
	"fmt"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

func mustRead(t testing.TB, text string, opts Options) Input {
	t.Helper()
	input, err := Read(strings.NewReader(text), "-", opts)
	must(t, err)
	return input
}

func describeCosts(g *graph.Graph, costs graph.Costs) string {
	var parts []string
	for _, p := range costs.Pairs {
		parts = append(parts, fmt.Sprint(g.Name(p.U), "-", g.Name(p.V), "=", p.Cost))
	}
	for _, v := range costs.Vertices {
		parts = append(parts, fmt.Sprint(g.Name(v.V), "=", v.Cost))
	}
	return strings.Join(parts, " ")
}

const (
	costGraph = "source,target\n1,2\n2,3\na,New York\n#tag,a\n"
	costTable = ",cod,krill\ncod,1,1\nseal,1,0\n"
)

var costCases = []struct {
	table   bool
	problem model.Problem
	text    string
	want    string // the costs, or a part of the error
}{
	{false, model.Editing, "1 2 2\n3 1 inf\n2 3 0\n", "1-2=2 1-3=inf 2-3=0"},
	{false, model.Editing, "1,2,Inf", "1-2=inf"},
	{false, model.Editing, "", ""},
	{false, model.Editing, "# prices\n#tag 1 4\n", "1-#tag=4"},
	{false, model.Editing, "Preise\nwer;wen;Kosten\na;New York;0,5\n", "a-New York=0.5"},
	{false, model.Completion, "cost\tto\tfrom\twhy\n3\ta\t1\tguess\n", "1-a=3"},
	{false, model.Editing, ",u,v,c\n0,1,2,7\n", "1-2=7"},
	{false, model.Editing, "\"u\" \"v\" \"c\"\n\"1\" 2 3 7\n", "2-3=7"},
	{false, model.Editing, "1 2 1.2345678901234567895e-01\n", "1-2=0.123456789012345679"},
	{false, model.VertexDeletion, "1 2\n2 inf\n", "1=2 2=inf"},
	{false, model.VertexDeletion, "clone,cost\nNew York,1.5\n", "New York=1.5"},
	{true, model.Editing, "cod,cod,2\nrow:seal,column:cod,inf\nkrill,seal,3\n", "row:cod-column:cod=2 row:seal-column:cod=inf row:seal-column:krill=3"},
	{true, model.VertexDeletion, "seal 2\ncolumn:cod 3\nkrill 4\n", "row:seal=2 column:cod=3 column:krill=4"},

	{false, model.Editing, "1 2 1\n1 9 1\n", `c:2: unknown name: the graph has no vertex "9"`},
	{false, model.Editing, "8 9 1\n", "c:1: unknown name"},
	{false, model.Editing, "1 2 1\n\n2 1 1\n", "c:3: the pair"},
	{false, model.Editing, "1 1 1\n", "c:1: \"1\" is paired with itself"},
	{false, model.Editing, "1 2 -1\n", `c:1: the cost "-1" is negative`},
	{false, model.Editing, "1 2 cheap\n2 3 1\n", `c:1: the cost "cheap" is neither`},
	{false, model.Editing, "1 2\n", "c:1: expected two names and a cost"},
	{false, model.Editing, "1 2 3 4\n", "c:1: expected two names and a cost"},
	{false, model.VertexDeletion, "1 2 3\n", "c:1: expected one name and a cost"},
	{false, model.VertexDeletion, "u,v,cost\n1,2,3\n", "c:1: expected one name and a cost"},
	{false, model.VertexDeletion, "1 2\n1 3\n", `c:2: "1" already has a cost`},
	{true, model.VertexDeletion, "cod 2\n", `c:1: "cod" is both a row and a column`},
	{true, model.Editing, "row:cod seal 2\n", "are not a row and a column"},
}

func TestReadCosts(t *testing.T) {
	graphs := map[bool]*graph.Graph{false: mustRead(t, costGraph, plain).Graph, true: mustRead(t, costTable, twoMode).Graph}
	for _, c := range costCases {
		// The options that say how to read the graph do not reach the costs.
		costs, _, err := ReadCosts(strings.NewReader(c.text), "c", graphs[c.table], c.problem, Options{Format: GML, Source: "x", Header: WithHeader})
		if got := describeCosts(graphs[c.table], costs); err == nil && got != c.want || err != nil && (c.want == "" || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q: got %q, %v; want %q", c.text, got, err, c.want)
		}
	}
}

func FuzzCosts(f *testing.F) {
	graphs := map[bool]*graph.Graph{false: mustRead(f, costGraph, plain).Graph, true: mustRead(f, costTable, twoMode).Graph}
	for _, c := range costCases {
		f.Add(c.text, c.table, uint8(c.problem))
	}
	f.Fuzz(func(t *testing.T, text string, table bool, problem uint8) {
		g := graphs[table]
		costs, _, err := ReadCosts(strings.NewReader(text), "c", g, model.Problem(problem%4), plain)
		checkError(t, err, "c")
		seen := map[[2]int]bool{}
		for _, p := range costs.Pairs {
			if p.U >= p.V || seen[[2]int{p.U, p.V}] || table && (p.U >= g.NumRows() || p.V < g.NumRows()) {
				t.Fatalf("the pair %v", p)
			}
			seen[[2]int{p.U, p.V}] = true
		}
	})
}
