package recognize

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func TestTablesAgainstBruteForce(t *testing.T) {
	for seed := range rounds(1000) {
		r := seeded(seed)
		g := testproblem.Table(r, r.IntN(9), r.IntN(7), 0.2+0.5*r.Float64())
		for _, class := range []model.Class{model.Convex, model.Chain} {
			if got, want := certify(t, g, class) == nil, brute.Solve(problem.Deletion(g, class)) == 0; got != want {
				t.Fatalf("%v of %s: member is %v, want %v", class, testgraph.Describe(g), got, want)
			}
		}
	}
}

func TestRowsLieOnSideZero(t *testing.T) {
	for seed := range 100 {
		r := seeded(seed)
		g := testgraph.Nested(r, r.IntN(8), r.IntN(8))
		m, ok := Model(g, model.Chain)
		if !ok {
			t.Fatalf("seed %d: refused", seed)
		}
		for v, object := range m {
			if (object[0] == 0) != (v < g.NumRows()) {
				t.Fatalf("seed %d: %d rows, but the model %v", seed, g.NumRows(), m)
			}
		}
	}
}

// tableOf returns the table whose rows hold the given columns, both shuffled.
func tableOf(t testing.TB, r *rand.Rand, rows [][]int) *graph.Graph {
	columns := r.Perm(1 + slices.Max(slices.Concat(rows...)))
	var cells [][2]int
	for row, i := range r.Perm(len(rows)) {
		for _, column := range rows[i] {
			cells = append(cells, [2]int{row, len(rows) + columns[column]})
		}
	}
	g, err := testgraph.Edges(len(rows)+len(columns), cells...).AsTwoMode(len(rows))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// windows returns each run of so many of n columns.
func windows(n, width int, closed bool) (rows [][]int) {
	for first := 0; first < n && (closed || first+width <= n); first++ {
		row := span(first, first+width)
		for i := range row {
			row[i] %= n
		}
		rows = append(rows, row)
	}
	return rows
}

func tuckerII(n int) [][]int {
	return append(windows(n, 2, false), append(span(0, n-1), n), span(1, n+1))
}

func tuckerIII(n int) [][]int { return append(windows(n, 2, false), append(span(1, n-1), n)) }

func TestTuckerMatrices(t *testing.T) {
	for kind, tables := range map[string][][][]int{
		"I":   {windows(3, 2, true), windows(70, 2, true)},
		"II":  {tuckerII(3), tuckerII(4), tuckerII(70)},
		"III": {tuckerIII(3), tuckerIII(4), tuckerIII(70)},
		"IV":  {{{0, 1}, {2, 3}, {4, 5}, {1, 3, 5}}},
		"V":   {{{0, 1}, {0, 1, 2, 3}, {2, 3}, {0, 3, 4}}},
	} {
		for _, rows := range tables {
			g := tableOf(t, seeded(1), rows)
			found := certify(t, g, model.Convex)
			if name := Name(g, model.Convex, found); name != "Tucker matrix "+kind || len(found) != g.NumVertices() {
				t.Errorf("%s with %d rows: got %q on %d of %d vertices", kind, len(rows), name, len(found), g.NumVertices())
			}
		}
	}
}

// Long obstructions take short cuts, which must leave nothing spare among further rows and columns.
func TestDecoratedTuckerMatrices(t *testing.T) {
	for seed := range rounds(150) {
		r := seeded(seed)
		n := 8 + r.IntN(50)
		rows := [][][]int{windows(n, 2+r.IntN(3), true), tuckerII(n), tuckerIII(n)}[seed%3]
		for range r.IntN(4) {
			first := r.IntN(n - 1)
			rows = append(rows, span(first, first+2+r.IntN(1+r.IntN(n-first-1))))
		}
		for extra := range r.IntN(4) {
			twin := r.IntN(n)
			for i, row := range rows {
				if slices.Contains(row, twin) && r.IntN(4) > 0 {
					rows[i] = append(row, n+1+extra)
				}
			}
		}
		if certify(t, tableOf(t, r, rows), model.Convex) == nil {
			t.Fatalf("seed %d: accepted", seed)
		}
	}
}

func TestLargeTables(t *testing.T) {
	rows := windows(3000, 4, false)
	if !isMember(t, tableOf(t, seeded(1), rows), model.Convex) {
		t.Error("a band was refused")
	}
	if certify(t, tableOf(t, seeded(1), append(rows, []int{2000, 2010})), model.Convex) == nil {
		t.Error("a band with a gap was accepted")
	}
}
