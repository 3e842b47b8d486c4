package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
)

// comparison runs whittle and its peers on a folder of graphs.
type comparison struct {
	*settings
	selection
	peerTexts                  []string
	peerCaseFile, rowFile, svg string
}

func newCompare(s *settings) *cobra.Command {
	c := &comparison{settings: s}
	cmd := &cobra.Command{
		Use:   "bench FOLDER",
		Short: "Measure whittle, and other solvers beside it, on a folder of .gr graphs",
		Long: `Measure whittle, and other solvers beside it, on a folder of .gr graphs.

A peer is NAME[:CLASS,...]=COMMAND, where {class}, {problem}, {seconds} and {graph} in the
command stand for the class, the time limit and the file. It must print
"status lower upper seconds": the status is "optimal" or "open", and a bound
that it did not find is "-".`,
		Example: `  go build ./cmd/whittle
  go run ./bench graphs --group sparse --rows rows.tsv --plot proved.svg \
    --peer 'clingo=./peer clingo {class} {seconds} {graph}' \
    --peer 'highs:trivially-perfect=./peer highs {class} {seconds} {graph}'`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.OutOrStdout(), args[0]) },
	}
	c.register(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&c.peerTexts, "peer", nil, "another `solver` to run; may be repeated")
	flags.StringVar(&c.peerCaseFile, "peer-cases", "", "run the peers only on the cases in `file`")
	flags.StringVar(&c.rowFile, "rows", os.DevNull, "save each run to `file` as it ends")
	registerPlot(cmd, &c.svg)
	return cmd
}

func (c *comparison) run(out io.Writer, folder string) (err error) {
	tasks, taskErr := c.tasks(c.settings, folder)
	forPeers, listErr := readCaseList(c.peerCaseFile)
	if err := cmp.Or(taskErr, listErr); err != nil {
		return err
	}
	peers := make([]peer, len(c.peerTexts))
	for i, text := range c.peerTexts {
		if peers[i], err = parsePeer(text); err != nil {
			return err
		}
	}
	file, err := os.Create(c.rowFile)
	if err != nil {
		return err
	}
	_, saveErr := fmt.Fprintln(file, strings.Join(columns, "\t"))
	var rows []row
	record := func(r row) {
		rows = append(rows, r)
		_, err := fmt.Fprintln(file, r)
		saveErr = cmp.Or(saveErr, err)
	}
	for _, t := range tasks {
		record(runWhittle(c.binary, t))
		for _, p := range peers {
			if p.takes(t.class) && forPeers(t.caseID) {
				record(p.run(t))
			}
		}
	}
	return errors.Join(saveErr, file.Close(), report(out, rows, c.svg))
}
