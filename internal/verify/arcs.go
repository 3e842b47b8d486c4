package verify

import (
	"fmt"

	"github.com/whittle-solver/whittle/model"
)

// checkArcs checks a model of arcs. An interval is an arc that does not wrap.
func (c *checker) checkArcs() error {
	ends, err := c.sortedEnds(start, finish)
	if err != nil {
		return err
	}
	var open int64 // at the origin
	for v, arc := range c.vertices {
		if !wraps(arc) {
			continue
		}
		if open++; c.class != model.CircularArc {
			return fmt.Errorf("the interval of %q runs backwards", c.g.Name(v))
		}
	}
	unexplained := coveredStarts(ends, open)
	for u, v := range c.edges {
		if err := c.checkKeptArcs(u, v); err != nil {
			return err
		}
		if unexplained--; holdsStart(c.objects[u], c.objects[v]) && holdsStart(c.objects[v], c.objects[u]) {
			unexplained--
		}
	}
	if unexplained == 0 {
		return nil
	}
	return c.sweep(ends)
}

// coveredStarts counts how often an arc starts while another is open.
func coveredStarts(ends []end, open int64) (count int64) {
	for _, e := range ends {
		if e.side() == finish {
			open--
		} else {
			count, open = count+open, open+1
		}
	}
	return count
}

// holdsStart reports whether b starts while a is open.
func holdsStart(a, b model.Object) bool {
	if wraps(a) {
		return a[start] < b[start] || b[start] < a[finish]
	}
	return a[start] < b[start] && b[start] < a[finish]
}

// checkKeptArcs checks that two adjacent vertices meet, and in a way that the
// class allows. Arcs that do not meet break the rule of no class.
func (c *checker) checkKeptArcs(u, v int) error {
	a, b := c.objects[u], c.objects[v]
	if !arcsMeet(a, b) {
		return c.apart(u, v)
	}
	nested := (a[start] < b[start]) == (b[finish] < a[finish])
	switch {
	case nested && c.class == model.ProperInterval:
		return c.fault(u, v, "have nested intervals, which a proper interval model forbids")
	case !nested && (c.class == model.TriviallyPerfect || c.class == model.Threshold):
		return c.fault(u, v, "have intervals that overlap without being nested")
	}
	return nil
}

func wraps(arc model.Object) bool { return arc[start] > arc[finish] }

func arcsMeet(a, b model.Object) bool {
	aStartsInTime, bStartsInTime := a[start] < b[finish], b[start] < a[finish]
	switch {
	case wraps(a) && wraps(b):
		return true
	case wraps(a) || wraps(b):
		return aStartsInTime || bStartsInTime
	}
	return aStartsInTime && bStartsInTime
}

// sweep goes once round from the origin. Two arcs meet exactly when one starts
// while the other is open, which happens at most twice for a pair.
func (c *checker) sweep(ends []end) error {
	n := len(c.objects)
	space := make([]int32, 2*n)
	open, slot := space[:0:n], space[n:] // open[slot[v]] is v
	for v, arc := range c.vertices {
		if wraps(arc) {
			slot[v], open = int32(len(open)), append(open, int32(v))
		}
	}
	for _, e := range ends {
		v := e.vertex()
		if e.side() == finish {
			last := open[len(open)-1]
			open[slot[v]], slot[last] = last, slot[v]
			open = open[:len(open)-1]
			continue
		}
		for _, u := range open {
			if err := c.allowContact(int(u), v); err != nil {
				return err
			}
		}
		slot[v], open = int32(len(open)), append(open, int32(v))
	}
	return nil
}
