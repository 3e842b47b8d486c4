package graphio

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
)

// checkError asks that any failure name the file, and be harmless to a terminal.
func checkError(t *testing.T, err error, name string) {
	t.Helper()
	if located, ok := errors.AsType[*Error](err); err != nil && (!ok || located.File != name || strings.Contains(err.Error(), "\x1b")) {
		t.Fatalf("a bad error: %q", err)
	}
}

// fuzzFormat checks that any input gives a located error, or a graph that
// survives being written and read again.
func fuzzFormat(f *testing.F, name string, seeds ...Format) {
	for _, c := range goodCases {
		if slices.Contains(seeds, c.format) && len(c.text) < 1000 {
			f.Add([]byte(c.text), c.opts.Weights, c.opts.Incidence || c.opts.TwoMode, uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, weights, sides bool, flags uint8) {
		opts := Options{Weights: weights, Incidence: sides && flags%2 == 0, TwoMode: sides && flags%2 == 1, Transpose: sides && flags&2 != 0, MemoryLimit: 1}
		switch choices := []string{"", "a", "1", "3"}; { // mostly left alone, as few formats take them
		case flags >= 192:
			opts.Source, opts.Target, opts.WeightColumn = choices[flags%4], choices[flags/4%4], choices[flags/16%4]
		case flags >= 128:
			opts.SkipColumns, opts.Header = choices[flags/4%4], []Header{WithHeader, NoHeader, "", ""}[flags/16%4]
		}
		input, err := Read(bytes.NewReader(text), name, opts)
		var again bytes.Buffer
		if checkError(t, err, name); err != nil || input.Graph.NumVertices() > 1000 || Write(&again, input.Graph, input.Format) != nil {
			return
		}
		back, err := Read(bytes.NewReader(again.Bytes()), name, Options{Format: input.Format, Weights: input.Graph.Weighted(), TwoMode: opts.TwoMode})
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
func FuzzPAF(f *testing.F)           { fuzzFormat(f, "g.paf", PAF) }
func FuzzGFA(f *testing.F)           { fuzzFormat(f, "g.gfa", GFA) }

func FuzzBioGRID(f *testing.F) {
	f.Add(tabs("7 1 2 11 12 A B 0.5 -\n8 2 3 12 13 B A 2 -\n"), true)
	f.Fuzz(func(t *testing.T, rows string, weights bool) {
		_, err := Read(strings.NewReader(bioGRIDHeader+rows), "g", Options{Weights: weights})
		checkError(t, err, "g")
	})
}
