package brute

import (
	"math/bits"
	"sync"

	"github.com/whittle-solver/whittle/model"
)

// MaxLabelled is the most vertices for which all labelled members of a class are listed.
const MaxLabelled = 7

// pairs is a labelled graph: one bit for each pair of vertices.
type pairs uint32

func pairBit(u, v int) pairs { return 1 << (max(u, v)*(max(u, v)-1)/2 + min(u, v)) }

func where(n int, adjacent func(u, v int) bool) (g pairs) {
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				g |= pairBit(u, v)
			}
		}
	}
	return g
}

// family is the labelled members of one class on so many vertices.
type family struct {
	once sync.Once
	has  []bool
	list []pairs
}

var families [model.Convex][MaxLabelled + 1]family

// membersOf draws every model of a one-mode class, and labels each new graph in all ways.
func membersOf(class model.Class, n int) *family {
	f := &families[class][n]
	f.once.Do(func() {
		f.has = make([]bool, 1<<(n*(n-1)/2))
		unlabelled(class, n, func(g pairs) {
			if f.has[g] {
				return
			}
			permutations(n, func(label []int) {
				if h := where(n, func(u, v int) bool { return g&pairBit(label[u], label[v]) != 0 }); !f.has[h] {
					f.has[h], f.list = true, append(f.list, h)
				}
			})
		})
	})
	return f
}

// unlabelled visits every member of the class under at least one labelling.
func unlabelled(class model.Class, n int, visit func(pairs)) {
	switch class {
	case model.Threshold, model.Chain:
		// Each vertex in turn is joined to all before it or none; in a chain graph, only to those joined to none.
		for joins := range 1 << n {
			visit(where(n, func(u, v int) bool { return joins>>v&1 == 1 && (class == model.Threshold || joins>>u&1 == 0) }))
		}
	case model.Permutation:
		permutations(n, func(bottom []int) { visit(where(n, func(u, v int) bool { return bottom[u] > bottom[v] })) })
	case model.CircularArc:
		// Arc v starts v-th, and covers so many of the starts that follow.
		reach := make([]int, n)
		for carry := 0; carry < n || n == 0; {
			if visit(where(n, func(u, v int) bool { return v-u <= reach[u] || n+u-v <= reach[v] })); n == 0 {
				return
			}
			for carry = 0; carry < n && reach[carry] == n-1; carry++ {
				reach[carry] = 0
			}
			if carry < n {
				reach[carry]++
			}
		}
	default:
		matchings(make(model.Model, 0, n), 1<<(2*n)-1, func(m model.Model) {
			apart := where(n, func(u, v int) bool { return m[u][1] < m[v][0] })
			nested := where(n, func(u, v int) bool { return m[v][1] < m[u][1] })
			crossing := (1<<(n*(n-1)/2) - 1) &^ apart &^ nested
			switch {
			case class == model.Circle:
				visit(crossing)
			case class == model.Interval, class == model.ProperInterval && nested == 0, class == model.TriviallyPerfect && crossing == 0:
				visit(crossing | nested)
			}
		})
	}
}

// matchings pairs off the free places in all ways, with the objects in the order of their first ends.
func matchings(m model.Model, free uint, visit func(model.Model)) {
	if free == 0 {
		visit(m)
		return
	}
	first := bits.TrailingZeros(free)
	free &= free - 1
	for rest := free; rest != 0; rest &= rest - 1 {
		second := bits.TrailingZeros(rest)
		matchings(append(m, model.Object{first, second}), free&^(1<<second), visit)
	}
}

func permutations(n int, visit func(order []int)) {
	order := make([]int, n)
	for v := range order {
		order[v] = v
	}
	var permute func(from int)
	permute = func(from int) {
		if from == n {
			visit(order)
		}
		for i := from; i < n; i++ {
			order[from], order[i] = order[i], order[from]
			permute(from + 1)
			order[from], order[i] = order[i], order[from]
		}
	}
	permute(0)
}
