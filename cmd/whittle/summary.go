package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw"
	"github.com/whittle-solver/whittle/treedec"
)

// How many edges or vertices a summary lists, and how many a single line.
const summaryItems, lineItems = 20, 8

// appendHeading describes a lone graph.
func appendHeading(b []byte, it item, r *whittle.Result) []byte {
	b = fmt.Appendf(b, "%s: %s", draw.SafeName(it.label()), size(it.Graph))
	if width := widthToShow(it.Graph, r); width >= 0 && !it.Graph.TwoMode() {
		b = fmt.Appendf(b, ", width %d", width)
	}
	return append(b, '\n')
}

// appendSummary adds a result for a lone graph, for a person to read.
func appendSummary(b []byte, it item, r *whittle.Result) []byte {
	g := it.Graph
	b = fmt.Appendf(b, "%s: %s (%.2f s)\n", r.Class, verdict(g, r), r.Elapsed.Seconds())
	if r.Certainty != nil {
		b = fmt.Appendf(b, "%s\n", certainty(r))
	}
	describe := changeText(g, r)
	for _, group := range changeGroups(g, r) {
		if len(group.changes) > 0 {
			b = fmt.Appendf(b, "\n%s:\n  %s\n", group.title, list(certainFirst(r, group.changes), summaryItems, "\n  ", describe))
		}
	}
	b = appendOrder(b, g, r.Order)
	if picture := solutionPicture(it, r).Terminal(g, widthOf(os.Stdout)); picture != "" {
		b = fmt.Appendf(b, "\n%s", picture)
	}
	return b
}

func certainty(r *whittle.Result) string {
	changes := len(r.Deleted) + len(r.Added) + len(r.DeletedVertices)
	text := fmt.Sprintf("certain, being in every optimal solution: %d of %s", len(r.Certainty.Certain), counted(changes, "change", "changes"))
	if open := len(r.Certainty.Undecided); open > 0 {
		text += fmt.Sprintf("; a limit left %d undecided", open)
	}
	return text
}

// appendOrder lists the order, or those of a table's columns and rows, in lines that fit a narrow terminal.
func appendOrder(b []byte, g *graph.Graph, order []int) []byte {
	const orderItems, width = 200, 80
	lists := [][]int{order}
	titles := []string{"Order"}
	if g.TwoMode() {
		columns := slices.DeleteFunc(slices.Clone(order), func(v int) bool { return v < g.NumRows() })
		lists, titles = [][]int{columns, order[len(columns):]}, []string{"Order of the columns", "Order of the rows"}
	}
	for i, vertices := range lists {
		if len(vertices) < 2 {
			continue
		}
		b = fmt.Appendf(b, "\n%s:\n ", titles[i])
		start := len(b)
		// A safe name has no line break.
		for word := range strings.SplitSeq(list(vertices, orderItems, ",\n", func(v int) string { return label(g, v) }), "\n") {
			if len(b) > start && utf8.RuneCount(b[start:])+utf8.RuneCountInString(word)+2 > width {
				b = append(b, "\n "...)
				start = len(b)
			}
			b = append(append(b, ' '), word...)
		}
		b = append(b, '\n')
	}
	return b
}

// widthToShow is the width that the solver met. If it needed no decomposition,
// one is found now, unless that would delay the answer; then the width is -1.
func widthToShow(g *graph.Graph, r *whittle.Result) int {
	const largest, longest = 50_000, 100 * time.Millisecond
	if r.Width >= 0 || g.NumVertices()+g.NumEdges() > largest {
		return r.Width
	}
	ctx, cancel := context.WithTimeout(context.Background(), longest)
	defer cancel()
	if width := treedec.Find(ctx, g, 0).Width(); ctx.Err() == nil {
		return width
	}
	return -1
}

// summaryLine is the result for one graph of many.
func summaryLine(it item, r *whittle.Result) []byte {
	b := fmt.Appendf(nil, "%s: %s", draw.SafeName(it.label()), verdict(it.Graph, r))
	describe, separator := changeText(it.Graph, r), ": "
	for _, group := range changeGroups(it.Graph, r) {
		if len(group.changes) == 0 {
			continue
		}
		if b = append(b, separator...); r.Problem == whittle.Editing {
			b = fmt.Appendf(b, "%s ", group.verb)
		}
		b, separator = append(b, list(group.changes, lineItems, ", ", describe)...), "; "
	}
	return append(b, '\n')
}

func size(g *graph.Graph) string {
	if g.TwoMode() {
		return fmt.Sprintf("%s, %s, %s", counted(g.NumRows(), "row", "rows"),
			counted(g.NumVertices()-g.NumRows(), "column", "columns"), counted(g.NumEdges(), "filled cell", "filled cells"))
	}
	return counted(g.NumVertices(), "vertex", "vertices") + ", " + counted(g.NumEdges(), "edge", "edges")
}

func verdict(g *graph.Graph, r *whittle.Result) string {
	if r.Optimal() {
		return tally(g, r, false) + ", optimal"
	}
	return fmt.Sprintf("%s, feasible, lower bound %s", tally(g, r, false), r.LowerBound)
}

// list joins the first few items, and says how many it left out.
func list[T any](items []T, most int, separator string, text func(T) string) string {
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, text(item))
	}
	if len(items) > most {
		texts = append(texts, fmt.Sprintf("and %d more (--json lists all)", len(items)-most))
	}
	return strings.Join(texts, separator)
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
