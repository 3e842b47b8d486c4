package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// An incidenceGrid has a row for each object and a column for each feature.
type incidenceGrid struct {
	*table
	in      *parse.Incidence
	width   int
	label   int   // the column of the objects' names; -1 if they go by number
	columns []int // those that hold features
	objects int
}

func readIncidenceGrid(t *table, in *parse.Incidence) error {
	g := incidenceGrid{table: t, in: in, width: len(t.head[0].cells)}
	var header []string
	line := t.head[0].line
	if t.Opts.Header || !t.Opts.NoHeader && hasFeatureNames(t.head) {
		t.addCorner()
		header = t.head[0].cells[:t.head[0].width()]
		if !t.Opts.Header && !isCorner(header[0]) && scan.Every(header[1:], scan.IsNumber) {
			t.noteHeader(t.head[0])
		}
		g.width, t.head = len(header), t.head[1:]
	}
	g.label = findLabelColumn(header, t.head)
	skipped := 0
	for c := range g.width {
		switch {
		case c == g.label || c == 0 && header != nil && isCorner(header[0]):
		case header != nil && (isTotal(header[c]) || columnIs(t.head, c, isLabel) && len(t.head) > 1):
			if skipped++; skipped == 1 {
				t.Note("columns of text or totals, such as %s, were skipped", scan.Quoted(header[c]))
			}
		default:
			g.columns = append(g.columns, c)
		}
	}
	if err := cmp.Or(g.checkMeasurements(header), g.nameColumns(header)); err != nil {
		return &scan.Error{Line: line, Err: err}
	}
	t.learnNotation(g.label+1, math.MaxInt)
	return t.each(g.readRow)
}

// nameColumns asks for distinct labels only where the columns become vertices.
func (g *incidenceGrid) nameColumns(header []string) error {
	if header == nil || !g.Opts.TwoMode && !g.Opts.Transpose {
		g.in.Columns.Number(len(g.columns))
		return nil
	}
	for i, c := range g.columns {
		if j, err := g.in.Columns.Find(header[c]); err != nil {
			return err
		} else if j != i || header[c] == "" {
			return fmt.Errorf("each column needs a label of its own, and that of column %d is %s", g.numberInFile(c), scan.Quoted(header[c]))
		}
	}
	return nil
}

func isLabel(cell string) bool { return !scan.IsMark(cell) }

func findLabelColumn(header []string, rows []row) int {
	if !scan.Every(rows, func(r row) bool { return scan.IsMark(r.cells[0]) }) {
		return 0
	}
	corner := header != nil && isCorner(header[0])
	distinct := !repeatsFirstCell(rows) && !columnIs(rows, 0, scan.IsBinary)
	for c := range header {
		if columnIs(rows, c, isLabel) && (!distinct || corner && c == 1) {
			return c
		}
	}
	if corner || distinct && (header != nil || isBinaryGrid(rows, 1)) {
		return 0
	}
	return -1
}

func (g *incidenceGrid) readRow(cells []string) error {
	if len(cells) < g.width || (row{cells: cells}).width() > g.width {
		return fmt.Errorf("this row has %s, and the table %s", scan.Plural(len(cells), "cell"), scan.Plural(g.width, "column"))
	}
	name := scan.At(cells, g.label)
	if g.isTotalRow(name) {
		g.Note("the row %s was skipped", scan.Quoted(name))
		return nil
	}
	if g.objects++; g.label < 0 {
		name = strconv.Itoa(g.objects)
	}
	object, err := g.in.Rows.Find(name)
	if err != nil {
		return err
	}
	if name == "" || object != g.objects-1 {
		return fmt.Errorf("each object needs a name of its own, and this row's is %s", scan.Quoted(name))
	}
	for feature, c := range g.columns {
		present, ok := scan.ParseMark(cells[c])
		if !ok {
			return fmt.Errorf("%s is not a number or a tick; for a list of pairs, name the columns with --source and --target", scan.Quoted(cells[c]))
		}
		if present {
			if err := g.addCell(g.in, object, feature, cells[c]); err != nil {
				return err
			}
		}
	}
	return nil
}

// hasFeatureNames tells a header from a first object, even where features go by number.
func hasFeatureNames(rows []row) bool {
	first, body := rows[0], rows[1:]
	features := first.cells[1:first.width()]
	switch {
	case !scan.Every(features, scan.IsMark) || lacksCorner(rows):
		return true
	case len(body) == 0:
		return false
	case countsUp(features) && (len(features) > 3 || len(features) > 1 && isRoleWord(first.cells[0]) && !isRoleWord(body[0].cells[0])) && !countsUp(body[0].cells[1:]):
		return true
	case isCorner(first.cells[0]):
		return !slices.ContainsFunc(body, func(r row) bool { return r.cells[0] == "" })
	}
	return !scan.Every(features, scan.IsBinary) && isBinaryGrid(body, 1) && len(slices.Compact(slices.Sorted(slices.Values(features)))) == len(features)
}

// countsUp reports consecutive numbers, such as years or the numbers of types.
func countsUp(cells []string) bool {
	for i, cell := range cells {
		if !scan.IsDigits(cell) || amount(cell) != amount(cells[0])+float64(i) {
			return false
		}
	}
	return true
}

func isBinaryGrid(rows []row, from int) bool {
	return scan.Every(rows, func(r row) bool { return scan.Every(r.cells[from:], scan.IsBinary) })
}
