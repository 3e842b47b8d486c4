package verify

import (
	"errors"
	"fmt"
	"sort"

	"github.com/whittle-solver/whittle/model"
)

func (c *checker) isRow(v int) bool { return v < c.g.NumRows() }

// checkWindows checks a convex model, in which each column is a point and a row
// meets the columns from its start to its finish.
func (c *checker) checkWindows() error {
	if !c.g.TwoMode() {
		return errors.New("a convex model needs a two-mode graph")
	}
	var columns []end
	for v, object := range c.vertices {
		if c.isRow(v) {
			continue
		}
		if object[start] != object[finish] {
			return fmt.Errorf("the column %q is not a point: it runs from %d to %d", c.g.Name(v), object[start], object[finish])
		}
		columns = append(columns, end(2*v))
	}
	columns, err := c.sortEnds(columns)
	if err != nil {
		return err
	}
	holds := func(row, column model.Object) bool {
		return row[start] <= column[start] && column[start] <= row[finish]
	}
	return c.compare(holds, func(yield func(u, v int) bool) {
		for v, row := range c.vertices {
			if !c.isRow(v) {
				return
			}
			i := sort.Search(len(columns), func(i int) bool { return c.position(columns[i]) >= row[start] })
			for ; i < len(columns) && c.position(columns[i]) <= row[finish]; i++ {
				if !yield(v, columns[i].vertex()) {
					return
				}
			}
		}
	})
}
