package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// columns says where an edge table keeps what.
type columns struct {
	source, target int
	named          bool     // the user or the header says which the ends are
	doubtful       *row     // the first row, if only its looks make it a header
	weight         int      // -1 if there is none
	header         []string // aligned with the rows; nil if there is none
}

func (t *table) findColumns() (c columns, err error) {
	c.header, c.doubtful = t.takeHeader()
	if c.named = t.Opts.Source != ""; c.named {
		if c.source, err = t.column(c.header, "--source", t.Opts.Source); err != nil {
			return c, err
		}
		if c.target, err = t.column(c.header, "--target", t.Opts.Target); err != nil {
			return c, err
		}
		if c.source == c.target {
			return c, scan.ErrorAt(0, "--source and --target name the same column")
		}
	} else if c.source, c.target, c.named = findEnds(c.header); !c.named {
		if c.source, c.target = t.guessEnds(c.header); c.target != 1 {
			t.noteEnds(c)
		}
	}
	if t.Opts.WeightColumn != "" {
		c.weight, err = t.column(c.header, "--weight-column", t.Opts.WeightColumn)
	} else {
		c.weight = t.findWeight(c)
	}
	return c, err
}

// guessEnds takes the first two columns, unless the first is an index or an arrow stands
// between the ends, or just two other columns hold names.
func (t *table) guessEnds(header []string) (source, target int) {
	if t.startsWithIndex(header) {
		return 1, 2
	}
	if header == nil && columnIs(t.head, 1, isArrow) && scan.Every(t.head, func(r row) bool { return r.width() > 2 && !scan.IsMark(r.cells[2]) }) {
		return 0, 2
	}
	var named []int
	for c := range header {
		if columnIs(t.head, c, isText) {
			named = append(named, c)
		}
	}
	if len(named) == 2 && !t.Opts.HasSides() && !isRolePair(scan.At(header, 0), scan.At(header, 1)) {
		return named[0], named[1]
	}
	return 0, 1
}

func isArrow(cell string) bool { return slices.Contains([]string{"-", "--", "->", "<->", "→"}, cell) }

func (t *table) noteEnds(c columns) {
	t.Note("columns %d and %d were read; --source and --target choose others", t.numberInFile(c.source), t.numberInFile(c.target))
}

func (t *table) startsWithIndex(header []string) bool {
	if len(t.head) == 0 || t.head[0].width() < 3 {
		return false
	}
	if header != nil {
		return isCorner(header[0]) || isIndexHeading(header[0]) && isSerial(t.head)
	}
	return !t.isLiteral() && len(t.head) > 1 && isSerial(t.head) && columnIs(t.head, 1, isText) && columnIs(t.head, 2, isText)
}

func isIndexHeading(cell string) bool {
	return isCorner(cell) || slices.Contains([]string{"", "id", "index", "row", "no", "nr"}, plainHeading(cell))
}

// column finds the column that a flag names by heading or by number.
func (t *table) column(header []string, flag, name string) (int, error) {
	if i := findHeading(header, name); i >= 0 {
		return i, nil
	}
	if number, err := strconv.Atoi(name); err == nil && number >= 1 {
		before, skipped := slices.BinarySearch(t.skipped, number-1)
		if i := number - 1 - before; !skipped && (i < len(header) || len(t.head) > 0 && i < len(t.head[0].cells)) {
			return i, nil
		}
	}
	if header == nil && len(t.head) > 0 {
		header = t.head[0].cells
	}
	var shown []string
	for _, cell := range header[:min(len(header), 20)] {
		shown = append(shown, scan.Quoted(cell))
	}
	return 0, &scan.Error{Err: fmt.Errorf("%s: there is no column %s; the first row has %s", flag, scan.Quoted(name), strings.Join(shown, ", "))}
}

// findWeight returns the column headed "weight", or else the only other column
// of numbers. Without a header, it returns the column after the ends.
func (t *table) findWeight(c columns) int {
	if c.header == nil {
		return max(c.source, c.target) + 1
	}
	if i := slices.Index(c.header, "weight"); i >= 0 && i != c.source && i != c.target {
		return i
	}
	var numeric []int
	for i, heading := range c.header {
		switch {
		case i == c.source || i == c.target:
		case plainHeading(heading) == "weight":
			return i
		case !isIndexHeading(heading) && mostlyNumbers(t.head, i):
			numeric = append(numeric, i)
		}
	}
	if len(numeric) == 1 {
		return numeric[0]
	}
	return -1
}
