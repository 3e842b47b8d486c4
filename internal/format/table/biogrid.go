package table

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// isBioGRID reports the header of BioGRID's tab2 and tab3 files.
func isBioGRID(text string) bool {
	return strings.HasPrefix(strings.TrimLeft(text[:min(len(text), 40)], `"#`), "BioGRID Interaction ID")
}

// readBioGRID tells genes apart by their BioGRID IDs, since organisms share
// symbols, and names them by their official symbols.
func readBioGRID(t *table) error {
	t.rows.unquoted = t.rows.delimiter == '\t' && t.Unread[0] != '"' // its free text has stray quotes
	if err := t.open(); err != nil || len(t.head) == 0 {
		return err
	}
	header := t.head[0].cells
	t.head = t.head[1:]
	var ids, symbols [2]int
	for i, side := range []string{" Interactor A", " Interactor B"} {
		if ids[i], symbols[i] = findHeading(header, "BioGRID ID"+side), findHeading(header, "Official Symbol"+side); min(ids[i], symbols[i]) < 0 {
			return scan.ErrorAt(1, "this BioGRID table lacks the IDs or the official symbols: name the ends with --source and --target")
		}
	}
	score := -1
	if t.Opts.Weights {
		var err error
		if score, err = t.column(header, "--weights", cmp.Or(t.Opts.WeightColumn, "Score")); err != nil {
			return err
		}
	}
	var genes [][2]string // by vertex: symbol and ID
	err := t.each(func(cells []string) (err error) {
		if len(cells) <= max(ids[0], ids[1], symbols[0], symbols[1], score) || cells[ids[0]] == "" || cells[ids[1]] == "" {
			return fmt.Errorf("this row lacks some of the %d columns of the header", len(header))
		}
		if cells[0] == header[0] { // files joined end to end
			return nil
		}
		var ends [2]int
		for i := range ends {
			if ends[i], err = t.Vertex(cells[ids[i]]); err != nil {
				return err
			} else if ends[i] == len(genes) {
				genes = append(genes, [2]string{strings.Clone(cells[symbols[i]]), strings.Clone(cells[ids[i]])})
			}
		}
		if weight := scan.At(cells, score); score >= 0 && (weight == "-" || weight == "") && ends[0] != ends[1] {
			return errors.New("this interaction has no score, and --weights needs one")
		}
		return t.Edge(ends[0], ends[1], scan.At(cells, score))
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
