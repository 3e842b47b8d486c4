package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// comments tells a comment from a row whose first name starts with "#" or "%".
// Between blanks the two look the same, so it takes evidence: such a name
// further along some row. Without it the row is skipped, but never silently.
type comments struct {
	lists    bool   // a row is a vertex and all its neighbours
	marks    string // those that are known to start names
	held     []row  // skipped, though they have the shape of data
	released []row  // were held, and have since turned out to be data
	rows     int    // of data, so far
	width    int    // of the last row of data
	firstRow int    // its line
}

func (c *comments) startsNames(mark byte) bool { return strings.IndexByte(c.marks, mark) >= 0 }

// isMarkedName reports "#cedar", but not "#" or "##".
func isMarkedName(word string) bool {
	return len(word) > 1 && (word[0] == '#' || word[0] == '%') && word[1] != word[0] && !scan.IsBlank(word[1])
}

// isComment leaves a row such as "#go,#rust" to be data.
func (r *rowReader) isComment(line string) bool {
	for line != "" && scan.IsBlank(line[0]) && (line[0] != r.delimiter || r.delimiter == blanks) {
		line = line[1:]
	}
	if line == "" || line[0] != '#' && line[0] != '%' {
		return false
	}
	return r.delimiter == blanks || strings.IndexByte(line, r.delimiter) < 0 || line[1] == ' ' || line[1] == line[0]
}

func (c *comments) looksLikeData(words []string) bool {
	return len(words) > 0 && isMarkedName(words[0]) && (c.lists || len(words) == 2 || len(words) > 2 && !isText(words[2]))
}

// keepComment reports whether a row that starts like a comment is data.
func (r *rowReader) keepComment(next row) bool {
	c := &r.comments
	switch {
	case r.delimiter != blanks && (len(next.cells) < 2 || len(next.cells) != c.width && !c.lists):
	case r.delimiter == blanks && !c.looksLikeData(next.cells):
	case r.delimiter == blanks && c.startsNames(next.cells[0][0]):
		return true
	case !namesEnds(next):
		held := row{line: next.line}
		for _, cell := range next.cells {
			held.cells = append(held.cells, strings.Clone(cell))
			r.err = cmp.Or(r.err, r.text.Hold(cellBytes+len(cell)))
		}
		c.held = append(c.held, held)
	}
	return false
}

// observe looks for evidence in a row of data.
func (c *comments) observe(r row, delimiter byte) {
	c.rows, c.width, c.firstRow = c.rows+1, len(r.cells), cmp.Or(c.firstRow, r.line)
	if second := scan.At(r.cells, 1); delimiter == blanks && isMarkedName(second) {
		c.learn(second[0])
	}
}

func (c *comments) learn(mark byte) {
	if c.startsNames(mark) {
		return
	}
	c.marks += string(rune(mark))
	c.held = slices.DeleteFunc(c.held, func(r row) bool {
		if r.cells[0][0] == mark {
			c.released = append(c.released, r)
		}
		return r.cells[0][0] == mark
	})
}

func (c *comments) release() (r row, ok bool) {
	if ok = len(c.released) > 0; ok {
		r, c.released = c.released[0], c.released[1:]
	}
	return r, ok
}

// survey looks ahead for evidence, so that the first rows are read in their place.
func (c *comments) survey(sample string) {
	if !strings.ContainsAny(sample, "#%") {
		return
	}
	var marked [][]string
	words, numbered := map[string]bool{}, false
	for line := range strings.Lines(sample) {
		cells := appendWords(nil, strings.TrimSpace(line), c.lists)
		if c.looksLikeData(cells) {
			marked = append(marked, cells)
		} else if len(cells) > 0 && !strings.ContainsAny(strings.TrimSpace(line)[:1], "#%") {
			for _, cell := range cells {
				words[cell] = true
			}
			if numbered = numbered || scan.IsDigits(cells[0]); isMarkedName(scan.At(cells, 1)) {
				c.learn(cells[1][0])
			}
		}
	}
	for _, cells := range marked {
		// networkx ends each edge with a dictionary. An edge that was commented out has its name elsewhere too.
		written := strings.HasPrefix(scan.At(cells, 2), "{") && !words[cells[0][1:]] && !scan.IsNumber(cells[0][1:])
		if written || words[cells[0]] || isMarkedName(scan.At(cells, 1)) && !numbered {
			c.learn(cells[0][0])
		}
	}
}

// noteComments points out skipped rows that may have been data. Above the table, they must name one of its vertices.
func (t *table) noteComments() {
	names := map[string]bool{}
	for _, r := range t.head {
		names[r.cells[0]], names[scan.At(r.cells, 1)] = true, true
	}
	held := slices.DeleteFunc(t.rows.comments.held, func(r row) bool {
		return r.line < t.rows.comments.firstRow && (len(r.cells) < 2 || !names[r.cells[1]])
	})
	if len(held) > 0 {
		t.Note("line %d was skipped as a comment (%d like it in all); if %s is a name, put quotes around it",
			held[0].line, len(held), scan.Quoted(held[0].cells[0]))
	}
}
