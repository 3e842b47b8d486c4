package layout

import (
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/model"
)

const (
	segmentHeight = 170.0 // between the two lines
	maxFlatLabel  = 27.0  // a wider one makes all labels stand on end
	labelGap      = 4.0
	crossReach    = 3.0 // of the mark of a removed vertex
)

// band is the measures of one line of a picture with two rails.
type band struct {
	line
	step    float64
	top     float64 // y of the upper rail
	room    float64 // for labels, outside each rail
	upright bool
}

// bands breaks a picture with two rails into lines.
func (a *Arrangement) bands(in *scene.Scene) (bands []band) {
	b := band{step: max(a.widest+7, min(stretchWidth/float64(max(a.Slots, 1)), 48)), room: scene.FontSize + 2*labelGap}
	if a.widest > maxFlatLabel && b.step*float64(a.Slots) > pageWidth {
		b.step, b.room, b.upright = max(scene.FontSize+7, min(stretchWidth/float64(a.Slots), 36)), a.widest+2*labelGap, true
	}
	var spans []span
	for i, o := range a.Objects {
		spans = append(spans, span{place: i, first: min(o[0], o[1]), last: max(o[0], o[1])})
	}
	height := segmentHeight + 2*b.room + a.lineGap()
	for _, b.line = range breakLines(in, spans, a.Slots, b.step, height) {
		bands = append(bands, b)
		b.top += height
	}
	return bands
}

// Rails draws a permutation as segments between two rails, named at
// both ends. Links run outside the names, where they cross no segment.
func Rails(a *Arrangement) *scene.Scene {
	s, ports := a.newScene(false), make([][]port, len(a.Objects))
	bands := a.bands(s)
	for _, b := range bands {
		b.addRails(&s.Guides, a.Components)
		for _, part := range b.spans {
			i, f := part.place, &s.Figures[part.place]
			if !f.Removed {
				b.addSegment(&f.Outline, a.Objects[i])
			}
			for side, slot := range a.Objects[i] {
				if b.first <= slot && slot <= b.last {
					name, exit := b.end(a.Selection, i, side, slot)
					f.Labels, ports[i] = append(f.Labels, name), append(ports[i], exit)
				}
				if f.Removed {
					f.Outline.Cross(b.at(side, slot), crossReach)
				}
			}
		}
	}
	s.Deleted, _ = join(a.links(a.Deleted), ports)
	s.Added, _ = join(a.links(a.Added), ports)
	maskAll(s, len(bands))
	return s
}

// at returns a slot's point on the upper (0) or lower (1) rail.
func (b band) at(side, slot int) scene.Point {
	return scene.Pt(b.x(float64(slot)), b.top+float64(side)*segmentHeight)
}

func (b band) x(slot float64) float64 { return (slot - float64(b.first)) * b.step }

// addRails gives each component rails of its own.
func (b band) addRails(p *scene.Path, components []model.Object) {
	for _, c := range components {
		if first, last := max(c[0], b.first), min(c[1], b.last); first <= last {
			for _, y := range [2]float64{b.top, b.top + segmentHeight} {
				p.Line(scene.Pt(b.x(float64(first)-0.5), y), scene.Pt(b.x(float64(last)+0.5), y))
			}
		}
	}
}

// addSegment adds the part of a segment that lies in this band.
func (b band) addSegment(p *scene.Path, slots [2]int) {
	var ends [2]scene.Point
	for side, slot := range slots {
		within := min(max(float64(slot), float64(b.first)-0.5), float64(b.last)+0.5)
		descent := float64(side)
		if slots[0] != slots[1] {
			descent = (within - float64(slots[0])) / float64(slots[1]-slots[0])
		}
		ends[side] = scene.Pt(b.x(within), b.top+descent*segmentHeight)
	}
	p.Line(ends[0], ends[1])
}

// end returns the name and the port at the top (0) or bottom (1) of a segment.
func (b band) end(c *Selection, i, side, slot int) (scene.Label, port) {
	x, rail, way := b.x(float64(slot)), b.top+float64(side)*segmentHeight, float64(2*side-1)
	name, reach := c.label(i, scene.Pt(x, rail+way*(labelGap+scene.FontSize/2)), scene.AnchorMiddle, 0), b.room
	if b.upright {
		name = c.label(i, scene.Pt(x, rail+way*labelGap), [2]scene.Anchor{scene.AnchorStart, scene.AnchorEnd}[side], -90)
		reach = name.Width + 2*labelGap
	}
	return name, port{at: scene.Pt(x, rail+way*reach), edge: rail + way*b.room, way: way}
}
