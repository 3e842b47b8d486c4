package paper

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// circularArc has the rules of section 5.3. π is a circular order of the ends,
// turned so that the least point comes first, and arcs run from l_x on to r_x.
//
// The paper's pairs of anchors cannot describe forbidden arcs: (p, p) may be a
// dot or nearly the whole circle, and an empty bag has no anchors. So I marks
// each point, and the gap after it, with what the forgotten arcs do there.
type circularArc struct{}

type mark uint8

const (
	covered mark = 1 << iota // a forgotten arc passes over the point
	touched                  // the gap holds part of one
	sealed                   // they fill the gap
)

// marks holds each mark as a set of indices into π. An empty bag has one gap, at index 0.
type marks struct{ covered, touched, sealed uint32 }

func (m marks) at(i int) mark {
	return mark(m.covered>>i&1)*covered | mark(m.touched>>i&1)*touched | mark(m.sealed>>i&1)*sealed
}

func (m marks) with(i int, k mark) marks {
	bit := func(which mark) uint32 { return uint32(k&which/which) << i }
	return marks{m.covered | bit(covered), m.touched | bit(touched), m.sealed | bit(sealed)}
}

// ring is π and I together, in the form in which the rules change them.
type ring []stop

type stop struct {
	point point
	mark  mark
}

// extend appends the points of π, going round from the given index.
func (r ring) extend(pi order, forbidden marks, start int) ring {
	for i := range int(pi.last) {
		i = (start + i) % int(pi.last)
		r = append(r, stop{pi.points[i], forbidden.at(i)})
	}
	return r
}

// abstraction turns the ring to its least point and splits it into π and I.
func (r ring) abstraction() (pi order, forbidden marks) {
	first := 0
	for i, s := range r {
		if s.point < r[first].point {
			first = i
		}
	}
	for i := range r {
		s := r[(first+i)%len(r)]
		pi.points[i], forbidden = s.point, forbidden.with(i, s.mark)
	}
	pi.last = anchor(len(r))
	return pi, forbidden
}

func arcsMet(pi order, x slot) slots {
	m := objectsOf(pi)
	return m.related(x, model.CircularArc.Meet)
}

func (circularArc) Introduce(pi order, forbidden marks, x slot, neighbors slots, emit func(order, marks)) {
	// try puts x, starting in the last gap of a ring, over its first points. What
	// was in a gap that x ends in makes way, to before x or beyond it.
	try := func(r ring, over int, before, beyond mark) {
		var space [2 * maxBag]stop
		next := append(append(ring(space[:0]), stop{left(x), 0}), r[:over]...)
		next[over].mark = 0
		next = append(append(next, stop{right(x), beyond}), r[over:]...)
		next[len(next)-1].mark = next[len(next)-1].mark&covered | before
		if pi, forbidden := next.abstraction(); arcsMet(pi, x).within(neighbors) {
			emit(pi, forbidden)
		}
	}
	if pi.last == 0 && forbidden.at(0)&sealed == 0 {
		try(nil, 0, forbidden.at(0), 0)
	}
	var space [2 * maxBag]stop
	for start := range int(pi.last) {
		r := ring(space[:0]).extend(pi, forbidden, start)
		previous := r[len(r)-1].mark
		if previous&sealed != 0 {
			continue
		}
		// Within one gap. Arcs that reach in over a point stay with it, and loose ones take either side.
		before, beyond := reach(previous), reach(r[0].mark)
		if before|beyond == previous&touched {
			try(r, 0, before, beyond)
		} else {
			try(r, 0, touched, 0)
			try(r, 0, 0, touched)
		}
		// Over some points: none covered, which rules out a sealed gap to end in, and no touched gap between.
		for i := 0; i < len(r) && r[i].mark&covered == 0; i++ {
			try(r, i+1, previous&touched, r[i].mark&touched)
			if r[i].mark&touched != 0 {
				break
			}
		}
	}
}

// reach returns the mark that a point forces on the gaps beside it.
func reach(m mark) mark {
	if m&covered != 0 {
		return touched
	}
	return 0
}

func (circularArc) Forget(pi order, forbidden marks, x slot) (order, marks, slots) {
	var space [2 * maxBag]stop
	r := ring(space[:0]).extend(pi, forbidden, int(pi.rank(left(x)))-1)
	end := slices.IndexFunc(r, func(s stop) bool { return s.point == right(x) })
	for i := range end {
		r[i].mark = covered | touched | sealed
	}
	r = r.drop(end)
	if len(r) == 1 {
		return order{}, marks{}.with(0, r[0].mark&^covered), 0
	}
	rest, forbidden := r.drop(0).abstraction()
	return rest, forbidden, arcsMet(pi, x)
}

// drop removes an end of a forgotten arc. The gaps on its two sides become one.
func (r ring) drop(i int) ring {
	before := &r[(i+len(r)-1)%len(r)].mark
	*before = *before&covered | touched | *before&r[i].mark&sealed
	return slices.Delete(r, i, i+1)
}

func (circularArc) Join(a, b marks) (union marks, compatible bool) {
	clashes := a.covered&b.covered | a.sealed&b.touched | a.touched&b.sealed
	return marks{a.covered | b.covered, a.touched | b.touched, a.sealed | b.sealed}, clashes == 0
}

func (circularArc) Dominates(a, b marks) bool {
	return a.covered&^b.covered|a.touched&^b.touched|a.sealed&^b.sealed == 0
}
