package graphio

import (
	"strings"
	"testing"
)

// Each input here would pass for some other graph if it were read carelessly.

func tabs(text string) string { return strings.ReplaceAll(text, " ", "\t") }

const bioGRIDHeader = "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tBioGRID ID Interactor A\tBioGRID ID Interactor B\t" +
	"Official Symbol Interactor A\tOfficial Symbol Interactor B\tScore\tQualifications\n"

var overlapCases = []goodCase{
	{tabs("r1 900 0 300 + r2 800 500 800 280 310 60 tp:A:S\nr2 800 500 800 + r1 900 0 300 280 305 60\n#r3 700 0 90 - r2 800 0 90 88 91 0\nr4 50 0 0 * * 0 0 0 0 0 0\n"),
		weighted, PAF, "#r3-r2:91 r1-r2:310 r4"},
	{tabs("1 900 0 300 + 2 800 500 800 280 310 60\n"), Options{Source: "1", Target: "6", WeightColumn: "10"}, TSV, "1-2:280"},
	{tabs("H VN:Z:1.0\nL a + b - 30M2I8M\nL b + a - 8M2D30M\nS a *\nS b ACGT\nS c * LN:i:9\nS d *\nC a + c + 4 9M\nJ a + d + 7\nP p a+,b- *\n"), weighted, GFA, "a-b:40 a-c:9 d"},
	{tabs("# made up\nS a ACGTA\nS b ACGTT\nL a + b + *\n"), plain, GFA, "a-b"},
	{tabs("S a 90 *\nS b- 80 *\nS c 5 *\nE e1 a+ b-- 60 90$ 0 32 *\nG * a+ c+ 10 *\nO p a+\n"), weighted, GFA, "a-b-:32 c"},
	{"Export\nOFFICIAL SYMBOL INTERACTOR A;OFFICIAL SYMBOL INTERACTOR B;BioGRID ID Interactor A;BioGRID ID Interactor B\nA1;B2;7;8\n", plain, CSV, "A1-B2"},
	{tabs("S L\nL H\nH E\n"), plain, TSV, "E-H H-L L-S"},
	{bioGRIDHeader + tabs("7 1 2 11 12 ACT1 MYO2 0.5 \"stray\n8 2 3 12 13 MYO2 ACT1 2 -\n9 3 - 13 14 ACT1 - 1 -\n"), weighted, TSV,
		"- (14)-ACT1 (13):1 ACT1 (11)-MYO2:0.5 ACT1 (13)-MYO2:2"},
}

const chainOfSix = "Ash,Bay\nBay,Elm\nElm,Fig\nFig,Oak\nOak,Yew\n"
const chainOfSixEdges = "Ash-Bay Bay-Elm Elm-Fig Fig-Oak Oak-Yew"

