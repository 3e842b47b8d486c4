package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// readIncidence reads a grid of objects by features, or a list of (object, feature) pairs.
func readIncidence(t *table) error {
	read := readIncidenceGrid
	if t.Opts.Format != parse.Matrix && t.listsPairs() {
		read = readIncidencePairs
	}
	var in parse.Incidence
	if err := read(t, &in); err != nil {
		return err
	}
	return in.Join(t.Parser)
}

func (t *table) listsPairs() bool {
	first, body := t.head[0], t.head[1:]
	width := max(first.width(), t.head[len(t.head)-1].width())
	binary := scan.Every(body, func(r row) bool { return scan.Every(r.cells[1:], scan.IsBinary) })
	switch {
	case t.Opts.Source != "" || t.Opts.Format == parse.EdgeList || t.Named == parse.EdgeList || t.namesColumns(first):
		return true
	case len(body) == 0 || binary && (width > 2 || !repeatsFirstCell(body) || columnIs(body, 0, scan.IsBinary)):
		return len(body) == 0 && width == 2
	case width > 2 && columnIs(body, 0, scan.IsBinary) && columnIs(body, 1, scan.IsBinary): // the names stand further right
		return false
	case isCorner(first.cells[0]) && isIndex(body) && !columnIs(body, 1, scan.IsMark): // an index, then names
		return width <= 4 && !columnIs(body, 2, scan.IsMark)
	}
	return width == 2 || width <= 4 && repeatsFirstCell(body) || !columnIs(body, 1, scan.IsMark) && !isCorner(first.cells[0]) && width <= 3
}

func readIncidencePairs(t *table, in *parse.Incidence) error {
	c, err := t.findColumns()
	if err != nil {
		return err
	}
	// A first pair with an object and a feature all its own is far more often a header.
	if c.header == nil && t.Opts.Format != parse.EdgeList && t.Format != parse.EdgeList && len(t.head) > 2 &&
		!slices.ContainsFunc(t.head[0].cells, scan.IsNumber) && isForeign(t.head[:1], t.head[1:]) {
		t.Note("line %d was taken for a header; if it is data, use --format edgelist", t.head[0].line)
		t.head = t.head[1:]
	}
	return t.each(func(cells []string) error {
		if len(cells) <= max(c.source, c.target) || cells[c.source] == "" {
			return errors.New("expected an object and a feature")
		}
		object, err := t.Vertex(cells[c.source])
		amount := scan.At(cells, c.weight)
		if present, _ := scan.ParseMark(amount); err != nil || cells[c.target] == "" || scan.IsNumber(amount) && !present {
			return err
		}
		return in.Add(object, cells[c.target])
	})
}

// An incidenceGrid has a row for each object and a column for each feature.
type incidenceGrid struct {
	*table
	*parse.Incidence
	width   int
	label   int   // the column of the objects' names; -1 if they go by number
	columns []int // those that hold features
	objects int
}

func readIncidenceGrid(t *table, in *parse.Incidence) error {
	g := incidenceGrid{table: t, Incidence: in, width: len(t.head[0].cells)}
	var header []string
	if first := t.head[0]; hasFeatureNames(t.head) {
		if header = first.cells[:first.width()]; lacksCorner(t.head) {
			header = append([]string{""}, first.cells...)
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
	return t.each(g.readRow)
}

func isLabel(cell string) bool { return !scan.IsMark(cell) }

// isTotal reports the margin of a cross table, which would join everything.
func isTotal(name string) bool {
	return slices.Contains([]string{"total", "totals", "grandtotal", "sum", "summe"}, plainHeading(name))
}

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
	if isTotal(name) {
		g.Note("the row %s was skipped", scan.Quoted(name))
		return nil
	}
	if g.objects++; g.label < 0 {
		name = strconv.Itoa(g.objects)
	}
	object, err := g.Vertex(name)
	if err != nil {
		return err
	}
	if name == "" || object != g.objects-1 {
		return fmt.Errorf("each object needs a name of its own, and this row's is %s", scan.Quoted(name))
	}
	for _, c := range g.columns {
		present, ok := scan.ParseMark(cells[c])
		if !ok {
			return fmt.Errorf("%s is not a number or a tick; for a list of pairs, name the columns with --source and --target", scan.Quoted(cells[c]))
		}
		if present {
			if err := g.Add(object, strconv.Itoa(c)); err != nil {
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
	case isCorner(first.cells[0]):
		return !slices.ContainsFunc(body, func(r row) bool { return r.cells[0] == "" })
	}
	return !scan.Every(features, scan.IsBinary) && isBinaryGrid(body, 1) && len(slices.Compact(slices.Sorted(slices.Values(features)))) == len(features)
}

func isBinaryGrid(rows []row, from int) bool {
	return scan.Every(rows, func(r row) bool { return scan.Every(r.cells[from:], scan.IsBinary) })
}
