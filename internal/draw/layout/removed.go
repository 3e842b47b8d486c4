package layout

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// insert makes slots for at most so many removed vertices, each among its
// neighbours. The other ends keep their order. It returns vertices with the
// removed ones after them.
func (a *Arrangement) insert(g *graph.Graph, vertices, removed []int, most int) []int {
	if len(removed) == 0 {
		return vertices
	}
	objects := make(map[int]model.Object, len(vertices))
	for i, v := range vertices {
		objects[v] = a.Objects[i]
	}
	before := make(map[int]int, len(removed)) // the slot that each goes before
	for _, v := range removed {
		var neighbors []model.Object
		for _, w := range g.Neighbors(v) {
			if o, drawn := objects[int(w)]; drawn {
				neighbors = append(neighbors, o)
			}
		}
		before[v] = a.nearest(neighbors)
	}
	slices.SortStableFunc(removed, func(u, v int) int { return before[u] - before[v] })
	removed = removed[:min(len(removed), most)]

	width := 3 // a dashed outline needs more room round a name than a plain one
	if a.Shape == Chords || a.Shape.slotsEach() == 1 {
		width = 1 // a cross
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

// nearest returns the end of an object from which lines to all of them are
// shortest. Of many objects it tries a sample, and with none it is past the last slot.
func (a *Arrangement) nearest(objects []model.Object) int {
	const maxTries = 32
	distance := func(x, y int) int {
		d := max(x-y, y-x)
		if a.Shape == Arcs || a.Shape == Chords {
			return min(d, a.Slots-d)
		}
		return d
	}
	best, least := a.Slots, math.MaxInt
	for k := 0; k < len(objects); k += 1 + len(objects)/maxTries {
		for _, slot := range objects[k] {
			total := 0
			for _, o := range objects {
				total += min(distance(slot, o[0]), distance(slot, o[1]))
			}
			if total < least {
				best, least = slot, total
			}
		}
	}
	return best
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
