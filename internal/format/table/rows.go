package table

import (
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
	"github.com/whittle-solver/whittle/internal/format/workbook"
)

// blanks is the delimiter that stands for any run of spaces and tabs.
const blanks = ' '

const cellBytes = 64 // in a slice that grows, and in its copy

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
	sheet     *workbook.Sheet // if set, it gives the rows and not the text
	unquoted  bool            // a quote is a character like any other
	comments  comments
	cells     []string
	err       error
}

// next returns the next row that is not empty. Its cells last until the next call.
func (r *rowReader) next() (row, bool) {
	if r.sheet != nil {
		return r.nextInSheet()
	}
	for gap := false; r.err == nil; {
		if held, ok := r.comments.release(); ok {
			return held, true
		}
		line, ok := r.text.Next()
		if !ok {
			break
		}
		comment := r.isComment(line)
		switch {
		case comment && r.delimiter != blanks && r.comments.rows == 0:
			continue
		case r.delimiter != blanks && comment:
			r.cells = strings.Split(line, string(r.delimiter))
		case r.delimiter != blanks:
			r.split(line)
		case int64(len(line))*cellBytes/2 > r.text.Room() && int64(strings.Count(line, " ")+strings.Count(line, "\t"))*cellBytes > r.text.Room():
			r.err = r.text.Exceeded()
		default:
			r.cells = appendWords(r.cells[:0], line, r.comments.lists && r.comments.startsNames('#'))
		}
		next := row{cells: r.cells, line: r.text.Line, afterGap: gap}
		if r.err != nil || comment && !r.keepComment(next) {
			continue
		}
		if next.width() > 0 {
			r.comments.observe(next, r.delimiter)
			return next, true
		}
		gap = true
	}
	return row{}, false
}

// nextInSheet fills each row up to the width of the sheet, as saving it as CSV would.
func (r *rowReader) nextInSheet() (row, bool) {
	for len(r.sheet.Rows) > 0 {
		next := r.sheet.Rows[0]
		gap := next.Number > r.text.Line+1
		r.sheet.Rows, r.text.Line = r.sheet.Rows[1:], next.Number
		if len(next.Cells) > 1 || !strings.HasPrefix(next.Cells[0], "# ") {
			r.cells = append(append(r.cells[:0], next.Cells...), make([]string, r.sheet.Width-len(next.Cells))...)
			return row{cells: r.cells, line: next.Number, afterGap: gap}, true
		}
	}
	return row{}, false
}

// done reports that no row is left.
func (r *rowReader) done() bool {
	if r.sheet != nil {
		return len(r.sheet.Rows) == 0
	}
	return r.text.Unread == "" && r.text.Err != nil
}

// take returns up to n rows that last.
func (r *rowReader) take(n int) []row {
	var rows []row
	for cells := 0; len(rows) < n && cells < 1<<22 && (len(rows) < 2 || int64(cells)*cellBytes < r.text.Room()); {
		next, ok := r.next()
		if !ok {
			break
		}
		next.cells = slices.Clone(next.cells)
		rows, cells = append(rows, next), cells+len(next.cells)
	}
	return rows
}

func (r *rowReader) split(line string) {
	r.cells = r.cells[:0]
	for more := true; more; {
		var cell string
		if start := strings.TrimLeft(line, " "); strings.HasPrefix(start, `"`) && !r.unquoted {
			cell, line, more = r.cutQuoted(start)
		} else {
			cell, line, more = r.cut(line)
		}
		if r.cells = append(r.cells, unguard(cell)); len(r.cells) > scan.MaxColumns {
			r.err, more = scan.ErrColumns, false
		} else if int64(len(r.cells))*cellBytes > r.text.Room() {
			r.err, more = r.text.Exceeded(), false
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
			if int64(text.Len()) > r.text.Room()/3 {
				r.err = scan.ErrorAt(start, "a quote is opened and not closed: %w", r.text.Exceeded())
				return "", "", false
			}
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
