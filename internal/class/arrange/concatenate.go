package arrange

import (
	"cmp"
	"math"
	"slices"
)

// sequence is some items side by side, in coordinates of its own.
type sequence struct {
	first, last int32 // of a list of its items, in no order
	size        int   // items and their pulls
	lo, hi      int32
	// force is the pull from outside, to the right. Torque is its moment about 0.
	force, torque float64
}

// joiner builds sequences.
type joiner struct {
	*siblings
	sequences []sequence
	of, next  []int32 // by item, its sequence and the next in the list of that
}

// concatenate orders all items afresh, much as Pettis and Hansen (1990) lay out
// procedures: from the heaviest bond down, it puts two sequences end to end in the
// best of the four ways. Those that remain follow the pull from outside.
func (r *siblings) concatenate(order []int32) {
	n := len(r.items)
	j := joiner{r, make([]sequence, n), make([]int32, n), make([]int32, n)}
	for _, i := range order {
		it := &r.items[i]
		j.of[i], j.sequences[i] = i, sequence{first: i, last: i, size: 1 + len(r.pullsOf(i)), lo: -it.width, hi: it.width}
		it.middle = 0
	}
	for _, bond := range r.bonds() {
		if a, b := j.of[bond.u], j.of[bond.v]; a != b {
			j.join(a, b)
		}
	}
	for _, i := range order {
		j.addOutsidePulls(i)
	}
	for _, i := range order {
		if s, it := &j.sequences[j.of[i]], &r.items[i]; 2*s.torque < s.force*float64(s.lo+s.hi) {
			it.middle, it.sign = -it.middle, -it.sign
		}
	}
	// Smith's rule: by force for each unit of width.
	urge := func(i int32) float64 { s := &j.sequences[j.of[i]]; return s.force / float64(s.hi-s.lo) }
	slices.SortFunc(order, func(a, b int32) int {
		if j.of[a] == j.of[b] {
			return cmp.Compare(r.items[a].middle, r.items[b].middle)
		}
		return cmp.Or(cmp.Compare(urge(a), urge(b)), cmp.Compare(j.of[a], j.of[b]))
	})
}

// bonds sums the links between each two items, the heaviest first.
func (r *siblings) bonds() (bonds []link) {
	at := make([]int, len(r.items)) // by item, 1 + its latest bond
	for _, i := range r.order {
		start := len(bonds)
		for _, p := range r.pullsOf(i) {
			if p.other < i {
				continue
			}
			if at[p.other] <= start {
				bonds = append(bonds, link{u: i, v: p.other})
				at[p.other] = len(bonds)
			}
			bonds[at[p.other]-1].weight += float64(p.weight)
		}
	}
	slices.SortFunc(bonds, func(a, b link) int { return cmp.Compare(b.weight, a.weight) })
	return bonds
}

// join moves the smaller of two sequences to an end of the other.
func (j *joiner) join(a, b int32) {
	if j.sequences[a].size < j.sequences[b].size {
		a, b = b, a
	}
	large, small := &j.sequences[a], j.sequences[b]
	ways := [4]placement{
		{middle: large.hi - small.lo, sign: 1}, {middle: large.hi + small.hi, sign: -1},
		{middle: large.lo - small.hi, sign: 1}, {middle: large.lo + small.lo, sign: -1},
	}
	var costs [4]float64
	for i := small.first; i != outside; i = j.next[i] {
		for _, p := range j.pullsOf(i) {
			if j.of[p.other] != a {
				continue
			}
			for k, way := range ways {
				costs[k] += p.cost(way.at(j.items[i].at(p.offset)), j.items[p.other].at(p.otherOffset))
			}
		}
	}
	way := ways[slices.Index(costs[:], slices.Min(costs[:]))]
	for i := small.first; i != outside; i = j.next[i] {
		it := &j.items[i]
		j.of[i], it.middle, it.sign = a, way.at(it.middle), way.sign*it.sign
	}
	j.work -= 2 * small.size
	j.next[large.last], large.last, large.size = small.first, small.last, large.size+small.size
	from, to := way.at(small.lo), way.at(small.hi)
	large.lo, large.hi = min(large.lo, from, to), max(large.hi, from, to)
}

func (j *joiner) addOutsidePulls(i int32) {
	s, it := &j.sequences[j.of[i]], &j.items[i]
	for _, p := range j.pullsOf(i) {
		if p.other == outside {
			force := math.Copysign(float64(p.weight), float64(p.otherOffset-it.oldMiddle))
			s.force, s.torque = s.force+force, s.torque+force*float64(it.at(p.offset))
		}
	}
}
