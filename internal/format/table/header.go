package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// endNames are the pairs of headings that are taken for a header on sight.
var endNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
	{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"sender", "receiver"},
	{"quelle", "ziel"}, {"von", "nach"},
}

// plainHeading reduces "Source_Node", "#from" and "FromNodeId" to their first word.
func plainHeading(cell string) string {
	word := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
	for _, suffix := range []string{"id", "name", "node", "vertex"} {
		if len(word) > len(suffix) {
			word = strings.TrimSuffix(word, suffix)
		}
	}
	return word
}

func findEnds(cells []string) (source, target int, ok bool) {
	headings := make([]string, len(cells))
	for i := range headings {
		headings[i] = plainHeading(cells[i])
	}
	for _, pair := range endNames {
		if source, target = slices.Index(cells, pair[0]), slices.Index(cells, pair[1]); min(source, target) >= 0 {
			return source, target, true
		}
		if source, target = slices.Index(headings, pair[0]), slices.Index(headings, pair[1]); min(source, target) >= 0 {
			return source, target, true
		}
	}
	return 0, 0, false
}

func namesEnds(r row) bool {
	_, _, ok := findEnds(r.cells)
	return ok
}

// findHeading prefers a heading in the same case.
func findHeading(cells []string, name string) int {
	if i := slices.Index(cells, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(strings.TrimLeft(cell, "#"), name) })
}

// namesColumns reports a row that holds a heading that the user gave, or the usual ones.
func (t *table) namesColumns(r row) bool {
	if t.Opts.NoHeader {
		return false
	}
	for _, name := range []string{t.Opts.Source, t.Opts.Target, t.Opts.WeightColumn} {
		if name != "" && !scan.IsDigits(name) && findHeading(r.cells, name) >= 0 {
			return true
		}
	}
	return namesEnds(r) || isBioGRID(r)
}

// takeHeader removes and returns the header of an edge table, if it has one.
// It also returns the row if a later one may yet show that it was an edge.
func (t *table) takeHeader() (header []string, doubtful *row) {
	first := t.head[0]
	switch {
	case t.Opts.NoHeader:
		return nil, nil
	case t.Opts.Header || t.namesColumns(first):
	case t.hasUnknownHeader():
		t.noteHeader(first)
	case t.isHeaderAboveNames(t.head):
		doubtful = &row{cells: first.cells, line: first.line}
	default:
		return nil, nil
	}
	if lacksCorner(t.head) && isIndex(t.head[1:]) {
		first.cells = append([]string{""}, first.cells...)
	}
	t.head = t.head[1:]
	return first.cells, doubtful
}

func (t *table) noteHeader(r row) {
	t.Note("line %d was taken for a header; if it is data, use --header no", r.line)
}

// isIndex reports a first column that can be the row names of R or pandas.
func isIndex(rows []row) bool { return columnIs(rows, 0, scan.IsDigits) && !repeatsFirstCell(rows) }

func repeatsFirstCell(rows []row) bool {
	seen := map[string]bool{}
	for _, r := range rows {
		if seen[r.cells[0]] {
			return true
		}
		seen[r.cells[0]] = true
	}
	return false
}

// hasUnknownHeader tells a header of unfamiliar words from a first edge.
func (t *table) hasUnknownHeader() bool {
	first, body := t.head[0], t.head[1:]
	cells := first.cells[:first.width()]
	switch {
	case len(cells) < 2 || len(body) == 0 || t.isLiteral() && !hasTextAboveMarks(dropColumns(t.head, 2)):
		return false
	case isCorner(cells[0]):
		return len(cells) > 2 && isIndex(body)
	case cells[0] == "0" && cells[1] == "1": // pandas numbers the columns that have no name
		return t.rows.delimiter != blanks && len(body) > 1 && !slices.ContainsFunc(body, func(r row) bool {
			return scan.IsNumber(r.cells[0]) || scan.IsNumber(scan.At(r.cells, 1))
		})
	case slices.ContainsFunc(cells, scan.IsNumber) || !isForeign(t.head[:1], body):
		return false
	case isNumberedPair(cells[0], cells[1], body) || len(cells) > 2 && plainHeading(cells[2]) == "weight":
		return true
	case t.rows.delimiter == blanks && len(body) < 3: // too little to go by
		return false
	}
	for c := range cells {
		if mostlyNumbers(body, c) {
			return true
		}
	}
	return false
}

// mostlyNumbers allows column c a few bad cells, which are then reported where they stand.
func mostlyNumbers(rows []row, c int) bool {
	balance := 0
	for _, r := range rows {
		if cell := scan.At(r.cells, c); scan.IsNumber(cell) {
			balance++
		} else if cell != "" {
			balance -= 2
		}
	}
	return balance > 0
}

// isNumberedPair reports headings such as gene1 and gene2, or R's V1 and V2,
// above names that are not of that pattern.
func isNumberedPair(a, b string, body []row) bool {
	a, b = strings.ToLower(strings.TrimPrefix(a, "#")), strings.ToLower(b)
	for _, pair := range []string{"12", "ab"} {
		stem, ok := strings.CutSuffix(a, pair[:1])
		if ok && b == stem+pair[1:] && (len(stem) > 3 || stem == "v" || stem == "x" || stem == "id") {
			return !slices.ContainsFunc(body, func(r row) bool {
				return slices.ContainsFunc(r.cells, func(cell string) bool {
					rest, ok := strings.CutPrefix(strings.ToLower(cell), stem)
					return ok && (len(rest) == 1 || scan.IsDigits(rest))
				})
			})
		}
	}
	return false
}
