package numbered

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A pajekFile is a sequence of sections, each opened by a line such as "*Edges".
type pajekFile struct {
	*parse.Parser
	n         int // -1 before *Vertices
	firstMode int // in a two-mode network, the vertices that a matrix has rows for
	section   string
	labels    map[int]string
	cell      int // the next of a matrix
	entries   parse.Arcs
	table     *parse.Incidence // takes the edges if the two modes are read as rows and columns
	hasEdges  bool             // there was a section for them
}

// ReadPajek reads a network or a project file with one network.
func ReadPajek(p *parse.Parser) error {
	f := pajekFile{Parser: p, n: -1, labels: map[int]string{}}
	for {
		line, ok := p.NextFilled("%#")
		var err error
		switch {
		case !ok:
			return f.finishFile()
		case line[0] == '*':
			err = f.openSection(strings.Fields(strings.ToLower(line)))
		default:
			err = f.readLine(line)
		}
		if err != nil {
			return err
		}
	}
}

func (f *pajekFile) openSection(words []string) (err error) {
	if err := f.closeSection(); err != nil {
		return err
	}
	switch previous := f.section; words[0] {
	case "*network":
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		words[0] = "*other" // of a project file; it has its own *Vertices line
	case "*vertices":
		if previous == "*other" {
			return nil
		}
		if f.n >= 0 {
			return scan.ErrSecondGraph
		}
		if f.n, f.firstMode, err = parse.Counts(scan.At(words, 1), cmp.Or(scan.At(words, 2), "0")); err == nil && f.firstMode > f.n {
			err = errors.New("the first mode has more vertices than the network")
		}
		if err == nil && f.Opts.HasSides() && f.firstMode > 0 {
			f.table, err = parse.NewIncidence(f.Parser), f.Expect(int64(f.n), 0)
		} else if err == nil {
			err = f.NumberVertices(f.n, 1, 0)
		}
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
		if f.hasEdges = true; f.n < 0 {
			return errors.New("edges come before *Vertices")
		}
	default:
		return fmt.Errorf("unknown section %s", scan.Quoted(words[0]))
	}
	f.section = words[0]
	return err
}

// matrixShape returns the size of a *Matrix section.
func (f *pajekFile) matrixShape() (rows, columns int) {
	return cmp.Or(f.firstMode, f.n), f.n - f.firstMode
}

func (f *pajekFile) closeSection() error {
	if f.section != "*matrix" {
		return nil
	}
	if rows, columns := f.matrixShape(); f.cell < rows*columns {
		return scan.CutShort(rows*columns, f.cell, "value")
	}
	f.cell = 0
	return nil
}

func (f *pajekFile) readLine(line string) error {
	if f.section == "*vertices" {
		return f.readVertex(line)
	}
	fields := scan.AppendFields(nil, line)
	if strings.HasSuffix(fields[0], ":") && len(fields) > 1 { // the number of a relation
		fields = fields[1:]
	}
	f.Directed = f.Directed || f.table == nil && strings.HasPrefix(f.section, "*arcs")
	switch f.section {
	case "*edges", "*arcs":
		if len(fields) < 2 {
			return fmt.Errorf("expected an edge of two vertices, found %s", scan.Quoted(line))
		}
		weight := scan.At(fields, 2)
		if lower := strings.ToLower(weight); !scan.IsNumber(weight) && !strings.Contains(lower, "nan") && !strings.Contains(lower, "inf") {
			weight = "" // drawing parameters follow at once
		}
		return f.addEdge(fields[0], fields[1], weight)
	case "*edgeslist", "*arcslist":
		_, err := parse.VertexNumber(fields[0], f.n)
		for i := 1; err == nil && i < len(fields); i++ {
			err = f.addEdge(fields[0], fields[i], "")
		}
		return err
	case "*matrix":
		return f.readCells(fields)
	case "*other":
		return nil
	}
	return fmt.Errorf("expected *Vertices, found %s", scan.Quoted(line))
}

func (f *pajekFile) addEdge(source, target, weight string) error {
	if f.table == nil {
		return f.NumberedEdge(source, target, weight, f.n)
	}
	u, uErr := parse.VertexNumber(source, f.n)
	v, vErr := parse.VertexNumber(target, f.n)
	if err := cmp.Or(uErr, vErr); err != nil {
		return err
	}
	if u < f.firstMode == (v < f.firstMode) {
		return fmt.Errorf("vertices %d and %d are of one mode", u+1, v+1)
	}
	return f.table.Add(min(u, v), max(u, v)-f.firstMode, weight)
}

