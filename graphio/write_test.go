package graphio

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/model"
)

var awkwardNames = []string{
	"a", "0", "1", "01", "-1", "n0", "source", "target", "graph", "p", "<script>", "a&b", "&amp;", "50%_x", "東京", "😀", "two words",
	" padded ", `"`, `a"b`, `\`, `end\`, `\"`, "a,b", "a;b", "a|b", "a\tb", "#1", "%", "=1+1", "'=1", "'", "@x", "+", "{", "(0, 1)", "*x", "a--b",
}

// randomGraph has plain numbers from first up for names, or awkward ones if first is negative.
func randomGraph(t *testing.T, rng *rand.Rand, first int, withWeights bool) *graph.Graph {
	var b graph.Builder
	n := rng.IntN(10)
	if first >= 0 && rng.IntN(4) == 0 {
		n = []int{16, 32, 62, 63, 64, 70}[rng.IntN(6)]
	}
	for v, pick := range rng.Perm(max(n, len(awkwardNames)))[:n] {
		if first < 0 {
			b.Vertex(awkwardNames[pick])
		} else {
			b.Vertex(strconv.Itoa(first + v))
		}
	}
	for range n * rng.IntN(3) {
		w, err := graph.ParseWeight([]string{"0", "1", "2.5", "1.125", "0.000001", "1000"}[rng.IntN(6)])
		must(t, err)
		if withWeights {
			b.AddWeightedEdge(rng.IntN(n), rng.IntN(n), w)
		} else {
			b.AddEdge(rng.IntN(n), rng.IntN(n))
		}
	}
	g, err := b.Build()
	must(t, err)
	return g
}

func TestRoundTrip(t *testing.T) {
	firstName := map[Format]int{PACE: 1, DIMACS: 1, MatrixMarket: 1, Graph6: 0, Sparse6: 0}
	for _, format := range formatsWhere(func(c codec) bool { return c.write != nil }) {
		rng := rand.New(rand.NewPCG(1, 2))
		for i := range 300 {
			first, numbered := firstName[format]
			if !numbered {
				first = -1
			}
			g := randomGraph(t, rng, first, i%2 == 0 && format != PACE && !parse.Format(format).IsStream())
			var text bytes.Buffer
			if _, err := findWriter(format, true); err == nil && i%3 == 0 {
				must(t, WriteMarked(&text, g, format, Marks{Class: model.Class(i % 6), Model: make(model.Model, g.NumVertices())}))
			} else {
				must(t, Write(&text, g, format))
			}
			input, err := Read(bytes.NewReader(text.Bytes()), "g."+string(format), Options{Weights: g.Weighted()})
			if err != nil {
				t.Fatalf("%v in\n%s", err, &text)
			}
			if got, want := describe(input.Graph), describe(g); got != want {
				t.Fatalf("%s: got %q, want %q from\n%s", format, got, want, &text)
			}
		}
	}
}

func TestWriteMarked(t *testing.T) {
	input, err := Read(strings.NewReader("from,to,weight\n=a,b,0.5\nb,c,2\nd,,\n"), "-", weighted)
	must(t, err)
	marks := Marks{Deleted: []int{0}, Model: model.Model{{0, 1}, {2, 4}, {3, 5}, {6, 7}}}
	for format, parts := range map[Format][]string{
		CSV:     {"source,target,weight,deleted,source_left,source_right,target_left,target_right\n'=a,b,0.5,true,0,1,2,4\nb,c,2,false,2,4,3,5\nd,,,,6,7,,\n"},
		DOT:     {`"d" [left=6, right=7]`, `"=a" -- "b" [weight=0.5, deleted=true`},
		GML:     {`label "d" left 6 right 7`, "weight 0.5 deleted 1", "weight 2 deleted 0"},
		GraphML: {`<data key="left">6</data><data key="right">7</data>`, `0.5</data><data key="deleted">true</data>`},
		GEXF:    {`<attvalue for="right" value="7"/>`, `weight="0.5"><attvalues><attvalue for="deleted" value="true"/>`},
		JSON:    {`{"id": "d", "left": 6, "right": 7}`, `"weight": 0.5, "deleted": true`},
	} {
		var text strings.Builder
		must(t, WriteMarked(&text, input.Graph, format, marks))
		if i := slices.IndexFunc(parts, func(part string) bool { return !strings.Contains(text.String(), part) }); i >= 0 {
			t.Errorf("%s is not in\n%s", parts[i], &text)
		}
	}
	if WriteMarked(new(bytes.Buffer), input.Graph, PACE, marks) == nil || WriteMarked(new(bytes.Buffer), input.Graph, CSV, Marks{}) == nil {
		t.Error("a format without attributes, or marks without a model, were accepted")
	}
}

func TestWriteFile(t *testing.T) {
	input, err := Read(strings.NewReader("a \x1b[31m\n"), "-", plain)
	must(t, err)
	dir := t.TempDir()
	for _, name := range []string{"g.CSV", "g.gml.gz", "g.json.xz", "g.dot.zst"} {
		must(t, WriteFile(filepath.Join(dir, name), input.Graph))
		if back, err := ReadFile(filepath.Join(dir, name), plain); err != nil || describe(back.Graph) != describe(input.Graph) {
			t.Errorf("%s: error %v, or another graph", name, err)
		}
	}
	for _, name := range []string{"g.xlsx", "g.ncol", "g", "g.gr.bz2", "g.sif", "g.graphml"} { // XML has no escape character
		path := filepath.Join(dir, name)
		must(t, os.WriteFile(path, []byte("old"), 0o666))
		err := WriteFile(path, input.Graph)
		if text, _ := os.ReadFile(path); err == nil || string(text) != "old" {
			t.Errorf("%s: got error %v and content %q", name, err, text)
		}
	}
}

