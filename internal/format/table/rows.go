package table

import (
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// blanks is the delimiter that stands for any run of spaces and tabs.
const blanks = ' '

// A row is a line of a table, cut into trimmed cells.
type row struct {
	cells    []string
	line     int
	afterGap bool // an empty row came before it
}

// filled counts the cells that are not empty.
func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// width is the number of cells up to the last that is filled.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

// A rowReader cuts lines into cells. Unlike encoding/csv it knows blanks as a
// delimiter, padding around quotes, comments, and the escapes of R and networkx.
type rowReader struct {
	text      *scan.Lines
	delimiter byte
	cells     []string
	err       error
}

// next returns the next row that is not empty. Its cells last until the next call.
func (r *rowReader) next() (row, bool) {
	for gap := false; r.err == nil; {
		line, ok := r.text.Next()
		if !ok {
			break
		}
		next := row{line: r.text.Line, afterGap: gap}
		switch {
		case r.isComment(line):
			continue
		case r.delimiter == blanks:
			r.cells = scan.AppendWords(r.cells[:0], line)
		default:
			r.split(line)
		}
		if next.cells = r.cells; next.width() > 0 && r.err == nil {
			return next, true
		}
		gap = true
	}
	return row{}, false
}

// take returns up to n rows that last.
func (r *rowReader) take(n int) []row {
	var rows []row
	for cells := 0; len(rows) < n && cells < 1<<22; {
		next, ok := r.next()
		if !ok {
			break
		}
		next.cells = slices.Clone(next.cells)
		rows, cells = append(rows, next), cells+len(next.cells)
	}
	return rows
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

func (r *rowReader) split(line string) {
	r.cells = r.cells[:0]
	for more := true; more; {
		var cell string
		if start := strings.TrimLeft(line, " "); strings.HasPrefix(start, `"`) {
			cell, line, more = r.cutQuoted(start)
		} else {
			cell, line, more = r.cut(line)
		}
		if r.cells = append(r.cells, unguard(cell)); len(r.cells) > scan.MaxColumns {
			r.err, more = scan.ErrColumns, false
		}
	}
}

func (r *rowReader) cut(line string) (cell, rest string, more bool) {
	if i := strings.IndexByte(line, r.delimiter); i >= 0 {
		return strings.TrimSpace(line[:i]), line[i+1:], true
	}
	return strings.TrimSpace(line), "", false
}

// cutQuoted reads a cell that starts with a quote and may span lines.
func (r *rowReader) cutQuoted(line string) (cell, rest string, more bool) {
	var text strings.Builder
	start := r.text.Line
	for rest = line[1:]; text.Len() < scan.MaxLine; {
		before, after, found := strings.Cut(rest, `"`)
		if !found {
			text.WriteString(before + "\n")
			if rest, more = r.text.Next(); !more {
				break
			}
			continue
		}
		tail := strings.TrimLeft(after, " ")
		switch {
		case tail == "" || tail[0] == r.delimiter || tail[0] == '\t' && strings.TrimSpace(tail) == "":
			text.WriteString(before)
			_, rest, more = r.cut(tail)
			return text.String(), rest, more
		case after[0] == '"':
			text.WriteString(before + `"`)
			rest = after[1:]
		case strings.HasSuffix(before, `\`):
			text.WriteString(before[:len(before)-1] + `"`)
			rest = after
		case r.text.Line == start: // the quotes are part of the name, as in "Big" Joe
			return r.cut(line)
		default:
			r.err = scan.ErrorAt(start, "a quote is opened and not closed at the end of its cell")
			return "", "", false
		}
	}
	r.err = scan.ErrorAt(start, "a quote is opened and never closed")
	return "", "", false
}
