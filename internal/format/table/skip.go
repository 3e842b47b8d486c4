package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// chooseColumns leaves out the columns that the user names, and totals.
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
		t.skipTotalColumn()
		t.skipTotalRow()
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
