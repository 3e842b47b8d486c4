package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/draw"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
)

var graphAndResult = cobra.MatchAll(
	needs(2, 2, "a graph file and a saved result"),
	func(_ *cobra.Command, paths []string) error { return readOnce(paths) },
)

func newVerify() *cobra.Command {
	var reading graphio.Options
	var prices pricing
	cmd := &cobra.Command{
		Use:   "verify [flags] GRAPH RESULT.json",
		Short: "Check a saved result against its graph",
		Long: `Check a result of "whittle solve --json" against its graph, from the definition
of the class and with none of the solver's code. This confirms the solution and
its cost, not the lower bound.

A stream of graphs is paired with its results in order. The result names its
problem, its --add-cost, and whether it used --weights or --two-mode. Repeat
--costs, and any other flag that solve needed to read the graph.

The exit status is 1 if any result is invalid.`,
		Example: `  whittle solve --output result.json karate.gr
  whittle verify karate.gr result.json`,
		Args: graphAndResult,
		RunE: func(_ *cobra.Command, paths []string) error { return verify(paths[0], paths[1], reading, prices) },
	}
	prices.register(cmd)
	registerReading(cmd, &reading)
	return cmd
}

func verify(graphPath, resultPath string, reading graphio.Options, prices pricing) error {
	if err := readOnce([]string{graphPath, resultPath, prices.path}); err != nil {
		return err
	}
	return withResults(resultPath, func(first *resultjson.Saved, rest *resultjson.Reader) error {
		v := &verification{graphs: source{paths: []string{graphPath}, opts: readingFor(first, reading)}, prices: prices}
		err := writeOutput(standardStream, func(w io.Writer) error {
			v.w = w
			return v.run(first, rest)
		})
		return cmp.Or(err, v.outcome())
	})
}

// readingFor adds what the result says of how its graph was read.
func readingFor(saved *resultjson.Saved, reading graphio.Options) graphio.Options {
	reading.Weights, reading.TwoMode = reading.Weights || saved.Weighted, reading.TwoMode || saved.TwoMode
	return reading
}

// withResults opens a file of results, which must have at least one.
func withResults(path string, use func(first *resultjson.Saved, rest *resultjson.Reader) error) error {
	file, err := open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	results := resultjson.NewReader(file, nameOf(path))
	first, err := results.Next()
	if err == io.EOF {
		return fmt.Errorf("%s: there is no result in it", nameOf(path))
	} else if err != nil {
		return err
	}
	return use(first, results)
}

// verification pairs graphs with results. It prints each fault, and then one verdict if there was none.
type verification struct {
	printer
	graphs source
	prices pricing
	// valid counts the good solutions, and unchecked the claims that there is none.
	valid, unchecked int
	verdict          string // on the last
}

// run returns only errors of writing.
func (v *verification) run(saved *resultjson.Saved, rest *resultjson.Reader) error {
	var readErr error
	for it, ok := v.graphs.next(); ok; it, ok = v.graphs.next() {
		if it.err != nil {
			v.fail(it.err) // solve gave it no result either
			continue
		}
		if readErr == io.EOF {
			return v.reject(it.label() + ": the results end before this graph")
		}
		// With --solutions, several results in a row name the same graph.
		for first := saved; readErr == nil && (saved == first || saved.Repeats(first)); saved, readErr = rest.Next() {
			if err := v.check(it, saved); err != nil {
				return err
			}
		}
		if readErr != nil && readErr != io.EOF {
			v.fail(readErr)
			return nil
		}
	}
	switch {
	case readErr != io.EOF && v.status != statusBadInput:
		return v.reject("there are more results than graphs")
	case v.status != statusAnswered:
		return nil
	case v.valid > 1 || v.verdict == "":
		v.verdict = fmt.Sprintf("all %d results", v.valid)
	}
	var text []byte
	if v.valid > 0 {
		text = fmt.Appendf(text, "valid: %s\nThis confirms the solution and its cost, not the lower bound.\n", v.verdict)
	}
	if v.unchecked > 0 {
		text = fmt.Appendf(text, "not checked: %s of infeasibility, for which there is no short proof.\n", counted(v.unchecked, "claim", "claims"))
	}
	_, err := v.w.Write(text)
	return err
}

func (v *verification) check(it item, saved *resultjson.Saved) error {
	switch r, fault, err := v.prices.verified(saved, it.Graph, v.graphs.opts); {
	case err != nil:
		v.fail(err)
	case fault != nil:
		return v.reject(fmt.Sprintf("%s: %v", it.label(), fault))
	case r == nil:
		v.unchecked++
	default:
		if v.valid++; it.alone {
			v.verdict = fmt.Sprintf("%s, %s", r.Class, tally(it.Graph, r, true))
		}
	}
	return nil
}

func (v *verification) reject(reason string) error {
	return v.print(answer{fmt.Appendf(nil, "invalid: %s\n", draw.SafeName(reason)), errNo})
}
