package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

// stressLayout places n points so that their distances are near those in the graph.
// It improves a circle and some random layouts and keeps the clearest.
func stressLayout(n int, edges [][2]int) []scene.Point {
	const tries = 12
	want := distances(n, edges)
	best := make([]scene.Point, n)
	for i := range best {
		best[i] = scene.Polar(max(1, float64(n)/(2*math.Pi)), 2*math.Pi*(float64(i)-0.5)/float64(n))
	}
	least := clutter(best, edges, want)
	random := rand.New(rand.NewPCG(1, 1))
	at := slices.Clone(best)
	for range tries {
		majorize(at, want)
		if score := clutter(at, edges, want); score < least-1e-3 {
			best, least = slices.Clone(at), score
		}
		for i := range at {
			at[i] = scene.Pt(random.NormFloat64(), random.NormFloat64())
		}
	}
	return best
}

// distances returns the lengths of shortest paths, and 1.5 where there is none.
func distances(n int, edges [][2]int) [][]float64 {
	d := make([][]float64, n)
	for i := range d {
		d[i] = slices.Repeat([]float64{math.Inf(1)}, n)
		d[i][i] = 0
	}
	for _, e := range edges {
		d[e[0]][e[1]], d[e[1]][e[0]] = 1, 1
	}
	for k := range n {
		for i := range n {
			for j := range n {
				d[i][j] = min(d[i][j], d[i][k]+d[k][j])
			}
		}
	}
	for _, row := range d {
		for j := range row {
			if math.IsInf(row[j], 1) {
				row[j] = 1.5
			}
		}
	}
	return d
}

// majorize is stress majorization: each point in turn moves to the weighted mean
// of where the others would have it.
func majorize(at []scene.Point, want [][]float64) {
	const rounds = 150
	for range rounds {
		for i := range at {
			var sum scene.Point
			total := 0.0
			for j, d := range want[i] {
				if apart := at[i].Distance(at[j]); apart > 0 {
					sum = sum.Plus(at[j].Plus(at[i].Minus(at[j]).Times(d / apart)).Times(1 / (d * d)))
					total += 1 / (d * d)
				}
			}
			if total > 0 {
				at[i] = sum.Times(1 / total)
			}
		}
	}
}

// clutter is a layout's stress, plus a penalty for each crossing and a heavy one
// for each node so near an edge that it might seem to be on it.
func clutter(at []scene.Point, edges [][2]int, want [][]float64) (score float64) {
	const clearance, penalty = 0.25, 100
	for i, p := range at {
		for j, d := range want[i][:i] {
			strain := p.Distance(at[j])/d - 1
			score += strain * strain
		}
		for _, e := range edges {
			from, along := at[e[0]], at[e[1]].Minus(at[e[0]])
			nearest := from.Plus(along.Times(min(max(p.Minus(from).Dot(along)/along.Dot(along), 0), 1)))
			if i != e[0] && i != e[1] {
				score += penalty * max(clearance-p.Distance(nearest), 0)
			}
		}
	}
	return score + 0.2*float64(crossings(at, edges))
}

// crossings counts the pairs of edges that cross.
func crossings(at []scene.Point, edges [][2]int) (count int) {
	separates := func(e, f [2]int) bool {
		along := at[e[1]].Minus(at[e[0]])
		normal := scene.Pt(-along.Y, along.X)
		return normal.Dot(at[f[0]].Minus(at[e[0]]))*normal.Dot(at[f[1]].Minus(at[e[0]])) < -1e-9
	}
	for i, e := range edges {
		for _, f := range edges[:i] {
			if separates(e, f) && separates(f, e) {
				count++
			}
		}
	}
	return count
}

// level turns a layout until it is as flat as it can be with one edge horizontal or vertical.
func level(at []scene.Point, edges [][2]int) []scene.Point {
	best, least := at, math.Inf(1)
	for _, e := range edges {
		along := at[e[1]].Minus(at[e[0]]).Times(1 / at[e[1]].Distance(at[e[0]]))
		normal := scene.Pt(-along.Y, along.X)
		for _, axes := range [2][2]scene.Point{{along, normal}, {normal, along}} {
			turned, top, bottom := make([]scene.Point, len(at)), math.Inf(1), math.Inf(-1)
			for i, p := range at {
				turned[i] = scene.Pt(p.Dot(axes[0]), p.Dot(axes[1]))
				top, bottom = min(top, turned[i].Y), max(bottom, turned[i].Y)
			}
			if bottom-top < least-1e-3 {
				best, least = turned, bottom-top
			}
		}
	}
	return best
}
