package treedec_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/treedec"
)

// strict decomposes the path on four vertices.
const strict = "s td 3 2 4\nb 1 1 2\nb 2 2 3\nb 3 3 4\n1 2\n2 3\n"

func written(t *testing.T, d *treedec.Decomposition) string {
	t.Helper()
	var out strings.Builder
	if err := treedec.Write(&out, d); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestLayoutDoesNotMatter(t *testing.T) {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, strict); err != nil || w.Close() != nil {
		t.Fatal("gzip failed")
	}
	for name, text := range map[string]string{
		"strict":    strict,
		"gzip":      packed.String(),
		"windows":   "\ufeff" + strings.ReplaceAll(strict, "\n", "\r\n"),
		"utf-16":    "\xff\xfe" + strings.Join(strings.Split(strict, ""), "\x00") + "\x00",
		"comments":  "c one\n\ncomment\n" + strict + "\nc",
		"any order": "1 2\nb 3 4 3\n s\ttd 3 2 4\nb 1 2  1\n2 3\nb 2 2 3",
	} {
		d, err := treedec.Read(strings.NewReader(text), name, testgraph.Path(4))
		if err != nil {
			t.Error(err)
		} else if got := written(t, d); got != strict {
			t.Errorf("%s: read as %q", name, got)
		}
	}
}

func TestReadErrors(t *testing.T) {
	for _, test := range []struct{ old, new, want string }{
		{strict, "", "x.td: the header"},
		{"s td 3 2 4", "p tw 4 3", "x.td:1: this is the header of a graph"},
		{"s td 3 2 4", "s td 3 2", "x.td:1: the header must read"},
		{"s td 3 2 4", "s td 3 2 5", "x.td:1: the header says 5 vertices, but the graph has 4"},
		{"s td 3 2 4", "s td 3 3 4", "x.td:1: the header says the largest bag has 3 vertices, but it has 2"},
		{"s td 3", "s td 2000000000", "x.td:1: the header says 2000000000 bags, but the file has 3"},
		{"s td 3", "s td 99999999999", `x.td:1: the number "99999999999" is too large`},
		{"b 2 2 3", "s td 3 2 4", "x.td:3: a second header; the first is on line 1"},
		{"b 2 2 3", "b", "x.td:3: the bag has no number"},
		{"b 2 2 3", "b 1 2 3", "x.td:3: bag 1 appears twice"},
		{"b 2 2 3", "b 0 2 3", "x.td:3: there is no bag 0"},
		{"b 2 2 3", "b 2 0 3", "x.td:3: there is no vertex 0"},
		{"b 2 2 3", "b 2 3 3", "x.td:3: vertex 3 appears twice in bag 2"},
		{"b 2 2 3", "b 2 -2 \x1b", `x.td:3: "-2" is not a whole number`},
		{"\n2 3\n", "\n2", "x.td:6: an edge of the tree needs 2 bag numbers, not 1"},
		{"\n2 3\n", "\n2 4\n", "x.td:6: there is no bag 4"},
		{"\n2 3\n", "\n", "x.td: not a tree: no path joins bags 1 and 3"},
		{"\n2 3\n", "\n2 3\n3 2\n", "x.td: not a tree: the edge between bags 3 and 2 lies on a cycle"},
		{"\n2 3\n", "\n2 3\n1 1\n", "x.td: not a tree: the edge between bags 1 and 1 lies on a cycle"},
		{"\n2 3\n", "\n1 3\n", `x.td: the bags that hold vertex 3 (named "2") are not connected`},
		{"b 3 3 4", "b 3 3", "x.td: no bag holds vertex 4"},
		{"b 2 2 3", "b 2 2", "x.td: no bag holds both ends of the edge between vertex 2"},
	} {
		text := strings.Replace(strict, test.old, test.new, 1)
		_, err := treedec.Read(strings.NewReader(text), "x.td", testgraph.Path(4))
		if err == nil || !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%q: got %v, want %s", text, err, test.want)
		}
	}
}

func TestFailingStreams(t *testing.T) {
	broken := errors.New("broken")
	in := io.MultiReader(strings.NewReader(strict), iotest.ErrReader(broken))
	if _, err := treedec.Read(in, "x.td", testgraph.Path(4)); !errors.Is(err, broken) {
		t.Errorf("Read: %v", err)
	}
	reader, out := io.Pipe()
	reader.CloseWithError(broken)
	if err := treedec.Write(out, &treedec.Decomposition{}); !errors.Is(err, broken) {
		t.Errorf("Write: %v", err)
	}
}

func TestValidateWhatNoFileHolds(t *testing.T) {
	for want, d := range map[string]treedec.Decomposition{
		"not in increasing order":    {Bags: [][]int32{{1, 0}}},
		"bag 1 holds vertex 0":       {Bags: [][]int32{{-1, 0, 1}}},
		"bag 1 holds vertex 3":       {Bags: [][]int32{{0, 1, 2}}},
		"an edge joins bags 1 and 2": {Bags: [][]int32{{0, 1}}, Edges: [][2]int32{{0, 1}}},
		"no bag holds vertex 1":      {},
	} {
		if err := treedec.Validate(testgraph.Path(2), &d); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	r := testgraph.Rand(1)
	for n := range 40 {
		g := testgraph.Sparse(r, n, n)
		d := testgraph.Decomposition(r, g)
		back, err := treedec.Read(strings.NewReader(written(t, d)), "x.td", g)
		if err != nil || !slices.EqualFunc(back.Bags, d.Bags, slices.Equal) || !slices.Equal(back.Edges, d.Edges) {
			t.Fatalf("%v came back as %v, error %v", d, back, err)
		}
	}
}

// The PACE validator's own tests. It also refuses four files for their layout alone.
func TestPACEFiles(t *testing.T) {
	harmless := []string{"edge-before-s", "empty-line-in-td", "td-bag-edges-mixed", "td-s-line-wrong-order"}
	files, err := filepath.Glob(filepath.Join(corpus.Path(t, "td-validate"), "*", "*.td"))
	if err != nil || len(files) == 0 {
		t.Fatalf("%d files, error %v", len(files), err)
	}
	for _, file := range files {
		stem := strings.TrimSuffix(file, ".td")
		in, err := graphio.ReadFile(stem+".gr", graphio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		_, err = treedec.Read(bytes.NewReader(text), filepath.Base(file), in.Graph)
		t.Log(filepath.Base(file), err)
		if good := filepath.Base(filepath.Dir(file)) == "valid" || slices.Contains(harmless, filepath.Base(stem)); good != (err == nil) {
			t.Errorf("%s: error %v", file, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(strict)
	f.Add("c all in one\nb 1 4 3 2 1\nb 2\n2 1\ns td 2 4 4")
	g := testgraph.Path(4)
	f.Fuzz(func(t *testing.T, text string) {
		d, err := treedec.Read(strings.NewReader(text), "x.td", g)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "x.td:") || strings.ContainsAny(err.Error(), "\n\x1b") {
				t.Fatalf("the error is %q", err)
			}
			return
		}
		first := written(t, d)
		if d, err = treedec.Read(strings.NewReader(first), "x.td", g); err != nil || written(t, d) != first {
			t.Fatalf("%q does not read back: %v", first, err)
		}
	})
}
