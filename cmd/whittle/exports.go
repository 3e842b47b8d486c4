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
	picture, changed, marked, table string
}

func (e *exports) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&e.picture, "draw", "", "draw the answer in a .svg, .html or .tex `file`")
	flags.StringVar(&e.changed, "write-graph", "", "save the changed graph, in the format of the `file`'s extension")
	flags.StringVar(&e.marked, "write-marked", "", "save the whole graph to `file`, with the changes and the model marked")
	flags.StringVar(&e.table, "write-table", "", "with --two-mode, save the reordered table as a .csv, .tsv or .xlsx `file`")
}

func (e *exports) paths() []string { return []string{e.picture, e.changed, e.marked, e.table} }

func (e *exports) checkFormats() error {
	if e.table != "" {
		if _, err := graphio.TableFormat(e.table); err != nil {
			return err
		}
	}
	return cmp.Or(checkPictureFormat(e.picture), checkGraphFormat(e.changed, false), checkGraphFormat(e.marked, true))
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
	var changedErr, markedErr, tableErr error
	if e.changed != "" {
		changedErr = writeChanged(e.changed, g, r)
	}
	if e.marked != "" {
		marks := graphio.Marks{Class: r.Class, Problem: r.Problem, Model: r.Model, Added: r.Added, Deleted: make([]int, len(r.Deleted))}
		for i, pair := range r.Deleted {
			marks.Deleted[i], _ = g.FindEdge(pair[0], pair[1]) // Solve has verified it
		}
		markedErr = graphio.WriteMarkedFile(e.marked, g, marks)
	}
	if e.table != "" {
		tableErr = graphio.WriteTableFile(e.table, it.Table, r.Order)
	}
	return unanswered(cmp.Or(changedErr, markedErr, tableErr, writePicture(e.picture, it, solutionPicture(it, r))))
}

// writeChanged saves g with the changes made. In a weighted graph an added edge weighs 1.
func writeChanged(path string, g *graph.Graph, r *whittle.Result) error {
	kept := func(e int) bool {
		u, v := g.Edge(e)
		return !r.Model[u].IsRemoved() && !r.Model[v].IsRemoved() && r.Class.Meet(r.Model[u], r.Model[v])
	}
	if len(r.Added)+len(r.DeletedVertices) == 0 {
		return graphio.WriteFile(path, g.Filter(kept))
	}
	b, index, rows := new(graph.Builder), make([]int, g.NumVertices()), 0
	for v, object := range r.Model {
		if !object.IsRemoved() {
			if index[v] = b.Vertex(g.Name(v)); v < g.NumRows() {
				rows++
			}
		}
	}
	for e := range g.NumEdges() {
		if u, v := g.Edge(e); kept(e) && g.Weighted() {
			b.AddWeightedEdge(index[u], index[v], g.WeightOf(g.Units(e)))
		} else if kept(e) {
			b.AddEdge(index[u], index[v])
		}
	}
	for _, pair := range r.Added {
		b.AddEdge(index[pair[0]], index[pair[1]])
	}
	changed, err := b.BuildRounded(graph.Weight{})
	if err == nil && g.TwoMode() {
		changed, err = changed.AsTwoMode(rows)
	}
	if err != nil {
		return err
	}
	return graphio.WriteFile(path, changed)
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
