package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Headings of columns that describe an object. The first kind never counts
// anything; the second may, and is suspect only if no object has a zero there.
var (
	coordinateWords = strings.Fields("easting northing latitude longitude lat lon lng utm coord coordinate coordinates elevation altitude")
	measureWords    = strings.Fields("x y z east north long elev alt depth height length width area size mass weight year date age ph temperature temp id")
)

// checkMeasurements keeps coordinates and the like from becoming a feature that
// every object has. Once the user has chosen columns, a note is enough.
func (g *incidenceGrid) checkMeasurements(header []string) error {
	suspects := g.findMeasurements(header)
	if len(suspects) == 0 || g.Opts.SkipColumns == "none" {
		return nil
	}
	var names []string
	for _, c := range suspects {
		name := scan.At(header, c)
		if name == "" || scan.IsDigits(name) || findHeading(header, name) != c || strings.ContainsAny(name, `,"'$\`+"`") || strconv.Quote(name) != `"`+name+`"` {
			name = strconv.Itoa(g.numberInFile(c))
		}
		names = append(names, name)
	}
	list := strings.Join(names, ",")
	if g.Opts.SkipColumns != "" {
		g.Note("these columns look like coordinates or measurements, and count as features: %s", list)
		return nil
	}
	return fmt.Errorf("some columns look like coordinates or measurements, not features: leave them out with --skip-columns %q, or keep them with --skip-columns none", list)
}

// findMeasurements goes by headings, and by columns without a zero whose
// numbers are of another kind than those of the columns with zeros.
func (g *incidenceGrid) findMeasurements(header []string) (suspects []int) {
	type summary struct {
		least, most      float64
		fractions, zeros bool
	}
	summaries := make([]summary, len(g.columns))
	var counts summary // of the columns with zeros
	for i, c := range g.columns {
		s := summary{least: math.Inf(1)}
		for _, r := range g.head {
			cell := scan.At(r.cells, c)
			if x := amount(cell); x != 0 && !g.isTotalRow(scan.At(r.cells, g.label)) {
				s.least, s.most, s.fractions = min(s.least, x), max(s.most, math.Abs(x)), s.fractions || x != math.Trunc(x)
			} else if x == 0 && !g.isTotalRow(scan.At(r.cells, g.label)) {
				s.zeros = true
			}
		}
		if summaries[i] = s; s.zeros && !isCoordinate(scan.At(header, c)) {
			counts = summary{most: max(counts.most, s.most), fractions: counts.fractions || s.fractions, zeros: true}
		}
	}
	noted := false
	for i, s := range summaries {
		heading := scan.At(header, g.columns[i])
		unlike := counts.most > 0 && len(g.head) > 2 && (s.fractions && !counts.fractions || s.least > 10*counts.most)
		switch {
		case s.most == 0 || s.least == 1 && s.most == 1:
		case isCoordinate(heading), !s.zeros && (s.least < 0 || unlike || isMeasure(heading)):
			suspects = append(suspects, g.columns[i])
		case !s.zeros && counts.zeros && g.complete && len(g.head) > 2 && g.Opts.Incidence && !g.Opts.Transpose && !noted:
			noted = true
			g.Note("every object has an amount in column %d, which joins them all; --skip-columns leaves it out", g.numberInFile(g.columns[i]))
		}
	}
	return suspects
}

func isCoordinate(heading string) bool {
	return slices.ContainsFunc(wordsOf(heading), func(word string) bool { return slices.Contains(coordinateWords, word) })
}

// isMeasure reports "Depth" or "depth (cm)", but not "long sword" or "x3".
func isMeasure(heading string) bool {
	words := wordsOf(heading)
	return slices.Contains(measureWords, scan.At(words, 0)) && (len(words[0]) > 2 || !strings.ContainsAny(heading, "0123456789")) &&
		scan.Every(words[1:], func(unit string) bool { return len(unit) <= 2 })
}
