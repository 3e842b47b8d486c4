package table

import (
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// findDelimiter picks the delimiter that gives the most rows one width. Blanks
// come last, since the names in other tables often hold spaces.
func findDelimiter(text string, named parse.Format) byte {
	words := sampleRows(text, blanks)
	networkx := scan.Every(words[len(words)/2:], isNetworkxRow)
	if len(words) > 0 && scan.At(words[0].cells, 0) == "[,1]" { // R has printed a matrix
		return blanks
	}
	wordsSplit, _ := countSplit(words)
	best, bestScore := byte(blanks), 0
	for _, delimiter := range []byte{'\t', ';', ',', '|'} {
		if !occursUnquoted(text, delimiter) {
			continue
		}
		rows := sampleRows(text, delimiter)
		split, regular := countSplit(rows)
		switch {
		case regular <= bestScore:
		case slices.ContainsFunc(rows, namesEnds):
			best, bestScore = delimiter, regular
		case networkx, delimiter == ',' && scan.Every(words, hasOnlyDecimalCommas), delimiter == '\t' && mixesBlanks(rows, words):
		case 2*split > len(rows) || split > wordsSplit || named == parse.CSV || named == parse.TSV:
			best, bestScore = delimiter, regular
		}
	}
	return best
}

func occursUnquoted(text string, delimiter byte) bool {
	inside := false
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case delimiter:
			if !inside {
				return true
			}
		case '"':
			inside = !inside
		case '\n':
			inside = false
		case '\\':
			if inside {
				i++
			}
		}
	}
	return false
}

func sampleRows(text string, delimiter byte) []row {
	reader := rowReader{text: scan.Text(text), delimiter: delimiter}
	rows := reader.take(headRows)
	if reader.err != nil { // the sample may end inside a quote
		rows = append(rows, row{cells: reader.cells})
	}
	return rows
}

// countSplit counts the rows with several cells, and those among them of the commonest width.
func countSplit(rows []row) (split, regular int) {
	widths := map[int]int{}
	for _, r := range rows {
		if n := len(r.cells); n > 1 {
			widths[n]++
			split, regular = split+1, max(regular, widths[n])
		}
	}
	return split, regular
}

func isNetworkxRow(r row) bool {
	tuple := func(cell string) bool { return strings.HasPrefix(cell, "(") && strings.HasSuffix(cell, ")") }
	return len(r.cells) == 3 && strings.HasPrefix(r.cells[2], "{") || tuple(scan.At(r.cells, 0)) && tuple(scan.At(r.cells, 1))
}

// hasOnlyDecimalCommas reports a row of words such as "a b 0,5".
func hasOnlyDecimalCommas(r row) bool {
	return len(r.cells) > 2 && !strings.Contains(r.cells[0]+r.cells[1], ",") && scan.Every(r.cells[2:], func(cell string) bool {
		whole, fraction, found := strings.Cut(cell, ",")
		return !found || scan.IsNumber(whole) && scan.IsDigits(fraction)
	})
}

// mixesBlanks reports that spaces separate cells just as tabs do, and are not
// part of names. It gets the same text cut at tabs and cut at all blanks.
func mixesBlanks(rows, words []row) bool {
	switch {
	case slices.EqualFunc(rows, words, func(a, b row) bool { return a.filled() == b.filled() }):
		return false
	case scan.Every(words, isNumericRow):
		return true
	}
	firsts := map[string]bool{}
	for _, r := range words {
		if len(r.cells) != 2 && (len(r.cells) != 3 || !scan.IsNumber(r.cells[2])) {
			return false
		}
		firsts[r.cells[0]] = true
	}
	title := len(rows) > 0 && len(rows[0].cells) == 1 && isForeign(words[:1], words[1:]) &&
		scan.Every(rows[1:], func(r row) bool { return len(r.cells) > 1 })
	return !title && slices.ContainsFunc(words, func(r row) bool { return firsts[r.cells[1]] })
}

// IsPairList reports two words on every line.
func IsPairList(text string) bool {
	rows := sampleRows(text, blanks)
	return len(rows) > 1 && scan.Every(rows, func(r row) bool { return len(r.cells) == 2 })
}

// isNCOL reports two names and perhaps a weight on each line, whatever the names hold.
func isNCOL(text string) bool {
	return scan.Every(sampleRows(text, blanks), func(r row) bool { return len(r.cells) == 2 || len(r.cells) == 3 && scan.IsNumber(r.cells[2]) })
}
