package layout

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

// A long model is a strip of slots, broken into lines like text.

const (
	pageWidth  = 1200.0 // of a line, unless the picture would grow too tall
	maxBulge   = 90.0   // of the control points of a link, away from its line
	linkedGap  = 100.0  // between lines, with room for links
	plainGap   = 36.0   // and without
	pageAspect = 1.5
)

// span is the slots from first to last that an object, or part of one, covers.
type span struct {
	place       int
	first, last int
	cut         [2]bool // it goes on past its first, or last, slot
}

// line is the slots from first to last, and what lies there.
type line struct {
	first, last int
	spans       []span
}

// lineGap returns the space between two lines.
func (c *Selection) lineGap() float64 {
	if len(c.Deleted)+len(c.Added) > 0 {
		return linkedGap
	}
	return plainGap
}

// breakLines deals the spans out to lines, given a slot's width and a line's
// likely height. If it has to cut any, it says so in a note on the scene.
func breakLines(in *scene.Scene, spans []span, slots int, step, height float64) (lines []line) {
	length := float64(slots) * step
	width := max(pageWidth, math.Sqrt(pageAspect*length*height))
	n := int(math.Ceil(length / width))
	if length < 1.5*width {
		n = min(n, 1)
	}
	cost := breakCosts(spans, slots)
	for first := 0; n > 0; n-- {
		next := slots
		if n > 1 {
			share := (slots - first) / n
			next = cheapestNear(cost, first+share, share/8)
		}
		lines, first = append(lines, line{first: first, last: next - 1}), next
	}
	for _, s := range spans {
		k, _ := slices.BinarySearchFunc(lines, s.first, func(l line, slot int) int { return l.last - slot })
		for ; s.last > lines[k].last; k++ {
			lines[k].spans = append(lines[k].spans, span{s.place, s.first, lines[k].last, [2]bool{s.cut[0], true}})
			s.first, s.cut[0], in.Notes = lines[k].last+1, true, []string{"The model runs on from line to line, like text."}
		}
		lines[k].spans = append(lines[k].spans, s)
	}
	return lines
}

// breakCosts returns, for each slot, how many spans a break before it would
// cut. An empty slot may not start a line.
func breakCosts(spans []span, slots int) []int {
	starts, stops := make([]int, slots), make([]int, slots)
	for _, s := range spans {
		starts[s.first]++
		stops[s.last]++
	}
	cost, open := make([]int, slots), 0
	for slot := range slots {
		cost[slot] = open
		if open+starts[slot] == 0 {
			cost[slot] = math.MaxInt
		}
		open += starts[slot] - stops[slot]
	}
	return cost
}

func cheapestNear(cost []int, middle, reach int) int {
	best := middle
	for d := 1; d <= reach; d++ {
		for _, slot := range [2]int{middle + d, middle - d} {
			if cost[slot] < cost[best] {
				best = slot
			}
		}
	}
	return best
}

// port is a point where a link may leave a figure. The link runs straight up
// or down to the edge of the figure's line before it curves.
type port struct {
	at      scene.Point
	edge    float64 // y
	way     float64 // +1 down, -1 up
	penalty float64 // what leaving here costs in legibility, as a length

	// floor, if set, returns an edge nearer than that of the whole line, which
	// serves a link to a given x in the same line.
	floor func(x float64) float64
}

// join routes each pair between the most convenient ports of its ends.
func join(pairs [][2]int, ports [][]port) (links []scene.Link, used []port) {
	for _, e := range pairs {
		var from, to port
		least := math.Inf(1)
		for _, p := range ports[e[0]] {
			for _, q := range ports[e[1]] {
				if cost := detour(p, q); cost < least {
					from, to, least = p, q, cost
				}
			}
		}
		if from.floor != nil && from.edge == to.edge {
			from.edge = from.floor(to.at.X)
			to.edge = from.edge
		}
		links, used = append(links, scene.Link{Places: e, Ends: [2]scene.Point{from.at, to.at}, Route: route(from, to)}), append(used, from, to)
	}
	return links, used
}

func detour(p, q port) float64 {
	cost := p.penalty + q.penalty + math.Abs(p.at.X-q.at.X) + 2*math.Abs(p.edge-q.edge)
	if (q.edge-p.edge)*p.way < 0 || (p.edge-q.edge)*q.way < 0 {
		cost += pageWidth // it would double back through a line
	}
	return cost
}

func route(from, to port) (p scene.Path) {
	start, end := scene.Pt(from.at.X, from.edge), scene.Pt(to.at.X, to.edge)
	bulge := min(4+2.6*math.Sqrt(start.Distance(end)), maxBulge)
	p.Line(from.at, start)
	p.Add(scene.CurveTo, start.Plus(scene.Pt(0, from.way*bulge)), end.Plus(scene.Pt(0, to.way*bulge)), end)
	if to.at != end {
		p.Line(to.at, end) // outwards, so that links which share this stretch share their dashes
	}
	return p
}

// maskAll keeps the names legible where links may cut across whole lines. A
// crowded scene is spared the extra painting.
func maskAll(s *scene.Scene, lines int) {
	if lines <= 2 || len(s.Deleted)+len(s.Added) == 0 || !s.Dashed() {
		return
	}
	s.Masks = nil
	for _, f := range s.Figures {
		for _, l := range f.Labels {
			s.Mask(l)
		}
	}
}
