// Package table reads and writes edge lists, CSV and TSV files, adjacency matrices
// and incidence tables. The first rows tell which it is, and where the data starts.
package table

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

const (
	headRows  = 200 // how many rows the layout is judged by
	titleRows = 12  // how far down a header is looked for
)

type table struct {
	*parse.Parser
	rows     rowReader
	head     []row  // read ahead; the title and the header are taken off it
	complete bool   // head reaches the end of the table
	margin   int    // empty columns on the left
	skipped  []int  // the columns, after the margin, that are left out; in order
	total    string // the heading of a column of totals among them
	notation notation
}

// Read reads a list of edges, an adjacency matrix or a table of objects by features.
func Read(p *parse.Parser) error {
	preamble := readPreamble(p.Sample().Text)
	t := newTable(p)
	t.rows.unquoted = isAsDownloaded(p.Sample().Text)
	if err := t.open(); err != nil || len(t.head) == 0 {
		return cmp.Or(err, preamble.check(p.Edges))
	}
	if err := t.chooseColumns(); err != nil {
		return err
	}
	switch {
	case p.Opts.HasSides() && !t.namesSides():
		return readIncidence(t, preamble)
	case preamble.bipartite && p.Opts.Format == "":
		return scan.ErrorAt(1, "this bipartite file numbers its two sides apart: use --two-mode, or --incidence to join the vertices of the first side")
	case !p.Opts.HasSides() && p.Opts.Source == "" && isBioGRID(t.head[0]):
		return readBioGRID(t)
	case !p.Opts.HasSides():
		if isMatrix, err := t.holdsMatrix(); err != nil {
			return err
		} else if isMatrix {
			return readMatrix(t)
		}
	}
	return cmp.Or(readEdgeTable(t, preamble.edges > 0), preamble.check(p.Edges))
}

func newTable(p *parse.Parser) *table {
	t := &table{Parser: p, rows: rowReader{text: &p.Lines, sheet: p.Sheet}}
	text := p.Sample().Text
	first, _, _ := strings.Cut(text, "\n")
	switch hint, hinted := strings.CutPrefix(strings.Trim(first, `"`), "sep="); {
	case p.Sheet != nil:
		t.rows.delimiter, t.notation.decimalPoint = ',', true
	case hinted && len(hint) == 1: // Excel's
		p.Next()
		t.rows.delimiter = hint[0]
	case p.Format == parse.AdjacencyList:
		t.rows.delimiter = findListDelimiter(text)
	case p.Extension == "ncol" && isNCOL(text):
		t.rows.delimiter = blanks
	default:
		t.rows.delimiter = findDelimiter(text, cmp.Or(p.Opts.Format, p.Named))
	}
	t.notation.semicolons = t.rows.delimiter == ';'
	return t
}

// open reads the first rows, and drops what stands above and to the left of the table proper.
func (t *table) open() error {
	switch {
	case t.Sheet != nil:
		t.Format = parse.Workbook
	case t.rows.delimiter == blanks:
		t.Format = parse.EdgeList
		t.rows.comments.survey(t.Sample().Text)
	case t.rows.delimiter == '\t':
		t.Format = parse.TSV
	default:
		t.Format = parse.CSV
	}
	t.head = t.rows.take(headRows)
	if t.complete = t.rows.done(); len(t.head) == 0 {
		t.noteComments()
	} else if t.rows.err == nil {
		t.skipTitle()
	}
	return t.rows.err
}

// each calls use for every remaining row, and blames the row for any error.
func (t *table) each(use func(cells []string) error) error {
	for _, r := range t.head {
		if err := use(r.cells); err != nil {
			return &scan.Error{Line: r.line, Err: err}
		}
	}
	for r, ok := t.rows.next(); ok; r, ok = t.rows.next() {
		if len(r.cells) < t.margin || (row{cells: r.cells[:t.margin]}).filled() > 0 {
			return scan.ErrorAt(r.line, "this row starts further left than those above")
		}
		if r.cells = without(r.cells[t.margin:], t.skipped); r.width() == 0 {
			continue
		}
		if err := use(r.cells); err != nil {
			return &scan.Error{Line: r.line, Err: err}
		}
	}
	t.noteComments()
	return t.rows.err
}

