package table

import (
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A preamble is what SNAP and KONECT say in their opening comments.
type preamble struct {
	edges     int
	sides     [2]int // how many vertices KONECT counts on each
	bipartite bool
}

func readPreamble(text string) (p preamble) {
	konect := false
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); !strings.HasPrefix(line, "%") && !strings.HasPrefix(line, "#") {
			return p
		}
		words := strings.Fields(line[1:])
		switch first := scan.At(words, 0); {
		case line[0] == '%' && len(words) <= 2 && (first == "sym" || first == "asym" || first == "bip"):
			konect, p.bipartite = true, first == "bip"
		case konect && len(words) == 3 && isNumericRow(row{cells: words}):
			p.edges, _ = strconv.Atoi(first)
			p.sides[0], _ = strconv.Atoi(words[1])
			p.sides[1], _ = strconv.Atoi(words[2])
		case first == "Nodes:" && scan.At(words, 2) == "Edges:":
			p.edges, _ = strconv.Atoi(scan.At(words, 3))
		}
	}
	return p
}

func (p preamble) check(edges int) error {
	if edges < p.edges {
		return scan.CutShort(p.edges, edges, "edge")
	}
	return nil
}

// checkSides holds a bipartite file to its counts, and adds the vertices that have no edge.
func (p preamble) checkSides(t *table, in *parse.Incidence, edges int) error {
	if err := p.check(edges); err != nil || !p.bipartite || p.edges == 0 || t.Opts.Source != "" {
		return err
	}
	if edges > p.edges {
		return scan.ErrorAt(0, "the header promises %s but the file has %d", scan.Plural(p.edges, "edge"), edges)
	}
	for i, side := range []*parse.Side{&in.Rows, &in.Columns} {
		if p.sides[i] > scan.MaxVertices {
			return scan.ErrVertices
		}
		if err := t.Expect(int64(p.sides[i]), 0); err != nil {
			return err
		}
		for v := range p.sides[i] {
			if _, err := side.Find(strconv.Itoa(v + 1)); err != nil {
				return err
			}
		}
		if side.Len() > p.sides[i] {
			return scan.ErrorAt(0, "the header numbers the vertices of column %d from 1 to %d, but the file has others", i+1, p.sides[i])
		}
	}
	return nil
}