var tableCases = []goodCase{
	// Headers, by their words, their spelling, the shape of the graph, or the flag.
	{"Host,Parasite\nAsh,Bay\n", plain, CSV, "Ash-Bay"},
	{"gene_a gene_b\nabc def\n", plain, EdgeList, "abc-def"},
	{"hunter,quarry\n" + chainOfSix, plain, CSV, chainOfSixEdges},
	{"Who eats,whom\npredator,prey\n" + chainOfSix, plain, CSV, chainOfSixEdges},
	{"Consumer species,Resource species\nCod fry,Sand eel\n", plain, CSV, "Cod fry-Sand eel"},
	{"u,v\na,b\nb,c\n", plain, CSV, "a-b b-c"},
	{"p,q\n" + chainOfSix, plain, CSV, chainOfSixEdges},
	{"Jäger;Beute;Art\ns1;s2;x1\ns2;s3;x1\ns3;s4;x2\ns4;s5;x2\n", plain, CSV, "s1-s2 s2-s3 s3-s4 s4-s5"},
	{"Hunter,Quarry\n" + chainOfSix + chainOfSix, plain, CSV, chainOfSixEdges},
	{"Fir,Gum\n" + chainOfSix, plain, CSV, "Ash-Bay Bay-Elm Elm-Fig Fig-Oak Fir-Gum Oak-Yew"},
	{"Fir,Gum\n" + chainOfSix, Options{Header: WithHeader}, CSV, chainOfSixEdges},
	{"from,to\na,b\n", Options{Header: NoHeader}, CSV, "a-b from-to"},
	{"predator,prey\n" + strings.Repeat(chainOfSix, 50) + "prey,Ash\n", plain, CSV, "Ash-Bay Ash-prey Bay-Elm Elm-Fig Fig-Oak Oak-Yew predator-prey"},
	{"u,v,kind,colour\n1,2,p,red\n2,3,q,red\n", plain, CSV, "1-2 2-3"},
	{"from,to,Weight,weight\na,b,9,2\n", weighted, CSV, "a-b:2"},

	// Wide tables whose first columns are the ends.
	{"ann,tea,5,99\nann,jam,3,98\nbob,tea,1,97\n", weighted, CSV, "ann-jam:3 ann-tea:5 bob-tea:1"},
	{"1 2 0 0 7\n2 3 0 0 8\n3 4 0 1 9\n1 4 0 0 9\n", plain, EdgeList, "1-2 1-4 2-3 3-4"},
	{"1.1 1.2\n1.2 2.1\n2.1 2.2\n", plain, EdgeList, "1.1-1.2 1.2-2.1 2.1-2.2"},
	{"a -> b 2\nc -> d 3\n", weighted, EdgeList, "a-b:2 c-d:3"},
	{"[1] [2]\n[2] [3]\n", plain, EdgeList, "[1]-[2] [2]-[3]"},
	{"# one\n1 2\n# two\n2 3\n", plain, EdgeList, "1-2 2-3"},
	{"day,site,from,to\nmon,n,a,b\ntue,s,b,c\n", Options{SkipColumns: "day,2"}, CSV, "a-b b-c"},
	{"q,r,a,b\nq,r,b,c\n", Options{SkipColumns: "1-2", Source: "3", Target: "4"}, CSV, "a-b b-c"},

	// Names that start like comments.
	{"#tag a\na #tag\n#other a\n# real comment\n", plain, EdgeList, "#other-a #tag-a"},
	{"#go #rust\n#rust #zig\n", plain, EdgeList, "#go-#rust #rust-#zig"},
	{"#tag a {}\na b {}\n", plain, EdgeList, "#tag-a a-b"},
	{"a b {}\n#b c {}\n", plain, EdgeList, "a-b"},
	{"#nodes #edges\n1 2\n#2 3\n", plain, EdgeList, "1-2"},
	{"#tag a\n" + strings.Repeat("a b\n", 20000) + "b #tag\n", plain, EdgeList, "#tag-a #tag-b a-b"},

	// Adjacency lists.
	{"New York;Boston;Rio\nBoston;Rio;;\nLima\n", lists, AdjacencyList, "Boston-New York Boston-Rio Lima New York-Rio"},
	{"a, b, c\nb, d\n", lists, AdjacencyList, "a-b a-c b-d"},
	{"0,0 0,1 1,0\n0,1 1,1\n1,0 1,1\n", lists, AdjacencyList, "0,0-0,1 0,0-1,0 0,1-1,1 1,0-1,1"},
	{"a b\tc\nb c\nc\td\n", lists, AdjacencyList, "a-b a-c b-c c-d"},
	{"#run.py\n# GMT Mon\n#\na b #tag\nb\n#tag c\n", lists, AdjacencyList, "#tag-a #tag-c a-b"},
	{"a: b c\nb: c\n", lists, AdjacencyList, "a-b a-c b-c"},
	{"node,neighbours\na,b,c\n", lists, AdjacencyList, "a-b a-c"},

	// Matrices.
	{"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,2,0\n\"2\",2,0,3\n\"3\",0,3,0\n", weighted, Matrix, "1-2:2 2-3:3"},
	{"     [,1] [,2]\n[1,]    0    4\n[2,]    4    0\n", weighted, Matrix, "[1,]-[2,]:4"},
	{",a,b,c\na,NaN,2,nan\nb,2,NaN,NaN\nc,NaN,NaN,NaN\n", weighted, Matrix, "a-b:2 c"},
	{",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\nTotal,2,3,1\n", weighted, Matrix, "a-b:2 b-c:1"},
	{",a,b,c,All\na,0,2,0,2\nb,2,0,1,3\nc,0,1,0,1\nAll,2,3,1,6\n", weighted, Matrix, "a-b:2 b-c:1"},
	{",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n,2,3,1\n", weighted, Matrix, "a-b:2 b-c:1"},
	{",BP,Eni,Total\nBP,0,2,0\nEni,2,0,1\nTotal,0,1,0\n", weighted, Matrix, "BP-Eni:2 Eni-Total:1"},
	{"%%MatrixMarket matrix coordinate unsigned-integer general\n2 2 1\n1 2 3\n", weighted, MatrixMarket, "1-2:3"},

	// Objects by features.
	{",pot,axe,pin\ng1,1,3,0\ng2,2,1,0\ng3,0,1,1\n", Options{Weights: true, Incidence: true, Transpose: true}, CSV, "axe-pin:1 axe-pot:2"},
	{"pin,axe,grave\n0,3,a\n1.5,0,b\n1,2,c\n1,0,d\n", sharing, CSV, "a-c:1 b-c:1 b-d:1 c-d:1"},
	{"grave,pot,axe,All\na,1,0,1\nb,0,1,1\nAll,1,1,2\n", sharing, CSV, "a b"},
	{"% bip unweighted\n% 3 3 2\n1 1\n2 1\n2 2\n", sharing, EdgeList, "1-2:1 3"},
	{"grave,pot,axe\na,1,0\nb,0,1\nTotal finds,1,1\n", sharing, CSV, "a b"},
	{"grave,long sword,axe\na,2,0\nb,1,1\nc,3,0\n", sharing, CSV, "a-b:1 a-c:1 b-c:1"},
	{"site,2019,2020,2021\nn,3,0,0\ns,2,5,0\nw,0,0,4\n", sharing, CSV, "n-s:1 w"},
	{"% bip positive\n1 1 1\n2 2 1\n3 2 1\n", sharing, EdgeList, "1 2-3:1"},
	{"*Vertices 4 2\n1 a\n2 b\n3 a\n4 y\n*Edges\n1 3 2\n3 2\n", sharing, Pajek, "a-b:1"},
	{"*Vertices 4 2\n1 a\n2 b\n3 a\n4 y\n*Matrix\n2 0\n1 0\n", twoMode, Pajek, "column:a-row:a:2 column:a-row:b:1 column:y"},
	{";cod;krill;kelp\ncod;x;2,5;0\nseal;0;0;0\n", twoMode, CSV, "column:cod-row:cod:1 column:kelp column:krill-row:cod:2.5 row:seal"},
	{",pot,axe\ng1,2,0\n", Options{Weights: true, TwoMode: true, Transpose: true}, CSV, "column:g1-row:pot:2 row:axe"},
	{",pot\ng1,2\ng2,3\n", twoMode, CSV, "column:pot-row:g1:2 column:pot-row:g2:3"},
	{"grave,find,n\ng1,pot,2\ng1,pot,1\ng1,axe,0\ng2,,\n", twoMode, CSV, "column:axe column:pot-row:g1:3 row:g2"},
	{"%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 2 4\n", twoMode, MatrixMarket, "column:1 column:2-row:1:4"},

	// Computed weights.
	{"a b 0.30000000000000004\nb c 0.00012345678901234567\nc d 100\n", weighted, EdgeList, "a-b:0.3 b-c:0.0001234567890123 c-d:100"},
	{"a b 9.999999999999999995e-01\nb c 1e-500\n", weighted, EdgeList, "a-b:1 b-c:0"},
}

