package graph

import "fmt"

// The names of a two-mode graph that was read from a table start with these,
// so that one label can stand on both sides.
const (
	RowPrefix    = "row:"
	ColumnPrefix = "column:"
)

// AsTwoMode returns g as a table: its first so many vertices are the rows, the
// others the columns, and its edges the filled cells.
func (g *Graph) AsTwoMode(rows int) (*Graph, error) {
	if rows < 0 || rows > g.NumVertices() {
		return nil, fmt.Errorf("a graph of %d vertices cannot have %d rows", g.NumVertices(), rows)
	}
	for _, e := range g.ends {
		if u, v := int(e[0]), int(e[1]); u >= rows || v < rows {
			return nil, fmt.Errorf("edge %s-%s does not join a row to a column", g.Name(u), g.Name(v))
		}
	}
	table := *g
	table.twoMode, table.rows = true, rows
	return &table, nil
}

// TwoMode reports whether g is a table. Only a row and a column can be joined in one.
func (g *Graph) TwoMode() bool { return g.twoMode }

// NumRows returns how many vertices of a two-mode graph are rows, and 0 for
// any other graph. The rows come first.
func (g *Graph) NumRows() int { return g.rows }
