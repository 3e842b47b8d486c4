// Bench measures a whittle binary, alone or beside other solvers, and reports
// in Markdown. Every time is that of a whole process, and every answer of
// whittle is verified. Run "go run ./bench --help" for its use.
package main

import (
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/model"
)

// settings holds the flags that all measurements share.
type settings struct {
	binary  string
	limit   time.Duration
	classes []string
	problem model.Problem
}

func main() {
	if newRoot().Execute() != nil {
		os.Exit(1)
	}
}

func newRoot() *cobra.Command {
	s := new(settings)
	root := newCompare(s)
	root.SilenceUsage = true
	root.CompletionOptions.DisableDefaultCmd = true
	flags := root.PersistentFlags()
	flags.StringVar(&s.binary, "whittle", "./whittle", "the `binary` to measure")
	flags.DurationVar(&s.limit, "limit", 0, "time limit for each run (default 10s; for growth, 5m)")
	flags.StringSliceVar(&s.classes, "class", nil, "only these `classes` (default all; for growth and clones, interval)")
	flags.TextVar(&s.problem, "problem", model.EdgeDeletion, "the `problem` to solve")
	root.AddCommand(newReport(), newThreads(s), newWeights(s), newGrowth(s), newClones(s))
	return root
}

const defaultLimit = 10 * time.Second

// classesOr returns the classes that the user named, or else the given ones.
func (s *settings) classesOr(fallback ...model.Class) ([]model.Class, error) {
	if len(s.classes) == 0 {
		return fallback, nil
	}
	return parseClasses(s.classes)
}

func parseClasses(names []string) ([]model.Class, error) {
	classes := make([]model.Class, len(names))
	for i, name := range names {
		if err := classes[i].UnmarshalText([]byte(name)); err != nil {
			return nil, err
		}
	}
	return classes, nil
}
