package layout

import (
	"math"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

// maxStraight is the most slots for which chords are straight. With more, a
// short chord could not be told from the rim.
const maxStraight = 24

// Circle draws chords, named at both ends. Links run outside the names, where
// they cross no chord.
func Circle(a *Arrangement) *scene.Scene {
	if len(a.Objects) > MaxRing {
		s := unrolled(a)
		s.Key = "Each bar is a chord, adjacent to those it overlaps horizontally with neither inside the other."
		return s
	}
	s := a.newScene(false)
	if len(a.Objects) == 0 {
		return s
	}
	slots := a.Slots + min(len(a.Components)/2, 1) // the last component stays apart from the first
	turn, step, room := 2*math.Pi/float64(slots), scene.FontSize+3, a.widest
	level := a.widest <= barHeight // a turned 6 is a 9
	if level {
		step, room = math.Hypot(a.widest, scene.FontSize)+1, math.Hypot(a.widest, scene.FontSize)
	}
	radius := max(min(minRadius+3*float64(slots), stretchRadius), step/turn)
	s.Guides.Circle(scene.Point{}, radius)
	for i, o := range a.Objects {
		f, ends := &s.Figures[i], []float64{float64(o[0]) * turn, float64(o[1]) * turn}
		if f.Removed {
			ends = ends[:1]
			f.Outline.Cross(scene.Polar(radius, ends[0]), crossReach)
		} else {
			addChord(&f.Outline, radius, ends[0], ends[1], slots > maxStraight)
		}
		for _, angle := range ends {
			name := a.outwardLabel(i, radius+labelGap, angle)
			if level {
				name = a.label(i, scene.Polar(radius+labelGap+room/2, angle), scene.AnchorMiddle, 0)
			}
			f.Labels = append(f.Labels, name)
		}
	}
	rim := radius + room + 2*labelGap
	connect := func(pairs [][2]int) (links []scene.Link) {
		for _, e := range pairs {
			from, sweep := a.nearestEnds(e, turn)
			l := scene.Link{Places: e}
			for k, angle := range [2]float64{from, from + sweep} {
				if l.Ends[k] = scene.Polar(rim, angle); !level {
					l.Ends[k] = scene.Polar(rim-room+a.widths[e[k]], angle)
				}
			}
			l.Route = bow(l.Ends, rim, from, sweep)
			links = append(links, l)
		}
		return links
	}
	s.Deleted, s.Added = connect(a.links(a.Deleted)), connect(a.links(a.Added))
	return s
}

// addChord bends a chord, if asked, into the arc that meets the rim at right
// angles. Two such arcs cross exactly when the straight chords do: they are the
// lines of Poincaré's disc.
func addChord(p *scene.Path, radius, from, to float64, bent bool) {
	apart := math.Abs(math.Remainder(to-from, 2*math.Pi))
	if !bent || apart > math.Pi-1e-6 {
		p.Line(scene.Polar(radius, from), scene.Polar(radius, to))
		return
	}
	if to-from > math.Pi {
		from = to // the shorter way round starts there
	}
	centre := scene.Polar(radius/math.Cos(apart/2), from+apart/2)
	p.Add(scene.MoveTo, scene.Polar(radius, from))
	p.Arc(centre, radius*math.Tan(apart/2), from-math.Pi/2, from-math.Pi/2-(math.Pi-apart))
}

// nearestEnds returns the angle of an end of the first chord, and the least turn from there to one of the second.
func (a *Arrangement) nearestEnds(e [2]int, turn float64) (from, sweep float64) {
	sweep = math.Inf(1)
	for _, x := range a.Objects[e[0]] {
		for _, y := range a.Objects[e[1]] {
			if d := math.Remainder(float64(y-x)*turn, 2*math.Pi); math.Abs(d) < math.Abs(sweep) {
				from, sweep = float64(x)*turn, d
			}
		}
	}
	return from, sweep
}

// bow is the curve of [route], bent round the outside of a circle.
func bow(ends [2]scene.Point, rim, from, sweep float64) (p scene.Path) {
	bulge := min(4+2.6*math.Sqrt(rim*math.Abs(sweep)), maxBulge)
	at := func(t float64) scene.Point { return scene.Polar(rim+3*bulge*t*(1-t), from+sweep*t*t*(3-2*t)) }
	p.Line(ends[0], at(0))
	pieces := 2 + math.Ceil(2*math.Abs(sweep))
	for k := range int(pieces) {
		// A cubic with the curve's own points and tangents at both ends.
		const h = 1e-4
		t, u := float64(k)/pieces, float64(k+1)/pieces
		pull := func(t float64) scene.Point { return at(t + h).Minus(at(t - h)).Times(1 / (6 * h * pieces)) }
		p.Add(scene.CurveTo, at(t).Plus(pull(t)), at(u).Minus(pull(u)), at(u))
	}
	p.Add(scene.LineTo, ends[1])
	return p
}
