package verify

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// checkSegments checks a permutation model, in which two segments cross when
// the two lines order their ends differently.
func (c *checker) checkSegments() error {
	if _, err := c.sortedEnds(bottom, bottom); err != nil {
		return err
	}
	tops, err := c.sortedEnds(top, top)
	if err != nil {
		return err
	}
	cross := func(a, b model.Object) bool { return (a[top] < b[top]) != (a[bottom] < b[bottom]) }
	// Insertion sort from the top order to the bottom order swaps each crossing pair once.
	return c.compare(cross, func(yield func(u, v int) bool) {
		order := slices.Clone(tops)
		for i, e := range order {
			v, j := e.vertex(), i
			for ; j > 0 && c.objects[order[j-1].vertex()][bottom] > c.objects[v][bottom]; j-- {
				if order[j] = order[j-1]; !yield(order[j].vertex(), v) {
					return
				}
			}
			order[j] = e
		}
	})
}