var attributeCases = []goodCase{
	{`a b {'of': {'weight': 9}, 'text': "'weight': 8, }", 'weight': 2, 'Weight': 7}` + "\n", weighted, EdgeList, "a-b:2"},
	{`graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight 2 Weight 9 ] edge [ source 2 target 3 Weight 9 ] ]`, weighted, GML, "1-2:2 2-3:1"},
	{`graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 Len 2 len 9 ] ]`, Options{WeightColumn: "Len"}, GML, "1-2:2"},
	{`{"nodes": ["a", "b"], "links": [{"source": "a", "target": "b", "Weight": 9, "weight": 2, "data": {"weight": 8}}]}`, weighted, JSON, "a-b:2"},
	{`{"nodes": ["a", "b"], "links": [{"source": "a", "target": "b", "weight": null}]}`, plain, JSON, "a-b"},
	{`<?xml version="1.1"?><g:graphml xmlns:g="x"><g:key id="w" attr.name="weight"/><g:key id="W" attr.name="WEIGHT"><g:default>7</g:default></g:key><g:graph>` +
		`<g:node id="a"/><g:node id="b"/><g:node id="c"/><g:edge source="a" target="b"><g:data key="w">2</g:data><g:data key="W">9</g:data></g:edge>` +
		`<g:edge source="c" target="b"/></g:graph></g:graphml>`, weighted, GraphML, "a-b:2 b-c:1"},
	{`<gexf><graph><attributes class="edge"><attribute id="0" title="len"/><attribute id="1" title="LEN"/></attributes><node id="a"/><node id="b"/>` +
		`<edge source="a" target="b"><attvalue for="1" value="9"/><attvalue for="0" value="2"/></edge></graph></gexf>`, Options{WeightColumn: "len"}, GEXF, "a-b:2"},
	{`{"data": {}, "elements": {"nodes": [{"data": {"id": "72", "name": "ant"}}, {"data": {"id": "73", "name": "bee"}}],` +
		`"edges": [{"data": {"id": "9", "source": "72", "target": "73", "weight": 3}}]}}`, weighted, JSON, "ant-bee:3"},
	{`{"elements": [{"data": {"source": "a", "target": "b"}}, {"group": "nodes", "data": {"id": "a", "name": "x"}}, {"data": {"id": "b"}}]}`, plain, JSON, "a-b"},
	{`[ { "data": {"id": "a"}}, {"data": {"id": "b"}}, {"group": "edges", "data": {"source": "a", "target": "b"}}]`, plain, JSON, "a-b"},
	{`{"elements": {"nodes": [{"data": {"id": "a"}}]}}`, plain, JSON, "a"},
	{`STRICT Graph { EDGE [weight=2] a, b -- SubGraph { c } Node [shape=box] }`, weighted, DOT, "a-c:2 b-c:2"},
	{`graph { subgraph p { subgraph s { a } } subgraph s { b } -- c }`, plain, DOT, "a b-c"},
	{`graph { subgraph s { edge [weight=4] } edge [weight=2] subgraph s { a -- b } c -- d [Weight=9] }`, weighted, DOT, "a-b:4 c-d:2"},
	{`graph { "x\\y" -- "x\y" -- <x\> }`, plain, DOT, `x\-x\y x\\y-x\y`},
}

