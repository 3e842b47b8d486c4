package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// family makes graphs of about n vertices.
type family struct {
	name string
	make func(n int) *graph.Graph
}

// widthThree returns grids, and random 3-trees that keep a share of their edges.
func widthThree(keep float64) []family {
	return []family{
		{"grid-3xk", func(n int) *graph.Graph { return testgraph.Grid(3, n/3) }},
		{"3-tree", func(n int) *graph.Graph { return testgraph.PartialKTree(testgraph.Rand(1), n, 3, keep) }},
	}
}

func newGrowth(s *settings) *cobra.Command {
	var vertices, repeats int
	var keep float64
	cmd := &cobra.Command{
		Use:   "growth",
		Short: "Measure how time and memory grow from one size to ten times that, at width 3",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if vertices < 10 || repeats < 1 {
				return errors.New("--vertices must be at least 10, and --repeat at least 1")
			}
			return measureGrowth(cmd.OutOrStdout(), s, widthThree(keep), vertices, repeats)
		},
	}
	cmd.Flags().IntVar(&vertices, "vertices", 100_000, "the smaller size")
	cmd.Flags().Float64Var(&keep, "keep", 1, "the `share` of a 3-tree's edges that stay")
	cmd.Flags().IntVar(&repeats, "repeat", 1, "take the median of this many runs")
	return cmd
}

func measureGrowth(out io.Writer, s *settings, families []family, vertices, repeats int) error {
	// All the small graphs go first, while this process is small too: see peakBytes.
	var runs [2][]row
	for size, n := range []int{vertices, 10 * vertices} {
		for _, f := range families {
			rows, err := s.runGenerated(f.name, f.make(n), 5*time.Minute, repeats)
			if err != nil {
				return err
			}
			runs[size] = append(runs[size], rows...)
		}
	}
	var m markdown
	m.table("Growth", "Graph", "Class", fmt.Sprint(vertices, " vertices"), "Peak MiB", fmt.Sprint(10*vertices, " vertices"), "Peak MiB", "Time ratio")
	for i, small := range runs[0] {
		large, ratio := runs[1][i], none
		if small.proved() && large.proved() {
			ratio = factor(large.seconds / small.seconds)
		}
		m.line(small.graph, small.class, small.outcome(), fmt.Sprintf("%.0f", small.peakMiB), large.outcome(), fmt.Sprintf("%.0f", large.peakMiB), ratio)
	}
	return errors.Join(m.writeTo(out), faultAmong(slices.Concat(runs[:]...)))
}

// cloneMaps range up to the hardest that whittle is meant to prove in seconds.
var cloneMaps = []struct{ clones, coverage, falseOverlaps int }{
	{300, 6, 10}, {1000, 8, 30}, {2000, 10, 60}, {3000, 6, 100}, {3000, 12, 100},
}

func newClones(s *settings) *cobra.Command {
	var seeds uint64
	cmd := &cobra.Command{
		Use:   "clones",
		Short: "Solve generated clone maps: interval graphs with a few false overlaps",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return measureClones(cmd.OutOrStdout(), s, seeds) },
	}
	cmd.Flags().Uint64Var(&seeds, "seeds", 3, "maps of each size")
	return cmd
}

func measureClones(out io.Writer, s *settings, seeds uint64) error {
	var m markdown
	m.table("Clone maps", "Clones", "Coverage", "False overlaps", "Seed", "Edges", "Class", "Result")
	var runs []row
	for _, c := range cloneMaps {
		for seed := range seeds {
			g := testgraph.CloneMap(testgraph.Rand(seed), c.clones, float64(c.coverage), c.falseOverlaps)
			rows, err := s.runGenerated(fmt.Sprint("clones-", c.clones), g, defaultLimit, 1)
			if err != nil {
				return err
			}
			for _, r := range rows {
				m.line(strconv.Itoa(c.clones), strconv.Itoa(c.coverage), strconv.Itoa(c.falseOverlaps),
					strconv.FormatUint(seed, 10), strconv.Itoa(g.NumEdges()), r.class, r.outcome())
			}
			runs = append(runs, rows...)
		}
	}
	return errors.Join(m.writeTo(out), faultAmong(runs))
}

// runGenerated saves g for whittle to read, and returns the median run in each class.
func (s *settings) runGenerated(name string, g *graph.Graph, limit time.Duration, repeats int) (rows []row, err error) {
	classes, err := s.classesOr(model.Interval)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "whittle-bench-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	path := filepath.Join(folder, name+".gr")
	if err := graphio.WriteFile(path, g); err != nil {
		return nil, err
	}
	for _, class := range classes {
		rows = append(rows, medianRun(s.binary, task{caseID{name, class.String()}, "generated", path, cmp.Or(s.limit, limit), s.problem}, repeats))
	}
	return rows, nil
}

// medianRun returns the run of median time, or the first that fails to prove its case.
func medianRun(binary string, t task, repeats int) row {
	runs := make([]row, repeats)
	for i := range runs {
		if runs[i] = runWhittle(binary, t); !runs[i].proved() {
			return runs[i]
		}
	}
	slices.SortFunc(runs, func(a, b row) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[repeats/2]
}
