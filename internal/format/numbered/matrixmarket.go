package numbered

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A marketFile is a Matrix Market file: a banner, a line of sizes, and either
// entries with coordinates or all values, column by column.
type marketFile struct {
	*parse.Parser
	dense, symmetric bool
	skew             bool // a dense file leaves the diagonal out
	values           int  // in each entry
	rows, columns    int
	promised         int
	entries          parse.Arcs
	incidence        *parse.Incidence
}

// twoModeComment marks a table that whittle wrote, which may happen to be square.
const twoModeComment = "% two-mode: rows by columns"

// ReadMatrixMarket reads an adjacency matrix or a table of objects by features.
func ReadMatrixMarket(p *parse.Parser) error {
	f := marketFile{Parser: p}
	if !p.Opts.HasSides() && strings.Contains(p.Sample().Text, "\n"+twoModeComment+"\n") {
		return scan.ErrorAt(2, "this is a table of rows by columns: use --two-mode or --incidence")
	}
	if err := f.readBanner(); err != nil {
		return err
	}
	if err := f.readSizes(); err != nil {
		return err
	}
	finish := func() error { return f.entries.AddTo(p) }
	if p.Opts.HasSides() {
		f.incidence = parse.NewIncidence(p)
		f.incidence.Rows.Number(f.rows)
		f.incidence.Columns.Number(f.columns)
		finish = f.incidence.Finish
	} else if err := p.NumberVertices(f.rows, 1, 0); err != nil {
		return err
	}
	if err := f.readEntries(); err != nil {
		return err
	}
	return finish()
}

func (f *marketFile) readBanner() error {
	line, _ := f.NextFilled("")
	words := strings.Fields(strings.ToLower(strings.TrimLeft(line, "%")))
	f.values = slices.Index([]string{"pattern", "real", "complex"}, strings.NewReplacer("unsigned-integer", "real", "integer", "real", "double", "real").Replace(scan.At(words, 3)))
	if len(words) != 5 || words[0] != "matrixmarket" || words[1] != "matrix" || words[2] != "coordinate" && words[2] != "array" || f.values < 0 ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, words[4]) {
		return fmt.Errorf(`expected a banner such as "%%%%MatrixMarket matrix coordinate real general", found %s`, scan.Quoted(line))
	}
	f.dense, f.symmetric, f.skew = words[2] == "array", words[4] != "general", words[4] == "skew-symmetric"
	if f.values == 2 && f.Opts.Weights && !f.Opts.Incidence {
		return errors.New("complex values cannot be weights")
	}
	return nil
}

func (f *marketFile) readSizes() (err error) {
	line, _ := f.NextFilled("%")
	fields := strings.Fields(line)
	if f.dense && len(fields) == 2 {
		fields = append(fields, "0")
	}
	if len(fields) != 3 {
		return fmt.Errorf("expected the sizes of the matrix, found %s", scan.Quoted(line))
	}
	if f.rows, f.promised, err = parse.Counts(fields[0], fields[2]); err != nil {
		return err
	}
	if f.columns, err = parse.Count(fields[1], scan.MaxVertices, scan.ErrVertices); err != nil {
		return err
	}
	if f.rows != f.columns && (f.symmetric || !f.Opts.HasSides()) {
		return fmt.Errorf("a %d by %d matrix is not square: for objects by features, use --incidence or --two-mode", f.rows, f.columns)
	}
	if !f.dense {
		return nil
	}
	cells := int64(f.rows) * int64(f.columns)
	if f.skew {
		cells = (cells - int64(f.rows)) / 2
	} else if f.symmetric {
		cells = (cells + int64(f.rows)) / 2
	}
	f.promised, err = parse.Count(strconv.FormatInt(cells, 10), scan.MaxEdges, scan.ErrEdges)
	return err
}

// top returns the first row that a dense file holds of a column.
func (f *marketFile) top(column int) int {
	switch {
	case f.skew:
		return column + 1
	case f.symmetric:
		return column
	}
	return 0
}

func (f *marketFile) readEntries() (err error) {
	var fields []string
	row, column := f.top(0), 0
	for found := 0; ; found++ {
		line, ok := f.NextFilled("%")
		switch {
		case !ok && found < f.promised:
			return scan.CutShort(f.promised, found, "value")
		case !ok:
			return nil
		case found == f.promised:
			return fmt.Errorf("more values than the %d that the header promises", f.promised)
		}
		fields = scan.AppendFields(fields[:0], line)
		values := fields
		if !f.dense {
			if row, err = parse.VertexNumber(fields[0], f.rows); err != nil {
				return err
			}
			if column, err = parse.VertexNumber(scan.At(fields, 1), f.columns); err != nil {
				return err
			}
			values = fields[2:]
		}
		if err := f.addEntry(row, column, values); err != nil {
			return err
		}
		if row++; f.dense && row == f.rows {
			row, column = f.top(column+1), column+1
		}
	}
}

// addEntry takes a stored zero for an edge of weight 0, as networkx and igraph do.
func (f *marketFile) addEntry(row, column int, values []string) error {
	if len(values) != f.values || !scan.Every(values, scan.IsNumber) {
		return fmt.Errorf("the banner promises %s in each entry, and this one has %s", scan.Plural(f.values, "number"), scan.Quoted(strings.Join(values, " ")))
	}
	zero := f.values > 0 && scan.Every(values, func(value string) bool { present, _ := scan.ParseMark(value); return !present })
	switch {
	case zero && (f.dense || f.Opts.HasSides()):
		return nil
	case !f.Opts.HasSides():
		return f.entries.Add(f.Parser, row, column, scan.At(values, 0))
	case f.symmetric && row != column:
		if err := f.incidence.Add(column, row, scan.At(values, 0)); err != nil {
			return err
		}
	}
	return f.incidence.Add(row, column, scan.At(values, 0))
}

// WriteMatrixMarket writes one triangle of the adjacency matrix, or the table of a two-mode graph.
func WriteMatrixMarket(o *emit.Output) error {
	field, symmetry, rows, columns := "pattern", "symmetric", o.NumVertices(), o.NumVertices()
	if o.Weighted() {
		field = "real"
	}
	if o.TwoMode() {
		symmetry, rows, columns = "general\n"+twoModeComment, o.NumRows(), columns-o.NumRows()
	}
	o.Printf("%%%%MatrixMarket matrix coordinate %s %s\n", field, symmetry)
	nameComments(o, "%")
	o.Printf("%d %d %d\n", rows, columns, o.NumEdges())
	for e := range o.NumEdges() {
		column, row := o.Edge(e)
		if o.TwoMode() {
			row, column = column, row-rows
		}
		o.Printf("%d %d%s\n", row+1, column+1, o.WeightAfter(" ", e))
	}
	return nil
}
