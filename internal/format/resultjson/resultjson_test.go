package resultjson

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/whittle-solver/whittle/graph"
)

// fixture returns a result as format 1 was first written, and its graph.
// The file must never change: it stands for the results that users have saved.
func fixture(t testing.TB) (string, *graph.Graph) {
	t.Helper()
	text, err := os.ReadFile("testdata/format-1.json")
	if err != nil {
		t.Fatal(err)
	}
	quarter, err := graph.ParseWeight("0.25")
	if err != nil {
		t.Fatal(err)
	}
	var b graph.Builder
	for _, name := range []string{"a", `b "2"`, "\x1b[31m\u009b", "東京"} {
		v := b.Vertex(name)
		b.AddEdge(max(v-1, 0), v)
	}
	b.AddWeightedEdge(0, 3, quarter)
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return string(text), g
}

func TestFormat1RoundTrips(t *testing.T) {
	text, g := fixture(t)
	var indented bytes.Buffer
	if err := json.Indent(&indented, []byte(text), "", "  "); err != nil {
		t.Fatal(err)
	}
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	extended := strings.Replace(text, `"edges"`, `"later":{"cost":[null]},"edges"`, 1)
	for _, form := range []string{text, indented.String(), utf16, "\ufeff" + text, extended} {
		reader := NewReader(strings.NewReader(form), "r.json")
		saved, err := reader.Next()
		if err != nil {
			t.Fatal(err)
		}
		r, err := saved.Verified(g, graph.Costs{})
		if err != nil {
			t.Fatal(err)
		}
		if got := string(Append(nil, g, r, saved.Origin)); got != text || !saved.Weighted {
			t.Errorf("read %s\nwrote %s", form, got)
		}
		if _, err := reader.Next(); err != io.EOF {
			t.Errorf("after the last result: %v", err)
		}
	}
}

func TestMalformedResultsAreRefused(t *testing.T) {
	text, _ := fixture(t)
	for _, test := range [][3]string{
		{`"format":1`, `"format":3`, "reads formats 1 and 2, not 3"},
		{`"format":1,`, ``, `"format" is missing`},
		{`"cost":0.25`, `"Cost":0.25`, `"cost" is missing`},
		{`"cost":0.25`, `"cost":0,"cost":0.25`, "twice"},
		{`"cost":0.25`, `"cost":null`, "expected a number"},
		{`"cost":0.25`, `"cost":"0.25"`, "not a finite number"},
		{`"cost":0.25`, `"cost":-1`, "negative"},
		{`"interval"`, `"chordal"`, "unknown class"},
		{`"interval"`, `0`, "name of a class"},
		{`[["a","東京"]]`, `[[1,4]]`, "as strings"},
		{`[["a","東京"]]`, `null`, "expected a list"},
		{`[0,2]`, `[0,2,4]`, "two integers"},
		{`[0,2]`, `[null,2]`, "two integers"},
		{`[0,2]`, `[0.5,2]`, "two integers"},
		{`.csv"}`, `.csv"`, "ends in the middle"},
		{`{"format"`, `[{"format"`, "expected a JSON object"},
	} {
		reader := NewReader(strings.NewReader(text+strings.TrimSpace(strings.Replace(text, test[0], test[1], 1))), "r.json")
		if _, err := reader.Next(); err != nil {
			t.Fatal(err)
		}
		_, err := reader.Next()
		if err == nil || !strings.HasPrefix(err.Error(), "r.json:2: ") || !strings.Contains(err.Error(), test[2]) {
			t.Errorf("%s: got %v, want %q on line 2", test[1], err, test[2])
		}
	}
}

func TestTamperedResultsAreRejected(t *testing.T) {
	text, g := fixture(t)
	for _, test := range [][3]string{
		{`"optimal"`, `"feasible"`, "the status"},
		{`"lower_bound":0.25`, `"lower_bound":0.2`, "the status"},
		{`"cost":0.25`, `"cost":0.25000000000000001`, "cost 0.25, not"},
		{`"edges":4`, `"edges":5`, "is for a graph of"},
		{`[["a"`, `[["z"`, `ends at "z"`},
		{`"a":[0,2]`, `"z":[0,2]`, `has "z"`},
		{`"a":[0,2],`, ``, `lacks vertex "a"`},
		{`"a":[0,2]`, `"a":[8,9],"a":[0,2]`, "twice"},
		{`"a":[0,2]`, `"a":[8,9]`, "do not meet"},
	} {
		saved, err := NewReader(strings.NewReader(strings.Replace(text, test[0], test[1], 1)), "r.json").Next()
		if err != nil {
			t.Fatal(err)
		}
		if _, err := saved.Verified(g, graph.Costs{}); err == nil || !strings.Contains(err.Error(), test[2]) {
			t.Errorf("%s: got %v, want %q", test[1], err, test[2])
		}
	}
}

func FuzzReader(f *testing.F) {
	text, g := fixture(f)
	f.Add(text)
	f.Fuzz(func(t *testing.T, text string) {
		saved, err := NewReader(strings.NewReader(text), "r.json").Next()
		if err != nil {
			return
		}
		if r, err := saved.Verified(g, graph.Costs{}); err == nil && !json.Valid(Append(nil, g, r, saved.Origin)) {
			t.Errorf("a verified result does not write as JSON: %s", text)
		}
	})
}
