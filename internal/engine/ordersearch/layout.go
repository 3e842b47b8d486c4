package ordersearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// layout is a solution as the search finds it: the vertices in the order of
// their starts, each with the earlier ones that it meets.
type layout struct {
	placed int
	order  [MaxVertices]int
	meets  [MaxVertices]set // by position
}

func (l *layout) add(v int, meets set) {
	l.order[l.placed], l.meets[l.placed] = v, meets
	l.placed++
}

func (s *solver) model() model.Model {
	m := make(model.Model, s.n)
	for v := 0; s.deletesVertices && v < s.n; v++ {
		m[v] = model.Removed()
	}
	if s.eager && s.byEnds {
		s.layout.mirror()
	}
	if s.arcs {
		s.wrapArcs()
	}
	switch {
	case s.segments:
		s.layout.drawSegments(m)
	case s.sides:
		s.layout.drawLevels(m)
	default:
		s.layout.drawIntervals(m, s.proper)
	}
	return m
}

// mirror turns an order of ends, each with the later vertices that it meets
// unless they were deleted, into one of starts.
func (l *layout) mirror() {
	slices.Reverse(l.order[:l.placed])
	slices.Reverse(l.meets[:l.placed])
	var earlier set
	for i, v := range l.order[:l.placed] {
		l.meets[i] &= earlier
		earlier |= only(v)
	}
}

// drawLevels puts on side 1 the vertices that meet a lower one.
func (l *layout) drawLevels(m model.Model) {
	for level, v := range l.order[:l.placed] {
		m[v] = model.Object{min(l.meets[level].size(), 1), level}
	}
}

// drawSegments puts each vertex on the bottom line just before those that it crosses.
func (l *layout) drawSegments(m model.Model) {
	for top, v := range l.order[:l.placed] {
		m[v] = model.Object{top, top - l.meets[top].size()}
		for crossed := l.meets[top]; crossed != 0; crossed = crossed.others() {
			m[crossed.first()][1]++
		}
	}
}

// drawIntervals ends each object before the first start that it does not meet.
// Those that end together do so from the youngest, which nests them, or from the oldest.
func (l *layout) drawIntervals(m model.Model, oldestFirst bool) {
	next, order := 0, l.order[:l.placed]
	for i, v := range order {
		m[v][0] = next
		next++
		ending := (l.meets[i] | only(v)) &^ l.meets[(i+1)%len(order)]
		for j := 0; ending != 0; j++ {
			u := order[j]
			if !oldestFirst {
				u = order[(i-j+len(order))%len(order)]
			}
			if ending.has(u) {
				m[u][1] = next
				next++
				ending &^= only(u)
			}
		}
	}
}
