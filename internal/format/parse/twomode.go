package parse

import (
	"fmt"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// joinSides makes a vertex of each row and column, and an edge of each cell.
func (in *Incidence) joinSides() error {
	p, rows := in.p, in.Rows.n
	if err := p.Expect(int64(rows+in.Columns.n), int64(len(in.cells))); err != nil {
		return err
	}
	for v := range rows + in.Columns.n {
		var err error
		if v < rows {
			_, err = p.Vertex(graph.RowPrefix + in.Rows.label(v))
		} else {
			_, err = p.Vertex(graph.ColumnPrefix + in.Columns.label(v-rows))
		}
		if err != nil {
			return err
		}
	}
	if p.rows = rows; p.discarded {
		named := p.Builder // it has no edges yet, so the two share only the names
		p.amounts = &named
	}
	for i, cell := range in.cells {
		u, v := int(cell[0]), rows+int(cell[1])
		if p.amounts != nil {
			p.amounts.AddWeightedEdge(u, v, in.amounts[i])
		}
		if err := p.weightedEdge(u, v, in.amounts[i]); err != nil {
			return err
		}
	}
	return nil
}

func (p *Parser) finishTable(g *graph.Graph) (_ *graph.Graph, err error) {
	if g, err = g.AsTwoMode(p.rows); err != nil {
		return nil, err
	}
	if p.Table = g; p.amounts != nil {
		amounts, err := p.amounts.BuildRounded(graph.Weight{})
		if err != nil {
			p.Note("the amounts are too large to be kept, and count as 1")
			return g, nil
		}
		p.Table, _ = amounts.AsTwoMode(p.rows) // it has the edges of g
	}
	return g, nil
}

// HasSide reports a name such as whittle gives to a row or a column.
func HasSide(name string) bool {
	return strings.HasPrefix(name, graph.RowPrefix) || strings.HasPrefix(name, graph.ColumnPrefix)
}

// splitSides reads back a two-mode graph from a format in which only the names tell the sides.
func (p *Parser) splitSides(g *graph.Graph) (_ *graph.Graph, err error) {
	in := NewIncidence(p)
	member, isRow := make([]int, g.NumVertices()), make([]bool, g.NumVertices())
	for v := range member {
		if label, ok := strings.CutPrefix(g.Name(v), graph.RowPrefix); ok {
			isRow[v] = true
			member[v], err = in.Rows.Find(label)
		} else if label, ok := strings.CutPrefix(g.Name(v), graph.ColumnPrefix); ok {
			member[v], err = in.Columns.Find(label)
		} else {
			err = fmt.Errorf("--incidence and --two-mode need a table, a Matrix Market file, two-mode Pajek, or names that start with %q or %q; this %s has %s",
				graph.RowPrefix, graph.ColumnPrefix, p.Format, scan.Quoted(g.Name(v)))
		}
		if err != nil {
			return nil, err
		}
	}
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		if isRow[u] == isRow[v] {
			return nil, fmt.Errorf("the edge from %s to %s does not join a row to a column", scan.Quoted(g.Name(u)), scan.Quoted(g.Name(v)))
		} else if isRow[v] {
			u, v = v, u
		}
		in.cells, in.amounts = append(in.cells, [2]int32{int32(member[u]), int32(member[v])}), append(in.amounts, g.WeightOf(g.Units(e)))
	}
	step, _ := g.RoundedTo()
	p.Builder, p.vertices, p.Edges = graph.Builder{}, 0, 0
	if err := in.Finish(); err != nil {
		return nil, err
	}
	return p.Builder.BuildRounded(step)
}
