package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// holdsMatrix tells an adjacency matrix from an edge table.
func (t *table) holdsMatrix() (bool, error) {
	switch hint := cmp.Or(t.Opts.Format, t.Named); {
	case hint == parse.Matrix:
		return true, nil
	case t.Opts.Format == parse.EdgeList || t.Opts.Source != "" || t.Opts.WeightColumn != "":
		return false, nil
	}
	first, body := t.head[0], t.head[1:]
	mayHave, mayLack := !t.Opts.NoHeader, !t.Opts.Header // a header
	switch {
	case t.hasMatchingLabels() && (isCorner(first.cells[0]) || !namesEnds(first)):
		return true, nil
	case t.namesColumns(first) || mayHave && findHeading(first.cells, "weight") >= 0:
		return false, nil
	case t.hasNumberedColumns() && isGrid(body, 0):
		return t.judgeGrid(body, 0)
	case mayLack && isGrid(t.head, 0): // no labels
		return t.judgeGrid(t.head, 0)
	case mayHave && isGrid(body, 0) && !isCorner(first.cells[0]) && first.width() == len(body[0].cells): // labels on top
		return t.judgeGrid(body, 0)
	case mayLack && isGrid(t.head, 1) && !repeatsFirstCell(t.head) && len(first.cells) > 3: // labels on the left
		return t.judgeGrid(t.head, 1)
	case mayHave:
		return false, t.checkLabels()
	}
	return false, nil
}

// isGrid reports rows of one length that hold only numbers or ticks from some
// column on. The last may be cut short.
func isGrid(rows []row, from int) bool {
	return len(rows) > 0 && len(rows[0].cells) > from && scan.Every(rows, func(r row) bool {
		short := r.line == rows[len(rows)-1].line && len(r.cells) < len(rows[0].cells)
		return (short || len(r.cells) == len(rows[0].cells)) && scan.Every(r.cells[from:], scan.IsMark)
	})
}

// judgeGrid goes by the shape and the values. An edge list seldom has more than
// four columns, and seldom zeros all down its diagonal.
func (t *table) judgeGrid(rows []row, from int) (bool, error) {
	width, binary, hollow := 0, true, true
	for i, r := range rows {
		width = max(width, r.width()-from)
		binary = binary && scan.Every(r.cells[from:], scan.IsBinary)
		present, _ := scan.ParseMark(scan.At(r.cells, from+i))
		hollow = hollow && !present
	}
	if len(rows) <= len(rows[0].cells)-from { // trailing empty cells may be zeros
		width = max(width, len(rows))
	}
	square := len(rows) == width || !t.complete && len(rows) < width
	switch {
	case square && (width > 4 || width == 4 && (binary || hollow)):
		return true, nil
	case square && width > 1 && (binary || hollow) && t.Named != parse.EdgeList:
		return false, scan.ErrorAt(rows[0].line, "this small table may be an adjacency matrix or an edge list: choose with --format matrix or --format edgelist")
	case !square && width > 3 && (binary || hollow && len(rows) > 2), !square && width == 3 && binary && len(rows) > 3:
		return false, scan.ErrorAt(rows[0].line, "this looks like a matrix, but it is not square: unless it is cut short, %s", useSides)
	}
	return false, nil
}

// A matrixTable reads an adjacency matrix. Column i is vertex i.
type matrixTable struct {
	*table
	size    int
	side    int        // 1 if each row starts with a label
	columns labelIndex // if both rows and columns have labels
	names   []string
	spare   []int  // the columns that no row is named after, for the rows that no column is
	seen    []bool // by row
	count   int
	paired  int // rows that were given a spare column
	entries parse.Arcs
}

func readMatrix(t *table) error {
	t.Format = parse.Matrix
	m := matrixTable{table: t}
	if err := m.readLabels(); err != nil {
		return err
	}
	if err := t.NumberVertices(m.size, 1, 0); err != nil {
		return err
	}
	t.learnNotation(m.side, math.MaxInt)
	if err := t.each(m.readRow); err != nil {
		return err
	}
	if m.count < m.size {
		return fmt.Errorf("the matrix has %s but ends after %s: unless it is cut short, %s", scan.Plural(m.size, "column"), scan.Plural(m.count, "row"), useSides)
	}
	if m.names != nil && !t.Builder.Rename(m.names) {
		return scan.ErrorAt(0, "two rows or columns of the matrix have the same name")
	}
	return m.entries.AddTo(t.Parser)
}

