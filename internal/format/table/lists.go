package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// ReadLists reads rows of a vertex and then any of its neighbours.
func ReadLists(p *parse.Parser) error {
	if first, rest, _ := strings.Cut(p.Sample().Text, "\n"); strings.HasPrefix(first, "#") && strings.HasPrefix(rest, "# GMT") {
		p.Next() // networkx puts its command line right after the "#"
	}
	t := newTable(p)
	if t.rows.comments.lists = true; t.rows.delimiter == blanks {
		t.rows.comments.survey(p.Sample().Text)
	}
	if t.head = t.rows.take(headRows); len(t.head) > 0 && (p.Opts.Header || t.hasListHeader()) {
		t.head = t.head[1:]
	}
	colons := scan.Every(t.head, func(r row) bool { return strings.HasSuffix(r.cells[0], ":") }) // as in "a: b c"
	return t.each(func(cells []string) error {
		if colons {
			cells[0] = strings.TrimSuffix(cells[0], ":")
		}
		if cells[0] == "" {
			return errors.New("this row has neighbours but no vertex")
		}
		return p.Star(cells[0], slices.DeleteFunc(slices.Clone(cells[1:]), func(cell string) bool { return cell == "" }))
	})
}

func (t *table) hasListHeader() bool {
	first := t.head[0]
	second := plainHeading(scan.At(first.cells, 1))
	found := !t.Opts.NoHeader && isForeign(t.head[:1], t.head[1:]) && (namesEnds(first) || isRoleWord(first.cells[0]) && strings.HasPrefix(second, "neighbo"))
	if found {
		t.noteHeader(first)
	}
	return found
}

// findListDelimiter cannot go by the width of the rows. It picks the delimiter
// with which the most vertices turn up again as neighbours.
func findListDelimiter(text string) byte {
	words := sampleRows(text, blanks)
	wordsSplit, _ := countSplit(words)
	best, bestScore := byte(blanks), recurring(words, "")
	for _, delimiter := range []byte{'|', ',', ';', '\t'} {
		if !occursUnquoted(text, delimiter) || slices.ContainsFunc(words, isNetworkxRow) {
			continue
		}
		if recurring(words, string(delimiter)) > 0 { // it is part of names such as 0,1
			continue
		}
		rows := sampleRows(text, delimiter)
		split, _ := countSplit(rows)
		if score := recurring(rows, ""); split > 0 && (score > bestScore || score == bestScore && 2*split > wordsSplit) {
			best, bestScore = delimiter, score
		}
	}
	return best
}

// recurring counts the names with the given part inside that start one row and stand later in another.
func recurring(rows []row, part string) (n int) {
	firsts := map[string]bool{}
	for _, r := range rows {
		firsts[scan.At(r.cells, 0)] = true
	}
	for _, r := range rows {
		for _, cell := range r.cells[min(1, len(r.cells)):] {
			if firsts[cell] && strings.Contains(strings.Trim(cell, part), part) {
				firsts[cell], n = false, n+1
			}
		}
	}
	return n
}
