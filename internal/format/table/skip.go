package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// chooseColumns leaves out the columns that the user names, and a column of totals.
func (t *table) chooseColumns() error {
	if list := t.Opts.SkipColumns; list != "" && list != "none" {
		t.addCorner()
		columns, err := t.findSkipped(list)
		if err != nil {
			return err
		}
		if t.skip(columns); len(t.head) == 0 {
			return scan.ErrorAt(0, "--skip-columns leaves nothing")
		}
	}
	if t.Opts.Source == "" && t.Opts.WeightColumn == "" && !t.Opts.NoHeader {
		t.skipTotals()
	}
	return nil
}

// addCorner lines a header as R writes it up with the rows.
func (t *table) addCorner() {
	if lacksCorner(t.head) {
		t.head[0].cells = append([]string{""}, t.head[0].cells...)
	}
}

// findSkipped reads headings, numbers and ranges such as 2-4, with commas between them.
func (t *table) findSkipped(list string) (columns []int, err error) {
	header := t.head[0].cells
	names := rowReader{text: scan.Text(list), delimiter: ',', cells: []string{list}}
	if findHeading(header, list) < 0 {
		names.split(list)
	}
	find := func(name string) (int, error) {
		if number, err := strconv.Atoi(name); err == nil && 1 <= number && number <= len(header) {
			return number - 1, nil // the first row may be data, and hold that very number
		}
		return t.column(header, "--skip-columns", name)
	}
	for _, name := range names.cells {
		from, to, isRange := strings.Cut(name, "-")
		if !isRange || findHeading(header, name) >= 0 || !scan.IsDigits(from) || !scan.IsDigits(to) {
			from, to = name, name
		}
		first, firstErr := find(from)
		last, lastErr := find(to)
		if err := cmp.Or(firstErr, lastErr); err != nil {
			return nil, err
		}
		for c := min(first, last); c <= max(first, last); c++ {
			columns = append(columns, c)
		}
	}
	slices.Sort(columns)
	return slices.Compact(columns), nil
}

// skip takes columns, in increasing order, out of the rows that are read and those to come.
func (t *table) skip(columns []int) {
	for i, r := range t.head {
		t.head[i].cells = without(r.cells, columns)
	}
	t.head = slices.DeleteFunc(t.head, func(r row) bool { return r.width() == 0 })
	all := slices.Clone(t.skipped)
	for _, c := range columns {
		all = append(all, t.numberInFile(c)-1)
	}
	t.skipped = slices.Sorted(slices.Values(all))
}

// numberInFile returns the number, from 1, that column c had before any was skipped.
func (t *table) numberInFile(c int) int {
	for _, skipped := range t.skipped {
		if skipped <= c {
			c++
		}
	}
	return c + 1
}

// without removes columns, in increasing order, in place.
func without(cells []string, columns []int) []string {
	if len(columns) == 0 {
		return cells
	}
	kept := cells[:0]
	for c, cell := range cells {
		if len(columns) > 0 && columns[0] == c {
			columns = columns[1:]
		} else {
			kept = append(kept, cell)
		}
	}
	return kept
}

// isTotal reports the label of a cross table's margin, which would join everything.
func isTotal(name string) bool {
	switch plainHeading(name) {
	case "total", "totals", "grandtotal", "sum", "summe", "gesamt", "gesamtergebnis", "somme", "totale",
		"rowtotal", "columntotal", "rowsum", "colsum", "rowsums", "colsums":
		return true
	}
	return false
}

func (t *table) isTotalRow(label string) bool {
	return isTotal(label) || label != "" && label == t.total
}

// skipTotals takes the numbers as proof, since a vertex may be called "Total" or "All".
func (t *table) skipTotals() {
	heading := t.head[0].cells[t.head[0].width()-1]
	last := t.head[0].width() - 1
	if lacksCorner(t.head) {
		last++
	}
	named := isTotal(heading) || heading == "All" || slices.ContainsFunc(strings.Fields(heading), isTotal)
	if !named || last < 3 || len(t.head) < 3 || !scan.Every(t.head[1:], func(r row) bool { return addsUp(r.cells, last) }) {
		return
	}
	t.addCorner()
	t.skip([]int{last})
	t.total = heading
	t.Note("the column of totals %s was skipped", scan.Quoted(heading))
}

// addsUp reports whether the cells between the label and the last sum to that, give or take rounding.
func addsUp(cells []string, last int) bool {
	if len(cells) <= last || !scan.Every(cells[1:], scan.IsMark) {
		return false
	}
	sum := 0.0
	for _, cell := range cells[1:last] {
		sum += amount(cell)
	}
	return math.Abs(sum-amount(cells[last])) <= math.Abs(sum)/200
}

// amount returns roughly what a mark stands for.
func amount(cell string) float64 {
	if present, _ := scan.ParseMark(cell); !present {
		return 0
	}
	if x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); err == nil {
		return x
	}
	return 1
}
