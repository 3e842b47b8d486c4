package localsearch

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// fitter finds the best model that has a given order. Once the left ends of
// the intervals or the columns of a table are in order, each interval or row
// takes the window of places that pays best, whatever the others do.
type fitter struct {
	*prices
	at       []int32 // by vertex: its place, or none
	before   []int64 // by place: the size of all vertices before it
	partners []partner
}

type partner struct {
	at    int32
	bonus int64
}

// anywhere lets a window start at any place.
const anywhere = -1

func newFitter(p *problem.Problem, order []int32) *fitter {
	f := &fitter{prices: newPrices(p), at: slices.Repeat([]int32{none}, p.Graph.NumVertices()), before: make([]int64, len(order)+1)}
	for i, v := range order {
		f.at[v], f.before[i+1] = int32(i), f.before[i]+p.Size(int(v))
	}
	return f
}

// window returns the best places from, up to but excluding to, for v to meet. They begin at start.
func (f *fitter) window(v, start int32) (from, to int32) {
	if !f.p.Kind.DeletesEdges() {
		return f.span(v, start)
	}
	f.partners = f.partners[:0]
	for u, bonus := range f.bonuses(v) {
		if f.at[u] >= max(start, 0) {
			f.partners = append(f.partners, partner{f.at[u], bonus})
		}
	}
	slices.SortFunc(f.partners, func(a, b partner) int { return cmp.Compare(a.at, b.at) })
	var gain, best int64
	from = max(start, 0)
	to, first, next, rate := from, from, from, f.rate(v)
	for _, x := range f.partners {
		gain -= rate * (f.before[x.at] - f.before[next])
		barred := x.at > next && !f.p.Kind.AddsEdges()
		if start == anywhere && (barred || gain <= 0) {
			first, gain = x.at, 0
		} else if barred {
			break
		}
		next = x.at + 1
		if gain += x.bonus - rate*(f.before[next]-f.before[x.at]); gain > best {
			from, to, best = first, next, gain
		}
	}
	return from, to
}

// span returns the least window that holds the neighbours of v from start on.
func (f *fitter) span(v, start int32) (from, to int32) {
	from, to = int32(len(f.before)), max(start, 0)
	for _, u := range f.p.Graph.Neighbors(int(v)) {
		from, to = min(from, f.at[u]), max(to, f.at[u]+1)
	}
	if start != anywhere {
		return start, to
	}
	return min(from, to), to
}

// fitIntervals returns the best intervals whose left ends have the given order.
func fitIntervals(p *problem.Problem, order []int32) model.Model {
	return intervalModel(order, reaches(p, order))
}

// fitProper stretches those until none lies inside another.
func fitProper(p *problem.Problem, order []int32) model.Model {
	reach := reaches(p, order)
	for i := 1; i < len(reach); i++ {
		reach[i] = max(reach[i], reach[i-1])
	}
	return intervalModel(order, reach)
}

// reaches returns, by place, the last place whose left end the interval should cover.
func reaches(p *problem.Problem, order []int32) []int32 {
	f, reach := newFitter(p, order), make([]int32, len(order))
	for i, v := range order {
		_, to := f.window(v, int32(i+1))
		reach[i] = to - 1
	}
	return reach
}

// intervalModel numbers the ends. Intervals of equal reach end in the order in which they start.
func intervalModel(order, reach []int32) model.Model {
	slot := make([]int32, len(order)) // first how many intervals end after each place, then where
	for _, last := range reach {
		slot[last]++
	}
	m, at := make(model.Model, len(order)), int32(0)
	for i, v := range order {
		m[v][0] = int(at)
		slot[i], at = at+1, at+1+slot[i]
	}
	for i, v := range order {
		m[v][1] = int(slot[reach[i]])
		slot[reach[i]]++
	}
	return m
}

// fitWindows returns the best convex model in which the columns have the given order.
func fitWindows(p *problem.Problem, order []int32) model.Model {
	g := p.Graph
	f, m := newFitter(p, columnsOf(g, order)), make(model.Model, g.NumVertices())
	for v, at := range f.at {
		if m[v] = (model.Object{int(at), int(at)}); at == none {
			from, to := f.window(int32(v), anywhere)
			m[v] = windowObject(from, to)
		}
	}
	return m
}

func windowObject(from, to int32) model.Object {
	if from >= to {
		return model.Object{1, 0}
	}
	return model.Object{int(from), int(to) - 1}
}

func columnsOf(g *graph.Graph, order []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(order), func(v int32) bool { return int(v) < g.NumRows() })
}

// fitPrefixes returns the best chain model in which the given vertices form one
// side, in that order, and each other vertex meets a prefix of them.
func fitPrefixes(p *problem.Problem, order []int32, side int) model.Model {
	n := p.Graph.NumVertices()
	f, m := newFitter(p, order), make(model.Model, n)
	rank := make([]int32, n)
	for v, at := range f.at {
		if m[v][0], rank[v] = side, 2*at+1; at == none {
			_, to := f.window(int32(v), 0)
			m[v][0], rank[v] = 1-side, 2*to
		}
	}
	for level, v := range sortedByKey(vertices(n), func(v int32) int32 { return rank[v] }) {
		if m[v][1] = level; side == 1 {
			m[v][1] = n - 1 - level
		}
	}
	return m
}

// sortedByKey sorts vertices in place, and keeps the order of equals.
func sortedByKey[K cmp.Ordered](order []int32, key func(v int32) K) []int32 {
	type keyed struct {
		key           K
		index, vertex int32
	}
	keys := make([]keyed, len(order))
	for i, v := range order {
		keys[i] = keyed{key(v), int32(i), v}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if a.key == b.key {
			return int(a.index - b.index)
		}
		return cmp.Compare(a.key, b.key)
	})
	for i, k := range keys {
		order[i] = k.vertex
	}
	return order
}
