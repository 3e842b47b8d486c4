package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// readIncidence reads a grid of objects by features, or a list of (object, feature) pairs.
func readIncidence(t *table, pre preamble) error {
	in := parse.NewIncidence(t.Parser)
	var err error
	if pre.bipartite || t.Opts.Format != parse.Matrix && t.listsPairs() {
		err = readIncidencePairs(t, in, pre)
	} else {
		err = readIncidenceGrid(t, in)
	}
	if err != nil {
		return err
	}
	return in.Finish()
}

// namesSides reports the edges of a two-mode graph as whittle writes them.
func (t *table) namesSides() bool {
	rows := t.head
	if namesEnds(rows[0]) {
		rows = rows[1:]
	}
	return len(rows) > 0 && scan.Every(rows, func(r row) bool {
		return parse.HasSide(r.cells[0]) && (scan.At(r.cells, 1) == "" || parse.HasSide(r.cells[1]))
	})
}

func (t *table) listsPairs() bool {
	first, body := t.head[0], t.head[1:]
	width := max(first.width(), t.head[len(t.head)-1].width())
	binary := scan.Every(body, func(r row) bool { return scan.Every(r.cells[1:], scan.IsBinary) })
	switch {
	case t.Opts.Source != "" || t.Opts.WeightColumn != "" || t.Opts.Format == parse.EdgeList || t.Named == parse.EdgeList || t.namesColumns(first):
		return true
	case first.cells[0] == "" && width == 2 && columnIs(body, 1, scan.IsMark): // a grid of one column
		return false
	case len(body) == 0 || binary && (width > 2 || !repeatsFirstCell(body) || columnIs(body, 0, scan.IsBinary)):
		return len(body) == 0 && width == 2
	case width > 2 && columnIs(body, 0, scan.IsBinary) && columnIs(body, 1, scan.IsBinary): // the names stand further right
		return false
	case t.hasNamesAfterNumbers() && (!columnIs(body, 0, scan.IsDigits) || !columnIs(body, 1, scan.IsDigits)): // amounts, and then the names
		return false
	case isCorner(first.cells[0]) && isIndex(body) && !columnIs(body, 1, scan.IsMark): // an index, then names
		return width <= 4 && !columnIs(body, 2, scan.IsMark)
	}
	return width == 2 || width <= 4 && repeatsFirstCell(body) || !columnIs(body, 1, scan.IsMark) && !isCorner(first.cells[0]) && width <= 3
}

// hasNamesAfterNumbers reports two columns of numbers or ticks, and further right one with a name of its own in each row.
func (t *table) hasNamesAfterNumbers() bool {
	body := t.head[1:]
	if !columnIs(body, 0, scan.IsMark) || !columnIs(body, 1, scan.IsMark) {
		return false
	}
	for c, width := 2, t.head[0].width(); c < width; c++ {
		if columnIs(body, c, isLabel) && scan.Every(body, func(r row) bool { return c < len(r.cells) }) && !repeatsFirstCell(dropColumns(body, c)) {
			return true
		}
	}
	return false
}

func readIncidencePairs(t *table, in *parse.Incidence, pre preamble) error {
	if t.Opts.Source == "" && t.Opts.Format == "" && !t.namesColumns(t.head[0]) && t.hasNamesAfterNumbers() {
		t.Note("the first two columns were read as a list of pairs; if they hold amounts, use --format matrix")
	}
	c, err := t.findColumns()
	if err != nil {
		return err
	}
	if c.doubtful != nil {
		t.noteHeader(*c.doubtful)
	}
	// A first pair with an object and a feature all its own is far more often a header.
	if c.header == nil && !t.Opts.NoHeader && t.Opts.Format != parse.EdgeList && t.Format != parse.EdgeList && len(t.head) > 2 &&
		!slices.ContainsFunc(t.head[0].cells, scan.IsNumber) && isForeign(t.head[:1], t.head[1:]) {
		t.noteHeader(t.head[0])
		t.head = t.head[1:]
	}
	if c.weight >= 0 {
		t.learnNotation(c.weight, c.weight+1)
	}
	listed := 0
	err = t.each(func(cells []string) error {
		if listed++; len(cells) <= max(c.source, c.target) || cells[c.source] == "" {
			return errors.New("expected an object and a feature")
		}
		return t.addPair(in, c, cells)
	})
	if err != nil {
		return err
	}
	return pre.checkSides(t, in, listed)
}

func (t *table) addPair(in *parse.Incidence, c columns, cells []string) error {
	if c.header != nil && cells[c.source] == scan.At(c.header, c.source) && cells[c.target] == scan.At(c.header, c.target) {
		t.Note("a repeat of the header was skipped")
		return nil
	}
	object, err := in.Rows.Find(cells[c.source])
	if err != nil || cells[c.target] == "" {
		return err
	}
	feature, err := in.Columns.Find(cells[c.target])
	cell := scan.At(cells, c.weight)
	present, isMark := scan.ParseMark(cell)
	switch {
	case err != nil || isMark && !present && cell != "":
		return err
	case t.Opts.TwoMode && t.Opts.Weights && c.weight >= 0 && !isMark:
		return fmt.Errorf("%s is not an amount", scan.Quoted(cell))
	case t.Opts.TwoMode && t.Opts.Weights && c.weight >= 0 && cell == "":
		return errors.New("this pair has no amount, and --weights needs one")
	case !present:
		return in.Add(object, feature, "")
	}
	return t.addCell(in, object, feature, cell)
}

// addCell takes a number or a tick.
func (t *table) addCell(in *parse.Incidence, object, feature int, cell string) error {
	if cell == "1" || !t.Opts.TwoMode || !scan.IsNumber(cell) {
		return in.Add(object, feature, "1")
	}
	number, err := t.notation.plain(cell)
	if err != nil && t.Opts.Weights {
		return err
	}
	return in.Add(object, feature, cmp.Or(number, cell))
}
