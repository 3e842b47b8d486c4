package certifying

// partition is a sequence of vertices, divided into runs called parts. A part
// splits in time proportional to the number of vertices marked in it.
type partition struct {
	order   []int32
	places  []place // by vertex
	parts   []part
	touched []int32 // the parts with a mark
	cuts    []cut   // the splits made, until someone takes them
}

type place struct{ index, part int32 }

// part is order[lo:hi].
type part struct{ lo, hi, marked int32 }

// cut records that order[lo:hi] was split at mid.
type cut struct{ lo, mid, hi int32 }

// side is an end of a part.
type side bool

const (
	front side = true
	back  side = false
)

func newPartition(n int) *partition {
	space := make([]int32, 2*n)
	p := &partition{
		order: space[:n:n], touched: space[n:], places: make([]place, n),
		parts: make([]part, 0, n+1), cuts: make([]cut, 0, min(n, 64)),
	}
	p.reset()
	return p
}

// reset puts all vertices in one part, in increasing order.
func (p *partition) reset() {
	for v := range int32(len(p.order)) {
		p.order[v], p.places[v] = v, place{index: v}
	}
	p.parts = append(p.parts[:0], part{hi: int32(len(p.order))})
	p.touched, p.cuts = p.touched[:0], p.cuts[:0]
}

// alone is the part of a vertex that is known to have a part to itself.
const alone = -1

// mark moves v to one end of its part. All marks up to the next split must name
// the same end and different vertices.
func (p *partition) mark(v int32, end side) {
	at := &p.places[v]
	if at.part == alone {
		return
	}
	home := &p.parts[at.part]
	if home.hi-home.lo == 1 {
		at.part = alone
		return
	}
	if home.marked == 0 {
		p.touched = append(p.touched, at.part)
	}
	target := home.lo + home.marked
	if end == back {
		target = home.hi - 1 - home.marked
	}
	home.marked++
	displaced := p.order[target]
	p.order[at.index], p.order[target] = displaced, v
	p.places[displaced].index, at.index = at.index, target
}

// split separates the marked vertices of each part from the others.
func (p *partition) split(end side) {
	for _, i := range p.touched {
		old := &p.parts[i]
		lo, hi, marked := old.lo, old.hi, old.marked
		if old.marked = 0; marked == hi-lo {
			continue
		}
		var fresh part
		if end == front {
			old.lo += marked
			fresh = part{lo: lo, hi: old.lo}
			p.cuts = append(p.cuts, cut{lo, old.lo, hi})
		} else {
			old.hi -= marked
			fresh = part{lo: old.hi, hi: hi}
			p.cuts = append(p.cuts, cut{lo, old.hi, hi})
		}
		if marked == 1 {
			p.places[p.order[fresh.lo]].part = alone
			continue
		}
		for _, v := range p.order[fresh.lo:fresh.hi] {
			p.places[v].part = int32(len(p.parts))
		}
		p.parts = append(p.parts, fresh)
	}
	p.touched = p.touched[:0]
}

// splitBy separates the given vertices from the others, and keeps no record of cuts.
func (p *partition) splitBy(vertices []int32, end side) {
	for _, v := range vertices {
		p.mark(v, end)
	}
	p.split(end)
	p.cuts = p.cuts[:0]
}

// isolate gives v a part of its own, in front of the rest of its old one.
func (p *partition) isolate(v int32) {
	p.mark(v, front)
	p.split(front)
}

// first returns the first vertex in the part of v.
func (p *partition) first(v int32) int32 {
	if p.places[v].part == alone {
		return v
	}
	return p.order[p.parts[p.places[v].part].lo]
}
