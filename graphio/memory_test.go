package graphio

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
)

func repeat(n int, format string) string {
	var text []byte
	for i := range n {
		text = fmt.Appendf(text, format, i)
	}
	return string(text)
}

// allocated returns how many bytes f allocates in all, which bounds both its peak and its work.
func allocated(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

func TestSmallInputForHugeGraphIsRefused(t *testing.T) {
	const limit = 64 << 20
	var blocks strings.Builder // no one feature is too much, but all together are
	for i := range 20000 {
		fmt.Fprintf(&blocks, "o%d f%d\n", i, i%40)
	}
	for _, c := range []struct {
		text string
		opts Options
	}{
		{"p tw 50000000 0\n", plain},
		{"p tw 9 9000000\n", plain},
		{"*Vertices 50000000\n", plain},
		{"*Vertices 50000000 7\n", twoMode},
		{"%%MatrixMarket matrix coordinate pattern general\n50000000 50000000 0\n", plain},
		{"%%MatrixMarket matrix coordinate pattern general\n2 50000000 0\n", twoMode},
		{":~~??~~~~\n", plain},
		{"% bip unweighted\n% 1 40000000 1\n1 1\n", sharing},
		{repeat(20000, "o%d f\n"), sharing},
		{blocks.String(), sharing},
		{"graph { {" + repeat(14000, " a%d") + "} -- {" + repeat(14000, " b%d") + "} }", plain},
	} {
		var err error
		c.opts.MemoryLimit = limit
		bytes := allocated(func() { _, err = Read(strings.NewReader(c.text), "g", c.opts) })
		if !errors.Is(err, ErrMemoryLimit) || !strings.Contains(err.Error(), "limit of 64 MiB: raise --memory-limit") || bytes > limit/2 {
			t.Errorf("%.60q: got %v after %d MiB", c.text, err, bytes>>20)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for _, c := range [][2]string{
		{"", "a b\n"}, {"a b\n", "x"}, {"a,b\nc,\"", "x\n"}, {"graph [", " "}, {"<graphml>", "x"}, {"a b\n", "#c d\n"},
		{"*Vertices 2\n*Edges\n", "1 2\n"}, {"", tabs("a 9 0 3 + b 8 5 8 2 3 60\n")},
	} {
		r := io.MultiReader(strings.NewReader(c[0]), &endless{text: strings.Repeat(c[1], 4096)})
		if _, err := Read(r, "g", Options{MemoryLimit: 1}); !errors.Is(err, ErrMemoryLimit) {
			t.Errorf("%q: got %v", c, err)
		}
	}
}

func TestReopenedSubgraphTakesLinearWork(t *testing.T) {
	text := "graph {" + repeat(20000, "subgraph s { a%d }\n") + "subgraph s {} -- b }"
	var input Input
	if bytes := allocated(func() { input = mustRead(t, text, plain) }); input.Graph.NumEdges() != 20000 || bytes > 64<<20 {
		t.Errorf("%d edges after %d MiB", input.Graph.NumEdges(), bytes>>20)
	}
}

// TestProjection covers sparse and dense tables, which are joined in different ways.
func TestProjection(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for trial := range 40 {
		rows, columns, density := 2+rng.IntN(12), 1+rng.IntN(150), []float64{0.03, 0.6}[trial%2]
		var text strings.Builder
		var b graph.Builder
		has := make([]big.Int, rows)
		for u := range rows {
			b.Vertex(fmt.Sprint("o", u))
			fmt.Fprintf(&text, "o%d,\n", u)
			for c := range columns {
				if rng.Float64() < density {
					has[u].SetBit(&has[u], c, 1)
					fmt.Fprintf(&text, "o%d,f%d\n", u, c)
				}
			}
			for v := range u {
				if shared := strings.Count(new(big.Int).And(&has[u], &has[v]).Text(2), "1"); shared > 0 {
					b.AddWeightedEdge(u, v, graph.Whole(int64(shared)))
				}
			}
		}
		want, err := b.Build()
		must(t, err)
		if got := mustRead(t, "source,target\n"+text.String(), sharing).Graph; describe(got) != describe(want) {
			t.Fatalf("got %s, want %s", describe(got), describe(want))
		}
	}
}
