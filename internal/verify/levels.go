package verify

import (
	"fmt"

	"github.com/whittle-solver/whittle/model"
)

// checkLevels checks a chain model, in which a vertex of side 0 meets those of
// side 1 with a higher level.
func (c *checker) checkLevels() error {
	if err := c.checkSides(); err != nil {
		return err
	}
	levels, err := c.sortedEnds(level, level)
	if err != nil {
		return err
	}
	below := func(a, b model.Object) bool { return a[side] == 0 && b[side] == 1 && a[level] < b[level] }
	meet := func(a, b model.Object) bool { return below(a, b) || below(b, a) }
	return c.compare(meet, func(yield func(u, v int) bool) {
		var lower []int
		for _, e := range levels {
			v := e.vertex()
			if c.objects[v][side] == 0 {
				lower = append(lower, v)
				continue
			}
			for _, u := range lower {
				if !yield(u, v) {
					return
				}
			}
		}
	})
}

// checkSides checks that there are two sides, and that a table has its rows on one and its columns on the other.
func (c *checker) checkSides() error {
	first := -1
	for v, object := range c.vertices {
		if first < 0 {
			first = v
		}
		switch together := object[side] == c.objects[first][side]; {
		case object[side] != 0 && object[side] != 1:
			return fmt.Errorf("%q is on side %d, not 0 or 1", c.g.Name(v), object[side])
		case !c.g.TwoMode() || together == (c.isRow(v) == c.isRow(first)):
		case together:
			return c.fault(first, v, "are a row and a column, but lie on one side of the model")
		default:
			return c.fault(first, v, "are on one side of the table, but on two sides of the model")
		}
	}
	return nil
}