var misleadingCases = []badCase{
	{"g", `[{"CXVersion": "2.0"}, {"nodes": [{"id": 0}]}]`, plain, "Cytoscape CX"},
	{"g.csv", "[[1, 2], [2, 3]]", plain, "this is JSON"},
	{"g", "dl n = 3\nformat = edgelist1\ndata:\n1 2\n", plain, "UCINET DL"},
	{"g", "# 1\n2 5\n# 2\n3 4\n", plain, "LGL"},
	{"g", "chr1\t100\t200\tc1\nchr1\t150\t300\tc2\n", plain, "BED"},
	{"g.txt", "track name=x\nIV 10 50\nIV 20 70\nIV 30 40\n", plain, "BED"},
	{"g.bed.gz", "1\t100\t200\n", plain, "BED"},
	{"g", "1 ant\n2 bee\n#\n1 2\n", plain, "Trivial Graph"},
	{"g", "@HD\tVN:1.6\n", plain, "SAM"},
	{"g", "\xd0\xcf\x11\xe0", plain, "save the sheet as .xlsx"},
	{"g", tabs("a 9 0 3 + b 8 5 8 2 3 60\na 9 0 3 + c 8"), plain, "g:2: a line of PAF has at least 12"},
	{"g", tabs("S a *\nL a + b + 3M\n"), plain, `g:2: there is no segment "b"`},
	{"g", tabs("S a *\nS a *\n"), plain, "g:2: two segments"},
	{"g", tabs("S a *\nS b *\nL a + b + 3\n"), plain, "g:3: the overlap"},
	{"g", bioGRIDHeader + tabs("7 1 2 11 12 A B - -\n"), weighted, "g:2: this interaction has no score"},
	{"g", "2020-01-01,a,b\n2020-01-02,c,d\n2020-01-03,e,f\n", plain, "--source and --target"},
	{"g", "Id,Label\n0,ant\n1,bee\n", plain, "do not look like the two ends"},
	{"g", "edge_id,node_a,node_b\n10,1,2\n11,2,3\n", plain, `"node_a" and "node_b"`},
	{"g", "shop,lot,state,clerk\n1,70,open,Wu\n2,71,shut,Lee\n", plain, "do not look like the two ends"},
	{"g", "0.5 1.25\n2.5 7.5\n3.5 0.1\n", plain, "--source and --target"},
	{"g", "3 0 0 1 0 2\n0 0 4 0 2 0\n1 5 0 0 0 0\n", plain, "--incidence"},
	{"g", ",a,b,c\na,0,1,0\nb,1,0,2\nsee,0,2,0\n", plain, `g:4: no column is named "see", and no row "c"`},
	{"g", "% bip unweighted\n% 3 2 2\n1 1\n2 1\n", sharing, "promises 3 edges"},
	{"g", "% bip unweighted\n% 1 2 2\n1 1\n2 1\n", sharing, "promises 1 edge"},
	{"g", "% bip unweighted\n% 2 2 2\n1 1\n2 3\n", sharing, "from 1 to 2"},
	{"g", "*Vertices 3 1\n*Edges\n2 3\n", twoMode, "g:3: vertices 2 and 3 are of one mode"},
	{"g", ",a,a\nr,1,0\ns,0,1\n", twoMode, "g:1: each column needs a label of its own"},
	{"g", "graph { a -- b }", Options{TwoMode: true}, "need a table"},
	{"g", "a b\n", Options{Transpose: true}, "--transpose needs"},
	{"g", "a b\n", Options{Header: "maybe"}, "yes or no"},
	{"g", "a b\n", Options{Sheet: "1"}, "--sheet applies"},
	{"g", "{\"nodes\": [\"a\", \"b\"], \"links\": [\n{\"source\": \"a\", \"target\": \"b\", \"weight\": null}]}", weighted, `g:2: weight "null"`},
	{"g", "a b {'weight': None}\n", weighted, `g:1: weight "None"`},
	{"g", "graph { a -> b }", plain, "malformed DOT"},
}

