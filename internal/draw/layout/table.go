package layout

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/scene"
)

const (
	cellSide     = 14.0
	marksPerLink = 10  // a mark on a cell is so much cheaper than a link
	maxFineGrid  = 300 // rows or columns; a larger table has only every tenth line, and bolder marks
	maxOneSided  = 30  // rows or columns; labels stand at both ends of more
)

// SelectTable selects rows and columns of a two-mode graph in the given order,
// with the removed ones last. If the format cannot hold them with all their
// changes, it takes the top left corner: a table without its marks would mislead.
func SelectTable(g *graph.Graph, order []int, changes Changes, m Limits) *Selection {
	order = slices.Clone(order)
	for v, o := range changes.Model {
		if o.IsRemoved() {
			order = append(order, v)
		}
	}
	rows := slices.DeleteFunc(slices.Clone(order), func(v int) bool { return v >= g.NumRows() })
	columns := slices.DeleteFunc(order, func(v int) bool { return v < g.NumRows() })
	for room := min(m.MaxVertices, len(rows)+len(columns)); ; room = room * 3 / 4 {
		// The sides shrink in proportion, but a short one is spared.
		height := int(int64(room) * int64(len(rows)) / int64(max(len(rows)+len(columns), 1)))
		height = min(max(height, min(len(rows), room/4)), room-min(len(columns), room/4))
		c := NewSelection(g, slices.Concat(rows[:height], columns[:min(room-height, len(columns))]), m)
		if changes.Model != nil {
			c.setChanges(changes)
		}
		if len(c.Deleted)+len(c.Added) <= marksPerLink*m.MaxLinks {
			return c
		}
	}
}

// grid is where the rows and columns of a table lie.
type grid struct {
	*Selection
	starts []float64 // by place: the top of a row, the left of a column
	size   scene.Point
}

// Table draws a two-mode graph as cells. Removed rows and columns stand a little apart.
func Table(c *Selection) *scene.Scene {
	t, s := grid{Selection: c, starts: make([]float64, len(c.Vertices))}, c.newScene(true)
	for i := range c.Vertices {
		length := &t.size.X
		if i < c.Rows {
			length = &t.size.Y
		}
		if slices.Contains(c.Breaks, i) {
			*length += cellSide / 2
		}
		t.starts[i] = *length
		*length += cellSide
	}
	for row := range c.Rows {
		for _, run := range Runs(c.Kept(row)) {
			s.Table.Kept.Rectangle(scene.Box{Min: t.cell(row, run[0]).Min, Max: t.cell(row, run[1]).Max})
		}
	}
	for _, e := range c.Added {
		s.Table.Filled.Rectangle(t.cell(e[0], e[1]))
		s.Table.Rings = append(s.Table.Rings, t.centre(e))
	}
	reach := cellSide / 4
	if s.Table.Coarse = max(c.Rows, len(c.Vertices)-c.Rows) > maxFineGrid; s.Table.Coarse {
		reach = 0.4 * cellSide
	}
	for _, e := range c.Deleted {
		s.Table.Crosses.Cross(t.centre(e), reach)
	}
	t.addLines(s)
	t.addLabels(s)
	return s
}

func (t grid) cell(row, column int) scene.Box {
	corner := scene.Pt(t.starts[column], t.starts[row])
	return scene.Box{Min: corner, Max: corner.Plus(scene.Pt(cellSide, cellSide))}
}

func (t grid) centre(e [2]int) scene.Point {
	return t.cell(e[0], e[1]).Min.Plus(scene.Pt(cellSide/2, cellSide/2))
}

// addLines draws the grid. Every tenth line is darker, for the eye to follow to a label.
func (t grid) addLines(s *scene.Scene) {
	fine := !s.Table.Coarse
	line := func(p *scene.Path, i int, at float64) {
		if i < t.Rows {
			p.Line(scene.Pt(0, at), scene.Pt(t.size.X, at))
		} else {
			p.Line(scene.Pt(at, 0), scene.Pt(at, t.size.Y))
		}
	}
	s.Guides.Rectangle(scene.Box{Max: t.size})
	count := 0 // since the start of the block
	for i, at := range t.starts {
		switch count++; {
		case i == 0 || i == t.Rows:
			count = 0
		case slices.Contains(t.Breaks, i):
			line(&s.Guides, i, at-cellSide/2)
			line(&s.Guides, i, at)
			count = 0
		case fine && count%10 == 0:
			line(&s.Guides, i, at)
		case fine || count%10 == 0:
			line(&s.Table.Grid, i, at)
		}
	}
}

func (t grid) addLabels(s *scene.Scene) {
	columns := len(t.Vertices) - t.Rows
	level := !slices.ContainsFunc(t.widths[t.Rows:], func(width float64) bool { return width > cellSide-4 })
	for i, at := range t.starts {
		var labels []scene.Label
		switch at += cellSide / 2; {
		case i < t.Rows:
			labels = append(labels, t.label(i, scene.Pt(-labelGap, at), scene.AnchorEnd, 0))
			if columns > maxOneSided {
				labels = append(labels, t.label(i, scene.Pt(t.size.X+labelGap, at), scene.AnchorStart, 0))
			}
		case level:
			labels = append(labels, t.label(i, scene.Pt(at, -labelGap-scene.FontSize/2), scene.AnchorMiddle, 0))
		default:
			labels = append(labels, t.label(i, scene.Pt(at, -labelGap), scene.AnchorStart, -90))
			if t.Rows > maxOneSided {
				labels = append(labels, t.label(i, scene.Pt(at, t.size.Y+labelGap), scene.AnchorEnd, -90))
			}
		}
		s.Figures[i].Labels = labels
	}
}
