package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
)

// pricing holds the flags that say what changes cost.
type pricing struct {
	add  costValue
	path string
	// read holds the file's costs for the graph that they were last read for.
	read    graph.Costs
	readFor *graph.Graph
}

func (p *pricing) register(cmd *cobra.Command) {
	cmd.Flags().Var(&p.add, "add-cost", "the cost of adding an edge, or inf (default 1)")
	cmd.Flags().StringVar(&p.path, "costs", "", "a table `file` of two names, or one, and the cost of that change; inf forbids it")
}

// costsFor reads the costs of changes to g.
func (p *pricing) costsFor(g *graph.Graph, kind whittle.Problem, reading graphio.Options) (costs graph.Costs, err error) {
	if p.path != "" && p.readFor != g {
		if p.read, err = readCosts(p.path, g, kind, reading); err != nil {
			return costs, err
		}
		p.readFor = g
	}
	costs = p.read
	costs.Add = p.add.cost
	return costs, nil
}

func readCosts(path string, g *graph.Graph, kind whittle.Problem, reading graphio.Options) (graph.Costs, error) {
	file, err := open(path)
	if err != nil {
		return graph.Costs{}, err
	}
	defer func() { _ = file.Close() }()
	costs, notes, err := graphio.ReadCosts(file, nameOf(path), g, kind, reading)
	if printNotes(path, graphio.Input{Notes: notes}); costs.Pairs == nil {
		costs.Pairs = []graph.PairCost{} // the result says that there was a list, even an empty one
	}
	return costs, err
}

// verified checks a saved result at the costs that it was made with.
func (p *pricing) verified(saved *resultjson.Saved, g *graph.Graph, reading graphio.Options) (r *whittle.Result, fault, err error) {
	if saved.Priced && p.path == "" {
		return nil, nil, errors.New("the result was made with --costs; give the same file again")
	}
	costs, err := p.costsFor(g, saved.Problem, reading)
	if err != nil {
		return nil, nil, err
	}
	costs.Add = cmp.Or(costs.Add, saved.AddCost)
	r, fault = saved.Verified(g, costs)
	return r, fault, nil
}
