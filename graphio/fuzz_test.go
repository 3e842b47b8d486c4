package graphio

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
	"testing"
)

// hugeCount matches what may be a legal count of millions of vertices, which only slows fuzzing down.
var hugeCount = regexp.MustCompile(`[1-9][0-9]{5}|~\x00*~`)

// fuzzFormat checks that any input gives a located error, or a graph that
// survives being written and read again.
func fuzzFormat(f *testing.F, name string, seeds ...Format) {
	for _, c := range goodCases {
		for _, format := range seeds {
			if c.format == format {
				f.Add([]byte(c.text), c.opts.Weights, c.opts.Incidence, uint8(0))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, weights, incidence bool, columns uint8) {
		if hugeCount.Match(text) {
			t.Skip()
		}
		opts := Options{Weights: weights, Incidence: incidence}
		if choices := []string{"", "a", "1", "3"}; columns >= 192 { // mostly left alone, as few formats take them
			opts.Source, opts.Target, opts.WeightColumn = choices[columns%4], choices[columns/4%4], choices[columns/16%4]
		}
		input, err := Read(bytes.NewReader(text), name, opts)
		if err != nil {
			if located, ok := errors.AsType[*Error](err); !ok || located.File != name || strings.Contains(err.Error(), "\x1b") {
				t.Fatalf("a bad error: %q", err)
			}
			return
		}
		var again bytes.Buffer
		if input.Graph.NumVertices() > 1000 || Write(&again, input.Graph, input.Format) != nil {
			return
		}
		back, err := Read(bytes.NewReader(again.Bytes()), name, Options{Format: input.Format, Weights: input.Graph.Weighted()})
		if err != nil {
			t.Fatalf("%v in %q", err, &again)
		}
		if got, want := describe(back.Graph), describe(input.Graph); got != want {
			t.Fatalf("got %q, want %q from %q", got, want, &again)
		}
	})
}

func FuzzDetect(f *testing.F) { fuzzFormat(f, "-", Formats()...) }
func FuzzPACE(f *testing.F)   { fuzzFormat(f, "g.gr", PACE, DIMACS) }
func FuzzMETIS(f *testing.F)  { fuzzFormat(f, "g.graph", METIS) }
func FuzzTable(f *testing.F) {
	fuzzFormat(f, "g.csv", EdgeList, CSV, TSV, Matrix)
}
func FuzzMatrix(f *testing.F)        { fuzzFormat(f, "g.matrix", Matrix, CSV) }
func FuzzAdjacencyList(f *testing.F) { fuzzFormat(f, "g.adjlist", AdjacencyList) }
func FuzzMatrixMarket(f *testing.F)  { fuzzFormat(f, "g.mtx", MatrixMarket) }
func FuzzGraph6(f *testing.F)        { fuzzFormat(f, "g.g6", Graph6, Sparse6) }
func FuzzGML(f *testing.F)           { fuzzFormat(f, "g.gml", GML) }
func FuzzGraphML(f *testing.F)       { fuzzFormat(f, "g.graphml", GraphML) }
func FuzzGEXF(f *testing.F)          { fuzzFormat(f, "g.gexf", GEXF) }
func FuzzDOT(f *testing.F)           { fuzzFormat(f, "g.dot", DOT) }
func FuzzPajek(f *testing.F)         { fuzzFormat(f, "g.net", Pajek) }
func FuzzSIF(f *testing.F)           { fuzzFormat(f, "g.sif", SIF) }
func FuzzJSON(f *testing.F)          { fuzzFormat(f, "g.json", JSON) }
