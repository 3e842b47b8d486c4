package testgraph

import (
	"math/rand/v2"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Member returns a random graph of the class, of any density, in quadratic time.
// [WithNoise] turns it into an instance with a known upper bound.
func Member(r *rand.Rand, class model.Class, n int) *graph.Graph {
	return Intersections(class, Model(r, class, n))
}

// Intersections returns the graph of a model, in quadratic time. That of a convex
// model is a table whose first half, rounded down, are the rows.
func Intersections(class model.Class, m model.Model) *graph.Graph {
	n := len(m)
	if class == model.Convex {
		return must(where(n, func(u, v int) bool { return u < n/2 && v >= n/2 && class.Meet(m[u], m[v]) }).AsTwoMode(n / 2))
	}
	return where(n, func(u, v int) bool { return class.Meet(m[u], m[v]) })
}

// Nested returns a random table that is a chain graph.
func Nested(r *rand.Rand, rows, columns int) *graph.Graph {
	level := r.Perm(rows + columns)
	return must(where(rows+columns, func(u, v int) bool { return u < rows && v >= rows && level[u] < level[v] }).AsTwoMode(rows))
}

// Model returns a random model of the class with n objects.
func Model(r *rand.Rand, class model.Class, n int) model.Model {
	var m model.Model
	switch class {
	case model.Threshold:
		m = thresholdModel(r, n)
	case model.Permutation:
		m = permutationModel(r, n)
	case model.CircularArc:
		m = circularModel(r, n)
	case model.Chain:
		m = chainModel(r, n)
	case model.Convex:
		return convexModel(r, n/2, n-n/2)
	default:
		m = sweptModel(r, class, n)
	}
	r.Shuffle(n, func(i, j int) { m[i], m[j] = m[j], m[i] })
	return m
}

// sweptModel opens and closes intervals from left to right. The class decides
// which open interval may close: the oldest, the newest or any. They serve as chords too.
func sweptModel(r *rand.Rand, class model.Class, n int) model.Model {
	m := make(model.Model, 0, n)
	var open []int
	depth := 1 + r.IntN(n+1) // as many open intervals make opening and closing equally likely
	for point := range 2 * n {
		if len(m) < n && r.IntN(depth+len(open)) < depth {
			open = append(open, len(m))
			m = append(m, model.Object{point})
			continue
		}
		i := r.IntN(len(open))
		switch class {
		case model.ProperInterval:
			i = 0
		case model.TriviallyPerfect:
			i = len(open) - 1
		}
		m[open[i]][1] = point
		open = append(open[:i], open[i+1:]...)
	}
	return m
}

// thresholdModel adds intervals that lie beside, or around, all earlier ones.
func thresholdModel(r *rand.Rand, n int) model.Model {
	m := make(model.Model, n)
	dominating := r.Float64()
	for v := range m {
		m[v] = model.Object{n + 2*v, n + 2*v + 1}
		if r.Float64() < dominating {
			m[v][0] = n - 1 - v
		}
	}
	return m
}

// permutationModel moves each segment's lower end by up to a random reach.
func permutationModel(r *rand.Rand, n int) model.Model {
	m := make(model.Model, n)
	reach := 2 + r.IntN(n+1)
	for v := range m {
		m[v] = model.Object{v, v}
	}
	for v := range m {
		u := v + r.IntN(min(reach, n-v))
		m[u][1], m[v][1] = m[v][1], m[u][1]
	}
	return m
}

func chainModel(r *rand.Rand, n int) model.Model {
	m := make(model.Model, n)
	for v := range m {
		m[v] = model.Object{r.IntN(2), v}
	}
	return m
}

// convexModel gives each row a window of up to a random width. Some are empty.
func convexModel(r *rand.Rand, rows, columns int) model.Model {
	m := make(model.Model, rows, rows+columns)
	widest := 2 + r.IntN(columns+1)
	for v := range m {
		first := r.IntN(columns)
		m[v] = model.Object{first, min(first+r.IntN(widest+1), columns) - 1}
	}
	for _, position := range r.Perm(columns) {
		m = append(m, model.Object{position, position})
	}
	return m
}

// circularModel starts each arc at a random free point and ends it at a free
// point within a random reach.
func circularModel(r *rand.Rand, n int) model.Model {
	m := make(model.Model, n)
	free := make([]int, 2*n)
	for point := range free {
		free[point] = point
	}
	take := func(i int) int {
		point := free[i]
		free = append(free[:i], free[i+1:]...)
		return point
	}
	reach := 0.2 + 0.8*r.Float64()
	for v := range m {
		i := r.IntN(len(free))
		m[v][0] = take(i)
		m[v][1] = take((i + int(r.Float64()*reach*float64(len(free)))) % len(free))
	}
	return m
}
