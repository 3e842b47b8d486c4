package circle

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
)

// canonical rewrites the sides of a polygon in one of the forms that the future cannot
// tell apart. The choice survives any renumbering that keeps the order of the vertices.
//
// Chords that no chain of shared sides links can never be connected again, so each
// component is turned and mirrored on its own, and they are put one after another.
func canonical(sides []blocks.Set, mates *[blocks.MaxBag]blocks.Set) []blocks.Set {
	var space blocks.Sides
	all, out := append(space[:0], sides...), sides[:0]
	for rest := union(all); rest != 0; {
		var component blocks.Set
		for fresh := rest & -rest; fresh != 0; fresh &^= component {
			component, fresh = component|fresh&-fresh, fresh|mates[fresh.First()]
		}
		start := len(out)
		for _, side := range all {
			if side&component != 0 {
				out = append(out, side)
			}
		}
		turnToLeast(out[start:])
		rest &^= component
	}
	return out
}

// turnToLeast rotates and reverses a cycle of sides so that it is least in lexicographic order.
func turnToLeast(sides []blocks.Set) {
	var space, bestSpace blocks.Sides
	least, best := slices.Min(sides), append(bestSpace[:0], sides...)
	for range 2 {
		for i, side := range sides {
			if side != least {
				continue
			}
			if turned := append(append(space[:0], sides[i:]...), sides[:i]...); slices.Compare(turned, best) < 0 {
				copy(best, turned)
			}
		}
		slices.Reverse(sides)
	}
	copy(sides, best)
}

// rotate brings the given side to the front.
func rotate(sides []blocks.Set, first int) {
	slices.Reverse(sides[:first])
	slices.Reverse(sides[first:])
	slices.Reverse(sides)
}
