package report

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
)

// list is the report's table of changes.
type list struct {
	Title   string
	Columns []column
	changes []change
}

type column struct {
	Key, Title string // the key names a field of change, as the script sees it
	Number     bool
}

type change struct {
	U       int    `json:"u"`
	V       int    `json:"v"`
	Kind    string `json:"kind,omitempty"`
	Cost    string `json:"cost,omitempty"` // text, to stay exact
	Count   int    `json:"count"`          // common neighbours in the input, or a vertex's edges
	Certain string `json:"certain,omitempty"`

	certainty Certainty
}

// listOf lists the removed vertices if there are any, and otherwise the changed
// pairs. The certain ones come first.
func listOf(c *layout.Selection, about Changes) list {
	l, count := removedList(c)
	if len(l.changes) == 0 {
		l, count = pairList(c)
	}
	priced, weighed := false, c.Graph.Weighted()
	for k := range l.changes {
		change := &l.changes[k]
		u, v := c.Vertices[change.U], c.Vertices[change.V]
		cost := about.Cost(u, v)
		change.Cost, priced = cost.String(), priced || cost != graph.Whole(1)
		e, isEdge := c.Graph.FindEdge(u, v)
		weighed = weighed && isEdge && cost == c.Graph.WeightOf(c.Graph.Units(e))
		if count.Key != "" {
			change.Count = commonNeighbors(c.Graph, u, v)
		}
		if about.Certainty != nil {
			change.certainty = about.Certainty(u, v)
			change.Certain = [...]string{Uncertain: "no", Undecided: "undecided", Certain: "yes"}[change.certainty]
		}
	}
	if weighed && !c.Graph.TwoMode() {
		l.Columns = append(l.Columns, column{"cost", "Weight", true})
	} else if priced {
		l.Columns = append(l.Columns, column{"cost", "Cost", true})
	}
	if count.Key != "" {
		l.Columns = append(l.Columns, count)
	}
	if about.Certainty != nil {
		l.Columns = append(l.Columns, column{Key: "certain", Title: "Certain"})
		slices.SortStableFunc(l.changes, func(a, b change) int { return cmp.Compare(b.certainty, a.certainty) })
	}
	return l
}

// removedList also returns the column for the counts.
func removedList(c *layout.Selection) (list, column) {
	var changes []change
	for i, removed := range c.Removed {
		if removed && i < c.Rows {
			changes = append(changes, change{U: i, V: i, Kind: "row"})
		} else if removed {
			changes = append(changes, change{U: i, V: i, Kind: "column"})
		}
	}
	if c.Graph.TwoMode() {
		return list{"Dropped rows and columns", []column{{Key: "u", Title: "Label"}, {Key: "kind", Title: "Side"}}, changes}, column{"count", "Cells", true}
	}
	return list{"Deleted vertices", []column{{Key: "u", Title: "Vertex"}}, changes}, column{"count", "Edges", true}
}

// pairList also returns the column for the counts, if there is one.
func pairList(c *layout.Selection) (l list, count column) {
	titles, kinds := [...]string{"Deleted edges", "Added edges", "Changed edges"}, [...]string{"✕ deleted", "○ added"}
	l.Columns, count = []column{{Key: "u", Title: "Vertex"}, {Key: "v", Title: "Vertex"}}, column{"count", "Common neigh\u00adbours", true}
	if c.Graph.TwoMode() {
		titles, kinds = [...]string{"Dropped cells", "Filled gaps", "Changed cells"}, [...]string{"✕ dropped", "○ filled"}
		l.Columns, count = []column{{Key: "u", Title: "Row"}, {Key: "v", Title: "Column"}}, column{}
	}
	for k, pairs := range [...][][2]int{c.Deleted, c.Added} {
		for _, pair := range pairs {
			l.Title, l.changes = titles[k], append(l.changes, change{U: pair[0], V: pair[1], Kind: kinds[k]})
		}
	}
	if len(c.Deleted) > 0 && len(c.Added) > 0 {
		l.Title, l.Columns = titles[2], append(l.Columns, column{Key: "kind", Title: "Change"})
		slices.SortStableFunc(l.changes, func(a, b change) int { return a.U - b.U })
	}
	return l, count
}

// commonNeighbors is the degree if u is v.
func commonNeighbors(g *graph.Graph, u, v int) (common int) {
	if g.Degree(u) > g.Degree(v) {
		u, v = v, u
	}
	for _, w := range g.Neighbors(u) {
		if g.HasEdge(int(w), v) {
			common++
		}
	}
	return common
}
