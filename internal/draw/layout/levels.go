package layout

import (
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/model"
)

const (
	maxKept    = 400 // edges that are drawn; more would be a blur
	markOffset = 7.0 // of the end of a link from its point
)

// RankedRows draws a chain as two rows of points, in which an upper point is
// adjacent to the lower ones on its right. A link from one row to the other is
// straight, and one within a row runs outside the names.
func RankedRows(a *Arrangement) *scene.Scene {
	s, ports, at := a.newScene(false), make([][]port, len(a.Objects)), make([]scene.Point, len(a.Objects))
	bands, bandOf := a.bands(s), make([]int, len(a.Objects))
	for k, b := range bands {
		b.addRails(&s.Guides, []model.Object{{0, a.Slots - 1}})
		for _, part := range b.spans {
			i, f := part.place, &s.Figures[part.place]
			name, exit := b.end(a.Selection, i, a.sides[i], part.first)
			f.Labels, ports[i], at[i], bandOf[i] = []scene.Label{name}, []port{exit}, b.at(a.sides[i], part.first), k
			if f.Removed {
				f.Outline.Cross(at[i], crossReach)
			} else {
				f.Outline.Circle(at[i], 2)
				f.Outline.Circle(at[i], 0.7) // which fills it
			}
		}
	}
	connect := func(pairs [][2]int) (links []scene.Link) {
		var outside [][2]int
		for _, e := range pairs {
			if a.sides[e[0]] == a.sides[e[1]] || bandOf[e[0]] != bandOf[e[1]] {
				outside = append(outside, e)
				continue
			}
			// The marks stand straight under or over their points, and so near no other.
			inwards := scene.Pt(0, float64(1-2*a.sides[e[0]])*markOffset)
			links = append(links, straight(e, at[e[0]].Plus(inwards), at[e[1]].Minus(inwards)))
		}
		curves, _ := join(outside, ports)
		return append(links, curves...)
	}
	s.Deleted, s.Added = connect(a.links(a.Deleted)), connect(a.links(a.Added))
	if len(bands) > 1 {
		s.Notes = append(s.Notes, "The two rows run on from line to line, like text.")
	} else {
		for i := range a.Vertices {
			for _, j := range a.Kept(i) {
				s.Kept = append(s.Kept, straight([2]int{i, j}, at[i], at[j]))
			}
		}
		if len(s.Kept) > maxKept {
			s.Kept = nil
		}
	}
	maskAll(s, len(bands))
	return s
}
