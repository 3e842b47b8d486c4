package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
)

func newWeights(s *settings) *cobra.Command {
	var sel selection
	cmd := &cobra.Command{
		Use:   "weights FOLDER",
		Short: "Compare random weights from 1 to 999 with none, on the cases that are proved without",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			tasks, err := sel.tasks(s, args[0])
			if err != nil {
				return err
			}
			return compareWeights(cmd.OutOrStdout(), s.binary, tasks)
		},
	}
	sel.register(cmd)
	return cmd
}

func compareWeights(out io.Writer, binary string, tasks []task) (err error) {
	folder, err := os.MkdirTemp("", "whittle-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	var m markdown
	m.table("Weights against none", "Graph", "Class", "Unweighted", "Weighted", "Slow-down")
	var runs []row
	var slowDowns []float64
	for _, t := range tasks {
		plain := runWhittle(binary, t)
		if runs = append(runs, plain); !plain.proved() {
			continue
		}
		if t.path, err = saveWeighted(t.path, folder); err != nil {
			return err
		}
		weighted := runWhittle(binary, t, "--weights")
		slowDown := weighted.charged() / plain.charged()
		runs, slowDowns = append(runs, weighted), append(slowDowns, slowDown)
		m.line(t.graph, t.class, plain.outcome(), weighted.outcome(), factor(slowDown))
	}
	if len(slowDowns) > 0 {
		fmt.Fprintf(&m.Builder, "\nGeometric mean over %d cases: %s.\n", len(slowDowns), factor(geometricMean(slowDowns)))
	}
	return errors.Join(m.writeTo(out), faultAmong(runs))
}

// saveWeighted writes a copy of the graph with seeded weights into the folder, and returns its path.
func saveWeighted(path, folder string) (string, error) {
	input, err := graphio.ReadFile(path, graphio.Options{})
	if err != nil {
		return "", err
	}
	r, units := testgraph.Rand(1), make([]int64, input.Graph.NumEdges())
	for e := range units {
		units[e] = 1 + r.Int64N(999)
	}
	weighted, err := input.Graph.WithUnits(units, 0)
	if err != nil {
		return "", err
	}
	path = filepath.Join(folder, "weighted.mtx")
	return path, graphio.WriteFile(path, weighted)
}