func (t *table) skipTitle() {
	if n := t.titleLength(); n > 0 && !t.Opts.NoHeader {
		if !t.namesColumns(t.head[n]) {
			t.Note("%s from line %d on was taken for a title and skipped", scan.Quoted(strings.TrimSpace(strings.Join(t.head[0].cells, " "))), t.head[0].line)
		}
		t.head = t.head[n:]
	}
	for scan.Every(t.head, func(r row) bool { return r.cells[0] == "" }) {
		t.head, t.margin = dropColumns(t.head, 1), t.margin+1
	}
}

// isLiteral reports an edge list that is declared as such, so nothing in it is a title by guesswork.
func (t *table) isLiteral() bool {
	return t.rows.delimiter == blanks && cmp.Or(t.Opts.Format, t.Named) == parse.EdgeList
}

func dropColumns(rows []row, n int) []row {
	rows = slices.Clone(rows)
	for i, r := range rows {
		rows[i].cells = r.cells[min(n, len(r.cells)):]
	}
	return rows
}

func (t *table) titleLength() int {
	top := t.head[:min(len(t.head), titleRows)]
	if n := slices.IndexFunc(top, t.namesColumns); n >= 0 && isForeign(t.head[:n], t.head[n+1:]) {
		return n
	}
	for n := 1; n < len(top) && !t.isLiteral(); n++ {
		title, body := t.head[:n], t.head[n:]
		headed := n == 1 && isRolePair(body[0].cells[0], scan.At(body[0].cells, 1)) && t.isHeaderAboveNames(body) // a header of two rows
		lone := scan.Every(title, func(r row) bool { return r.width() == 1 })
		unlike := scan.Every(title, func(r row) bool {
			return !scan.IsNumber(r.cells[0]) && !scan.IsNumber(scan.At(r.cells, 2)) && r.width() != body[0].width()
		})
		switch {
		case body[0].width() < 2 || !isForeign(title, body):
		case headed, lone && (body[0].cells[0] == "" || hasTextAboveMarks(body)):
			return n
		case lone && t.rows.delimiter != blanks && len(title[0].cells) == 1:
			return n
		case unlike && body[0].afterGap && (t.rows.delimiter != blanks || !lone):
			return n
		}
	}
	return 0
}

// isForeign reports that no word of some rows comes up again in the body, as
// the names of vertices tend to.
func isForeign(rows, body []row) bool {
	words := map[string]bool{}
	for _, r := range rows {
		if isNumericRow(r) {
			return false
		}
		for _, cell := range r.cells {
			words[cell] = cell != "" && !scan.IsNumber(cell)
		}
	}
	return !slices.ContainsFunc(body, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return words[cell] })
	})
}

// hasTextAboveMarks reports a first row that has text on top of a column of numbers or ticks.
func hasTextAboveMarks(rows []row) bool {
	for c, cell := range rows[0].cells {
		if !scan.IsMark(cell) && columnIs(rows[1:], c, scan.IsMark) {
			return true
		}
	}
	return false
}

// columnIs reports that column c has filled cells and that all pass the test.
func columnIs(rows []row, c int, test func(string) bool) bool {
	found := false
	for _, r := range rows {
		if cell := scan.At(r.cells, c); cell != "" {
			if found = true; !test(cell) {
				return false
			}
		}
	}
	return found
}

// isSerial reports that the first column counts the rows, from 0 or 1.
func isSerial(rows []row) bool {
	for i, r := range rows {
		first, err := strconv.Atoi(rows[0].cells[0])
		if err != nil || first > 1 || r.cells[0] != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(rows) > 0
}

// lacksCorner reports a header with no cell above the row names, as R writes it.
func lacksCorner(rows []row) bool {
	return len(rows) > 1 && scan.Every(rows[1:], func(r row) bool { return len(r.cells) == len(rows[0].cells)+1 }) &&
		slices.ContainsFunc(rows[1:], func(r row) bool { return r.width() > len(rows[0].cells) })
}

// isCorner reports a header cell that stands for no name.
func isCorner(cell string) bool { return cell == "" || cell == "Unnamed: 0" || cell == "...1" }

// learnNotation looks at the numbers in the given columns of the first rows.
func (t *table) learnNotation(from, to int) {
	for _, r := range t.head {
		for _, cell := range r.cells[min(from, len(r.cells)):min(to, len(r.cells))] {
			t.notation.learn(cell)
		}
	}
}

// number returns a cell as the weight parser takes it.
func (t *table) number(cell string) (string, error) {
	if !t.Opts.Weights {
		return cell, nil
	}
	return t.notation.plain(cell)
}

var errExtraCells = errors.New("this row has more cells than the header: put quotes around a name that holds the delimiter")
