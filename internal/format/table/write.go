package table

import (
	"fmt"
	"io"
	"iter"
	"math"
	"strings"
	"unicode"

	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// WriteCSV writes the edges with commas between the cells.
func WriteCSV(o *emit.Output) error { return writeDelimited(o, parse.CSV, ",") }

// WriteTSV writes the edges with tabs between the cells.
func WriteTSV(o *emit.Output) error { return writeDelimited(o, parse.TSV, "\t") }

// writeDelimited writes a row for each edge, and one without a target for each
// isolated vertex. A marked row carries the attributes of both its ends.
func writeDelimited(o *emit.Output, format parse.Format, delimiter string) error {
	names, err := o.SpellNames(format, spellCell)
	if err != nil {
		return err
	}
	cells := []string{"source", "target"}
	if o.Weighted() {
		cells = append(cells, "weight")
	}
	for _, a := range o.EdgeAttributes {
		cells = append(cells, a.Name)
	}
	edgeCells := len(cells)
	for _, end := range []string{"source_", "target_"} {
		for _, a := range o.VertexAttributes {
			cells = append(cells, end+a.Name)
		}
	}
	o.Printf("%s\n", strings.Join(cells, delimiter))
	for e := range o.NumEdges() {
		u, v := rowEnds(o, e)
		if cells = append(cells[:0], names[u], names[v]); o.Weighted() {
			cells = append(cells, o.Weight(e))
		}
		cells = appendValues(appendValues(appendValues(cells, o.EdgeAttributes, e), o.VertexAttributes, u), o.VertexAttributes, v)
		o.Printf("%s\n", strings.Join(cells, delimiter))
	}
	for v, name := range names {
		if o.Isolated(v) {
			cells = appendValues(make([]string, edgeCells), o.VertexAttributes, v)
			cells[0] = name
			o.Printf("%s%s\n", strings.Join(cells, delimiter), strings.Repeat(delimiter, len(o.VertexAttributes)))
		}
	}
	return nil
}

func appendValues(cells []string, attributes []emit.Attribute, i int) []string {
	for _, a := range attributes {
		cells = append(cells, a.Text(i))
	}
	return cells
}

func spellCell(name string) (string, bool) { return quoteCell(guard(name)), emit.FitsCell(name) }

// WriteGrid writes labels on top and on the left, and numbers in the other cells.
func WriteGrid(w io.Writer, rows iter.Seq[[]string], delimiter string) error {
	labels := math.MaxInt // in the row at hand
	for cells := range rows {
		for i, label := range cells[:min(labels, len(cells))] {
			var ok bool
			if cells[i], ok = spellCell(label); !ok && label != "" {
				return fmt.Errorf("a table of text cannot hold the label %s: use .xlsx", scan.Quoted(label))
			}
		}
		if _, err := io.WriteString(w, strings.Join(cells, delimiter)+"\n"); err != nil {
			return err
		}
		labels = 1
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

// quoteCell quotes more than encoding/csv would: also what a spreadsheet in
// another locale would split, and what a reader would trim or take for a comment.
func quoteCell(cell string) string {
	if strings.ContainsAny(cell, "\",;|\t\n#%") || strings.TrimSpace(cell) != cell {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// WriteEdgeList has only a loop to show an isolated vertex by.
func WriteEdgeList(o *emit.Output) error {
	names, err := o.SpellNames(parse.EdgeList, func(name string) (string, bool) {
		if strings.ContainsFunc(name, unicode.IsSpace) || strings.ContainsAny(name, `"#%,;|{(`) {
			return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(name) + `"`, emit.FitsCell(name) && !strings.Contains(name, "\n")
		}
		return name, emit.FitsCell(name)
	})
	if err != nil {
		return err
	}
	first := [2]string{}
	if o.NumEdges() > 0 {
		u, v := o.Edge(0)
		first = [2]string{names[u], names[v]}
	}
	if namesEnds(row{cells: names}) || isRolePair(first[0], first[1]) { // or an edge could pass for the header
		o.Printf("source target weight\n")
	}
	writePairs(o, names)
	return nil
}

// WriteNCOL writes an edge list for programs that know neither quotes nor a header.
func WriteNCOL(o *emit.Output) error {
	names, err := o.SpellNames("ncol", func(name string) (string, bool) {
		blank := strings.ContainsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
		return name, emit.FitsCell(name) && !blank && !strings.ContainsAny(name[:1], `"#%`) && (name[0] != '(' || !strings.HasSuffix(name, ","))
	})
	if err != nil {
		return err
	}
	for e := range min(o.NumEdges(), titleRows) {
		if u, v := o.Edge(e); namesEnds(row{cells: []string{names[u], names[v]}}) {
			return fmt.Errorf("ncol cannot hold the edge from %q to %q, which would pass for a header: use CSV", names[u], names[v])
		}
	}
	writePairs(o, names)
	return nil
}

func writePairs(o *emit.Output, names []string) {
	for e := range o.NumEdges() {
		u, v := rowEnds(o, e)
		o.Printf("%s %s%s\n", names[u], names[v], o.WeightAfter(" ", e))
	}
	for v, name := range names {
		if o.Degree(v) == 0 && o.Weighted() {
			o.Printf("%s %s 0\n", name, name)
		} else if o.Degree(v) == 0 {
			o.Printf("%s %s\n", name, name)
		}
	}
}
