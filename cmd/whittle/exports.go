package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/graphio"
	"github.com/whittle-solver/whittle/internal/draw"
)

// exports names the files that solve writes beside its result. An empty path is not written.
type exports struct {
	picture, remaining, marked string
}

func (e *exports) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&e.picture, "draw", "", "draw the answer in a .svg, .html or .tex `file`")
	flags.StringVar(&e.remaining, "write-graph", "", "save the remaining graph, in the format of the `file`'s extension")
	flags.StringVar(&e.marked, "write-marked", "", "save the whole graph to `file`, with deleted edges and model marked")
}

func (e *exports) paths() []string { return []string{e.picture, e.remaining, e.marked} }

func (e *exports) checkFormats() error {
	return cmp.Or(checkPictureFormat(e.picture), checkGraphFormat(e.remaining, false), checkGraphFormat(e.marked, true))
}

func checkPictureFormat(path string) (err error) {
	if path != "" {
		_, err = draw.FormatOf(path)
	}
	return err
}

func checkGraphFormat(path string, marked bool) (err error) {
	if path != "" {
		_, err = graphio.OutputFormat(path, marked)
	}
	return err
}

// write tries every file, so that one failure does not lose the others, and returns the first.
func (e *exports) write(it item, r *whittle.Result) error {
	if *e == (exports{}) {
		return nil
	}
	g := it.Graph
	marks := graphio.Marks{Class: r.Class, Model: r.Model, Deleted: make([]int, len(r.Deleted))}
	deleted := make([]bool, g.NumEdges())
	for i, pair := range r.Deleted {
		edge, _ := g.FindEdge(pair[0], pair[1]) // Solve has verified it
		marks.Deleted[i], deleted[edge] = edge, true
	}
	var remainingErr, markedErr error
	if e.remaining != "" {
		remainingErr = graphio.WriteFile(e.remaining, g.Filter(func(edge int) bool { return !deleted[edge] }))
	}
	if e.marked != "" {
		markedErr = graphio.WriteMarkedFile(e.marked, g, marks)
	}
	return unanswered(cmp.Or(remainingErr, markedErr, writePicture(e.picture, it, solutionPicture(it, r))))
}

// picture is a solution or an obstruction.
type picture interface {
	Write(w io.Writer, format draw.Format, g *graph.Graph) error
}

func solutionPicture(it item, r *whittle.Result) draw.Solution {
	s := draw.Solution{
		Class: r.Class, Problem: r.Problem, Model: r.Model, Deleted: r.Deleted, Added: r.Added,
		Cost: r.Cost, LowerBound: r.LowerBound, CostOf: changeCosts(it.Graph, r), Source: it.title(),
	}
	if c := r.Certainty; c != nil {
		s.CertaintyAsked, s.Certain, s.Undecided = true, c.Certain, c.Undecided
	}
	return s
}

// writePicture draws p in the file, if one is named.
func writePicture(path string, it item, p picture) error {
	if path == "" {
		return nil
	}
	format, err := draw.FormatOf(path)
	if err != nil {
		return err
	}
	return writeOutput(path, func(w io.Writer) error { return p.Write(w, format, it.Graph) })
}
