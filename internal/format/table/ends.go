package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// surveyedColumns is how far to the right the true ends are looked for.
const surveyedColumns = 50

// A profile is what the first rows show of a column.
type profile struct {
	values    map[string]bool
	filled    int
	marks     bool // it holds only numbers and ticks
	absent    int  // zeros and the like
	fractions bool
	dates     bool
}

func profileOf(rows []row, c int) profile {
	p := profile{values: map[string]bool{}, marks: true, dates: columnIs(rows, c, isDate)}
	for _, r := range rows {
		cell := scan.At(r.cells, c)
		if cell != "" {
			p.values[cell], p.filled = true, p.filled+1
		}
		present, ok := scan.ParseMark(cell)
		if p.marks = p.marks && ok; ok && !present {
			p.absent++
		}
		p.fractions = p.fractions || scan.IsNumber(cell) && amount(cell) != math.Trunc(amount(cell))
	}
	p.fractions = p.fractions && p.marks
	return p
}

func (p profile) distinct() bool { return len(p.values) == p.filled }

func (p profile) shared(other profile) (n int) {
	for value := range p.values {
		if other.values[value] {
			n++
		}
	}
	return n
}

func isDate(cell string) bool {
	day, _, _ := strings.Cut(strings.Replace(cell, "T", " ", 1), " ")
	parts := strings.FieldsFunc(day, func(r rune) bool { return r == '-' || r == '/' || r == '.' })
	return len(parts) == 3 && scan.Every(parts, scan.IsDigits) && (len(parts[0]) == 4 || len(parts[2]) == 4) && len(day) <= 10
}

// checkEnds looks for what speaks against columns that were taken for the ends only by their place.
func (e *edgeTable) checkEnds() error {
	if len(e.head) < 2 || isRolePair(scan.At(e.header, e.source), scan.At(e.header, e.target)) {
		return nil
	}
	profiles := make([]profile, min(max(len(e.header), e.head[0].width()), surveyedColumns))
	if len(profiles) <= max(e.source, e.target) {
		return nil
	}
	for c := range profiles {
		profiles[c] = profileOf(e.head, c)
	}
	line, source, target := e.head[0].line, profiles[e.source], profiles[e.target]
	apart := source.shared(target) == 0
	if i, j, found := e.findRival(profiles, apart); found {
		return scan.ErrorAt(line, "the ends of the edges seem to be in columns %s and %s, not %s and %s: name them with --source and --target",
			e.describe(i), e.describe(j), e.describe(e.source), e.describe(e.target))
	}
	if e.isCountGrid(profiles) {
		return scan.ErrorAt(line, "this looks like a grid of counts, not a list of edges: use --incidence to join the rows that share a column, or --two-mode")
	}
	measured := len(e.head) > 2 && (source.fractions || target.fractions || source.dates || target.dates)
	mixed := len(profiles) > 4 && (source.marks != target.marks || source.marks && source.distinct() && len(e.head) > 3)
	if apart && (measured || mixed) {
		return scan.ErrorAt(line, "columns %s and %s do not look like the two ends of an edge: name those with --source and --target",
			e.describe(e.source), e.describe(e.target))
	}
	return nil
}

func (e *edgeTable) describe(c int) string {
	if heading := scan.At(e.header, c); heading != "" {
		return scan.Quoted(heading)
	}
	return strconv.Itoa(e.numberInFile(c))
}

// findRival returns two other columns that are headed like ends, or share names as the chosen ones do not.
func (e *edgeTable) findRival(profiles []profile, apart bool) (int, int, bool) {
	if isRoleWord(scan.At(e.header, e.source)) && isRoleWord(scan.At(e.header, e.target)) && !isIndexHeading(e.header[e.source]) {
		return 0, 0, false
	}
	for j, b := range profiles {
		for i, a := range profiles[:j] {
			if i == e.source && j == e.target || a.fractions || b.fractions || a.dates || a.marks != b.marks {
				continue
			}
			headed := isRolePair(scan.At(e.header, i), scan.At(e.header, j)) && (apart || isSerial(e.head))
			few := min(len(a.values), len(b.values))
			linked := apart && (!a.marks || j == 1) && few > 2 && 4*a.shared(b) >= few && 2*e.loops(i, j) < len(e.head)
			if headed || linked {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}

// loops counts the first rows that have the same value in two columns.
func (e *edgeTable) loops(i, j int) (n int) {
	for _, r := range e.head {
		if scan.At(r.cells, i) == scan.At(r.cells, j) {
			n++
		}
	}
	return n
}

// isCountGrid reports rows of amounts, after at most two columns of labels.
func (e *edgeTable) isCountGrid(profiles []profile) bool {
	labels := slices.IndexFunc(profiles, func(p profile) bool { return p.marks })
	if labels < 0 || labels > 2 || !scan.Every(profiles[labels:], func(p profile) bool { return p.marks }) {
		return false
	}
	absent := 0
	for _, p := range profiles[labels:] {
		absent += p.absent
	}
	amounts := len(profiles) - labels
	sparse := 4*absent >= amounts*len(e.head)
	switch first, second := profiles[0], profiles[1]; labels {
	case 1:
		return first.distinct() && first.shared(second) == 0 && (amounts > 2 || amounts == 2 && len(e.head) > 2 && second.absent > 1)
	case 2:
		return first.distinct() && first.shared(second) == 0 && amounts > 2 && sparse
	default:
		return amounts > 7 && e.header == nil && (sparse || !slices.ContainsFunc(profiles, func(p profile) bool { return p.fractions })) ||
			amounts > 3 && sparse && (e.loops(0, 1) > 0 && first.absent > 0 || amounts > 4 && first.distinct() && second.absent > 1)
	}
}
