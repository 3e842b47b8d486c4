package graphio

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/whittle-solver/whittle/graph"
)

// describe lists the edges as "a-b" or "a-b:weight" and the isolated vertices, sorted.
func describe(g *graph.Graph) string {
	var parts []string
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		part := min(g.Name(u), g.Name(v)) + "-" + max(g.Name(u), g.Name(v))
		if g.Weighted() {
			part += ":" + g.WeightOf(g.Units(e)).String()
		}
		parts = append(parts, part)
	}
	for v := range g.NumVertices() {
		if g.Degree(v) == 0 {
			parts = append(parts, g.Name(v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

var (
	plain    = Options{}
	weighted = Options{Weights: true}
	sharing  = Options{Weights: true, Incidence: true}
	twoMode  = Options{Weights: true, TwoMode: true}
	lists    = Options{Format: AdjacencyList}
)

type goodCase struct {
	text   string
	opts   Options
	format Format
	want   string
}

// goodCases are read without a name, so the content alone must tell the format.
var goodCases = slices.Concat(classicCases, overlapCases, tableCases, attributeCases)

var classicCases = []goodCase{
	{"c note\np tw 4 2\n1 2\nc more\n\n2\t3 \n", plain, PACE, "1-2 2-3 4"},
	{"p tw 0 0\n", plain, PACE, ""},
	{"p edge 3 3\nn 1 5\ne 1 2\ne 2 1\ne 3 3\n", plain, DIMACS, "1-2 3"},
	{"p sp 2 2\na 1 2 4\na 2 1 3\n", weighted, DIMACS, "1-2:7"},
	{"% note\n4 2\n2\n1 4\n\n2\n", plain, METIS, "1-2 2-4 3"},
	{"3 2 111 2\n1 5 5 2 7\n1 5 5 1 7 3 2\n1 5 5 2 2\n", weighted, METIS, "1-2:7 2-3:2"},
	{"3 1\n2\n1\n", plain, METIS, "1-2 3"},
	{"Cl\n", plain, Graph6, "0-1 0-3 1-2 2-3"},
	{"?", plain, Graph6, ""},
	{">>sparse6<<:Fa@x^\n", plain, Sparse6, "0-1 0-2 1-2 3 4 5-6"},

	{"1 2\n2 3\n", plain, EdgeList, "1-2 2-3"},
	{"0 1\n1 2\n", plain, EdgeList, "0-1 1-2"},
	{"1 2 3\n2 3 1\n3 1 2\n", weighted, EdgeList, "1-2:3 1-3:2 2-3:1"},
	{"a b 0.1\nb a 0.2 # again\nc c -1\n", weighted, EdgeList, "a-b:0.3 c"},
	{"p q\nc p\ngraph 01\n1 01", plain, EdgeList, "01-1 01-graph c-p p-q"},
	{"graph node\nnode edge\n", plain, EdgeList, "edge-node graph-node"},
	{"node1 node2\nnode3 node4\n", plain, EdgeList, "node1-node2 node3-node4"},
	{"\"New York\" Boston 2\n", weighted, EdgeList, "Boston-New York:2"},
	{"a b 0,5\nb c 1,25\n", weighted, EdgeList, "a-b:0.5 b-c:1.25"},
	{"0 1 {'x': 1, 'weight': np.float64(4.5)}\n1 2 {}\n", weighted, EdgeList, "0-1:4.5 1-2:1"},
	{"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", plain, EdgeList, "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
	{"% sym positive\n% 2 3 3\n1 2\t5 99\n2 3\t1 99\n", weighted, EdgeList, "1-2:5 2-3:1"},
	{"1 2\n2\t3\n3\t4\n", plain, EdgeList, "1-2 2-3 3-4"},
	{"a\tb 1\nb\tc 2\n", weighted, EdgeList, "a-b:1 b-c:2"},
	{"a b\nb 1\n", plain, EdgeList, "1-b a-b"},
	{"1 2\n1 3 5\n2 3 4\n", plain, EdgeList, "1-2 1-3 2-3"},
	{"a b\n1 2\n2 3\n3 4\n", Options{Format: EdgeList}, EdgeList, "1-2 2-3 3-4 a-b"},
	{"a b\nb\tc\nc\td\n", plain, EdgeList, "a-b b-c c-d"},
	{"\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", plain, EdgeList, "a-b b-c"},
	{"a b c\nb\nd\n", Options{Format: AdjacencyList}, AdjacencyList, "a-b a-c d"},

	{"Weight,TARGET,Source\n2,b,a\n,,c\n", weighted, CSV, "a-b:2 c"},
	{"Survey 2024;;\n;;\nfrom;to;cost\na;b;1.234,5\nb;c;1,250\nc;d;2.000\n", weighted, CSV, "a-b:1234.5 b-c:1.25 c-d:2000"},
	{"sep=|\na b|c\n", plain, CSV, "a b-c"},
	{",,\n,source,target\n,a,b\n", plain, CSV, "a-b"},
	{",gene,partner\n0,a,b\n1,b,c\n", plain, CSV, "a-b b-c"},
	{",0,1\n0,a,b\n1,b,c\n", plain, CSV, "a-b b-c"},
	{"0,1\na,b\nb,c\n", plain, CSV, "a-b b-c"},
	{"0,a,b\n1,b,c\n", plain, CSV, "a-b b-c"},
	{"V1,V2\na,b\n", plain, CSV, "a-b"},
	{"who,whom,times\na,b,2\n", weighted, CSV, "a-b:2"},
	{"times,who,whom\n2,a,b\n", weighted, CSV, "a-b:2"},
	{"source,target\n0 0,2 {}\n", plain, CSV, "0 0-2 {}"},
	{"u,v\n1,2\n2,3\n", plain, CSV, "1-2 2-3"},
	{"source,target\n\"a \"\"x\"\", b\" , \"two\nlines\"\n#go,'=1\nsource,target\n", plain, CSV, "#go-=1 a \"x\", b-two\nlines"},
	{"x,A,B,n,m\n1,a,b,2,3\n", Options{Source: "a", Target: "b", WeightColumn: "m"}, CSV, "a-b:3"},
	{"x,a,b\ny,b,c\n", Options{Source: "2", Target: "3"}, CSV, "a-b b-c"},
	{"# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", plain, TSV, "1-2 2-3"},
	{"New York\tLos Angeles, CA\nNew York\tBoston\n", plain, TSV, "Boston-New York Los Angeles, CA-New York"},

	{",a,b,c\nb,2,0,0\na,0,2,0\nc,0,0,1\n", weighted, Matrix, "a-b:2 c"},
	{"Overlaps,,\nname,a,b\na,-,2\nb,3,-\n", weighted, Matrix, "a-b:5"},
	{"a b c\na 0 1 0\nb 1 0 0\nc 0 0 0\n", plain, Matrix, "a-b c"},
	{",ANT,Ka\u0308fer\nant,0,1\nKäfer,1,0\n", plain, Matrix, "Käfer-ant"},
	{",X1,X2,X3\n1,,x,\n2,,,x\n3,,,\n", plain, Matrix, "1-2 2-3"},
	{"0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", plain, Matrix, "1-2 2-3 4"},
	{"a,b,c,d\n0,1,0,0\n1,0,0,0\n0,0,0,0\n0,0,0,0\n", plain, Matrix, "a-b c d"},
	{"0,1,2,3\n0,1,0,0\n1,0,0,0\n0,0,0,0\n0,0,0,0\n", plain, Matrix, "0-1 2 3"},
	{"a,0,1,0,0\nb,1,0,0,0\nc,0,0,0,0\nd,0,0,0,0\n", plain, Matrix, "a-b c d"},
	{"0 1\n1 0\n", Options{Format: Matrix}, Matrix, "1-2"},
	{"0 1\n1 0\n", Options{Format: EdgeList}, EdgeList, "0-1"},
	{"%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 .5\n2 1 .5\n3 3 -1\n", weighted, MatrixMarket, "1-2:0.5 3"},
	{"%%MatrixMarket matrix array integer symmetric\n3 3\n0\n2\n0\n0\n4\n0\n", weighted, MatrixMarket, "1-2:2 2-3:4"},
	{"%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n-1\n0\n", plain, MatrixMarket, "1-3 2"},

	{"grave,pot,axe,pin\ng1,1,3,0\ng2,2,1,0\ng3,0,1,1\ng4,0,0,0\n", sharing, CSV, "g1-g2:2 g1-g3:1 g2-g3:1 g4"},
	{"grave;1;2;3\n7;x;;\n9;x;x;\n", sharing, CSV, "7-9:1"},
	{",clone,p,q\n0,a,1,1\n1,b,1,1\n", sharing, CSV, "a-b:2"},
	{"pot,axe,site,grave,Total\n1,0,N,a,1\n1,1,S,b,2\n0,1,E,c,1\n", sharing, CSV, "E-S:1 N-S:1"},
	{"grave,pot,axe\na,1,0\nb,0,1\nTotal,1,1\n", sharing, CSV, "a b"},
	{"1 1 0\n0 1 1\n0 0 1\n", sharing, EdgeList, "1-2:1 2-3:1"},
	{"source,target\nfox,hare\nfox,hare\nowl,hare\nhare,grass\n", sharing, CSV, "fox-owl:1 hare"},
	{"grave,find\ng1,pot\ng1,axe\ng2,pot\n", sharing, CSV, "g1-g2:1"},
	{"g1,pot\ng2,axe\ng3,pot\n", sharing, CSV, "g1-g3:1 g2"},
	{"% bip unweighted\n1 1\n1 2\n2 1\n2 2\n", sharing, EdgeList, "1-2:2"},
	{"%%MatrixMarket matrix coordinate pattern general\n3 2 2\n1 2\n3 2\n", sharing, MatrixMarket, "1-3:1 2"},

	{"a pp b c\nd\n", plain, SIF, "a-b a-c d"},
	{"a 1\tinteracts with\tb 2\n", plain, SIF, "a 1-b 2"},
	{"*Vertices 3\n1 \"a b\" 0.1 0.2\n2 c\n*Arcs :1 \"likes\"\n1 2 2 c Red\n*Edgeslist\n2 1 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", weighted, Pajek, "3-c:1 a b-c:3"},
	{"*Vertices 2\n*Matrix\n0 2\n2 0\n", weighted, Pajek, "1-2:2"},
	{"*Vertices 3 1\n*Matrix\n0 1\n", plain, Pajek, "1-3 2"},
	{"Creator \"x\"\ngraph [ edge [ source 1 target 2 value 2.5 ]\n# note\nnode [ id 1 label \"K&#228;fer\" graphics [ id 9 ] ] node [ id 2 label \"R&D&amp;\" ] ]", weighted, GML, "Käfer-R&D&:2.5"},
	{`graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]`, plain, GML, "1 2"},
	{`<graphml><key id="k" for="edge" attr.name="len"><default>3</default></key><graph><edge source="a" target="b"/>` +
		`<node id="a"><graph><node id="b"/><node id="c"/></graph></node><edge source="c" target="b"><data key="k"> 2 </data></edge></graph></graphml>`,
		Options{WeightColumn: "len"}, GraphML, "a-b:3 b-c:2"},
	{`<graphml><key id="v" attr.name="name"/><graph><node id="n0"><data key="v">x</data></node><node id="n1"><data key="y"><s><NodeLabel>y</NodeLabel></s></data></node></graph></graphml>`, plain, GraphML, "x y"},
	{"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xe6'/></graph></graphml>", plain, GraphML, "ж"},
	{`<gexf><graph><nodes><node id="0" label="a"/><node id="1" label="b"/></nodes><edges><edge source="0" target="1" weight="2"/><edge source="1" target="0"/></edges></graph></gexf>`, weighted, GEXF, "a-b:3"},
	{"/* x */ digraph G { edge [weight=2]; a:n -> {b \"c\" + \n \"d\"} -> e; {edge [weight=9]} b -> a [weight=\"0.5\"]; f }", weighted, DOT, "a-b:2.5 a-cd:2 b-e:2 cd-e:2 f"},
	{"strict graph { a -- b [weight=1]; b -- a [weight=4]; a -- b } // end", weighted, DOT, "a-b:4"},
	{`graph { 0 [name=a]; 1 [name=b]; 0 -- 1 }`, plain, DOT, "a-b"},
	{`{"links": [{"source": 1, "target": "b", "weight": 0.5}], "nodes": [{"id": 1}, {"id": "b"}, {"id": [0, 1], "x": NaN}]}`, weighted, JSON, "1-b:0.5 [0,1]"},
	{`{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 3}]}`, weighted, JSON, "a-b:3"},
	{`{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"x": 1, "y": 0}]}`, Options{Source: "x", Target: "y"}, JSON, "a-b"},

	{"\xef\xbb\xbfa b\r\nb c\rc d\x1a", plain, EdgeList, "a-b b-c c-d"},
	{"K\xe4fer \x81\n", plain, EdgeList, "Käfer-\u0081"},
	{"\xe6 \xe7\n", Options{Encoding: "cp1251"}, EdgeList, "ж-з"},
}

func TestRead(t *testing.T) {
	for _, c := range goodCases {
		input, err := Read(iotest.OneByteReader(strings.NewReader(c.text)), "-", c.opts)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := describe(input.Graph); got != c.want || input.Format != c.format {
			t.Errorf("%q: got %s %q, want %s %q", c.text, input.Format, got, c.format, c.want)
		}
	}
}

type badCase struct {
	name, text string
	opts       Options
	want       string
}

var badCases = []badCase{
	{"g", "", plain, "g: the input holds no graph"},
	{"g.gr", "", plain, "header"},
	{"g", "p tw 2 1\n0 1\n", plain, "g:2: vertex 0 is out of range"},
	{"g", "p tw 2 1\n1\n", plain, "g:2: expected an edge"},
	{"g", "p tw 2 1\n1 2x\n", plain, `g:2: "2x" is not a vertex`},
	{"g", "p tw 3 1\n1 2\n2 3\n", plain, "g:3: more edges"},
	{"g", "p tw 3 100000000\n1 2\n", plain, "g:2: the header promises 100000000 edges"},
	{"g", "p tw 99999999999999999999 0\n", plain, "g:1: the header promises more than the limit"},
	{"g", "1 2\np tw 2 1\n", plain, "g:1: expected the header"},
	{"g", "p tw 2 1\n1 2\n", weighted, "no edge has a weight"},
	{"g", "s td 1 1 1\nb 1 1\n", plain, "--td"},
	{"g.graph", "3 2\n2\n1 3\n1\n", plain, "g.graph:4: vertex 3 lists 1"},
	{"g.graph", "9 1\n2\n1\n", plain, "ends after 2"},
	{"g.graph", "2 5\n2\n1\n", plain, "hold 1"},
	{"g", "3 3\n2 3\n1 3\n1 2\n", plain, "--format metis"},
	{"g.g6", "C!\n", plain, "g.g6:1: the character '!'"},
	{"g", "C!\n", plain, "g:1: "},
	{"g.g6", "D?\n", plain, "needs 2 bytes"},
	{"g", ":~~~~~~~~\n", Options{Format: Sparse6}, "limit"},
	{"g", "Cl\nCl\n", plain, "g:2: a second graph"},
	{"g", "a b\nc\n", plain, "g:2: expected an edge"},
	{"g", "a b 1\nb c\n", weighted, "g:2: this edge has no weight"},
	{"g", "a b 1\nb c -1\n", weighted, "g:2: weight -1 is negative"},
	{"g", "a b NaN\n", weighted, "g:1: weight \"NaN\""},
	{"g", "a b 2e18\nb c 1e18\n", weighted, "overflow"},
	{"g", "a b\nNew York Boston\n", plain, "g:2: \"Boston\" is not a weight"},
	{"g", "1 2 3 4\n2 3\n", plain, "g:1: the rows differ in length"},
	{"g", "a binds b\nb binds c\n", plain, "--format sif"},
	{"g", "# Nodes: 9 Edges: 9\n1 2\n", plain, "promises 9 edges"},
	{"g", "% bip unweighted\n1 1\n", plain, "--incidence"},
	{"g", "from,to\na,\"b\nc,d\n", plain, "g:2: a quote is opened"},
	{"g", "from,to\na,b,c\n", plain, "g:2: this row has more cells"},
	{"g", "from,to,weight\na,b,\"1,234\"\n", weighted, "g:2: weight 1,234 may have"},
	{"g", "from,to,weight\na,b,1\nTotal,,1\n", plain, "g:3: this edge lacks an end"},
	{"g", "from,to,x,y\na,b,1,2\n", weighted, "--weight-column"},
	{"g", "from,to\na,b\n", Options{Source: "x", Target: "to"}, `no column "x"`},
	{"g", "from,to\nfrom,b,c\n", Options{Source: "1", Target: "3"}, "g:2: this row has more cells"},
	{"g", "0 1 0\n1 0 1\n0 1 0\n", plain, "--format matrix or --format edgelist"},
	{"g", ",a,b,c\na,0,1,0\nb,1,0,0\n", plain, "ends after 2 rows"},
	{"g", ",a,b,c\na,0,1,0\nb,1,0,0\nc,0", plain, "g:4: this row has 1 value"},
	{"g", ",a,b\na,0,#DIV/0!\nb,1,0\n", plain, `g:2: "#DIV/0!" is not a number`},
	{"g", "0 1 0 0 1\n1 0 0 0 0\n0 0 0 0 0\n", plain, "not square"},
	{"g", "0 1 0 0 1\n1 0 0 0 0\n0 0 0 0 0\n0 0 0 0 0\n1 0", plain, "g:5: this row has 2 values"},
	{"g", "grave,pot,axe\ng1,1,0\ng2,1,1\n", plain, "--incidence"},
	{"g", "grave,pot,axe,pin\ng1,1,0,0\ng2,1,?,0\n", sharing, `g:3: "?" is not a number`},
	{"g", "%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", plain, "--incidence"},
	{"g", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", plain, "ends after 1"},
	{"g", "*Vertices 3\n1 a\n", plain, "ends after 1"},
	{"g", "*Vertices 3\n*Edges\n1 4\n", plain, "g:3: vertex 4"},
	{"g.sif", "a pp\n", plain, "g.sif:1: expected a source"},
	{"g", "graph [\nnode [ id 1 ]\n", plain, "closing bracket"},
	{"g", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", plain, `g:3: an edge ends at "2"`},
	{"g", "graph [" + strings.Repeat("a [ ", 2000), plain, "nested deeper"},
	{"g", "<graphml><graph>\n<node id='a'/>\n<node id='a'/></graph></graphml>", plain, "g:3: two nodes"},
	{"g", "<graphml><graph>\n<node id='a'/>", plain, "g:2: malformed XML"},
	{"g", "<gexf>" + strings.Repeat("<a>", 2000), plain, "nested deeper"},
	{"g", "<?xml version='1.0'?><svg/>", plain, "neither GraphML nor GEXF"},
	{"g", "graph {\na -- \n}", plain, "g:3: malformed DOT"},
	{"g", "graph " + strings.Repeat("{", 2000), plain, "nested deeper"},
	{"g", "{\"nodes\": [],\n\"links\": [", plain, "g:2: malformed JSON"},
	{"g", `{"nodes": []}`, plain, "links"},
	{"g", "PK\x03\x04", plain, "damaged or cut short"},
	{"g", "a b\nb c\nc d\nd e\ne \x00f\n", plain, "g:5: a zero byte"},
	{"g", "\xff\xfea\x00 \x00b\x00c", plain, "cut short"},
	{"g", "a b\n", Options{Format: "docx"}, "unknown format"},
	{"g", "a b\n", Options{Encoding: "morse"}, "unknown encoding"},
}

func TestRefuse(t *testing.T) {
	for _, c := range slices.Concat(badCases, misleadingCases) {
		_, err := Read(strings.NewReader(c.text), c.name, c.opts)
		if located, ok := errors.AsType[*Error](err); !ok || located.File != c.name || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{
		"a b\nb c\n":                "",
		"a a\na b\nb a\na b\n":      "dropped 1 loop, merged 2 repeated edges",
		"Eel b\nb eel\n":            `"Eel" and "eel" look alike, but are spelled differently and stay two vertices`,
		"a b 2\nb c 3\n":            "edge weights were ignored; use --weights to count them",
		"digraph { a -> b }":        "ignored the direction of edges",
		"elk,emu\na,b\nb,c\n":       "line 1 was taken for an edge; if it is a header, use --header yes",
		"4 2\n2\n1 4\n\n2\n":        "",
		"K\xe4fer a\nM\xf6we a\n":   "the text is not UTF-8 and was read as Windows-1252; if names look wrong, use --encoding",
		"Title\nsource,target\na,b": "",
	} {
		input, err := Read(strings.NewReader(text), "-", plain)
		if got := strings.Join(input.Notes, "|"); err != nil || got != want {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}
