package layout

import (
	"math"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

const (
	MaxRing       = 250 // vertices; a larger circle would be nearly all hole
	minRadius     = 110.0
	stretchRadius = 240.0 // a small circle may grow to this to hold its names
	maxSag        = 3.0   // of an arc, from a straight name on it
)

// ring is the measures of a circle of slots.
type ring struct {
	inner, outer float64 // radii
	turn         float64 // the angle of one slot
}

// Ring draws arcs in packed rings, the long ones outside and removed ones
// innermost, and deleted edges as chords. Names lie on their arcs if all fit, and
// otherwise round the rim.
func Ring(a *Arrangement) *scene.Scene {
	if len(a.Objects) > MaxRing {
		return unrolled(a)
	}
	s := a.newScene(true)
	if len(a.Objects) == 0 {
		return s
	}
	extents := make([]Extent, len(a.Objects))
	for i, o := range a.Objects {
		extents[i] = Extent{i, float64(o[0]), float64(o[1])}
	}
	var rows []int // by place, since removed vertices come last
	depth := 0
	for _, tier := range tiers(a.Selection, extents, func(e Extent) int { return e.Place }) {
		tierRows, tierDepth := a.Pack(tier)
		for _, row := range tierRows {
			rows = append(rows, depth+row)
		}
		depth += tierDepth
	}
	slots := float64(a.Slots)
	if len(a.Components) > 1 {
		slots++ // the last one stays apart from the first
	}
	r := ring{turn: 2 * math.Pi / slots}
	r.inner = max(minRadius, minStep/r.turn)
	// The shortest arc must hold the longest name, and be nearly straight under it.
	need := max((a.widest/2+labelPad+barInset)/r.turn, a.widest*a.widest/(8*maxSag))
	inlaid := a.widest <= maxFlatLabel || need <= stretchRadius
	if inlaid {
		r.inner = max(r.inner, need)
	}
	r.outer = r.inner + float64(depth)*rowHeight
	s.Guides.Circle(scene.Point{}, r.hole())

	sectors := make([]sector, len(a.Objects))
	for i, o := range a.Objects {
		radius := r.outer - float64(rows[i]+1)*rowHeight
		from := float64(o[0]) * r.turn
		sectors[i] = sector{radius, from + barInset/radius, from + float64(a.length(i)+1)*r.turn - barInset/radius}
	}
	for _, e := range a.links(a.Deleted) {
		s.Deleted = append(s.Deleted, r.chord(e, sectors[e[0]], sectors[e[1]]))
	}
	dots, uses := scene.Ends(s.Deleted), make([]int, 2*a.Slots)
	for _, e := range a.links(a.Added) {
		l := r.radial(e, a.leastUsedOverlap(e, uses), sectors[e[0]], sectors[e[1]])
		s.Added = append(s.Added, l)
		for _, end := range l.Ends {
			dots = append(dots, end.Times(1+barHeight/end.Distance(scene.Point{}))) // its own arc's name must avoid it too
		}
	}
	for i, sec := range sectors {
		f := &s.Figures[i]
		f.Outline = sec.outline()
		if inlaid {
			f.Labels = []scene.Label{sec.inlay(s, a.Selection, i, dots)}
		} else {
			f.Labels = []scene.Label{r.spoke(&f.Outline, a.Selection, i, sec)}
		}
	}
	return s
}

func unrolled(a *Arrangement) *scene.Scene {
	s := Bars(a)
	s.Notes = append([]string{"The circle is cut open and unrolled: its end joins its start."}, s.Notes...)
	return s
}

// leastUsedOverlap returns a place where two arcs overlap, in half slots, and counts its use.
func (a *Arrangement) leastUsedOverlap(e [2]int, uses []int) int {
	best, first, second := -1, 2*a.Objects[e[0]][0]+1, 2*a.Objects[e[1]][0]+1
	for k := range 2*a.length(e[0]) + 1 {
		half := (first + k) % len(uses)
		if (half-second+len(uses))%len(uses) <= 2*a.length(e[1]) && (best < 0 || uses[half] < uses[best]) {
			best = half
		}
	}
	uses[best]++
	return best
}

// radial joins two arcs straight across their overlap.
func (r ring) radial(e [2]int, halfSlots int, s, t sector) scene.Link {
	end := func(s, other sector) scene.Point {
		radius := s.radius + ringInset
		if s.radius < other.radius {
			radius = s.radius + barHeight - ringInset
		}
		return scene.Polar(radius, float64(halfSlots)*r.turn/2)
	}
	return straight(e, end(s, t), end(t, s))
}

// hole returns the radius of the circle that the arcs go round.
func (r ring) hole() float64 { return r.inner - (rowHeight - barHeight) }

// sector is an arc in its place: its inner radius and its angles.
type sector struct{ radius, from, to float64 }

func (s sector) outline() (p scene.Path) {
	p.Add(scene.MoveTo, scene.Polar(s.radius, s.from))
	p.Arc(scene.Point{}, s.radius, s.from, s.to)
	p.Add(scene.LineTo, scene.Polar(s.radius+barHeight, s.to))
	p.Arc(scene.Point{}, s.radius+barHeight, s.to, s.from)
	p.Add(scene.ClosePath)
	return p
}

// inlay sets a name on its arc, clear of the chords that come down from the dots.
// It stays level if all names can, since a turned 6 is a 9.
func (s sector) inlay(in *scene.Scene, c *Selection, i int, dots []scene.Point) scene.Label {
	radius, angle := s.radius+barHeight/2, (s.from+s.to)/2
	var crossings []float64
	for _, dot := range dots {
		if dot.Distance(scene.Point{}) > radius {
			crossings = append(crossings, radius*math.Remainder(math.Atan2(dot.X, -dot.Y)-angle, 2*math.Pi))
		}
	}
	shift, ok := labelShift(max(c.widths[i], scene.FontSize), radius*(s.to-s.from), crossings)
	angle += shift / radius
	name := c.label(i, scene.Polar(radius, angle), scene.AnchorMiddle, 0)
	if c.widest > barHeight-labelPad {
		name.Angle = math.Remainder(angle*180/math.Pi, 180)
	}
	if !ok {
		in.Mask(name)
	}
	return name
}

// spoke sets a name outside the rim, with a pin in the first slot of its arc.
// No other arc starts there, so names cannot collide.
func (r ring) spoke(outline *scene.Path, c *Selection, i int, s sector) scene.Label {
	angle := s.from - barInset/s.radius + r.turn/2
	pin := scene.Polar(s.radius+barHeight/2, angle)
	outline.Line(pin, scene.Polar(r.outer+labelGap, angle))
	outline.Circle(pin, 1)
	return c.outwardLabel(i, r.outer+2*labelGap, angle)
}

// outwardLabel sets a name along a radius, from a given distance on, and never upside down.
func (c *Selection) outwardLabel(i int, radius, angle float64) scene.Label {
	at, degrees := scene.Polar(radius, angle), angle*180/math.Pi
	if degrees > 180 {
		return c.label(i, at, scene.AnchorEnd, degrees-270)
	}
	return c.label(i, at, scene.AnchorStart, degrees-90)
}

// chord joins the nearest ends of two arcs through the hole.
func (r ring) chord(e [2]int, s, t sector) scene.Link {
	ends := func(s sector) [2]float64 {
		inset := r.turn / 2
		if s.to-s.from < 2*r.turn {
			inset = (s.to - s.from) / 2
		}
		return [2]float64{s.from + inset, s.to - inset}
	}
	from, to, apart := 0.0, 0.0, math.Inf(1)
	for _, x := range ends(s) {
		for _, y := range ends(t) {
			if d := math.Abs(math.Remainder(x-y, 2*math.Pi)); d < apart {
				from, to, apart = x, y, d
			}
		}
	}
	l := scene.Link{Places: e, Ends: [2]scene.Point{scene.Polar(s.radius, from), scene.Polar(t.radius, to)}}
	pull := r.hole() * (1 - 0.75*math.Sqrt(apart/math.Pi))
	l.Route.Line(l.Ends[0], scene.Polar(r.hole(), from))
	l.Route.Add(scene.CurveTo, scene.Polar(pull, from), scene.Polar(pull, to), scene.Polar(r.hole(), to))
	l.Route.Line(l.Ends[1], scene.Polar(r.hole(), to))
	return l
}
