package table

import (
	"fmt"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// isText reports a cell that is neither a number nor networkx's dictionary.
func isText(cell string) bool { return !scan.IsNumber(cell) && !strings.HasPrefix(cell, "{") }

func isNumericRow(r row) bool {
	return scan.Every(r.cells, func(cell string) bool { return cell == "" || scan.IsNumber(cell) })
}

// A notation is what a table has shown of how it writes numbers.
type notation struct {
	semicolons   bool // between its cells, as where the comma is decimal
	decimalComma bool
	decimalPoint bool
}

// learn looks at a number whose last separator can only be decimal.
func (n *notation) learn(cell string) {
	if i := strings.LastIndexAny(cell, ".,"); i >= 0 && scan.IsNumber(cell) && !isGrouped(cell, cell[i:i+1]) {
		n.decimalComma = n.decimalComma || cell[i] == ','
		n.decimalPoint = n.decimalPoint || cell[i] == '.'
	}
}

// plain rewrites a number with a decimal point and no grouping. It leaves
// anything else for the weight parser to refuse.
func (n *notation) plain(cell string) (string, error) {
	if !scan.IsNumber(cell) || scan.IsDigits(cell) {
		return cell, nil
	}
	for _, spacer := range scan.DigitSpacers {
		if whole, _, _ := strings.Cut(strings.Replace(cell, ",", ".", 1), "."); isGrouped(whole, string(spacer)) {
			cell = strings.ReplaceAll(cell, string(spacer), "")
		}
	}
	i := strings.LastIndexAny(cell, ".,")
	if i < 0 {
		return cell, nil
	}
	mark, whole := cell[i:i+1], cell[:i]
	switch {
	case isGrouped(cell, mark):
		return n.resolve(cell, mark)
	case mark == "," && isGrouped(whole, "."), mark == "." && isGrouped(whole, ","):
		whole = strings.NewReplacer(".", "", ",", "").Replace(whole)
	case mark == ".":
		return cell, nil
	}
	return whole + "." + cell[i+1:], nil
}

// resolve decides whether the mark in a number such as 1,234 is decimal or groups thousands.
func (n *notation) resolve(cell, mark string) (string, error) {
	grouping := strings.Count(cell, mark) > 1
	switch {
	case grouping:
	case n.decimalComma != n.decimalPoint:
		grouping = n.decimalComma == (mark == ".")
	case n.decimalComma || mark == "," && !n.semicolons:
		return "", fmt.Errorf("weight %s may have a decimal mark or a thousands separator: write it with a decimal point and no grouping", cell)
	}
	if grouping {
		return strings.ReplaceAll(cell, mark, ""), nil
	}
	return strings.Replace(cell, mark, ".", 1), nil
}

// isGrouped reports whether text can be a whole number with mark between its thousands.
func isGrouped(text, mark string) bool {
	first, rest, found := strings.Cut(text, mark)
	if !found || !scan.IsDigits(first) || len(first) > 3 || first[0] == '0' {
		return false
	}
	for group := range strings.SplitSeq(rest, mark) {
		if len(group) != 3 || !scan.IsDigits(group) {
			return false
		}
	}
	return true
}

// guard puts an apostrophe before a name that a spreadsheet would run as a formula.
func guard(name string) string {
	if isFormula(name) {
		return "'" + name
	}
	return name
}

// unguard undoes [guard].
func unguard(cell string) string {
	if cell != "" && cell[0] == '\'' && isFormula(cell) {
		return cell[1:]
	}
	return cell
}

// isFormula looks past apostrophes, so that guarding can always be undone.
func isFormula(name string) bool {
	name = strings.TrimLeft(name, "' ")
	return name != "" && strings.IndexByte("=+-@\t\n", name[0]) >= 0 && (name[0] != '-' || !scan.IsDigits(name[1:]))
}
