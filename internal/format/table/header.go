package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// columns says where an edge table keeps what.
type columns struct {
	source, target int
	weight         int      // -1 if there is none
	header         []string // aligned with the rows; nil if there is none
}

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
	for _, name := range []string{t.Opts.Source, t.Opts.Target, t.Opts.WeightColumn} {
		if name != "" && !scan.IsDigits(name) && findHeading(r.cells, name) >= 0 {
			return true
		}
	}
	return namesEnds(r)
}

// takeHeader removes and returns the header of an edge table, if it has one.
func (t *table) takeHeader() []string {
	first := t.head[0]
	if !t.namesColumns(first) {
		if !t.hasUnknownHeader() {
			return nil
		}
		t.Note("line %d was taken for a header", first.line)
	}
	if lacksCorner(t.head) && isIndex(t.head[1:]) {
		first.cells = append([]string{""}, first.cells...)
	}
	t.head = t.head[1:]
	return first.cells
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
	a, b = strings.ToLower(a), strings.ToLower(b)
	for _, pair := range []string{"12", "ab"} {
		stem, ok := strings.CutSuffix(a, pair[:1])
		if ok && b == stem+pair[1:] && (len(stem) > 3 || stem == "v" || stem == "id") {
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

func (t *table) findColumns() (c columns, err error) {
	c.header = t.takeHeader()
	var named bool
	if t.Opts.Source != "" {
		if c.source, err = t.column(c.header, "--source", t.Opts.Source); err != nil {
			return c, err
		}
		if c.target, err = t.column(c.header, "--target", t.Opts.Target); err != nil {
			return c, err
		}
		if c.source == c.target {
			return c, scan.ErrorAt(0, "--source and --target name the same column")
		}
	} else if c.source, c.target, named = findEnds(c.header); !named {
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

// guessEnds takes the first two columns, unless the first is an index or just two others hold names.
func (t *table) guessEnds(header []string) (source, target int) {
	if t.startsWithIndex(header) {
		return 1, 2
	}
	var named []int
	for c := range header {
		if columnIs(t.head, c, isText) {
			named = append(named, c)
		}
	}
	if len(named) == 2 && !t.Opts.Incidence {
		return named[0], named[1]
	}
	return 0, 1
}

func (t *table) noteEnds(c columns) {
	t.Note("columns %d and %d were read; --source and --target choose others", c.source+1, c.target+1)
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
	if i, err := strconv.Atoi(name); err == nil && i >= 1 && (i <= len(header) || len(t.head) > 0 && i <= len(t.head[0].cells)) {
		return i - 1, nil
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
