package layout

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/scene"
)

const (
	maxStressLayout = 40 // vertices; more are set in rows
	nodeHeight      = 24.0
	edgeLength      = 90.0
)

// DepthFirst orders vertices depth first, those of low degree first, which follows
// the long path or cycle that every large obstruction has.
func DepthFirst(g *graph.Graph, vertices []int) (order []int) {
	sorted, stack := make([]int32, len(vertices)), make([]int32, len(vertices))
	for i, v := range slices.Sorted(slices.Values(vertices)) {
		sorted[i], stack[len(stack)-1-i] = int32(v), int32(i)
	}
	sub := g.Induced(sorted)
	lowestLast := func(u, v int32) int { return sub.Degree(int(v)) - sub.Degree(int(u)) }
	slices.SortStableFunc(stack, lowestLast)
	seen := make([]bool, len(sorted))
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[v] {
			continue
		}
		seen[v], order = true, append(order, int(sorted[v]))
		top := len(stack)
		stack = append(stack, sub.Neighbors(int(v))...)
		slices.Reverse(stack[top:])
		slices.SortStableFunc(stack[top:], lowestLast)
	}
	return order
}

// Network draws the selection as named nodes and the edges between them.
func Network(c *Selection) *scene.Scene {
	edges := c.Edges()
	inRows := len(c.Vertices) > maxStressLayout
	at := serpentine(len(c.Vertices), scene.Pt(c.widest+2*nodeHeight, 2.5*nodeHeight))
	if !inRows {
		at = c.spread(level(stressLayout(len(c.Vertices), edges), edges))
	}
	s := c.newScene(true)
	for i, p := range at {
		half := c.nodeSize(i).Times(0.5)
		s.Figures[i].Labels = []scene.Label{c.label(i, p, scene.AnchorMiddle, 0)}
		s.Figures[i].Outline.Bar(scene.Box{Min: p.Minus(half), Max: p.Plus(half)}, [2]bool{})
	}
	for _, e := range edges[:min(len(edges), c.limits.MaxLinks)] {
		l := straight(e, c.rim(e[0], at[e[0]], at[e[1]]), c.rim(e[1], at[e[1]], at[e[0]]))
		if inRows && e[1] > e[0]+1 {
			l = c.bypass(e, at)
		}
		s.Edges = append(s.Edges, l)
	}
	return s
}

func (c *Selection) nodeSize(i int) scene.Point {
	return scene.Pt(max(c.widths[i]+scene.FontSize, nodeHeight), nodeHeight)
}

// rim returns where the line from the centre of node i to another point leaves it.
func (c *Selection) rim(i int, centre, towards scene.Point) scene.Point {
	d, half := towards.Minus(centre), c.nodeSize(i).Times(0.5).Minus(scene.Pt(1, 1))
	return centre.Plus(d.Times(1 / max(math.Abs(d.X)/half.X, math.Abs(d.Y)/half.Y)))
}

// serpentine sets n points in rows that run right and left by turns.
func serpentine(n int, cell scene.Point) []scene.Point {
	perRow := int(math.Ceil(math.Sqrt(pageAspect * float64(n) * cell.Y / cell.X)))
	at := make([]scene.Point, n)
	for i := range at {
		row, column := i/perRow, i%perRow
		if row%2 == 1 {
			column = perRow - 1 - column
		}
		at[i] = scene.Pt(float64(column)*cell.X, float64(row)*cell.Y)
	}
	return at
}

// bypass takes an edge between the rows and down their left side. The edges of
// one hub share a lane.
func (c *Selection) bypass(e [2]int, at []scene.Point) scene.Link {
	hub := e[0]
	if c.Graph.Degree(c.Vertices[e[1]]) > c.Graph.Degree(c.Vertices[hub]) {
		hub = e[1]
	}
	lane := float64(hub % 4)
	side := -(c.widest/2 + nodeHeight + 8*lane)
	l := scene.Link{Places: e}
	for k, i := range e {
		l.Ends[k] = at[i].Plus(scene.Pt(4*lane-6, -nodeHeight/2))
	}
	from, to := l.Ends[0].Minus(scene.Pt(0, 10+5*lane)), l.Ends[1].Minus(scene.Pt(0, 10+5*lane))
	l.Route.Line(l.Ends[0], from)
	if from.Y != to.Y {
		l.Route.Add(scene.LineTo, scene.Pt(side, from.Y))
		l.Route.Add(scene.LineTo, scene.Pt(side, to.Y))
	}
	l.Route.Add(scene.LineTo, to)
	l.Route.Add(scene.LineTo, l.Ends[1])
	return l
}

// spread scales a layout with edges of about unit length until no nodes touch.
func (c *Selection) spread(at []scene.Point) []scene.Point {
	scale := edgeLength
	for i := range at {
		for j := range i {
			need, d := c.nodeSize(i).Plus(c.nodeSize(j)).Times(0.5).Plus(scene.Pt(nodeHeight, nodeHeight)), at[i].Minus(at[j])
			scale = max(scale, min(need.X/math.Abs(d.X), need.Y/math.Abs(d.Y)))
		}
	}
	for i := range at {
		at[i] = at[i].Times(scale)
	}
	return at
}
