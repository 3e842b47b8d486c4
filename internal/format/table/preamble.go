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
	bipartite bool
}

func readPreamble(text string) (p preamble) {
	konect := false
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		switch first, second := scan.At(words, 0), scan.At(words, 1); {
		case first != "%" && first != "#":
			return p
		case first == "%" && len(words) == 3 && (second == "sym" || second == "asym" || second == "bip"):
			konect, p.bipartite = true, second == "bip"
		case konect && len(words) == 4 && isNumericRow(row{cells: words[1:]}):
			p.edges, _ = strconv.Atoi(second)
		case second == "Nodes:" && scan.At(words, 3) == "Edges:":
			p.edges, _ = strconv.Atoi(scan.At(words, 4))
		}
	}
	return p
}

func (pre preamble) check(p *parse.Parser) error {
	if p.Edges < pre.edges {
		return scan.CutShort(pre.edges, p.Edges, "edge")
	}
	return nil
}
