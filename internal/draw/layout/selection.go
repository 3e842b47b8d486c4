package layout

import (
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
	"github.com/whittle-solver/whittle/model"
)

const maxLabel = 32 // characters

// Limits is what a layout must know about a format.
type Limits struct {
	MaxVertices, MaxLinks int
	Measure               func(text string) float64 // width, in ems
}

// Changes is a model, and how its graph differs from the input.
type Changes struct {
	Model          model.Model // holds [model.Removed] for a deleted vertex
	Deleted, Added [][2]int
}

// Selection is the vertices that appear in a picture, in the order of the model.
// From here on a vertex goes by its place in that order.
type Selection struct {
	Graph    *graph.Graph
	Vertices []int  // by place
	Places   []int  // by vertex; -1 if it is not drawn
	Removed  []bool // by place
	Rows     int    // how many of the first places are rows of a table
	Breaks   []int  // the places at which another kind of vertex starts

	// Pairs of places, the smaller first, sorted. The edges of removed vertices count as deleted.
	Deleted, Added [][2]int

	limits Limits
	labels []string  // by place; safe and short
	widths []float64 // of the labels
	widest float64
}

// NewSelection selects the vertices. Those of a table must start with its rows.
func NewSelection(g *graph.Graph, vertices []int, m Limits) *Selection {
	c := &Selection{Graph: g, limits: m, Vertices: vertices, Removed: make([]bool, len(vertices))}
	c.Places = slices.Repeat([]int{-1}, g.NumVertices())
	for i, v := range vertices {
		if c.Places[v] = i; v < g.NumRows() {
			c.Rows++
		}
		label := typeset.Shorten(c.Name(i), maxLabel)
		c.labels = append(c.labels, label)
		c.widths = append(c.widths, scene.FontSize*m.Measure(label))
		c.widest = max(c.widest, c.widths[i])
	}
	return c
}

// Name returns a vertex's name, or a row's or column's label, made safe.
func (c *Selection) Name(i int) string {
	v, prefix := c.Vertices[i], ""
	if v < c.Graph.NumRows() {
		prefix = graph.RowPrefix
	} else if c.Graph.TwoMode() {
		prefix = graph.ColumnPrefix
	}
	return typeset.Safe(strings.TrimPrefix(c.Graph.Name(v), prefix))
}

// newScene returns a scene with a named, empty figure for each place.
func (c *Selection) newScene(solid bool) *scene.Scene {
	s := &scene.Scene{Figures: make([]scene.Figure, len(c.Vertices)), Solid: solid}
	for i := range s.Figures {
		s.Figures[i] = scene.Figure{Name: c.Name(i), Removed: c.Removed[i]}
	}
	return s
}

func (c *Selection) label(i int, at scene.Point, a scene.Anchor, angle float64) scene.Label {
	l := scene.Label{Text: c.labels[i], At: at, Width: c.widths[i], Size: scene.FontSize, Anchor: a, Angle: angle}
	if c.Removed[i] {
		l.Color = scene.Deleted
	}
	return l
}

// setChanges keeps the changes among the drawn vertices.
func (c *Selection) setChanges(changes Changes) {
	deleted := slices.Clone(changes.Deleted)
	for i, v := range c.Vertices {
		if c.Removed[i] = changes.Model[v].IsRemoved(); c.Removed[i] {
			for _, w := range c.Graph.Neighbors(v) {
				deleted = append(deleted, [2]int{v, int(w)})
			}
		}
		if i > 0 && i != c.Rows && c.Removed[i] && !c.Removed[i-1] {
			c.Breaks = append(c.Breaks, i)
		}
	}
	c.Deleted, c.Added = c.placed(deleted), c.placed(changes.Added)
}

func (c *Selection) placed(edges [][2]int) (pairs [][2]int) {
	for _, e := range edges {
		if i, j := c.Places[e[0]], c.Places[e[1]]; i >= 0 && j >= 0 {
			pairs = append(pairs, [2]int{min(i, j), max(i, j)})
		}
	}
	slices.SortFunc(pairs, comparePairs)
	return slices.Compact(pairs)
}

func comparePairs(a, b [2]int) int { return slices.Compare(a[:], b[:]) }

// Has reports whether sorted pairs, such as the deleted ones, include i and j.
func Has(pairs [][2]int, i, j int) bool {
	_, found := slices.BinarySearchFunc(pairs, [2]int{min(i, j), max(i, j)}, comparePairs)
	return found
}

// links returns the first of the pairs, as many as the format has room for.
// Deleted and added edges share that room in proportion.
func (c *Selection) links(pairs [][2]int) [][2]int {
	if all := len(c.Deleted) + len(c.Added); all > c.limits.MaxLinks {
		return pairs[:int64(len(pairs))*int64(c.limits.MaxLinks)/int64(all)]
	}
	return pairs
}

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

// Kept is [Selection.Later] without the deleted edges.
func (c *Selection) Kept(i int) []int {
	return slices.DeleteFunc(c.Later(i), func(j int) bool { return Has(c.Deleted, i, j) })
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

// Runs returns the first and last of each stretch of consecutive numbers.
func Runs(sorted []int) [][2]int {
	found := [][2]int{}
	for _, j := range sorted {
		if last := len(found) - 1; last >= 0 && found[last][1] == j-1 {
			found[last][1] = j
		} else {
			found = append(found, [2]int{j, j})
		}
	}
	return found
}
