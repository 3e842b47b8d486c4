package numbered

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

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
	hasEdges  bool // there was a section for them
}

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
		if f.n, f.firstMode, err = parse.ParseCounts(scan.At(words, 1), cmp.Or(scan.At(words, 2), "0")); err == nil && f.firstMode > f.n {
			err = errors.New("the first mode has more vertices than the network")
		}
		f.NumberVertices(f.n, 1)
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
	f.Directed = f.Directed || strings.HasPrefix(f.section, "*arcs")
	switch f.section {
	case "*edges", "*arcs":
		if len(fields) < 2 {
			return fmt.Errorf("expected an edge of two vertices, found %s", scan.Quoted(line))
		}
		weight := scan.At(fields, 2)
		if lower := strings.ToLower(weight); !scan.IsNumber(weight) && !strings.Contains(lower, "nan") && !strings.Contains(lower, "inf") {
			weight = "" // drawing parameters follow at once
		}
		return f.NumberedEdge(fields[0], fields[1], weight, f.n)
	case "*edgeslist", "*arcslist":
		_, err := parse.ParseVertex(fields[0], f.n)
		for i := 1; err == nil && i < len(fields); i++ {
			err = f.NumberedEdge(fields[0], fields[i], "", f.n)
		}
		return err
	case "*matrix":
		return f.readCells(fields)
	case "*other":
		return nil
	}
	return fmt.Errorf("expected *Vertices, found %s", scan.Quoted(line))
}

func (f *pajekFile) readVertex(line string) error {
	number := scan.AppendFields(nil, line)[0]
	v, err := parse.ParseVertex(number, f.n)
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
	f.labels[v] = label
	return nil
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
	if len(f.labels) > 0 {
		names := make([]string, f.n)
		for v := range names {
			if names[v] = f.labels[v]; names[v] == "" {
				names[v] = strconv.Itoa(v + 1)
			}
		}
		f.Rename(names)
	}
	return f.entries.AddTo(f.Parser)
}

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
	o.Printf("*Vertices %d\n", len(names))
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
