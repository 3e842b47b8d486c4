package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"github.com/whittle-solver/whittle/model"
)

// vocabulary is what differs between speaking of a graph and of a table.
type vocabulary struct {
	deleting, adding string
	edge, edges      string
	gap, gaps        string // what is added
	vertices         string
	needless         [4]string // by problem
}

var (
	graphWords = vocabulary{"deleting", "adding", "edge", "edges", "edge", "edges", "vertices", [...]string{
		model.EdgeDeletion: "no edge has to be deleted", model.Completion: "no edge has to be added",
		model.Editing: "no edge has to be deleted or added", model.VertexDeletion: "no vertex has to be deleted",
	}}
	tableWords = vocabulary{"dropping", "filling", "cell", "cells", "gap", "gaps", "rows and columns", [...]string{
		model.EdgeDeletion: "no cell has to be dropped", model.Completion: "no gap has to be filled",
		model.Editing: "no cell has to change", model.VertexDeletion: "no row or column has to be dropped",
	}}
)

func wordsFor(g *graph.Graph) *vocabulary {
	if g.TwoMode() {
		return &tableWords
	}
	return &graphWords
}

// member names a member of the class, as in "interval graph".
func member(c model.Class, g *graph.Graph) string {
	if g.TwoMode() {
		return classPictures[c].table.adjective + " table"
	}
	return classPictures[c].graph.adjective + " graph"
}

// verdict says what was changed and how much of that is proved to be needed.
func (s Solution) verdict(g *graph.Graph) string {
	goal := withArticle(member(s.Class, g))
	if s.numChanges() == 0 {
		return fmt.Sprintf("This is %s: %s.", goal, wordsFor(g).needless[s.Problem])
	}
	price, verb, bound := "", "leaves", fmt.Sprintf("no solution costs less than %s", s.LowerBound)
	if len(s.Added) > 0 {
		verb = "gives"
	}
	if s.Cost.Compare(graph.Whole(int64(s.numChanges()))) != 0 {
		price = fmt.Sprintf(", at a cost of %s,", s.Cost)
	}
	if s.Problem == model.EdgeDeletion && s.CostOf == nil && !g.Weighted() {
		bound = fmt.Sprintf("at least %s must go", s.LowerBound)
	}
	deed := fmt.Sprintf("%s%s %s %s", capitalized(s.actions(g)), price, verb, goal)
	if s.LowerBound == s.Cost {
		return deed + "; this is proved optimal."
	}
	doubt := deed + "; this is not proved optimal, but " + bound
	if g.TwoMode() { // where a gap is an empty cell
		return doubt + "."
	}
	return fmt.Sprintf("%s (a gap of %s).", doubt, percent(100*(1-s.LowerBound.Float64()/s.Cost.Float64())))
}

// actions counts the changes, as in "deleting 2 of 78 edges and adding 1 edge".
func (s Solution) actions(g *graph.Graph) string {
	words, removed := wordsFor(g), s.removed()
	var shares, actions []string
	share := func(n, all int, one, many string) {
		if n > 0 {
			shares = append(shares, typeset.Number(n)+" of "+typeset.Count(all, one, many))
		}
	}
	share(len(s.Deleted), g.NumEdges(), words.edge, words.edges)
	if rows, _ := slices.BinarySearch(removed, g.NumRows()); g.TwoMode() {
		share(rows, g.NumRows(), "row", "rows")
		share(len(removed)-rows, g.NumVertices()-g.NumRows(), "column", "columns")
	} else {
		share(len(removed), g.NumVertices(), "vertex", "vertices")
	}
	if len(shares) > 0 {
		actions = append(actions, words.deleting+" "+strings.Join(shares, " and "))
	}
	if len(s.Added) > 0 {
		actions = append(actions, words.adding+" "+typeset.Count(len(s.Added), words.gap, words.gaps))
	}
	return strings.Join(actions, " and ")
}

func (s Solution) certaintyNote() string {
	if s.numChanges() == 0 {
		return ""
	}
	note := fmt.Sprintf("Certain, that is, in every optimal solution: %s of %s.",
		typeset.Number(len(s.Certain)), typeset.Count(s.numChanges(), "change", "changes"))
	if len(s.Undecided) > 0 {
		note += fmt.Sprintf(" A limit left %s undecided.", typeset.Number(len(s.Undecided)))
	}
	return note
}

// linkKey says how the changes look in a picture of a graph.
func linkKey(p picture) (key string) {
	look := "dashed"
	if !p.Dashed() {
		look = "the thin curves"
	}
	if len(p.Kept) > 0 {
		key = " Pale lines are the edges that stay."
	}
	switch removed := slices.Contains(p.shown.Removed, true); {
	case removed && p.Solid:
		key += " Deleted vertices are hollow, and their edges are " + look + "."
	case removed:
		key += " Deleted vertices are crosses, and their edges are " + look + "."
	case len(p.Deleted) > 0:
		key += " Deleted edges are " + look + "."
	}
	if len(p.Added) > 0 {
		key += " Added edges are dark and solid, with a ring at each end."
	}
	return key
}

// tableKey says how to read a picture of a table.
func tableKey(shown *layout.Selection, class tablePicture) string {
	key := "A square is a cell of the input that stays."
	if len(shown.Added) > 0 {
		key += " A ring is a gap that is filled."
	}
	if slices.Contains(shown.Removed, true) {
		key += " Dropped rows and columns come last, with a cross for each cell."
	} else if len(shown.Deleted) > 0 {
		key += " A cross is a cell that is dropped."
	}
	if len(shown.Added)+len(shown.Deleted) == 0 {
		return capitalized(class.property) + "."
	}
	return key + " After these changes, " + class.property + "."
}

// omissions says what the format's limits keep out of the picture.
func omissions(a *layout.Arrangement) (notes []string) {
	if n := a.Graph.NumVertices(); len(a.Vertices) < n {
		part := fmt.Sprintf("the %s largest of %s components are", typeset.Number(len(a.Components)), typeset.Number(a.AllComponents))
		switch {
		case a.Partial:
			part = "the first part of the largest component is"
		case len(a.Components) == a.AllComponents:
			part = "some of the deleted vertices are"
		case len(a.Components) == 1:
			part = fmt.Sprintf("the largest of %s components is", typeset.Number(a.AllComponents))
		}
		notes = append(notes, fmt.Sprintf("Only %s drawn: %s of %s vertices, with the edges between them.",
			part, typeset.Number(len(a.Vertices)), typeset.Number(n)))
	}
	return notes
}

func linkNote(p picture) (notes []string) {
	for kind, n := range [...][2]int{{len(p.Deleted), len(p.shown.Deleted)}, {len(p.Added), len(p.shown.Added)}} {
		if n[0] < n[1] {
			notes = append(notes, fmt.Sprintf("Only the first %s %s edges are drawn.", typeset.Number(n[0]), [...]string{"deleted", "added"}[kind]))
		}
	}
	return notes
}

func cornerNote(shown *layout.Selection) []string {
	g := shown.Graph
	if len(shown.Vertices) == g.NumVertices() {
		return nil
	}
	return []string{fmt.Sprintf("Only the top left corner is drawn: %s of %s and %s of %s.",
		typeset.Number(shown.Rows), typeset.Count(g.NumRows(), "row", "rows"),
		typeset.Number(len(shown.Vertices)-shown.Rows), typeset.Count(g.NumVertices()-g.NumRows(), "column", "columns"))}
}

func withArticle(noun string) string {
	if strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

func percent(p float64) string {
	if p < 1 {
		return "under 1%"
	}
	return fmt.Sprintf("%.0f%%", p)
}
