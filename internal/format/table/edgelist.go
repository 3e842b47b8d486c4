package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// An edgeTable reads a table with one edge in each row.
type edgeTable struct {
	*table
	columns
	width int  // of the first rows if they all agree, else 0
	noted bool // that columns go unread
}

// readEdgeTable takes the first two columns on trust if the file is vouched for as a list of edges.
func readEdgeTable(t *table, vouched bool) error {
	c, err := t.findColumns()
	if err != nil {
		return err
	}
	e := edgeTable{table: t, columns: c}
	if c.header != nil && c.weight < 0 && len(t.head) > 0 && strings.HasPrefix(scan.At(t.head[0].cells, 2), "{") {
		e.weight = 2
	}
	if c.weight >= 0 {
		t.learnNotation(c.weight, c.weight+1)
	}
	if c.header == nil {
		if err := e.checkHeaderless(); err != nil {
			return err
		}
	}
	if t.Opts.WeightColumn != "" && c.header != nil && (c.weight == c.source || c.weight == c.target) {
		return scan.ErrorAt(0, "--weight-column names a column of vertices: choose those with --source and --target")
	}
	if !c.named && !vouched && t.Opts.Format != parse.EdgeList && !t.isLiteral() {
		if err := e.checkEnds(); err != nil {
			return err
		}
	}
	if err := t.each(e.readRow); err != nil {
		return err
	}
	if e.doubtful != nil {
		t.noteHeader(*e.doubtful)
	}
	return nil
}

// checkHeaderless looks for signs that the rows are not what they seem.
func (e *edgeTable) checkHeaderless() error {
	first, body := e.head[0], e.head[1:]
	if e.Opts.Format == "" && e.Opts.Source == "" && e.target == 1 && columnIs(e.head, 2, isText) && mayBeSIF(e.head) {
		return scan.ErrorAt(first.line, "the second column may hold vertices or SIF's interaction types: choose with --format edgelist or --format sif")
	}
	if scan.Every(body, func(r row) bool { return len(r.cells) == len(first.cells) }) {
		e.width = len(first.cells)
	}
	_, isolated := surveyEnds(body)
	odd := e.Format != parse.EdgeList && len(body) > 1 || len(body) > 3 && isolated == 0 && e.complete && e.Opts.Format == ""
	if odd && !e.Opts.NoHeader && isForeign(e.head[:1], body) && !slices.ContainsFunc(first.cells, scan.IsNumber) && first.filled() > 1 {
		e.Note("line %d was taken for an edge; if it is a header, use --header yes", first.line)
	}
	if e.complete && len(first.cells) == 2 && first.cells[1] == fmt.Sprint(len(body)) && len(body) > 3 && isNumericRow(first) {
		e.Note(`line %d was taken for an edge; if it counts vertices and edges, put "p tw" before it`, first.line)
	}
	return nil
}

func (e *edgeTable) readRow(cells []string) error {
	source, target := scan.At(cells, e.source), scan.At(cells, e.target)
	switch {
	case len(cells) <= max(e.source, e.target):
		if e.Format == parse.TSV && len(cells) == 1 && e.header == nil && len(scan.AppendFields(nil, cells[0])) > 1 {
			return errors.New("this row has spaces between its cells, where those above have tabs")
		}
		return fmt.Errorf("expected an edge of two vertices, found only %s", scan.Quoted(strings.Join(cells, " ")))
	case e.header != nil && source == scan.At(e.header, e.source) && target == scan.At(e.header, e.target):
		e.Note("a repeat of the header was skipped") // as in files joined end to end
		return nil
	case e.doubtful != nil && e.namesVertex(source, target):
		first := e.doubtful.cells
		e.header, e.doubtful = nil, nil
		return cmp.Or(e.readRow(first), e.readRow(cells))
	case e.header != nil && (row{cells: cells}).width() > len(e.header) && !strings.HasPrefix(cells[len(e.header)], "{"):
		return errExtraCells
	case source == "" || target == "":
		return e.readLoneVertex(cmp.Or(source, target), scan.At(cells, e.weight))
	}
	if e.header == nil && e.Opts.Source == "" && len(cells) > e.target+2 {
		if len(cells) != e.width && e.Format == parse.EdgeList && e.Opts.Format != parse.EdgeList {
			return errors.New("the rows differ in length: choose with --format edgelist, adjlist, metis or sif")
		}
		e.noteUnread()
	}
	weight, err := e.weightIn(cells)
	if err != nil {
		return err
	}
	return e.NamedEdge(source, target, weight)
}

// namesVertex reports that a heading of the ends has turned up as an end.
func (e *edgeTable) namesVertex(source, target string) bool {
	a, b := scan.At(e.header, e.source), scan.At(e.header, e.target)
	return source == a || source == b || target == a || target == b
}

func (e *edgeTable) readLoneVertex(name, weight string) error {
	if present, ok := scan.ParseMark(weight); name == "" || present || !ok {
		return errors.New("this edge lacks an end")
	}
	_, err := e.Vertex(name)
	return err
}

func (e *edgeTable) weightIn(cells []string) (string, error) {
	cell := scan.At(cells, e.weight)
	switch {
	case strings.HasPrefix(cell, "{"):
		return dictionaryValue(cell, e.WeightName())
	case e.Opts.Weights && cell == "" && e.weight >= 0:
		return "", errors.New("this edge has no weight, and --weights needs one")
	case e.Opts.Weights || cell == "" || e.header != nil || scan.IsNumber(cell):
		return e.number(cell)
	case len(cells) != e.width && e.Format == parse.EdgeList:
		return "", fmt.Errorf("%s is not a weight: put quotes around names that hold spaces, or use --format adjlist or sif", scan.Quoted(cell))
	}
	e.noteUnread()
	return "", nil
}

func (e *edgeTable) noteUnread() {
	if !e.noted {
		e.noted = true
		e.noteEnds(e.columns)
	}
}

// mayBeSIF reports rows in which the first column shares names with the third,
// and none with the second.
func mayBeSIF(rows []row) bool {
	sources := map[string]bool{}
	for _, r := range rows {
		sources[r.cells[0]] = true
	}
	recurs := func(column int) bool {
		return slices.ContainsFunc(rows, func(r row) bool { return sources[scan.At(r.cells, column)] })
	}
	return recurs(2) && !recurs(1)
}
