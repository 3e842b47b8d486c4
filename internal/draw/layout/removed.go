package layout

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// insert makes slots for at most so many removed vertices, each at the median
// of its neighbours, which keeps the lines to them short. The other ends keep
// their order. It returns vertices with the removed ones after them.
func (a *Arrangement) insert(g *graph.Graph, vertices, removed []int, most int) []int {
	if len(removed) == 0 {
		return vertices
	}
	middles := make(map[int]int, len(vertices))
	for i, v := range vertices {
		middles[v] = (a.Objects[i][0] + a.Objects[i][1] + 1) / 2
		if a.Shape == Arcs {
			middles[v] = (a.Objects[i][0] + (a.length(i)+1)/2) % a.Slots
		}
	}
	before := make(map[int]int, len(removed)) // the slot that each goes before
	for _, v := range removed {
		var near []int
		for _, w := range g.Neighbors(v) {
			if slot, drawn := middles[int(w)]; drawn {
				near = append(near, slot)
			}
		}
		if slices.Sort(near); len(near) == 0 {
			near = []int{a.Slots}
		}
		before[v] = near[len(near)/2]
	}
	slices.SortStableFunc(removed, func(u, v int) int { return before[u] - before[v] })
	removed = removed[:min(len(removed), most)]

	width := a.Shape.slotsEach()
	if a.Shape == Chords {
		width = 1 // a mark on the rim
	}
	for _, objects := range [][]model.Object{a.Objects, a.Components} {
		for i := range objects {
			for side, slot := range objects[i] {
				earlier, _ := slices.BinarySearchFunc(removed, slot+1, func(v, next int) int { return before[v] - next })
				objects[i][side] += width * earlier
			}
		}
	}
	for k, v := range removed {
		first := before[v] + width*k
		a.Objects, a.sides = append(a.Objects, model.Object{first, first + width - 1}), append(a.sides, 0)
	}
	a.Slots += width * len(removed)
	return append(vertices, removed...)
}

// tiers separates the items for vertices that stay from those for removed ones.
func tiers[T any](c *Selection, items []T, place func(T) int) (tiers [2][]T) {
	for _, item := range items {
		if c.Removed[place(item)] {
			tiers[1] = append(tiers[1], item)
		} else {
			tiers[0] = append(tiers[0], item)
		}
	}
	return tiers
}