// TestWaysOut follows the advice of a refusal, which must give the right graph.
func TestWaysOut(t *testing.T) {
	const sites = "site,Lat,elev_m,pot,axe\nn,48.1,900,2,0\ns,47.9,1200,1,0\nw,48.3,700,0,3\n"
	for _, c := range []struct {
		text    string
		opts    Options
		advice  string
		advised Options
		want    string
	}{
		{"n 4 0 0\ns 2 1 0\nw 0 0 6\n", plain, "--incidence", Options{Incidence: true}, "n-s w"},
		{"site,phase,pot,axe,pin\nn,old,4,0,0\ns,new,2,1,0\nw,old,0,0,6\n", plain, "--incidence", Options{Incidence: true}, "n-s w"},
		{"study,year,predator,prey\nx,1990,a,b\ny,1991,c,d\nx,1990,e,f\n", plain, `"predator" and "prey"`, Options{Source: "predator", Target: "prey"}, "a-b c-d e-f"},
		{"site,pot,axe\nn,3,0\ns,1,1\nw,0,2\n", plain, "--incidence", Options{Incidence: true}, "n-s s-w"},
		{"a;b;c\nb;c\nd;a;c\n", plain, "--format adjlist", lists, "a-b a-c a-d b-c c-d"},
		{"20 7 8\n40 7 9\n40 8 9\n60 9 6\n80 6 7\n", plain, "columns 2 and 3", Options{Source: "2", Target: "3"}, "6-7 6-9 7-8 7-9 8-9"},
		{"e1,lab,a,b\ne2,lab,b,c\ne3,field,c,d\n", plain, "columns 3 and 4", Options{Source: "3", Target: "4"}, "a-b b-c c-d"},
		{",ash,bay,elm\nelm,0,2,0\nahs,0,1,0\nbay,1,0,2\n", weighted, "--format matrix", Options{Weights: true, Format: Matrix}, "ahs-bay:1 bay-elm:2"},
		{",a,b,c,d\n1,0,1,0,0\n2,1,0,0,0\n3,0,0,0,1\n4,0,0,1,0\n", plain, "--format matrix", Options{Format: Matrix}, "a-b c-d"},
		{sites, Options{Incidence: true}, `--skip-columns "Lat,elev_m"`, Options{Incidence: true, SkipColumns: "Lat,elev_m"}, "n-s w"},
		{sites, Options{Incidence: true}, "--skip-columns none", Options{Incidence: true, SkipColumns: "none"}, "n-s n-w s-w"},
		{"n 0.5 2 0\ns 1.5 1 0\nw 2.5 0 3\n", Options{Incidence: true}, `--skip-columns "2"`, Options{Incidence: true, SkipColumns: "2"}, "n-s w"},
		{"% bip unweighted\n1 1\n", plain, "--two-mode", Options{TwoMode: true}, "column:1-row:1"},
	} {
		if _, err := Read(strings.NewReader(c.text), "-", c.opts); err == nil || !strings.Contains(err.Error(), c.advice) {
			t.Errorf("%q: got %v, want the advice %s", c.text, err, c.advice)
		}
		if input, err := Read(strings.NewReader(c.text), "-", c.advised); err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := describe(input.Graph); got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestNothingVanishesSilently(t *testing.T) {
	for _, c := range []struct {
		text string
		opts Options
		want string
	}{
		{"a b\n#tag b\nb c\n", plain, `line 2 was skipped as a comment (1 like it in all); if "#tag" is a name`},
		{"%top b\na b\n", plain, "line 1 was skipped as a comment"},
		{"a,b\n# 7,b\n", plain, "line 2 was skipped as a comment"},
		{"u v\n" + strings.ReplaceAll(chainOfSix, ",", " "), plain, "line 1 was taken for a header"},
		{"graph { a -- b [weight=2]; b -- c }", weighted, "the weight 1 was given to 1 edge without one"},
		{"a b 0.30000000000000004\nb c 99\n", weighted, "rounded to multiples of 1e-16"},
		{"site,Lat,Lon,pot\nn,48.1,9.1,2\ns,47.9,9.2,0\n", Options{Incidence: true, SkipColumns: "Lat"}, "count as features: Lon"},
	} {
		input, err := Read(strings.NewReader(c.text), "-", c.opts)
		if got := strings.Join(input.Notes, "|"); err != nil || strings.Count(got, c.want) != 1 {
			t.Errorf("%q: got %q, %v; want %q", c.text, got, err, c.want)
		}
	}
}
