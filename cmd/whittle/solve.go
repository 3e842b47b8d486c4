package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/system/memlimit"
	"github.com/whittle-solver/whittle/model"
)

type solveCommand struct {
	bulk
	class   whittle.Class
	options whittle.Options
	pricing pricing
	exports exports
	// solutions is how many optima to print, or 0 for the first alone.
	solutions int
	td        string
	verbose   bool

	weightsNote sync.Once
}

func newSolve() *cobra.Command {
	s := new(solveCommand)
	cmd := &cobra.Command{
		Use:   "solve [flags] GRAPH...",
		Short: "Find the cheapest changes that put a graph in a class",
		Long: `Find the cheapest changes that put a graph in a class.

Problems: edge-deletion, completion (add edges), editing (both), vertex-deletion.
Classes:  interval, proper-interval, trivially-perfect, threshold, permutation,
          circular-arc, circle, chain; for a table with --two-mode, convex or chain.

The search runs until the answer is proved optimal. A time limit or Ctrl-C ends
it with the best answer so far and a proven lower bound.

GRAPH is a file in any common format, or - for standard input. Several files, or
a stream of graph6 lines, are solved on all cores and printed in input order.

The exit status is 1 if a problem has no solution.`,
		Example: `  whittle solve karate.gr
  whittle solve --class threshold --weights --draw report.html edges.csv
  whittle solve --problem editing --add-cost 0.5 --certain overlaps.paf
  whittle solve --two-mode --problem completion --write-table sorted.csv finds.xlsx
  whittle solve --time-limit 5m --output result.json --write-graph rest.graphml big.gml
  nauty-geng 8 | whittle solve --json -`,
		Args: someGraphs,
		RunE: s.run,
	}
	flags := cmd.Flags()
	registerClass(cmd, &s.class, "the class to reach")
	flags.VarP((*problemValue)(&s.options.Problem), "problem", "p", "the changes that may be made")
	s.pricing.register(cmd)
	flags.BoolVar(&s.options.Certain, "certain", false, "mark the changes that are in every optimal solution")
	flags.Var((*countValue)(&s.solutions), "solutions", "print up to so many optimal solutions")
	flags.Var((*shareValue)(&s.options.Gap), "gap", "stop once the bounds are this close, such as 1%")
	flags.VarP((*durationValue)(&s.options.TimeLimit), "time-limit", "t", "for each graph, such as 30, 30s or 5m (default none)")
	flags.Var((*sizeValue)(&s.options.MemoryLimit), "memory-limit", "such as 512MiB or 4G (default half of what there is)")
	s.exports.register(cmd)
	s.register(cmd)
	flags.Var((*engineValue)(&s.options.Engine), "engine", "auto, or paper for the published dynamic program")
	flags.StringVar(&s.td, "td", "", "use the tree decomposition in this PACE .td `file`")
	flags.Uint64Var(&s.options.Seed, "seed", 0, "the `number` that fixes the random choices")
	flags.BoolVarP(&s.verbose, "verbose", "v", false, "say which methods were chosen, and why")
	complete(cmd, "problem", model.Problems())
	complete(cmd, "engine", engineNames)
	return cmd
}

func registerClass(cmd *cobra.Command, class *whittle.Class, usage string) {
	cmd.Flags().VarP((*classValue)(class), "class", "c", usage)
	complete(cmd, "class", model.AllClasses())
}

func (s *solveCommand) run(cmd *cobra.Command, paths []string) error {
	s.forOneGraph(cmd, "td", "costs", "draw", "write-graph", "write-marked", "write-table")
	if s.reading.TwoMode && !cmd.Flags().Changed("class") {
		s.class = whittle.Convex
	}
	inputs := append(slices.Clip(paths), s.td, s.pricing.path)
	if err := cmp.Or(readOnce(inputs), s.checkFlags(cmd), s.exports.checkFormats()); err != nil {
		return err
	}
	if err := checkOutputs(inputs, append(s.exports.paths(), s.output)...); err != nil {
		return err
	}
	s.options.MemoryLimit = cmp.Or(s.options.MemoryLimit, memlimit.Default())
	s.reading.MemoryLimit = s.options.MemoryLimit
	debug.SetMemoryLimit(min(s.options.MemoryLimit, debug.SetMemoryLimit(-1))) // GOMEMLIMIT may be lower
	return s.bulk.run(paths, s.answer)
}

// checkFlags speaks up about flags that would silently do nothing.
func (s *solveCommand) checkFlags(cmd *cobra.Command) error {
	if cmd.Flags().Changed("solutions") && s.solutions == 0 {
		return errors.New("--solutions needs at least 1")
	}
	if s.exports.table != "" && !s.reading.TwoMode {
		return errors.New("--write-table saves a table; add --two-mode")
	}
	if s.pricing.add.cost != nil && !s.options.Problem.AddsEdges() {
		stderr.say(fmt.Sprintf("note: --add-cost plays no part in %v; --problem editing adds edges too", s.options.Problem))
	}
	return nil
}

