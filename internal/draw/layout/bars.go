package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

const (
	barHeight    = 17.0
	rowHeight    = 22.0
	barInset     = 3.5 // from the sides of its first and last slot
	labelPad     = 2.5
	minStep      = 13.0
	maxStep      = 20.0
	stretchWidth = 760.0 // a small model may stretch to this width to hold its names
)

// barStep returns the width of a slot: enough, within reason, for the shortest
// bar, of two slots, to hold the longest name.
func (a *Arrangement) barStep() float64 {
	need, least := a.widest/2+labelPad+barInset, minStep
	if len(a.Added) > 0 {
		need, least = min(need+laneWidth, max(need, maxStep)), minStep+laneWidth/2
	}
	spare := stretchWidth / float64(max(a.Slots, 1))
	if need > max(maxStep, spare) {
		return max(least, spare)
	}
	return max(need, least, min(spare, 1.5*maxStep))
}

// barSpans returns the objects as spans, two for an arc that wraps.
func (a *Arrangement) barSpans() (spans []span) {
	for i, o := range a.Objects {
		if o[0] <= o[1] {
			spans = append(spans, span{place: i, first: o[0], last: o[1]})
		} else {
			spans = append(spans, span{i, 0, o[1], [2]bool{true, false}}, span{i, o[0], a.Slots - 1, [2]bool{false, true}})
		}
	}
	return spans
}

// Bars draws intervals as bars in packed rows. A name goes inside its bar
// where it fits, and otherwise after it. Removed vertices lie under their line.
func Bars(a *Arrangement) *scene.Scene {
	s, step, covered := a.newScene(true), a.barStep(), 0
	for i := range a.Objects {
		covered += a.length(i)
	}
	meanDepth := float64(covered) / float64(max(a.Slots, 1))
	lines := breakLines(s, a.barSpans(), a.Slots, step, (1.5*meanDepth+1)*rowHeight+a.lineGap())
	ports := make([][]port, len(a.Objects))
	var all []bar
	top := 0.0
	for _, l := range lines {
		for _, spans := range tiers(a.Selection, l.spans, func(s span) int { return s.place }) {
			if len(spans) == 0 {
				continue
			}
			bars := a.placeBars(line{l.first, l.last, spans}, step, top)
			bottom := max(top, lowest(bars, 0, math.Inf(1)))
			for _, b := range bars {
				ports[b.place] = append(ports[b.place], b.ports(bars, step, top, bottom)...)
			}
			all, top = append(all, bars...), bottom+a.lineGap()
		}
	}
	var used, spanned []port
	s.Deleted, used = join(a.links(a.Deleted), ports)
	s.Added, spanned = joinOverlaps(a.links(a.Added), all, used)
	used = append(used, spanned...)
	slices.SortFunc(used, func(p, q port) int { return cmp.Compare(p.at.X, q.at.X) })
	for _, b := range all {
		f := &s.Figures[b.place]
		f.Outline.Bar(b.Box, b.cut)
		f.Labels = append(f.Labels, clearLabel(s, b, b.crossings(used)))
	}
	maskAll(s, len(lines))
	return s
}

// clearLabel slides b's name away from the links, or else masks them.
func clearLabel(s *scene.Scene, b bar, crossings []float64) scene.Label {
	name := b.label
	shift, ok := 0.0, !slices.ContainsFunc(crossings, func(x float64) bool { return x > 0 })
	if name.Anchor == scene.AnchorMiddle {
		shift, ok = labelShift(name.Width, b.Size().X, crossings)
	}
	if name.At.X += shift; !ok {
		s.Mask(name)
	}
	return name
}

// crossings returns where links pass behind b near its name, measured from the
// name's anchor. They come from the given ports, which are sorted by x.
func (b bar) crossings(ports []port) (offsets []float64) {
	at := b.label.At
	from, to := max(b.Min.X, at.X-b.label.Width-maxLabelShift), min(b.reach, at.X+b.label.Width+maxLabelShift)
	k, _ := slices.BinarySearchFunc(ports, from, func(p port, x float64) int { return cmp.Compare(p.at.X, x) })
	for ; k < len(ports) && ports[k].at.X < to; k++ {
		if p := ports[k]; (p.at.Y < at.Y) != (p.edge < at.Y) {
			offsets = append(offsets, p.at.X-at.X)
		}
	}
	return offsets
}

// bar is a span in its place on the page.
type bar struct {
	span
	scene.Box
	label scene.Label
	top   float64 // of its line
	reach float64 // the right end of the bar or its label
}

func (a *Arrangement) placeBars(l line, step, top float64) []bar {
	bars, extents := make([]bar, len(l.spans)), make([]Extent, len(l.spans))
	for k, s := range l.spans {
		left, right := float64(s.first-l.first)*step+barInset, float64(s.last-l.first+1)*step-barInset
		b := bar{span: s, Box: scene.Box{Min: scene.Pt(left, 0), Max: scene.Pt(right, 0)}, top: top, reach: right}
		b.label = a.label(s.place, scene.Pt((left+right)/2, 0), scene.AnchorMiddle, 0)
		if b.label.Width+2*labelPad > right-left+0.01 {
			b.label.At.X, b.label.Anchor = right+labelPad+1, scene.AnchorStart
			b.reach += b.label.Width + scene.FontSize // well clear of the next bar, whose name it is not
		}
		bars[k], extents[k] = b, Extent{s.place, left, b.reach}
	}
	rows, _ := a.Pack(extents)
	pitch := rowHeight
	if len(a.Added) > 0 {
		pitch += laneWidth // a line shows between its two rings
	}
	for k, row := range rows {
		y := top + float64(row)*pitch
		bars[k].Min.Y, bars[k].Max.Y, bars[k].label.At.Y = y, y+barHeight, y+barHeight/2
	}
	return bars
}

// ports returns the points above and below each end of b. Their penalties count
// the bars that a link would pass on its way out of the line, and their names.
func (b bar) ports(others []bar, step, top, bottom float64) (ports []port) {
	const barPenalty, labelPenalty = 60, 200
	inset := step / 2
	if b.last-b.first < 2 {
		inset = b.Size().X / 2
	}
	for _, x := range [2]float64{b.Min.X + inset, b.Max.X - inset} {
		up := port{at: scene.Pt(x, b.Min.Y), edge: top, way: -1, penalty: b.Min.Y - top}
		down := port{at: scene.Pt(x, b.Max.Y), edge: bottom, way: 1, penalty: bottom - b.Max.Y}
		down.floor = func(to float64) float64 { return lowest(others, min(x, to), max(x, to)) }
		for k := range others {
			other := &others[k]
			if x < other.Min.X || x > other.reach || other.Min.Y == b.Min.Y {
				continue
			}
			penalty := float64(barPenalty)
			if x > other.Max.X || other.Size().X < 2*(other.label.Width+labelPad) {
				penalty = labelPenalty // the name cannot step aside
			}
			if other.Min.Y < b.Min.Y {
				up.penalty += penalty
			} else {
				down.penalty += penalty
			}
		}
		ports = append(ports, down, up)
	}
	return ports
}

// lowest returns the bottom of the lowest bar between two values of x.
func lowest(bars []bar, from, to float64) (y float64) {
	for k := range bars {
		if b := &bars[k]; b.Min.X <= to && from <= b.reach {
			y = max(y, b.Max.Y)
		}
	}
	return y
}
