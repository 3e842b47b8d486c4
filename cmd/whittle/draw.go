package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
)

func newDraw() *cobra.Command {
	var reading graphio.Options
	var prices pricing
	var output string
	cmd := &cobra.Command{
		Use:   "draw [flags] GRAPH RESULT.json --output FILE",
		Short: "Draw a saved result",
		Long: `Verify a result of "whittle solve --json" and draw it: as a picture (.svg), a
report that works offline (.html), or standalone TikZ (.tex).`,
		Example: `  whittle solve --output result.json karate.gr
  whittle draw karate.gr result.json --output karate.svg`,
		Args: graphAndResult,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if output == "" {
				return usageError(cmd, errors.New("draw needs --output FILE"))
			}
			if err := cmp.Or(checkPictureFormat(output), checkOutputs(append(paths, prices.path), output)); err != nil {
				return err
			}
			return drawSaved(paths[0], paths[1], output, reading, prices)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "the .svg, .html or .tex `file` to write")
	prices.register(cmd)
	registerReading(cmd, &reading)
	return cmd
}

func drawSaved(graphPath, resultPath, output string, reading graphio.Options, prices pricing) error {
	return withResults(resultPath, func(saved *resultjson.Saved, rest *resultjson.Reader) error {
		if _, err := rest.Next(); err != io.EOF {
			return cmp.Or(err, fmt.Errorf("%s: draw takes one result, and there are more", nameOf(resultPath)))
		}
		if saved.Infeasible() {
			return fmt.Errorf("%s: the problem has no solution to draw", nameOf(resultPath))
		}
		it, err := readGraph(graphPath, readingFor(saved, reading))
		if err != nil {
			return err
		}
		result, fault, err := prices.verified(saved, it.Graph, reading)
		if err != nil {
			return err
		} else if fault != nil {
			return fmt.Errorf("%s is not a solution for %s: %w", nameOf(resultPath), it.label(), fault)
		}
		return writePicture(output, it, solutionPicture(it, result))
	})
}