const labelBytes = 96 // in the map, and then as a name

func (f *pajekFile) readVertex(line string) error {
	number := scan.AppendFields(nil, line)[0]
	v, err := parse.VertexNumber(number, f.n)
	if err != nil {
		return err
	}
	rest := strings.TrimSpace(line[len(number):])
	label := scan.At(scan.AppendFields(nil, rest), 0)
	if strings.HasPrefix(rest, `"`) {
		var closed bool
		if label, _, closed = scan.CutQuotedWord(rest); !closed {
			if label, _, closed = strings.Cut(rest[1:], `"`); !closed {
				return errors.New("a quote is opened and never closed")
			}
		}
		label = scan.UnescapeEntities(label)
	}
	if _, repeated := f.labels[v]; repeated {
		return fmt.Errorf("vertex %d is listed twice", v+1)
	}
	f.labels[v] = strings.Clone(label)
	return f.Hold(labelBytes + len(label))
}

func (f *pajekFile) readCells(fields []string) error {
	rows, columns := f.matrixShape()
	for _, field := range fields {
		present, _ := scan.ParseMark(field)
		switch {
		case !scan.IsNumber(field):
			return fmt.Errorf("%s is not a number", scan.Quoted(field))
		case f.cell == rows*columns:
			return fmt.Errorf("more values than a %d by %d matrix has", rows, columns)
		case present && f.table != nil:
			if err := f.table.Add(f.cell/columns, f.cell%columns, field); err != nil {
				return err
			}
		case present:
			if err := f.entries.Add(f.Parser, f.cell/columns, f.firstMode+f.cell%columns, field); err != nil {
				return err
			}
		}
		f.cell++
	}
	return nil
}

func (f *pajekFile) finishFile() error {
	switch {
	case f.n < 0:
		return errors.New("there is no *Vertices line")
	case !f.hasEdges && len(f.labels) > 0 && len(f.labels) < f.n:
		return fmt.Errorf("the header promises %d vertices but the file ends after %d", f.n, len(f.labels))
	}
	if err := f.closeSection(); err != nil {
		return err
	}
	if f.table != nil {
		rowsErr := f.table.Label(&f.table.Rows, f.names(0, f.firstMode, graph.RowPrefix))
		columnsErr := f.table.Label(&f.table.Columns, f.names(f.firstMode, f.n, graph.ColumnPrefix))
		if err := cmp.Or(rowsErr, columnsErr); err != nil {
			return err
		}
		return f.table.Finish()
	}
	if len(f.labels) > 0 {
		f.Rename(f.names(0, f.n, ""))
	}
	return f.entries.AddTo(f.Parser)
}

// names returns the labels or numbers of a range of vertices, without the prefix if all have it.
func (f *pajekFile) names(from, to int, prefix string) []string {
	names := make([]string, to-from)
	for i := range names {
		names[i] = cmp.Or(f.labels[from+i], strconv.Itoa(from+i+1))
	}
	if scan.Every(names, func(name string) bool { return strings.HasPrefix(name, prefix) }) {
		for i, name := range names {
			names[i] = name[len(prefix):]
		}
	}
	return names
}

// WritePajek writes labels and edges, and says where a second mode starts.
func WritePajek(o *emit.Output) error {
	names, err := o.SpellNames(parse.Pajek, func(name string) (string, bool) {
		if scan.UnescapeEntities(name) != name {
			name = strings.ReplaceAll(name, "&", "&#38;")
		}
		return strings.NewReplacer(`"`, "&#34;", `\`, `\\`, "\n", "&#10;").Replace(name), emit.FitsCell(name)
	})
	if err != nil {
		return err
	}
	if o.Printf("*Vertices %d", len(names)); o.TwoMode() {
		o.Printf(" %d", o.NumRows())
	}
	o.Printf("\n")
	for v, name := range names {
		o.Printf("%d \"%s\"\n", v+1, name)
	}
	o.Printf("*Edges\n")
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf("%d %d%s\n", u+1, v+1, o.WeightAfter(" ", e))
	}
	return nil
}
