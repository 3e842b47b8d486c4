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
	most      float64
	fractions bool
	precise   bool // some number has more decimals than a label such as 3.1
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
		_, decimals, _ := strings.Cut(strings.Replace(cell, ",", ".", 1), ".")
		p.precise = p.precise || len(decimals) > 1
		p.most = max(p.most, amount(cell))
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
	width := len(e.header)
	for _, r := range e.head {
		width = max(width, r.width())
	}
	profiles := make([]profile, min(width, surveyedColumns))
	if len(profiles) <= max(e.source, e.target) {
		return nil
	}
	for c := range profiles {
		profiles[c] = profileOf(e.head, c)
	}
	line, apart := e.head[0].line, profiles[e.source].shared(profiles[e.target]) == 0
	switch i, j, rival := e.findRival(profiles, apart); {
	case e.isCountGrid(profiles) && (!rival || !isRolePair(scan.At(e.header, i), scan.At(e.header, j))):
		return scan.ErrorAt(line, "this looks like a grid of counts, not a list of edges: use --incidence to join the rows that share a column, or --two-mode")
	case e.listsNeighbors(profiles):
		return scan.ErrorAt(line, "further columns name vertices too: for rows of a vertex and its neighbours use --format adjlist, or else name the ends with --source and --target")
	case rival:
		return scan.ErrorAt(line, "the ends of the edges seem to be in columns %s and %s, not %s and %s: name them with --source and --target",
			e.describe(i), e.describe(j), e.describe(e.source), e.describe(e.target))
	case apart && e.areUnlikely(profiles):
		return scan.ErrorAt(line, "columns %s and %s do not look like the two ends of an edge: name those with --source and --target",
			e.describe(e.source), e.describe(e.target))
	}
	return nil
}

// areUnlikely judges two columns that share no name. They may yet be the sides of a bipartite graph.
func (e *edgeTable) areUnlikely(profiles []profile) bool {
	source, target := profiles[e.source], profiles[e.target]
	measured := func(c int) bool {
		p, heading := profiles[c], scan.At(e.header, c)
		return len(e.head) > 2 && (p.dates || p.fractions && (p.precise && 2*len(p.values) > p.filled || isMeasure(heading))) ||
			p.marks && (isCoordinate(heading) || isQuantity(heading))
	}
	mixed := len(profiles) > 6 && source.marks != target.marks || len(profiles) > 4 && len(e.head) > 3 && e.source == 0 && isSerial(e.head)
	vertexTable := plainHeading(scan.At(e.header, e.source)) == "id" && source.distinct() &&
		slices.Contains([]string{"label", "name"}, plainHeading(scan.At(e.header, e.target)))
	passedOver := false // a column of numbers that may just as well hold an end
	for c, heading := range e.header[:min(e.target, len(e.header))] {
		passedOver = passedOver || c != e.source && !isIndexHeading(heading) && !isQuantity(heading) && !isMeasure(heading)
	}
	return measured(e.source) || measured(e.target) || mixed || vertexTable || passedOver
}

func isQuantity(heading string) bool {
	return slices.Contains([]string{"count", "value", "score", "amount", "total", "weight", "age"}, plainHeading(heading))
}

// listsNeighbors reports a third column with the names of vertices, while the first two are not ruled out.
func (e *edgeTable) listsNeighbors(profiles []profile) bool {
	if e.header != nil || e.target != 1 || len(profiles) < 3 || profiles[2].marks || !profiles[0].distinct() {
		return false
	}
	first, second, third := profiles[0], profiles[1], profiles[2]
	return 2*max(third.shared(first), third.shared(second)) >= len(third.values) && (third.filled < first.filled || first.shared(second) > 0) && e.loops(0, 2)+e.loops(1, 2) == 0
}

func (e *edgeTable) describe(c int) string {
	if heading := scan.At(e.header, c); heading != "" {
		return scan.Quoted(heading)
	}
	return strconv.Itoa(e.numberInFile(c))
}

// findRival returns two other columns that are headed like ends, or share names as the chosen ones do not.
func (e *edgeTable) findRival(profiles []profile, apart bool) (int, int, bool) {
	likely := isRoleWord(scan.At(e.header, e.source)) && isRoleWord(scan.At(e.header, e.target)) && !isIndexHeading(e.header[e.source])
	timed := len(profiles) > 2 && profiles[0].marks && len(profiles[0].values) > 3 && profiles[0].shared(profiles[2]) == 0 &&
		2*profiles[1].shared(profiles[2]) >= len(profiles[1].values) // contacts often start with a time
	for j, b := range profiles {
		for i, a := range profiles[:j] {
			if i == e.source && j == e.target || a.fractions || b.fractions || a.dates || a.marks != b.marks {
				continue
			}
			headed := isRolePair(scan.At(e.header, i), scan.At(e.header, j)) && (apart || isSerial(e.head)) && (!likely || !a.marks || a.shared(b) > 0)
			few := min(len(a.values), len(b.values))
			linked := apart && !likely && (!a.marks || j == 1 || timed && i == 1 && j == 2) && few > 2 && 4*a.shared(b) >= few && 2*e.loops(i, j) < len(e.head)
			if headed || linked {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}

// loops counts the first rows that have the same value in two columns.
func (e *edgeTable) loops(i, j int) int {
	return count(e.head, func(r row) bool { return scan.At(r.cells, i) == scan.At(r.cells, j) })
}

// isCountGrid reports rows of amounts, after at most two columns of labels.
func (e *edgeTable) isCountGrid(profiles []profile) bool {
	labels := slices.IndexFunc(profiles, func(p profile) bool { return p.marks })
	if labels < 0 || labels > 2 || !scan.Every(profiles[labels:], func(p profile) bool { return p.marks }) ||
		slices.ContainsFunc(e.head, func(r row) bool { return len(r.cells) < e.head[0].width() }) {
		return false
	}
	absent, least, most := 0, math.Inf(1), 0.0
	for _, p := range profiles[labels:] {
		absent, least, most = absent+p.absent, min(least, max(p.most, 1)), max(most, p.most)
	}
	amounts, first, second := len(profiles)-labels, profiles[0], profiles[1]
	sparse := 4*absent >= amounts*len(e.head)
	labelled := first.distinct() && first.shared(second) == 0
	switch {
	case labels == 1 && amounts == 2:
		return labelled && len(e.head) > 2 && (second.absent > 1 || e.header != nil && findHeading(e.header, "weight") < 0)
	case labels == 1:
		return labelled && amounts > 2
	case labels == 2:
		return labelled && amounts > 2 && sparse
	case e.header != nil && amounts > 2 && 3*absent >= amounts*len(e.head) && first.absent > 0 && second.absent > 0:
		return true
	}
	// Vertices have numbers of another size than their edges' attributes, and seldom loops.
	return amounts > 20 || amounts > 5 && most <= 20*least ||
		amounts > 3 && sparse && (e.loops(0, 1) > 0 && first.absent > 0 || amounts > 4 && first.distinct() && second.absent > 1)
}
