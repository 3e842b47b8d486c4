package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A labelIndex finds the column of a row's label, as it stands or else loosely.
type labelIndex struct{ exact, loose map[string]int }

// hasMatchingLabels reports a header whose names come again at the start of the rows.
func (t *table) hasMatchingLabels() bool {
	first, body, labels := t.head[0], t.matrixRows(), t.topLabels()
	if t.Opts.NoHeader || !lacksCorner(t.head) && scan.IsNumber(first.cells[0]) || len(body) == 0 || len(body) > len(labels) {
		return false
	}
	// A small table needs more to show for it: these could be the first edges of a list.
	if !isCorner(first.cells[0]) && (len(labels) < 4 && len(body) < len(labels) || len(labels) < 3 && scan.IsNumber(labels[0]) || len(labels) < 2) {
		return false
	}
	columns := indexLabels(labels)
	return !repeatsFirstCell(body) &&
		scan.Every(body, func(r row) bool { return columns.find(r.cells[0]) >= 0 }) &&
		(isCorner(first.cells[0]) && !isIndex(body) || slices.ContainsFunc(body, func(r row) bool { return scan.Every(r.cells[1:], scan.IsMark) }))
}

func indexLabels(labels []string) labelIndex {
	x := labelIndex{map[string]int{}, map[string]int{}}
	for i, label := range labels {
		x.exact[label], x.loose[parse.LooseName(label)] = i, i
	}
	return x
}

// find knows how R names columns: V1 or [,1] over the row 1 or [1,].
func (x labelIndex) find(label string) int {
	if i, ok := x.exact[label]; ok {
		return i
	}
	for _, spelling := range []string{label, rName(label), "V" + label, strings.Replace(strings.Replace(label, ",", "", 1), "[", "[,", 1)} {
		if i, ok := x.loose[parse.LooseName(spelling)]; ok {
			return i
		}
	}
	return -1
}

// rName returns what R's read.csv makes of a column's name.
func rName(name string) string {
	if name != "" && '0' <= name[0] && name[0] <= '9' {
		name = "X" + name
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '.'
	}, name)
}

// topLabels returns the header of a matrix that has labels on both sides.
func (t *table) topLabels() []string {
	labels := t.head[0].cells[:t.head[0].width()]
	if lacksCorner(t.head) {
		return labels
	}
	return labels[1:]
}

// matrixRows returns the rows below the header, without one of totals.
func (t *table) matrixRows() []row {
	body := t.head[1:]
	if n := len(body); n > 1 && t.isTotalRow(body[n-1].cells[0]) && !slices.Contains(t.head[0].cells[1:], body[n-1].cells[0]) {
		return body[:n-1]
	}
	return body
}

// unmatched returns the rows that no column is named after, and the columns that no row is.
func unmatched(labels []string, body []row) (rows []row, columns []int) {
	index, found := indexLabels(labels), make([]bool, len(labels))
	for _, r := range body {
		if c := index.find(r.cells[0]); c >= 0 {
			found[c] = true
		} else {
			rows = append(rows, r)
		}
	}
	for c := range labels {
		if !found[c] {
			columns = append(columns, c)
		}
	}
	return rows, columns
}

// checkLabels refuses a grid with labels on both sides that do not agree.
func (t *table) checkLabels() error {
	labels, body := t.topLabels(), t.matrixRows()
	if !isGrid(body, 1) || repeatsFirstCell(body) || len(labels) < 2 {
		return nil
	}
	rows, columns := unmatched(labels, body)
	square := len(body) == len(labels) || !t.complete && len(body) < len(labels)
	width, numbered := len(body[0].cells), columnIs(body, 0, scan.IsNumber)
	switch {
	case len(rows) == 0:
	case square && 2*len(rows) <= len(body) && (len(labels) > 3 || !numbered && (len(labels) > 2 || isCorner(t.head[0].cells[0]))):
		return scan.ErrorAt(rows[0].line, "no column is named %s, and no row %s: mend the label, or pair them with --format matrix",
			scan.Quoted(rows[0].cells[0]), scan.Quoted(labels[columns[0]]))
	case isRolePair(t.head[0].cells[0], labels[0]), isRolePair(labels[0], labels[1]) && len(labels) < 4:
	case width <= 4 && (numbered || !isCorner(t.head[0].cells[0])) && (width <= 2 || len(body) == 1 || !isBinaryGrid(body, 1)):
	case square:
		return scan.ErrorAt(t.head[0].line, "the rows and the columns have different names, such as %s and %s: %s, or --format matrix if they are the same things in the same order",
			scan.Quoted(rows[0].cells[0]), scan.Quoted(labels[columns[0]]), useSides)
	default:
		return scan.ErrorAt(t.head[0].line, "the rows and the columns have different names, such as the row %s: %s", scan.Quoted(rows[0].cells[0]), useSides)
	}
	return nil
}

const useSides = "use --incidence or --two-mode for objects by features"
