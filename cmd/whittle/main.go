// Whittle finds the cheapest changes that put a graph, or a table, in a class of
// intersection graphs, such as interval graphs.
//
// The command is flags and printing over package whittle. Run "whittle help"
// for its use; docs/cli.md is the reference.
package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set by the release script.
var version string

func main() {
	err := newRoot().Execute()
	stderr.complain(err)
	os.Exit(statusOf(err))
}

func newRoot() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "whittle",
		Short: "Find the cheapest changes that put a graph in a class of intersection graphs",
		Long: `Whittle deletes edges, adds edges, does both, or deletes vertices, at the least
cost that leaves an interval, proper interval, trivially perfect, threshold,
permutation, circular-arc, circle or chain graph, or a convex or nested table.
Every answer has a model that can be checked, and a proven lower bound.

Exit status: 0 for an answer, 1 when verify or check says no or there is no
solution, 2 for bad usage or input, 3 when no answer could be produced or written.`,
		Example: `  whittle solve karate.gr
  whittle solve --class permutation --time-limit 30s --draw report.html edges.csv
  whittle solve --two-mode --problem editing finds.xlsx
  whittle check karate.gr`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("whittle {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version") // keeps -v for --verbose
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(newSolve(), newVerify(), newCheck(), newDraw(), newInfo(), newDecompose(), newVersion())
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
	}
	return root
}

func newVersion() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			_, err := fmt.Println("whittle", currentVersion())
			return unanswered(err)
		},
	}
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return cmp.Or(info.Main.Version, "(devel)")
	}
	return version
}
