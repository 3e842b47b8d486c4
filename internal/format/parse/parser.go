// Package parse is what the readers of all formats share: it collects vertices and
// edges within the limits, and notes what was dropped, merged or assumed.
package parse

import (
	"fmt"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
	"github.com/whittle-solver/whittle/internal/format/workbook"
)

// A Parser is what each format's reader works with: lines in, vertices and edges out.
type Parser struct {
	scan.Lines
	collector
	Opts      Options
	Named     Format          // what the file's name suggests
	Extension string          // of the name, in lower case, before that of any compression
	Sheet     *workbook.Sheet // stands in for the lines if the input is a workbook
	Format    Format          // what the input is taken for; a reader may refine it
}

// A collector holds the graph being read.
type collector struct {
	Builder   graph.Builder
	Edges     int  // as listed
	Directed  bool // the input gave some edge a direction
	weighted  bool // the input gave some edge a weight
	discarded bool // a weight other than 1 was ignored
	Notes     []string
	// Table is the two-mode graph with the amounts of its cells, whether or not they count.
	Table *graph.Graph

	vertices   int
	weightless int            // edges that were given the weight 1
	finest     graph.Weight   // the coarsest step to which a weight had to be rounded to be read at all
	sided      bool           // the graph came from an [Incidence]
	rows       int            // of a two-mode graph
	amounts    *graph.Builder // of Table, if it differs from the graph
}

// Note tells the user, once, what was dropped, merged or assumed.
func (c *collector) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(c.Notes, note) {
		c.Notes = append(c.Notes, note)
	}
}

// The memory that a graph takes at the peak of being built, or with the least that is done with it.
const (
	vertexBytes = 128
	nameBytes   = 64 // beside the text
	edgeBytes   = 52
	weightBytes = 40
)

func (p *Parser) edgeBytes() int {
	if p.Opts.Weights {
		return edgeBytes + weightBytes
	}
	return edgeBytes
}

// Expect refuses at once if so many more vertices and edges will not fit.
func (p *Parser) Expect(vertices, edges int64) error {
	bytes := vertices*vertexBytes + edges*int64(p.edgeBytes())
	switch {
	case bytes > p.Room():
		return p.Refuse(fmt.Sprintf("a graph of %d vertices and %d edges", int64(p.vertices)+vertices, int64(p.Edges)+edges), bytes)
	case int64(p.Edges)+edges > scan.MaxEdges:
		return scan.ErrEdges
	}
	return nil
}

// NumberVertices starts a graph of n vertices named from first up, if it fits with so many edges.
func (p *Parser) NumberVertices(n, first, edges int) error {
	if err := p.Expect(int64(n), int64(edges)); err != nil {
		return err
	}
	p.Builder, p.vertices = *graph.NewBuilder(n, first), n
	return p.Hold(n * vertexBytes)
}

// Vertex returns the vertex with the given name, adding it if it is new.
func (p *Parser) Vertex(name string) (int, error) {
	v := p.Builder.Vertex(name)
	if v < p.vertices {
		return v, nil
	}
	if p.vertices++; v >= scan.MaxVertices {
		return v, scan.ErrVertices
	}
	return v, p.Hold(vertexBytes + nameBytes + len(name))
}

// NamedEdge adds an edge between two vertices given by name.
func (p *Parser) NamedEdge(source, target, weight string) error {
	u, err := p.Vertex(source)
	if err != nil {
		return err
	}
	v, err := p.Vertex(target)
	if err != nil {
		return err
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
		w, step, err := graph.ParseNearestWeight(text)
		if step != (graph.Weight{}) && step.Compare(p.finest) > 0 {
			p.finest = step
		}
		return w, err
	}
	if p.Opts.Weights {
		p.weightless++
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
	return p.Hold(p.edgeBytes())
}

// Reset makes way for the next graph of a stream.
func (p *Parser) Reset() {
	p.Restart()
	p.collector = collector{}
}

// Rename names the vertices by their labels, if those differ.
func (c *collector) Rename(labels []string) {
	if !c.Builder.Rename(labels) {
		c.Note("some vertices have the same label, so all go by their ids")
	}
}

// Star adds a vertex and its edges to the given neighbours.
func (p *Parser) Star(centre string, neighbors []string) error {
	_, err := p.Vertex(centre)
	for i := 0; err == nil && i < len(neighbors); i++ {
		err = p.NamedEdge(centre, neighbors[i], "")
	}
	return err
}
