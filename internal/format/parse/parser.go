// Package parse is what the readers of all formats share: it collects vertices and
// edges within the limits, and notes what was dropped, merged or assumed.
package parse

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A Parser is what each format's reader works with: lines in, vertices and edges out.
type Parser struct {
	scan.Lines
	collector
	Opts   Options
	Named  Format // what the file's name suggests
	Piped  bool   // the name has no extension
	Format Format // what the input is taken for; a reader may refine it
}

// A collector holds the graph being read.
type collector struct {
	Builder   graph.Builder
	Edges     int  // as listed
	Directed  bool // the input gave some edge a direction
	weighted  bool // the input gave some edge a weight
	discarded bool // a weight other than 1 was ignored
	Notes     []string
}

func (c *collector) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(c.Notes, note) {
		c.Notes = append(c.Notes, note)
	}
}

// NumberVertices starts a graph of n vertices named from first up.
func (c *collector) NumberVertices(n, first int) { c.Builder = *graph.NewBuilder(n, first) }

// Vertex returns the vertex with the given name, adding it if it is new.
func (c *collector) Vertex(name string) (int, error) {
	v := c.Builder.Vertex(name)
	if v >= scan.MaxVertices {
		return 0, scan.ErrVertices
	}
	return v, nil
}

// NamedEdge adds an edge between two vertices given by name.
func (p *Parser) NamedEdge(source, target, weight string) error {
	u, v := p.Builder.Vertex(source), p.Builder.Vertex(target)
	if max(u, v) >= scan.MaxVertices {
		return scan.ErrVertices
	}
	return p.Edge(u, v, weight)
}

// Edge adds an edge with its weight as the input spells it, "" if there is none.
func (p *Parser) Edge(u, v int, weight string) error {
	if u == v { // a loop is dropped, so its weight does not matter
		return p.weightedEdge(u, v, graph.Weight{})
	}
	w, err := p.weight(weight)
	if err != nil {
		return err
	}
	return p.weightedEdge(u, v, w)
}

// weight reads an edge's weight. It is 1 if there is none or none is wanted.
func (p *Parser) weight(text string) (graph.Weight, error) {
	p.weighted = p.weighted || text != ""
	if text != "" && p.Opts.Weights {
		return graph.ParseWeight(text)
	}
	p.discarded = p.discarded || text != "" && text != "1" && text != "1.0"
	return graph.Whole(1), nil
}

func (p *Parser) weightedEdge(u, v int, w graph.Weight) error {
	if p.Edges++; p.Edges > scan.MaxEdges {
		return scan.ErrEdges
	}
	if p.Opts.Weights {
		p.Builder.AddWeightedEdge(u, v, w)
	} else {
		p.Builder.AddEdge(u, v)
	}
	return nil
}

// IsWeightName reports whether a column or attribute of this name holds the weights.
func (p *Parser) IsWeightName(name string) bool {
	if p.Opts.WeightColumn != "" {
		return strings.EqualFold(name, p.Opts.WeightColumn)
	}
	return strings.EqualFold(name, "weight")
}

// Finish builds the graph and notes what became of the input.
func (p *Parser) Finish() (*graph.Graph, error) {
	g, err := p.Builder.Build()
	if err != nil {
		return nil, &scan.Error{Err: err}
	}
	if p.Opts.Weights && !p.weighted && g.NumEdges() > 0 {
		return nil, &scan.Error{Err: p.noWeights()}
	}
	p.noteSimplification()
	if g.NumVertices() == 0 && (p.Format.IsTable() || p.Format == SIF || p.Format == AdjacencyList) {
		p.Note("the input lists nothing, and is read as the empty graph")
	}
	if p.Format.IsTable() {
		p.noteLookalikes(g)
	}
	if p.discarded {
		p.Note("edge weights were ignored; use --weights to count them")
	}
	return g, nil
}

func (p *Parser) noWeights() error {
	if p.Opts.WeightColumn != "" {
		return fmt.Errorf("no edge has the attribute %s that --weight-column names", scan.Quoted(p.Opts.WeightColumn))
	}
	if p.Format.HasAttributes() {
		return errors.New("no edge has a weight: name the column or attribute with --weight-column, or leave out --weights")
	}
	return errors.New("no edge has a weight: leave out --weights")
}

func (p *Parser) noteSimplification() {
	var changes []string
	loops, repeats := p.Builder.Dropped()
	if p.Directed {
		changes = append(changes, "ignored the direction of edges")
	}
	if loops > 0 {
		changes = append(changes, "dropped "+scan.Plural(loops, "loop"))
	}
	if repeats > 0 {
		changes = append(changes, "merged "+scan.Plural(repeats, "repeated edge"))
		if p.Opts.Weights {
			changes = append(changes, "adding up the weights")
		}
	}
	if changes != nil {
		p.Note("%s", strings.Join(changes, ", "))
	}
}

// ParseCounts reads the numbers of vertices and edges that a header promises.
func ParseCounts(vertices, edges string) (n, m int, err error) {
	if n, err = ParseCount(vertices, scan.MaxVertices, scan.ErrVertices); err == nil {
		m, err = ParseCount(edges, scan.MaxEdges, scan.ErrEdges)
	}
	return n, m, err
}

func ParseCount(text string, limit uint64, tooMany error) (int, error) {
	if !scan.IsDigits(text) {
		return 0, fmt.Errorf("%s is not a count", scan.Quoted(text))
	}
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil || n > limit {
		return 0, fmt.Errorf("the header promises %w", tooMany)
	}
	return int(n), nil
}

// ParseVertex reads a vertex numbered from 1 to n, and numbers it from 0.
func ParseVertex(text string, n int) (int, error) {
	v, err := strconv.Atoi(text)
	switch {
	case err != nil && !scan.IsDigits(text):
		return 0, fmt.Errorf("%s is not a vertex number", scan.Quoted(text))
	case err != nil:
		return 0, fmt.Errorf("vertex %s is out of range: vertices count from 1 to %d", scan.Quoted(text), n)
	case v < 1 || v > n:
		return 0, fmt.Errorf("vertex %d is out of range: vertices count from 1 to %d", v, n)
	}
	return v - 1, nil
}

// NumberedEdge adds an edge between two vertices numbered from 1 to n.
func (p *Parser) NumberedEdge(source, target, weight string, n int) error {
	u, err := ParseVertex(source, n)
	if err != nil {
		return err
	}
	v, err := ParseVertex(target, n)
	if err != nil {
		return err
	}
	return p.Edge(u, v, weight)
}

// Reset makes way for the next graph of a stream.
func (p *Parser) Reset() { p.Size, p.collector = 0, collector{} }

func (c *collector) Rename(labels []string) {
	if !c.Builder.Rename(labels) {
		c.Note("some vertices have the same label, so all go by their ids")
	}
}
