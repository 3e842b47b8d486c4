package localsearch

import (
	"container/heap"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// narrowFront returns an order of small profile, after Sloan, "An algorithm for
// profile and wavefront reduction of sparse matrices" (1986). It lays the
// vertices from right to left, against a guiding order. The front is those that
// are not yet placed but have a placed neighbour, and each vertex that one would
// bring into it sets that one back by so many places of the guide.
func narrowFront(g *graph.Graph, guide []int32, setback int64) []int32 {
	priority, reached, placed := make([]int64, len(guide)), make([]bool, len(guide)), make([]bool, len(guide))
	for i, v := range guide {
		priority[v] = int64(i) - setback*int64(g.Degree(int(v))+1)
	}
	var queue candidates
	raise := func(v int32) {
		if priority[v] += setback; !placed[v] {
			heap.Push(&queue, candidate{priority[v], v})
		}
	}
	reach := func(v int32) {
		if !reached[v] {
			reached[v] = true
			raise(v)
			for _, u := range g.Neighbors(int(v)) {
				raise(u)
			}
		}
	}
	order := make([]int32, 0, len(guide))
	for _, start := range slices.Backward(guide) {
		for reach(start); len(queue) > 0; {
			if v := heap.Pop(&queue).(candidate).vertex; !placed[v] {
				placed[v], order = true, append(order, v)
				reach(v)
				for _, u := range g.Neighbors(int(v)) {
					reach(u)
				}
			}
		}
	}
	slices.Reverse(order)
	return order
}

type candidate struct {
	priority int64
	vertex   int32
}

// candidates is a heap with the highest priority on top.
type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].priority > c[j].priority }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)        { *c = append(*c, x.(candidate)) }

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
