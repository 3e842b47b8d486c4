package graphio

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/table"
	"github.com/whittle-solver/whittle/internal/format/workbook"
)

// TableFormat returns the format in which [WriteTableFile] would write path:
// [CSV], [TSV] or [Workbook]. It lets a caller refuse a path before a long run.
func TableFormat(path string) (Format, error) {
	if format := formatByName(path); format == CSV || format == TSV || extensionOf(path) == string(Workbook) {
		return format, checkPacking(path)
	}
	return "", fmt.Errorf("cannot write %s: its extension is not one of .csv, .tsv, .xlsx", path)
}

// WriteTableFile writes a two-mode graph as a table, with labels on top and on
// the left. A cell holds its edge's weight, or 0; [Input.Table] has the amounts
// that were read. The rows and the columns follow the order of their vertices in
// order, and any that it does not list are left out. A nil order is that of g.
//
// Labels stay text in a spreadsheet. A failure leaves any old file whole.
func WriteTableFile(path string, g *graph.Graph, order []int) error {
	format, err := TableFormat(path)
	if err != nil {
		return err
	}
	rows, columns, err := splitOrder(g, order)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return save(path, func(w io.Writer) error {
		switch cells := tableCells(g, rows, columns); format {
		case CSV:
			return table.WriteGrid(w, cells, ",")
		case TSV:
			return table.WriteGrid(w, cells, "\t")
		default:
			return workbook.Write(w, cells)
		}
	})
}

func splitOrder(g *graph.Graph, order []int) (rows, columns []int, err error) {
	if !g.TwoMode() {
		return nil, nil, errors.New("only a two-mode graph is a table: use --two-mode")
	}
	if order == nil {
		for v := range g.NumVertices() {
			order = append(order, v)
		}
	}
	seen := make([]bool, g.NumVertices())
	for _, v := range order {
		if v < 0 || v >= len(seen) || seen[v] {
			return nil, nil, fmt.Errorf("the order lists vertex %d twice, or the graph has none such", v)
		}
		if seen[v] = true; v < g.NumRows() {
			rows = append(rows, v)
		} else {
			columns = append(columns, v)
		}
	}
	return rows, columns, nil
}

// tableCells yields the header and then each row, in one slice that is filled afresh.
func tableCells(g *graph.Graph, rows, columns []int) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		cells, place := make([]string, 1+len(columns)), make([]int, g.NumVertices())
		for i, v := range columns {
			cells[1+i], place[v] = strings.TrimPrefix(g.Name(v), graph.ColumnPrefix), 1+i
		}
		if !yield(cells) {
			return
		}
		for _, u := range rows {
			for i := range cells {
				cells[i] = "0"
			}
			for k, v := range g.Neighbors(u) {
				cells[place[v]] = g.WeightOf(g.Units(int(g.Incident(u)[k]))).String()
			}
			cells[0] = strings.TrimPrefix(g.Name(u), graph.RowPrefix) // last, since columns left out have place 0
			if !yield(cells) {
				return
			}
		}
	}
}
