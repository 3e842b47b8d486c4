package main

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw"
	"github.com/whittle-solver/whittle/internal/problem"
)

// changeGroup is the changes of one kind, and the words for them. Deleting vertex v is the pair {v, v}.
type changeGroup struct {
	title, verb, gerund string
	changes             [][2]int
	// outOf is how many there could be, or -1 if that says nothing.
	outOf     int
	one, many string
}

// changeGroups returns a group for each kind of change that the problem makes.
func changeGroups(g *graph.Graph, r *whittle.Result) (groups []changeGroup) {
	var gone [][2]int
	for _, v := range r.DeletedVertices {
		gone = append(gone, [2]int{v, v})
	}
	deleted := changeGroup{"Deleted edges", "delete", "deleting", r.Deleted, g.NumEdges(), "edge", "edges"}
	added := changeGroup{"Added edges", "add", "adding", r.Added, -1, "edge", "edges"}
	vertices := []changeGroup{{"Deleted vertices", "delete", "deleting", gone, g.NumVertices(), "vertex", "vertices"}}
	if g.TwoMode() {
		deleted = changeGroup{"Dropped cells", "drop", "dropping", r.Deleted, g.NumEdges(), "cell", "cells"}
		added = changeGroup{"Filled gaps", "fill", "filling", r.Added, -1, "gap", "gaps"}
		rows := sort.Search(len(gone), func(i int) bool { return gone[i][0] >= g.NumRows() })
		vertices = []changeGroup{
			{"Dropped rows", "drop", "dropping", gone[:rows], g.NumRows(), "row", "rows"},
			{"Dropped columns", "drop", "dropping", gone[rows:], g.NumVertices() - g.NumRows(), "column", "columns"},
		}
	}
	if r.Problem.DeletesVertices() {
		return vertices
	}
	if r.Problem.DeletesEdges() {
		groups = append(groups, deleted)
	}
	if r.Problem.AddsEdges() {
		groups = append(groups, added)
	}
	return groups
}

// tally says how much is changed, as in "delete 3 of 20 edges and add 1 edge", or with gerunds.
func tally(g *graph.Graph, r *whittle.Result, gerunds bool) string {
	var clauses []string
	for _, group := range changeGroups(g, r) {
		verb, amount := group.verb, counted(len(group.changes), group.one, group.many)
		if gerunds {
			verb = group.gerund
		}
		if group.outOf >= 0 {
			amount = fmt.Sprintf("%d of %s", len(group.changes), counted(group.outOf, group.one, group.many))
		}
		clauses = append(clauses, verb+" "+amount)
	}
	switch text := strings.Join(clauses, " and "); {
	case r.Problem == whittle.EdgeDeletion && g.Weighted() && r.Costs.Pairs == nil:
		return fmt.Sprintf("%s, weight %s of %s", text, r.Cost, g.WeightOf(g.TotalUnits()))
	case priced(g, r) || len(clauses) > 1:
		return fmt.Sprintf("%s, cost %s", text, r.Cost)
	default:
		return text
	}
}

// priced reports whether a change may cost anything but 1.
func priced(g *graph.Graph, r *whittle.Result) bool {
	return g.Weighted() && r.Problem.DeletesEdges() || r.Costs.Add != nil || r.Costs.Pairs != nil || r.Costs.Vertices != nil
}

// changeCosts returns the price list of a verified result, or nil if every change costs 1.
func changeCosts(g *graph.Graph, r *whittle.Result) func(u, v int) graph.Weight {
	if !priced(g, r) {
		return nil
	}
	p, _, _ := problem.New(g, r.Class, r.Problem, r.Costs) // it has been made before
	return func(u, v int) graph.Weight {
		return p.Graph.WeightOf(p.ChangeCost(problem.Change{U: int32(u), V: int32(v)}))
	}
}

// changeText returns a function that names a change, with its cost and how sure it is.
func changeText(g *graph.Graph, r *whittle.Result) func([2]int) string {
	costOf := changeCosts(g, r)
	return func(c [2]int) string {
		text := label(g, c[0])
		if c[0] != c[1] && g.TwoMode() {
			text += " / " + label(g, c[1])
		} else if c[0] != c[1] {
			text += " -- " + label(g, c[1])
		}
		if costOf != nil {
			text += fmt.Sprintf(" (%s)", costOf(c[0], c[1]))
		}
		return text + [...]string{" [certain]", " [undecided]", ""}[doubt(r, c)]
	}
}

// doubt is 0 for a certain change, 1 for an undecided one, and 2 for any other.
func doubt(r *whittle.Result, c [2]int) int {
	if r.Certainty != nil {
		for i, sorted := range [][][2]int{r.Certainty.Certain, r.Certainty.Undecided} {
			if _, ok := slices.BinarySearchFunc(sorted, c, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }); ok {
				return i
			}
		}
	}
	return 2
}

// certainFirst keeps the sure changes from being cut off a long list.
func certainFirst(r *whittle.Result, changes [][2]int) [][2]int {
	if r.Certainty == nil {
		return changes
	}
	return slices.SortedStableFunc(slices.Values(changes), func(a, b [2]int) int { return doubt(r, a) - doubt(r, b) })
}

// label is the name of v for a terminal, in a table without its side.
func label(g *graph.Graph, v int) string {
	name := g.Name(v)
	if v < g.NumRows() {
		name = strings.TrimPrefix(name, graph.RowPrefix)
	} else if g.TwoMode() {
		name = strings.TrimPrefix(name, graph.ColumnPrefix)
	}
	return draw.SafeName(name)
}
