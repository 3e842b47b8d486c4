package table

import (
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

func WriteCSV(o *emit.Output) error { return writeDelimited(o, parse.CSV, ",") }
func WriteTSV(o *emit.Output) error { return writeDelimited(o, parse.TSV, "\t") }

// writeDelimited writes a row for each edge, and one without a target for each
// isolated vertex. A marked row carries the model of both its ends.
func writeDelimited(o *emit.Output, format parse.Format, delimiter string) error {
	names, err := o.SpellNames(format, func(name string) (string, bool) { return quoteCell(guard(name)), emit.FitsCell(name) })
	if err != nil {
		return err
	}
	put := func(source, target, weight, deleted string, sourceModel, targetModel [2]string) {
		cells := []string{source, target}
		if o.Weighted() {
			cells = append(cells, weight)
		}
		if o.Marked() {
			cells = append(cells, deleted, sourceModel[0], sourceModel[1], targetModel[0], targetModel[1])
		}
		o.Printf("%s\n", strings.Join(cells, delimiter))
	}
	put("source", "target", "weight", "deleted", modelHeadings(o, "source_"), modelHeadings(o, "target_"))
	for e := range o.NumEdges() {
		u, v := rowEnds(o, e)
		put(names[u], names[v], o.Weight(e), strconv.FormatBool(o.Marked() && o.Deleted[e]), modelCells(o, u), modelCells(o, v))
	}
	for v, name := range names {
		if o.Degree(v) == 0 {
			put(name, "", "", "", modelCells(o, v), [2]string{})
		}
	}
	return nil
}

// rowEnds turns round the one edge that would pass for a repeat of the header.
func rowEnds(o *emit.Output, e int) (u, v int) {
	if u, v = o.Edge(e); o.Name(u) == "source" && o.Name(v) == "target" {
		return v, u
	}
	return u, v
}

func modelHeadings(o *emit.Output, prefix string) [2]string {
	return [2]string{prefix + scan.At(o.ModelFields, 0), prefix + scan.At(o.ModelFields, 1)}
}

func modelCells(o *emit.Output, v int) [2]string {
	if !o.Marked() {
		return [2]string{}
	}
	return [2]string{strconv.Itoa(o.Model[v][0]), strconv.Itoa(o.Model[v][1])}
}

// quoteCell quotes more than encoding/csv would: also what a spreadsheet in
// another locale would split, and what a reader would trim or take for a comment.
func quoteCell(cell string) string {
	if strings.ContainsAny(cell, "\",;|\t\n#%") || strings.TrimSpace(cell) != cell {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
