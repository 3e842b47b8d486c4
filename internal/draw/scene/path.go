package scene

import (
	"math"
	"strconv"
)

// Point is a place on the page, or a step across it.
type Point struct{ X, Y float64 }

func Pt(x, y float64) Point              { return Point{x, y} }
func (p Point) Plus(q Point) Point       { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) Minus(q Point) Point      { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) Times(k float64) Point    { return Point{k * p.X, k * p.Y} }
func (p Point) Dot(q Point) float64      { return p.X*q.X + p.Y*q.Y }
func (p Point) Distance(q Point) float64 { return math.Sqrt(p.Minus(q).Dot(p.Minus(q))) }

// Polar measures angles in radians, clockwise from the top.
func Polar(radius, angle float64) Point {
	return Point{radius * math.Sin(angle), -radius * math.Cos(angle)}
}

// Path is a list of pen strokes.
type Path []stroke

type stroke struct {
	Verb   verb
	Points []Point
}

// verb is spelled as in SVG.
type verb byte

const (
	MoveTo    verb = 'M'
	LineTo    verb = 'L'
	CurveTo   verb = 'C' // two control points, then the end
	ClosePath verb = 'Z'
)

func (p *Path) Add(v verb, points ...Point) { *p = append(*p, stroke{v, points}) }

func (p *Path) Line(from, to Point) {
	p.Add(MoveTo, from)
	p.Add(LineTo, to)
}

// corner rounds a right angle at tip, from the pen's place to another.
func (p *Path) corner(from, tip, to Point) {
	const pull = 0.55 // makes a cubic curve a quarter circle
	p.Add(CurveTo, from.Plus(tip.Minus(from).Times(pull)), to.Plus(tip.Minus(to).Times(pull)), to)
}

// Arc goes round a centre. The pen must be at its start.
func (p *Path) Arc(centre Point, radius, from, to float64) {
	pieces := math.Ceil(math.Abs(to-from) / (math.Pi / 4))
	turn := (to - from) / pieces
	pull := radius * 4 / 3 * math.Tan(turn/4)
	for i := range int(pieces) {
		a, b := from+float64(i)*turn, from+float64(i+1)*turn
		start, end := centre.Plus(Polar(radius, a)), centre.Plus(Polar(radius, b))
		p.Add(CurveTo, start.Plus(Polar(pull, a+math.Pi/2)), end.Minus(Polar(pull, b+math.Pi/2)), end)
	}
}

func (p *Path) Circle(centre Point, radius float64) {
	p.Add(MoveTo, centre.Plus(Polar(radius, 0)))
	p.Arc(centre, radius, 0, 2*math.Pi)
}

// Split cuts p where the pen is lifted, into paths of at most so many pieces.
func (p Path) Split(pieces int) (parts []Path) {
	first, n := 0, 0
	for i := range p {
		if last := i+1 == len(p); last || p[i+1].Verb == MoveTo {
			if n++; last || n == pieces {
				parts, first, n = append(parts, p[first:i+1]), i+1, 0
			}
		}
	}
	return parts
}

// Cross adds an ✕ that reaches so far to either side.
func (p *Path) Cross(centre Point, reach float64) {
	for _, arm := range [2]Point{{reach, reach}, {reach, -reach}} {
		p.Line(centre.Minus(arm), centre.Plus(arm))
	}
}

func (p *Path) Rectangle(b Box) {
	p.Line(b.Min, Point{b.Max.X, b.Min.Y})
	p.Add(LineTo, b.Max)
	p.Add(LineTo, Point{b.Min.X, b.Max.Y})
	p.Add(ClosePath)
}

// Box is a rectangle by its top left and bottom right corner.
type Box struct{ Min, Max Point }

func (b Box) Size() Point { return b.Max.Minus(b.Min) }

func (b *Box) take(p Point) {
	b.Min = Point{min(b.Min.X, p.X), min(b.Min.Y, p.Y)}
	b.Max = Point{max(b.Max.X, p.X), max(b.Max.Y, p.Y)}
}

func (b *Box) takePath(p Path) {
	var pen Point
	for _, s := range p {
		if s.Verb == CurveTo {
			for t := 0.125; t < 1; t += 0.125 {
				u := 1 - t
				b.take(pen.Times(u * u * u).Plus(s.Points[0].Times(3 * u * u * t)).
					Plus(s.Points[1].Times(3 * u * t * t)).Plus(s.Points[2].Times(t * t * t)))
			}
		}
		if s.Verb != ClosePath {
			pen = s.Points[len(s.Points)-1]
			b.take(pen)
		}
	}
}

// Decimal writes x to a tenth, which is finer than anyone can see.
func Decimal(x float64) string {
	return strconv.FormatFloat(math.Round(10*x)/10+0, 'f', -1, 64) // adding 0 turns -0 into 0
}

const barRadius = 4.0

// Bar adds a box with rounded ends, or pointed ones where it is cut.
func (p *Path) Bar(b Box, cut [2]bool) {
	p.Add(MoveTo, Point{b.Min.X + barRadius, b.Min.Y})
	p.barEnd(Point{b.Max.X, b.Min.Y}, Point{b.Max.X, b.Max.Y}, 1, cut[1])
	p.barEnd(Point{b.Min.X, b.Max.Y}, Point{b.Min.X, b.Min.Y}, -1, cut[0])
	p.Add(ClosePath)
}

// barEnd goes clockwise round two corners, on the right (+1) or the left (-1).
func (p *Path) barEnd(first, second Point, side float64, cut bool) {
	back, along := Point{side * barRadius, 0}, Point{0, side * barRadius}
	p.Add(LineTo, first.Minus(back))
	if cut {
		p.Add(LineTo, first.Plus(second).Times(0.5).Plus(back.Times(0.75)))
		p.Add(LineTo, second.Minus(back))
		return
	}
	p.corner(first.Minus(back), first, first.Plus(along))
	p.Add(LineTo, second.Minus(along))
	p.corner(second.Minus(along), second, second.Minus(back))
}
