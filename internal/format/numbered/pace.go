// Package numbered reads and writes the formats that count their vertices and
// number them from 1: PACE, DIMACS, METIS, Matrix Market and Pajek.
package numbered

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// ReadPACE reads PACE and DIMACS files, which share the extension .gr, the
// comments and the header "p PROBLEM N M". DIMACS starts each edge with a letter.
func ReadPACE(p *parse.Parser) error {
	n, m, err := readProblemLine(p)
	if err != nil {
		return err
	}
	if err := p.NumberVertices(n, 1, m); err != nil {
		return err
	}
	var fields []string
	for {
		line, ok := p.NextFilled(paceComments)
		if !ok {
			break
		}
		fields = scan.AppendFields(fields[:0], line)
		ends, most := fields, 2
		switch fields[0] {
		case "p":
			return errors.New("a second header line")
		case "n", "v", "d", "x": // DIMACS data on vertices, geometry and parameters
			continue
		case "e", "a":
			p.Format, p.Directed = parse.DIMACS, p.Directed || fields[0] == "a"
			ends, most = fields[1:], 3
		}
		if len(ends) < 2 || len(ends) > most {
			return fmt.Errorf("expected an edge of two vertices, found %s", scan.Quoted(line))
		}
		if p.Edges == m {
			return fmt.Errorf("more edges than the %d that the header promises", m)
		}
		if err := p.NumberedEdge(ends[0], ends[1], scan.At(ends, 2), n); err != nil {
			return err
		}
	}
	if p.Edges < m {
		return scan.CutShort(m, p.Edges, "edge")
	}
	return nil
}

const paceComments = "c#%"

func readProblemLine(p *parse.Parser) (n, m int, err error) {
	line, ok := p.NextFilled(paceComments)
	fields := strings.Fields(line)
	switch {
	case !ok:
		return 0, 0, errors.New(`the header "p tw VERTICES EDGES" is missing`)
	case len(fields) != 4 || fields[0] != "p":
		return 0, 0, fmt.Errorf(`expected the header "p tw VERTICES EDGES", found %s`, scan.Quoted(line))
	}
	if p.Format = parse.PACE; fields[1] == "edge" || fields[1] == "col" {
		p.Format = parse.DIMACS
	}
	return parse.Counts(fields[2], fields[3])
}

// WritePACE writes the edges without their weights.
func WritePACE(o *emit.Output) error {
	o.Printf("p tw %d %d\n", o.NumVertices(), o.NumEdges())
	nameComments(o, "c")
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf("%d %d\n", u+1, v+1)
	}
	return nil
}

// WriteDIMACS writes the form of the colouring and clique challenges.
func WriteDIMACS(o *emit.Output) error {
	o.Printf("p edge %d %d\n", o.NumVertices(), o.NumEdges())
	nameComments(o, "c")
	for e := range o.NumEdges() {
		u, v := o.Edge(e)
		o.Printf("e %d %d%s\n", u+1, v+1, o.WeightAfter(" ", e))
	}
	return nil
}

// nameComments records the names that a format of numbered vertices would lose.
func nameComments(o *emit.Output, mark string) {
	for v := range o.NumVertices() {
		if name := o.Name(v); name != strconv.Itoa(v+1) {
			o.Printf("%s vertex %d is %q\n", mark, v+1, name)
		}
	}
}

// HasProblemLine looks past edges too, so that a misplaced header is reported, not read as an edge.
func HasProblemLine(text string) bool {
	for line := range strings.Lines(text) {
		switch words := strings.Fields(line); {
		case len(words) == 0 || strings.IndexByte(paceComments, words[0][0]) >= 0 || scan.IsDigits(words[0]):
		case words[0] != "p" || len(words) < 3 || scan.IsNumber(words[1]):
			return false
		default:
			return words[1] == "tw" || words[1] == "edge" || len(words) > 3 && scan.IsDigits(words[2]) && scan.IsDigits(words[3])
		}
	}
	return false
}
