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
}

func (p *pricing) register(cmd *cobra.Command) {
	cmd.Flags().Var(&p.add, "add-cost", "the cost of adding an edge, or inf (default 1)")
	cmd.Flags().StringVar(&p.path, "costs", "", "a table `file` of two names, or one, and the cost of that change; inf forbids it")
}

// costsFor reads the costs of changes to g.
func (p *pricing) costsFor(g *graph.Graph, kind whittle.Problem, reading graphio.Options) (costs graph.Costs, err error) {
	if p.path != "" {
		return costs, errors.New("--costs cannot be read yet")
	}
	costs.Add = p.add.cost
	return costs, nil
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
