package scene

import "slices"

// Color is an entry of the [Palette].
type Color uint8

// The colours.
const (
	Ink Color = iota
	Muted
	Guide
	Rule
	Object
	Fill
	Deleted
	Added
	Paper
	None
)

// Palette names and spells the colours. Blue and vermilion are from Okabe and
// Ito's palette for colour-blind readers, and the green is much darker than either.
// No meaning rests on hue alone: dashes and marks say the same.
var Palette = [None]struct{ Name, Hex string }{
	Ink: {"ink", "1A2530"}, Muted: {"muted", "56626E"}, Guide: {"guide", "A9B3BD"}, Rule: {"rule", "E1E6EA"},
	Object: {"object", "0072B2"}, Fill: {"fill", "AFD6F0"},
	Deleted: {"deleted", "D55E00"}, Added: {"added", "004D2B"}, Paper: {"paper", "FFFFFF"},
}

// The pattern of a dashed line.
const DashOn, DashOff = 4.0, 2.5

// Pen is the look of one kind of thing.
type Pen struct {
	Name         string
	Stroke, Fill Color
	Width        float64
	Dashed       bool
	Transparency float64 // of the fill
}

// Layer is all that one pen draws: a path, links, or discs.
type Layer struct {
	Pen
	Path   Path
	Links  []Link
	Discs  []Point
	Radius float64
}

// maxDashed limits the deleted edges that are dashed. More of them would look
// solid anyway, and take viewers seconds to paint.
const maxDashed = 500

// Dashed reports whether the deleted edges are.
func (s *Scene) Dashed() bool { return len(s.Deleted) <= maxDashed }

// Layers returns what lies behind the figures and what lies before them, back to front.
func (s *Scene) Layers() (behind, before []Layer) {
	width := 1.2
	if len(s.Deleted)+len(s.Added) > 30 {
		width = 0.8
	}
	cross, ring := 1.8, Pen{Name: "rings", Stroke: Added, Fill: Paper, Width: 1.2}
	if s.Table.Coarse {
		cross, ring.Width = 4.5, 2.5
	}
	line := func(name string, c Color, width float64) Pen {
		return Pen{Name: name, Stroke: c, Fill: None, Width: width}
	}
	area := func(name string, c Color) Pen { return Pen{Name: name, Stroke: None, Fill: c} }
	behind = []Layer{
		{Pen: area("entries", Object), Path: s.Table.Kept},
		{Pen: area("gaps", Fill), Path: s.Table.Filled},
		{Pen: line("rules", Rule, 0.8), Path: s.Table.Grid},
		{Pen: line("guide", Guide, 1), Path: s.Guides},
		{Pen: line("edges", Ink, 1.4), Links: s.Edges},
		{Pen: line("implied", Fill, 1.1), Links: s.Kept},
		{Pen: Pen{Name: "deleted", Stroke: Deleted, Fill: None, Width: width, Dashed: s.Dashed()}, Links: s.Deleted},
		{Pen: line("added", Added, 1.25*width), Links: s.Added},
		{Pen: area("masks", Paper), Path: s.Masks},
	}
	before = []Layer{
		{Pen: ring, Discs: append(Ends(s.Added), s.Table.Rings...), Radius: 3},
		{Pen: area("dots", Deleted), Discs: Ends(s.Deleted), Radius: 2.3},
		{Pen: line("crosses", Deleted, cross), Path: s.Table.Crosses},
	}
	empty := func(l Layer) bool { return len(l.Path)+len(l.Links)+len(l.Discs) == 0 }
	return slices.DeleteFunc(behind, empty), slices.DeleteFunc(before, empty)
}

// PenOf returns the pen for a figure's outline.
func (s *Scene) PenOf(f Figure) Pen {
	switch {
	case f.Removed && s.Solid:
		return Pen{Name: "removed", Stroke: Deleted, Fill: Paper, Width: 1.3, Dashed: true}
	case f.Removed:
		return Pen{Name: "removed", Stroke: Deleted, Fill: None, Width: 1.8}
	case s.Solid: // a line that passes behind a bar is seen not to end there
		return Pen{Name: "object", Stroke: Object, Fill: Fill, Width: 1, Transparency: 0.5}
	}
	return Pen{Name: "object", Stroke: Object, Fill: None, Width: 1.3}
}
