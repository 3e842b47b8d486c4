package parse

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Finish builds the graph and notes what became of the input.
func (p *Parser) Finish() (*graph.Graph, error) {
	g, err := p.Builder.BuildRounded(p.finest)
	if err == nil && p.Opts.Weights && !p.weighted && g.NumEdges() > 0 {
		err = p.noWeights()
	}
	if err == nil && p.Opts.HasSides() && !p.sided {
		g, err = p.splitSides(g)
	}
	if err == nil && p.Opts.TwoMode {
		g, err = p.finishTable(g)
	}
	if err != nil {
		return nil, &scan.Error{Err: err}
	}
	p.noteSimplification()
	if g.NumVertices() == 0 && (p.Format.IsTable() || slices.Contains([]Format{SIF, AdjacencyList, PAF, GFA}, p.Format)) {
		p.Note("the input lists nothing, and is read as the empty graph")
	}
	if p.Format.IsTable() || p.Format == AdjacencyList {
		p.noteLookalikes(g)
	}
	p.noteWeights(g)
	return g, nil
}

func (p *Parser) noteWeights(g *graph.Graph) {
	if p.discarded && p.Opts.TwoMode {
		p.Note("every filled cell counts as 1; use --weights to count its amount")
	} else if p.discarded {
		p.Note("edge weights were ignored; use --weights to count them")
	}
	if p.weightless > 0 && p.weighted {
		p.Note("the weight 1 was given to %s without one", scan.Plural(p.weightless, "edge"))
	}
	if step, rounded := g.RoundedTo(); rounded {
		p.Note("the weights were rounded to multiples of %g, since their exact sum needs more than 18 digits", step.Float64())
	}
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
