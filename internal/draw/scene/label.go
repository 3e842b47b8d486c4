package scene

import (
	"math"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

// Label is one line of text, centred vertically on its point.
type Label struct {
	Text   string
	At     Point
	Width  float64
	Size   float64
	Anchor Anchor
	Angle  float64 // in degrees, clockwise
	Color  Color   // the zero value is Ink
}

// Anchor is the part of a label that lies on its point.
type Anchor int

const (
	AnchorMiddle Anchor = iota
	AnchorStart
	AnchorEnd
)

// Axes returns the unit vectors along the text and down it.
func (l Label) Axes() (along, down Point) {
	sin, cos := math.Sincos(l.Angle * math.Pi / 180)
	return Point{cos, sin}, Point{-sin, cos}
}

// Baseline returns the point at which to set the text. Renderers disagree on
// how to centre it themselves.
func (l Label) Baseline() Point {
	_, down := l.Axes()
	return l.At.Plus(down.Times(0.35 * l.Size))
}

func (l Label) Corners() [4]Point {
	along, down := l.Axes()
	before := [...]float64{AnchorMiddle: 0.5, AnchorStart: 0, AnchorEnd: 1}[l.Anchor]
	along, down = along.Times(l.Width), down.Times(l.Size)
	first := l.At.Minus(along.Times(before)).Minus(down.Times(0.5))
	return [4]Point{first, first.Plus(along), first.Plus(along).Plus(down), first.Plus(down)}
}

func (l Label) outline() Path {
	c := l.Corners()
	return Path{{MoveTo, c[:1]}, {LineTo, c[1:2]}, {LineTo, c[2:3]}, {LineTo, c[3:]}, {Verb: ClosePath}}
}

// AddCaption sets the words under the scene, all but the verdict muted. The
// type grows with the scene, so it can be read when the whole is in view.
func (s *Scene) AddCaption() {
	b := s.Bounds()
	size := max(13, b.Size().X/80, b.Size().Y/80)
	width := max(b.Size().X, 38*size)
	at := Point{b.Min.X + (b.Size().X-width)/2, b.Max.Y + 1.8*size}
	for i, paragraph := range append([]string{s.Verdict, s.Key}, s.Notes...) {
		l := Label{Size: size, Anchor: AnchorStart}
		if i > 0 {
			l.Size, l.Color = 0.88*size, Muted
		}
		for _, line := range wrapWords(paragraph, width/l.Size) {
			l.Text, l.At, l.Width = line, at, width
			s.Caption = append(s.Caption, l)
			at.Y += 1.4 * l.Size
		}
	}
}

func wrapWords(text string, ems float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && typeset.Width(lines[last]+" "+word) <= ems {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