func (s *solveCommand) answer(ctx context.Context, it item) ([]byte, error) {
	options, err := s.optionsFor(it)
	if err != nil {
		return nil, err
	}
	if it.Graph.Weighted() && !options.Problem.DeletesEdges() {
		s.weightsNote.Do(func() {
			stderr.say(fmt.Sprintf("%s: note: edge weights play no part in %v", it.label(), options.Problem))
		})
	}
	results, all, err := whittle.Solutions(ctx, it.Graph, s.class, options, s.solutions)
	if it.alone {
		stderr.clear()
	}
	if errors.Is(err, whittle.ErrInfeasible) {
		return s.infeasibleText(it, options), errNo
	} else if err != nil {
		return nil, explain(it, err)
	}
	s.remark(it, results, all)
	var text []byte
	for i, r := range results {
		text = s.appendText(text, it, r, i, len(results))
	}
	return text, s.exports.write(it, results[0])
}

// explain gives a failure of the solver its way out and its exit status.
func explain(it item, err error) error {
	err = fmt.Errorf("%s: %w", it.label(), err)
	_, tooWide := errors.AsType[*whittle.TooWideError](err)
	switch {
	case tooWide:
		err = fmt.Errorf("%w; --engine auto always gives an answer", err)
	case errors.Is(err, errors.ErrUnsupported):
		return fmt.Errorf("%w; use --engine auto", err)
	case errors.Is(err, graph.ErrOverflow):
		return err
	case errors.Is(err, whittle.ErrTooManyChanges):
		err = fmt.Errorf("%w; raise --memory-limit, or use --problem editing", err)
	}
	return unanswered(err)
}

// remark says on standard error what the results themselves do not.
func (s *solveCommand) remark(it item, results []*whittle.Result, all bool) {
	first := results[0]
	if step, _ := it.Graph.RoundedTo(); first.RoundedTo.Compare(step) > 0 { // the reader has told of its own
		stderr.say(fmt.Sprintf("%s: note: costs are rounded to steps of %s, so that their sums are exact", it.label(), first.RoundedTo))
	}
	if s.solutions == 0 {
		return
	}
	found := counted(len(results), "optimal solution", "optimal solutions")
	switch {
	case !first.Optimal():
		found = "no solution is proved optimal, so this is the only one printed"
	case all:
		found += ", and that is all"
	case len(results) == s.solutions:
		found += "; there may be more"
	default:
		found += " before a limit was reached; there may be more"
	}
	stderr.say(it.label() + ": " + found)
}

// optionsFor gives a lone graph the whole machine, and each of many its share.
func (s *solveCommand) optionsFor(it item) (options whittle.Options, err error) {
	options = s.options
	if err := checkClass(it, s.class); err != nil {
		return options, err
	}
	if options.Costs, err = s.pricing.costsFor(it.Graph, options.Problem, s.reading); err != nil {
		return options, err
	}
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

// appendText adds result i of so many.
func (s *solveCommand) appendText(b []byte, it item, r *whittle.Result, i, count int) []byte {
	switch {
	case s.wantsJSON():
		origin := it.origin()
		if s.solutions > 0 {
			origin.Solution = i + 1
		}
		return resultjson.Append(b, it.Graph, r, origin)
	case !it.alone:
		return append(b, summaryLine(it, r)...)
	case i == 0:
		b = appendHeading(b, it, r)
	default:
		b = append(b, '\n')
	}
	if count > 1 {
		b = fmt.Appendf(b, "Solution %d of %d\n", i+1, count)
	}
	return appendSummary(b, it, r)
}

func (s *solveCommand) infeasibleText(it item, options whittle.Options) []byte {
	if s.wantsJSON() {
		return resultjson.AppendInfeasible(nil, it.Graph, resultjson.Question{Class: s.class, Problem: options.Problem, Costs: options.Costs}, it.origin())
	}
	return fmt.Appendf(nil, "%s: infeasible: no allowed %v gives the class %v\n", draw.SafeName(it.label()), options.Problem, s.class)
}

// checkClass says what to do if the class is not defined for the graph.
func checkClass(it item, class whittle.Class) error {
	switch err := problem.Fits(it.Graph, class); {
	case err == nil:
		return nil
	case it.Graph.TwoMode():
		return fmt.Errorf("%s: %w; use --class convex or chain, or --incidence to join the rows that share a column", it.label(), err)
	default:
		return fmt.Errorf("%s: %w; add --two-mode to read a table of rows and columns", it.label(), err)
	}
}