func (m *matrixTable) readLabels() error {
	first, body := m.head[0], m.head[1:]
	labels := first.cells[:first.width()]
	both := m.hasMatchingLabels() || !m.Opts.NoHeader && len(body) > 0 && (m.Opts.Header || !isGrid(m.head[:1], 1)) &&
		(!scan.IsMark(body[0].cells[0]) || isCorner(labels[0]) || lacksCorner(m.head))
	switch {
	case both:
		if labels = m.topLabels(); m.complete {
			_, m.spare = unmatched(labels, body)
		}
		m.side, m.names, m.head, m.columns = 1, labels, body, indexLabels(labels)
		if len(m.columns.exact) < len(labels) {
			return scan.ErrorAt(first.line, "two columns of the matrix have the same name")
		}
	case m.Opts.Header || !m.Opts.NoHeader && !scan.Every(labels[1:], scan.IsMark) || m.hasNumberedColumns():
		m.names, m.head = labels, body
	case !scan.IsMark(labels[0]):
		m.side, m.names = 1, make([]string, m.rowLength()-1)
	}
	if m.size = len(m.names); m.names == nil {
		m.size = m.rowLength()
	}
	if m.size > scan.MaxVertices {
		return scan.ErrVertices
	}
	m.seen = make([]bool, m.size)
	return nil
}

// hasNumberedColumns reports a first row that counts the columns of a square below it.
func (t *table) hasNumberedColumns() bool {
	cells, below := t.head[0].cells, len(t.head)-1
	column := make([]row, len(cells))
	for i := range cells {
		column[i].cells = cells[i:]
	}
	return !t.Opts.NoHeader && len(cells) > 2 && (below == len(cells) || below < len(cells) && !t.complete) && isSerial(column)
}

// rowLength leaves out the empty cell after a delimiter that ends every row.
func (m *matrixTable) rowLength() int {
	n := len(m.head[0].cells)
	if !slices.Contains(m.head[0].cells[:n-1], "") && scan.Every(m.head, func(r row) bool { return r.width() == n-1 }) {
		return n - 1
	}
	return n
}

func (m *matrixTable) readRow(cells []string) error {
	if m.side == 1 && m.isTotalRow(cells[0]) && m.columns.find(cells[0]) < 0 && (m.columns.exact != nil || m.count == m.size) {
		m.Note("the row %s was skipped", scan.Quoted(cells[0]))
		return nil
	}
	if m.count == m.size {
		return fmt.Errorf("the matrix has more rows than its %s", scan.Plural(m.size, "column"))
	}
	u, err := m.rowVertex(cells[0])
	if err != nil {
		return err
	}
	m.seen[u], m.count, cells = true, m.count+1, cells[m.side:]
	if len(cells) < m.size || (row{cells: cells}).width() > m.size {
		return fmt.Errorf("this row has %s, and the matrix %s", scan.Plural(len(cells), "value"), scan.Plural(m.size, "column"))
	}
	for v, cell := range cells[:m.size] {
		present, ok := scan.ParseMark(cell)
		if !ok {
			return fmt.Errorf("%s is not a number", scan.Quoted(cell))
		}
		if !present {
			continue
		}
		if !scan.IsNumber(cell) {
			cell = "1"
		} else if cell, err = m.number(cell); err != nil {
			return err
		}
		if err := m.entries.Add(m.Parser, u, v, cell); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrixTable) rowVertex(label string) (int, error) {
	if m.side == 0 {
		return m.count, nil
	}
	u := m.count
	if m.columns.exact != nil {
		u = m.columns.find(label)
	}
	if u < 0 && m.Opts.Format == parse.Matrix {
		if u = m.count; len(m.spare) > 0 {
			u, m.spare = m.spare[0], m.spare[1:]
		}
		if m.paired++; m.paired == 1 {
			m.Note("rows that no column is named after were paired by their order, such as %s with %s", scan.Quoted(label), scan.Quoted(m.names[u]))
		}
		if scan.IsDigits(label) && !m.seen[u] { // R numbers the rows that have no name
			return u, nil
		}
	}
	switch {
	case u < 0:
		return 0, fmt.Errorf("no column is named %s: mend the label, or pair rows and columns by their order with --format matrix", scan.Quoted(label))
	case m.seen[u]:
		return 0, errors.New("a second row named " + scan.Quoted(label))
	}
	m.names[u] = strings.Clone(label)
	return u, nil
}
