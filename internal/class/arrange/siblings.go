package arrange

import "slices"

// siblings is the problem of laying out the children of one node, while all else
// stays. Lengths are in half places, so that every middle is a whole number.
type siblings struct {
	start int32
	items []item // the first stands for all that lies outside them
	order []int32
	pulls []pull
	work  int // left

	saved []placement
}

// outside is the item that never moves.
const outside = 0

type item struct {
	placement
	node, width        int32
	oldMiddle          int32
	vertices           []int32
	firstPull, endPull int32
}

// placement says where an item lies. Its sign is -1 if it is mirrored.
type placement struct{ index, middle, sign int32 }

// pull is a link as one item sees it. Offsets count from the middle of an item.
type pull struct {
	offset, other, otherOffset int32
	weight                     float32
}

func (r *siblings) reset(start int32, count int) {
	r.start, r.order, r.pulls = 2*start, slices.Grow(r.order[:0], count), r.pulls[:0]
	r.items = append(slices.Grow(r.items[:0], count+1), item{placement: placement{sign: 1}})
}

func (r *siblings) add(node, width int32, vertices []int32) {
	index, middle := int32(len(r.items)), r.leftEdge(len(r.order))+width
	r.items = append(r.items, item{placement: placement{index, middle, 1}, node: node, width: width, oldMiddle: middle, vertices: vertices})
	r.order = append(r.order, index)
}

// leftEdge returns where the i-th item in the order starts.
func (r *siblings) leftEdge(i int) int32 {
	if i == 0 {
		return r.start
	}
	before := &r.items[r.order[i-1]]
	return before.middle + before.width
}

func (r *siblings) pullsOf(index int32) []pull {
	return r.pulls[r.items[index].firstPull:r.items[index].endPull]
}

func (p placement) at(offset int32) int32 { return p.middle + p.sign*offset }

func (p pull) cost(from, to int32) float64 { return float64(p.weight) * float64(max(from-to, to-from)) }

// cost sums the lengths of the links at the items from lo to hi-1 in the order.
func (r *siblings) cost(lo, hi int) (sum float64) {
	left, right := r.leftEdge(lo), r.leftEdge(hi)
	for _, index := range r.order[lo:hi] {
		pulls := r.pullsOf(index)
		r.work -= 1 + len(pulls)
		for _, p := range pulls {
			other := &r.items[p.other]
			if counted := p.other > index && left < other.middle && other.middle < right; !counted {
				sum += p.cost(r.items[index].at(p.offset), other.at(p.otherOffset))
			}
		}
	}
	return sum
}

// try keeps a change to the order and signs of the items from lo to hi-1 if it
// lowers their cost, and reports whether it did.
func (r *siblings) try(lo, hi int, cost *float64, change func(stretch []int32)) bool {
	const rounding = 1e-9
	r.saved = r.saved[:0]
	for _, index := range r.order[lo:hi] {
		r.saved = append(r.saved, r.items[index].placement)
	}
	change(r.order[lo:hi])
	for i := lo; i < hi; i++ {
		r.items[r.order[i]].middle = r.leftEdge(i) + r.items[r.order[i]].width
	}
	if after := r.cost(lo, hi); after < *cost*(1-rounding) {
		*cost = after
		return true
	}
	for i, p := range r.saved {
		r.order[lo+i], r.items[p.index].placement = p.index, p
	}
	return false
}

func (r *siblings) mirror(stretch []int32) {
	slices.Reverse(stretch)
	for _, index := range stretch {
		r.items[index].sign *= -1
	}
}

// improve mirrors the items, reorders them if they are free, and reports whether that gained anything.
func (r *siblings) improve(free bool) (improved bool) {
	const fewItems, longestStretch = 4, 24
	if len(r.pulls) == 0 {
		return false
	}
	longest := 1
	if free {
		longest = min(len(r.order), longestStretch)
	}
	if longest > fewItems {
		cost := r.cost(0, len(r.order))
		improved = r.try(0, len(r.order), &cost, r.concatenate)
	}
	for again := true; again; improved = improved || again {
		again = false
		for length := 1; length <= longest; length++ {
			for lo := 0; lo+length <= len(r.order) && r.work > 0; lo++ {
				again = r.improveStretch(lo, lo+length) || again
			}
		}
	}
	return improved
}

// improveStretch tries to mirror a stretch, and to take either outer item to its far end, mirrored or not.
func (r *siblings) improveStretch(lo, hi int) bool {
	cost := r.cost(lo, hi)
	if cost == 0 {
		return false
	}
	improved := r.try(lo, hi, &cost, r.mirror)
	for move := 0; move < 4 && hi-lo > 1; move++ {
		improved = r.try(lo, hi, &cost, func(stretch []int32) {
			moved, rest := stretch[:1], stretch[1:]
			if move%2 == 1 {
				rest, moved = stretch[:len(stretch)-1], stretch[len(stretch)-1:]
			}
			if move < 2 {
				r.mirror(moved)
			}
			r.mirror(rest)
			r.mirror(stretch)
		}) || improved
	}
	return improved
}
