package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// isTotal reports the label of a cross table's margin, which would join everything.
func isTotal(name string) bool {
	switch plainHeading(name) {
	case "total", "totals", "grandtotal", "sum", "summe", "gesamt", "gesamtergebnis", "somme", "totale",
		"rowtotal", "columntotal", "rowsum", "colsum", "rowsums", "colsums", "sums":
		return true
	}
	return false
}

func (t *table) isTotalRow(label string) bool {
	return isTotal(label) || label != "" && label == t.total
}

// skipTotalColumn takes the numbers as proof, since a vertex may be called "Total" or "All".
func (t *table) skipTotalColumn() {
	heading := t.head[0].cells[t.head[0].width()-1]
	last := t.head[0].width() - 1
	if lacksCorner(t.head) {
		last++
	}
	if !mayBeTotal(heading) || last < 3 || len(t.head) < 3 || !scan.Every(t.head[1:], func(r row) bool { return addsUp(r.cells, last) }) {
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

func mayBeTotal(label string) bool {
	return label == "All" || slices.ContainsFunc(wordsOf(label), isTotal)
}

// skipTotalRow drops a last row that sums the others, if its label allows that or a square matrix is left.
func (t *table) skipTotalRow() {
	last := t.head[len(t.head)-1]
	if !t.complete || len(t.head) < 4 || last.width() < 3 {
		return
	}
	body, label, from := t.head[1:len(t.head)-1], last.cells[0], 1
	switch {
	case scan.IsNumber(label) && !t.Opts.HasSides() && len(body) == last.width() && len(body) > 3:
		from = 0
	case label != "" && (!mayBeTotal(label) || slices.Contains(t.head[0].cells[1:], label)):
		return
	}
	for c := from; c < last.width(); c++ {
		cells := []string{label}
		for _, r := range append(slices.Clip(body), last) {
			cells = append(cells, scan.At(r.cells, c))
		}
		if !addsUp(cells, len(cells)-1) {
			return
		}
	}
	t.head = t.head[:len(t.head)-1]
	t.Note("the totals in line %d were skipped", last.line)
}
