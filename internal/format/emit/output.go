// Package emit is what the writers of all formats share.
package emit

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// FitsCell reports a name that a table can hold.
func FitsCell(name string) bool { return name != "" && SurvivesCleaning(name) }

// SurvivesCleaning reports whether a name, written as it is, reads back the same.
func SurvivesCleaning(name string) bool {
	return !strings.ContainsAny(name, "\x00\r\x1a"+scan.ByteOrderMark) && strings.ToValidUTF8(name, "") == name
}

// An Output is what each format's writer works with: the graph, and after its
// edges any that a solution adds.
type Output struct {
	*graph.Graph
	W                                *bufio.Writer
	VertexAttributes, EdgeAttributes []Attribute // nil when unmarked

	added  [][2]int
	joined map[int]bool // the ends of the added edges
}

// NumEdges counts the added edges too.
func (o *Output) NumEdges() int { return o.Graph.NumEdges() + len(o.added) }

// Edge returns the ends of e, which may be an added edge.
func (o *Output) Edge(e int) (u, v int) {
	if i := e - o.Graph.NumEdges(); i >= 0 {
		return o.added[i][0], o.added[i][1]
	}
	return o.Graph.Edge(e)
}

// Isolated reports that no edge, not even an added one, ends at v.
func (o *Output) Isolated(v int) bool { return o.Degree(v) == 0 && !o.joined[v] }

// Printf writes text. Flushing W reports any failure.
func (o *Output) Printf(format string, args ...any) {
	_, _ = fmt.Fprintf(o.W, format, args...)
}

// WeightAfter returns the prefix and the weight of e, or nothing in an unweighted graph.
func (o *Output) WeightAfter(prefix string, e int) string {
	if !o.Weighted() {
		return ""
	}
	return prefix + o.Weight(e)
}

// Weight returns the weight of e. An added edge was never observed, and weighs nothing.
func (o *Output) Weight(e int) string {
	if e >= o.Graph.NumEdges() {
		return "0"
	}
	return o.WeightOf(o.Units(e)).String()
}

// SpellNames returns every name as spell writes it, or an error for the first
// name that the format cannot hold.
func (o *Output) SpellNames(format parse.Format, spell func(string) (string, bool)) ([]string, error) {
	names := make([]string, o.NumVertices())
	for v := range names {
		var ok bool
		if names[v], ok = spell(o.Name(v)); !ok {
			return nil, fmt.Errorf("%s cannot hold the name %s: use JSON", format, strconv.Quote(o.Name(v)))
		}
	}
	return names, nil
}
