package layout

import (
	"math"

	"github.com/whittle-solver/whittle/internal/draw/scene"
)

// An added edge is an overlap that the input lacks, so it is drawn straight
// across that overlap, from one bar to the other.

const (
	laneWidth = 7.0 // between two added edges, side by side
	ringInset = 1.5 // of the end of an added edge, into its bar
)

// lanes records what stands in each narrow column of a line of bars.
type lanes map[lane][]obstacle

type lane struct {
	line   float64 // its top
	column int
}

type obstacle struct{ top, bottom, penalty float64 }

func columnAt(x float64) int { return int(math.Round(x / laneWidth)) }

// joinOverlaps draws each pair in the clearest lane, given the ports that deleted
// edges use. It also returns ports that stand for the new lines, for names to avoid.
func joinOverlaps(pairs [][2]int, bars []bar, used []port) (links []scene.Link, spanned []port) {
	const namePenalty, linkPenalty, maxTries = 4, 10, 40
	if len(pairs) == 0 {
		return nil, nil
	}
	taken, parts, dots := make(lanes), make(map[int][]bar), make(map[[2]float64]bool)
	for _, b := range bars {
		parts[b.place] = append(parts[b.place], b)
		corners := b.label.Corners()
		for column := columnAt(corners[0].X - 1); column <= columnAt(corners[1].X+1); column++ {
			taken[lane{b.top, column}] = append(taken[lane{b.top, column}], obstacle{b.Min.Y, b.Max.Y, namePenalty})
		}
	}
	for _, p := range used {
		dots[[2]float64{float64(columnAt(p.at.X)), p.at.Y}] = true
	}
	for _, e := range pairs {
		upper, lower, from, to := widestOverlap(parts[e[0]], parts[e[1]])
		first, last := int(math.Ceil((from+labelPad)/laneWidth)), int(math.Floor((to-labelPad)/laneWidth))
		x, best, least := (from+to)/2, lane{upper.top, columnAt((from + to) / 2)}, math.Inf(1)
		for column := first; column <= last; column += 1 + (last-first)/maxTries {
			cost := math.Abs(float64(2*column-first-last)) / float64(last-first+1) // under 1, to break ties
			for _, o := range taken[lane{upper.top, column}] {
				if o.top <= lower.Max.Y && upper.Min.Y <= o.bottom {
					cost += o.penalty
				}
			}
			if dots[[2]float64{float64(column), upper.Max.Y}] || dots[[2]float64{float64(column), lower.Min.Y}] {
				cost += linkPenalty
			}
			if cost < least {
				x, best.column, least = float64(column)*laneWidth, column, cost
			}
		}
		taken[best] = append(taken[best], obstacle{upper.Max.Y, lower.Min.Y, linkPenalty})
		l := straight(e, scene.Pt(x, upper.Max.Y-ringInset), scene.Pt(x, lower.Min.Y+ringInset))
		if upper.place != e[0] {
			l.Ends[0], l.Ends[1] = l.Ends[1], l.Ends[0]
		}
		links, spanned = append(links, l), append(spanned, port{at: scene.Pt(x, upper.Min.Y), edge: lower.Max.Y})
	}
	return links, spanned
}

// widestOverlap finds, among the parts of two objects, the two in one line that overlap most.
func widestOverlap(these, those []bar) (upper, lower bar, from, to float64) {
	to = math.Inf(-1)
	for _, p := range these {
		for _, q := range those {
			if left, right := max(p.Min.X, q.Min.X), min(p.Max.X, q.Max.X); p.top == q.top && right-left > to-from {
				upper, lower, from, to = p, q, left, right
			}
		}
	}
	if upper.Min.Y > lower.Min.Y {
		upper, lower = lower, upper
	}
	return upper, lower, from, to
}

func straight(places [2]int, from, to scene.Point) scene.Link {
	l := scene.Link{Places: places, Ends: [2]scene.Point{from, to}}
	l.Route.Line(from, to)
	return l
}
