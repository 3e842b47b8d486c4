package table

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// isAsDownloaded reports BioGRID's own tab2 or tab3 file, whose free text has stray quotes.
func isAsDownloaded(text string) bool { return strings.HasPrefix(text, "#BioGRID Interaction ID\t") }

// bioGRIDColumns returns where a header has the IDs and the official symbols of both ends.
func bioGRIDColumns(header []string) (ids, symbols [2]int, ok bool) {
	for i, side := range []string{" Interactor A", " Interactor B"} {
		if ids[i], symbols[i] = findHeading(header, "BioGRID ID"+side), findHeading(header, "Official Symbol"+side); min(ids[i], symbols[i]) < 0 {
			return ids, symbols, false
		}
	}
	return ids, symbols, true
}

func isBioGRID(header row) bool {
	_, _, ok := bioGRIDColumns(header.cells)
	return ok
}

// readBioGRID tells genes apart by their BioGRID IDs, since organisms share
// symbols, and names them by their official symbols.
func readBioGRID(t *table) error {
	header := t.head[0].cells
	t.head = t.head[1:]
	ids, symbols, _ := bioGRIDColumns(header)
	score := -1
	if t.Opts.Weights {
		var err error
		if score, err = t.column(header, "--weights", cmp.Or(t.Opts.WeightColumn, "Score")); err != nil {
			return err
		}
	}
	t.learnNotation(max(score, 0), score+1)
	var genes [][2]string // by vertex: symbol and ID
	err := t.each(func(cells []string) (err error) {
		if len(cells) <= max(ids[0], ids[1], symbols[0], symbols[1], score) {
			return fmt.Errorf("this row lacks some of the %d columns of the header", len(header))
		}
		if cells[ids[0]] == header[ids[0]] { // files joined end to end
			return nil
		}
		var ends [2]int
		for i := range ends {
			if !scan.IsDigits(cells[ids[i]]) {
				return fmt.Errorf("%s is not a BioGRID ID", scan.Quoted(cells[ids[i]]))
			}
			if ends[i], err = t.Vertex(cells[ids[i]]); err != nil {
				return err
			} else if ends[i] == len(genes) {
				genes = append(genes, [2]string{strings.Clone(cells[symbols[i]]), strings.Clone(cells[ids[i]])})
			}
		}
		weight, err := t.number(scan.At(cells, score))
		if err != nil {
			return err
		}
		if score >= 0 && (weight == "-" || weight == "") && ends[0] != ends[1] {
			return errors.New("this interaction has no score, and --weights needs one")
		}
		return t.Edge(ends[0], ends[1], weight)
	})
	t.Rename(geneNames(genes))
	return err
}

// geneNames adds the ID to a symbol that is missing or stands for several genes.
func geneNames(genes [][2]string) []string {
	uses := map[string]int{"-": 1, "": 1}
	for _, gene := range genes {
		uses[gene[0]]++
	}
	names := make([]string, len(genes))
	for v, gene := range genes {
		if names[v] = gene[0]; uses[gene[0]] > 1 {
			names[v] += " (" + gene[1] + ")"
		}
	}
	return names
}
