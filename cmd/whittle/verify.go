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
	cmd := &cobra.Command{
		Use:   "verify [flags] GRAPH RESULT.json",
		Short: "Check a saved result against its graph",
		Long: `Check a result of "whittle solve --json" against its graph, from the definition
of the class and with none of the solver's code. This confirms the solution and
its cost, not the lower bound.

A stream of graphs is paired with its results in order. The result says whether
it used weights; repeat any other flag that solve needed to read the graph.

The exit status is 1 if any result is invalid.`,
		Example: `  whittle solve --output result.json karate.gr
  whittle verify karate.gr result.json`,
		Args: graphAndResult,
		RunE: func(_ *cobra.Command, paths []string) error { return verify(paths[0], paths[1], reading) },
	}
	registerReading(cmd, &reading)
	return cmd
}

func verify(graphPath, resultPath string, reading graphio.Options) error {
	return withResults(resultPath, func(first *resultjson.Saved, rest *resultjson.Reader) error {
		reading.Weights = reading.Weights || first.Weighted
		v := &verification{graphs: source{paths: []string{graphPath}, opts: reading}}
		err := writeOutput(standardStream, func(w io.Writer) error {
			v.w = w
			return v.run(first, rest)
		})
		return cmp.Or(err, v.outcome())
	})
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
}

// run returns only errors of writing.
func (v *verification) run(saved *resultjson.Saved, rest *resultjson.Reader) error {
	var readErr error
	var verdict string
	valid := 0
	for it, ok := v.graphs.next(); ok; it, ok = v.graphs.next() {
		if it.err != nil {
			v.fail(it.err) // solve gave it no result either
			continue
		}
		if readErr == io.EOF {
			return v.reject(it.label() + ": the results end before this graph")
		}
		if r, fault := saved.Verified(it.Graph); fault != nil {
			if err := v.reject(fmt.Sprintf("%s: %v", it.label(), fault)); err != nil {
				return err
			}
		} else if valid++; it.alone {
			verdict = fmt.Sprintf("%s, deleting %s", r.Class, share(it.Graph, r))
		}
		if saved, readErr = rest.Next(); readErr != nil && readErr != io.EOF {
			v.fail(readErr)
			return nil
		}
	}
	switch {
	case readErr != io.EOF && v.status != statusBadInput:
		return v.reject("there are more results than graphs")
	case v.status != statusAnswered:
		return nil
	case valid > 1:
		verdict = fmt.Sprintf("all %d results", valid)
	}
	_, err := fmt.Fprintf(v.w, "valid: %s\nThis confirms the solution and its cost, not the lower bound.\n", verdict)
	return err
}

func (v *verification) reject(reason string) error {
	return v.print(answer{fmt.Appendf(nil, "invalid: %s\n", draw.SafeName(reason)), errNo})
}
