package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
	"github.com/whittle-solver/whittle/internal/system/memlimit"
	"github.com/whittle-solver/whittle/model"
)

type solveCommand struct {
	bulk
	class   whittle.Class
	options whittle.Options
	exports exports
	td      string
	verbose bool
}

func newSolve() *cobra.Command {
	s := new(solveCommand)
	cmd := &cobra.Command{
		Use:   "solve [flags] GRAPH...",
		Short: "Find the fewest edges to delete so that the rest is in a class",
		Long: `Find the fewest, or lightest, edges to delete so that the rest is in a class:
interval, proper-interval, trivially-perfect, threshold, permutation or
circular-arc.

The search runs until the answer is proved optimal. A time limit or Ctrl-C ends
it with the best answer so far and a proven lower bound.

GRAPH is a file in any common format, or - for standard input. Several files, or
a stream of graph6 lines, are solved on all cores and printed in input order.`,
		Example: `  whittle solve karate.gr
  whittle solve --class threshold --weights --draw report.html edges.csv
  whittle solve --time-limit 5m --output result.json --write-graph rest.graphml big.gml
  nauty-geng 8 | whittle solve --json -`,
		Args: someGraphs,
		RunE: s.run,
	}
	flags := cmd.Flags()
	registerClass(cmd, &s.class, "the class to reach")
	flags.VarP((*durationValue)(&s.options.TimeLimit), "time-limit", "t", "for each graph, such as 30, 30s or 5m (default none)")
	flags.Var((*sizeValue)(&s.options.MemoryLimit), "memory-limit", "such as 512MiB or 4G (default half of what there is)")
	s.exports.register(cmd)
	s.register(cmd)
	flags.Var((*engineValue)(&s.options.Engine), "engine", "auto, or paper for the published dynamic program")
	flags.StringVar(&s.td, "td", "", "use the tree decomposition in this PACE .td `file`")
	flags.Uint64Var(&s.options.Seed, "seed", 0, "the `number` that fixes the random choices")
	flags.BoolVarP(&s.verbose, "verbose", "v", false, "say which methods were chosen, and why")
	complete(cmd, "engine", engineNames)
	return cmd
}

func registerClass(cmd *cobra.Command, class *whittle.Class, usage string) {
	cmd.Flags().VarP((*classValue)(class), "class", "c", usage)
	complete(cmd, "class", model.Classes())
}

func (s *solveCommand) run(cmd *cobra.Command, paths []string) error {
	s.forOneGraph(cmd, "td", "draw", "write-graph", "write-marked")
	inputs := append(slices.Clip(paths), s.td)
	if err := cmp.Or(readOnce(inputs), s.exports.checkFormats()); err != nil {
		return err
	}
	if err := checkOutputs(inputs, append(s.exports.paths(), s.output)...); err != nil {
		return err
	}
	s.options.MemoryLimit = cmp.Or(s.options.MemoryLimit, memlimit.Default())
	debug.SetMemoryLimit(min(s.options.MemoryLimit, debug.SetMemoryLimit(-1))) // GOMEMLIMIT may be lower
	return s.bulk.run(paths, s.answer)
}

func (s *solveCommand) answer(ctx context.Context, it item) ([]byte, error) {
	options, err := s.optionsFor(it)
	if err != nil {
		return nil, err
	}
	result, err := whittle.Solve(ctx, it.Graph, s.class, options)
	if it.alone {
		stderr.clear()
	}
	if _, tooWide := errors.AsType[*whittle.TooWideError](err); tooWide {
		err = fmt.Errorf("%w; --engine auto always gives an answer", err)
	}
	if err != nil {
		return nil, unanswered(fmt.Errorf("%s: %w", it.label(), err))
	}
	return s.text(it, result), s.exports.write(it, result)
}

// optionsFor gives a lone graph the whole machine, and each of many its share.
func (s *solveCommand) optionsFor(it item) (options whittle.Options, err error) {
	options = s.options
	if s.td != "" {
		if options.Decomposition, err = readDecomposition(s.td, it.Graph); err != nil {
			return options, err
		}
	}
	if s.verbose {
		options.Log = func(line string) { stderr.say(it.label() + ": " + line) }
	}
	if !it.alone {
		options.Threads, options.MemoryLimit = 1, options.MemoryLimit/int64(s.workers())
		return options, nil
	}
	options.Threads = s.threads
	if options.TimeLimit > 0 {
		options.TimeLimit = max(options.TimeLimit-time.Since(started), time.Nanosecond) // reading counts too
	}
	if stderr.terminal {
		options.Progress = showProgress
	}
	return options, nil
}

func showProgress(p whittle.Progress) {
	stderr.live(func() string {
		return fmt.Sprintf("lower bound %s  best %s  %s %.0f%%", p.LowerBound, p.Cost, p.Phase, 100*p.Fraction)
	})
}

func (s *solveCommand) text(it item, result *whittle.Result) []byte {
	switch {
	case s.wantsJSON():
		return resultjson.Append(nil, it.Graph, result, it.origin())
	case it.alone:
		return summary(it, result)
	}
	return summaryLine(it, result)
}
