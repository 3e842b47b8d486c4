package layout

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

const maxLabel = 32 // characters

// Limits is what a layout must know about a format.
type Limits struct {
	MaxVertices, MaxLinks int
	Measure               func(text string) float64 // width, in ems
}

// Selection is the vertices that appear in a picture, in the order of the model.
// From here on a vertex goes by its place in that order.
type Selection struct {
	Graph    *graph.Graph
	limits   Limits
	Vertices []int     // by place
	Places   []int     // by vertex; -1 if it is not drawn
	labels   []string  // by place; safe and short
	widths   []float64 // of the labels
	widest   float64
	Deleted  [][2]int // places, the smaller first; sorted
}

func NewSelection(g *graph.Graph, vertices []int, m Limits) *Selection {
	c := &Selection{Graph: g, limits: m, Vertices: vertices, Places: slices.Repeat([]int{-1}, g.NumVertices())}
	for i, v := range vertices {
		c.Places[v] = i
		label := typeset.Shorten(c.Name(i), maxLabel)
		c.labels = append(c.labels, label)
		c.widths = append(c.widths, scene.FontSize*m.Measure(label))
		c.widest = max(c.widest, c.widths[i])
	}
	return c
}

func (c *Selection) Name(i int) string { return typeset.Safe(c.Graph.Name(c.Vertices[i])) }

// newScene returns a scene with a named, empty figure for each place.
func (c *Selection) newScene(solid bool) *scene.Scene {
	s := &scene.Scene{Figures: make([]scene.Figure, len(c.Vertices)), Solid: solid}
	for i := range s.Figures {
		s.Figures[i].Name = c.Name(i)
	}
	return s
}

func (c *Selection) label(i int, at scene.Point, a scene.Anchor, angle float64) scene.Label {
	return scene.Label{Text: c.labels[i], At: at, Width: c.widths[i], Size: scene.FontSize, Anchor: a, Angle: angle}
}

// setDeleted keeps those of the edges whose ends are both drawn.
func (c *Selection) setDeleted(edges [][2]int) {
	for _, e := range edges {
		if i, j := c.Places[e[0]], c.Places[e[1]]; i >= 0 && j >= 0 {
			c.Deleted = append(c.Deleted, [2]int{min(i, j), max(i, j)})
		}
	}
	slices.SortFunc(c.Deleted, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
}

// Marked returns the deleted edges that the format has room for.
func (c *Selection) Marked() [][2]int { return c.Deleted[:min(len(c.Deleted), c.limits.MaxLinks)] }

// Later returns, in order, the places after i of its neighbours in the input.
func (c *Selection) Later(i int) (places []int) {
	for _, v := range c.Graph.Neighbors(c.Vertices[i]) {
		if j := c.Places[v]; j > i {
			places = append(places, j)
		}
	}
	slices.Sort(places)
	return places
}

// Edges returns the input's edges between drawn vertices.
func (c *Selection) Edges() (edges [][2]int) {
	for i := range c.Vertices {
		for _, j := range c.Later(i) {
			edges = append(edges, [2]int{i, j})
		}
	}
	return edges
}