func TestMarksTellChangesApart(t *testing.T) {
	g := mustRead(t, "from,to,weight\na,b,2\nb,c,3\nd,,\n", weighted).Graph
	marks := Marks{Class: model.Chain, Added: [][2]int{{3, 0}}, Model: model.Model{{0, 1}, {1, 2}, model.Removed(), {1, 3}}}
	for format, parts := range map[Format][]string{
		CSV: {"source,target,weight,deleted,added,source_side,source_level,source_deleted,target_side,target_level,target_deleted\n" +
			"a,b,2,false,false,0,1,false,1,2,false\nb,c,3,true,false,1,2,false,,,true\na,d,0,false,true,0,1,false,1,3,false\n"},
		DOT:     {`"c" [deleted=true, style=dashed`, `"a" -- "d" [weight=0, deleted=false, added=true, style=bold`},
		GML:     {`label "c" deleted 1 ]`, "target 3 weight 0 deleted 0 added 1"},
		GraphML: {`c</data><data key="node_deleted">true</data></node>`, `<data key="added">true</data>`},
		GEXF:    {`label="c"><attvalues><attvalue for="deleted" value="true"/>`, `<attvalue for="added" value="true"/>`},
		JSON:    {`{"id": "c", "deleted": true}`, `"target": "d", "weight": 0, "deleted": false, "added": true}`},
	} {
		var text strings.Builder
		must(t, WriteMarked(&text, g, format, marks))
		if i := slices.IndexFunc(parts, func(part string) bool { return !strings.Contains(text.String(), part) }); i >= 0 {
			t.Errorf("%s is not in\n%s", parts[i], &text)
		}
		if got := describe(mustRead(t, text.String(), weighted).Graph); got != "a-b:2 a-d:0 b-c:3" {
			t.Errorf("%s reads back as %s", format, got)
		}
	}
	if marks.Added[0] = [2]int{0, 1}; WriteMarked(new(bytes.Buffer), g, CSV, marks) == nil {
		t.Error("an edge that is there was added")
	}
}

func TestTwoModeRoundTrip(t *testing.T) {
	named := mustRead(t, ",cod,=x,kelp\ncod,2.5,1,0\nsea lion,0,0,0\n007,0,4,0\n", twoMode).Graph
	numbered := mustRead(t, ",1,2\n1,0,3\n2,0,0\n", twoMode).Graph
	for name, g := range map[string]*graph.Graph{
		"g.csv": named, "g.tsv": named, "g.edges": named, "g.gml": named, "g.graphml": named, "g.gexf": named, "g.dot": named, "g.net": named, "g.json": named,
		"g.mtx": numbered, "g.ncol": numbered, "t.csv": named, "t.tsv.gz": named, "t.xlsx": named,
	} {
		path := filepath.Join(t.TempDir(), name)
		if name[0] == 't' {
			must(t, WriteTableFile(path, g, nil))
		} else {
			must(t, WriteFile(path, g))
		}
		back, err := ReadFile(path, twoMode)
		must(t, err)
		if describe(back.Graph) != describe(g) || !back.Graph.TwoMode() || back.Graph.NumRows() != g.NumRows() {
			t.Errorf("%s: got %s with %d rows", name, describe(back.Graph), back.Graph.NumRows())
		}
		if back, err := ReadFile(path, weighted); name[0] == 'g' && err == nil && describe(back.Graph) != describe(g) {
			t.Errorf("%s without --two-mode: got %s", name, describe(back.Graph))
		}
	}
}

func TestWriteTable(t *testing.T) {
	input := mustRead(t, "grave;pot;=axe;pin\ng1;2,5;0;x\ng2;0;7;0\n@g3;0;0;1\n", Options{TwoMode: true})
	if input.Graph.Weighted() {
		t.Error("the amounts count without --weights")
	}
	path := filepath.Join(t.TempDir(), "t.csv")
	must(t, WriteTableFile(path, input.Table, []int{4, 3, 2, 0, 1}))
	const want = ",'=axe,pot\n'@g3,0,0\ng1,0,2.5\ng2,7,0\n"
	for _, err := range []error{
		WriteTableFile(path, input.Table, []int{0, 0}), WriteTableFile(path, mustRead(t, "a b", plain).Graph, nil), WriteTableFile(path+".gml", input.Table, nil),
	} {
		if text, _ := os.ReadFile(path); err == nil || string(text) != want {
			t.Errorf("got error %v and content %q", err, text)
		}
	}
}

func TestWriteNCOL(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.ncol")
	g := mustRead(t, "from;to\na,1;b,2\nb,2;c,50%\n", plain).Graph
	must(t, WriteFile(path, g))
	back, err := ReadFile(path, plain)
	must(t, err)
	if text, _ := os.ReadFile(path); string(text) != "a,1 b,2\nb,2 c,50%\n" || describe(back.Graph) != describe(g) {
		t.Errorf("got %q, which reads as %s", text, describe(back.Graph))
	}
	if err := WriteFile(path, mustRead(t, "New York,Rio\n", plain).Graph); err == nil || !strings.Contains(err.Error(), `"New York"`) {
		t.Errorf("got %v", err)
	}
}
