package branchandcut

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// This file finds the rows that make segments into walks.

func (w *walks) linkSeparators() {
	b := graph.NewBuilder(len(w.separators), 0)
	for _, s := range w.segments {
		b.AddEdge(int(s.separators[0]), int(s.separators[1]))
	}
	g, err := b.Build()
	if err != nil {
		w.stopped = true
		return
	}
	w.links, w.link = newNetwork(w.program, g), slices.Repeat([]int32{none}, len(w.segments))
	for k, s := range w.segments {
		if e, ok := g.FindEdge(int(s.separators[0]), int(s.separators[1])); ok {
			w.link[k] = int32(e)
		}
	}
	w.work += 200 * len(w.segments)
}

func (w *walks) single(separator int32) bool { return int(separator) < w.g.NumVertices() }

// exitRow says that a walk which visits one of a set of separators comes and goes:
// each time by a segment, or by an end that a single vertex in the set has to spare.
func (w *walks) exitRow(set []int32, visited int32) *row {
	for _, i := range set {
		w.inSet[i] = true
	}
	s, limit := sum{w.separators[visited].visited: 2}, int64(0)
	for _, i := range set {
		for _, seg := range w.separators[i].segments {
			far := seg.beyond(i)
			if !w.inSet[far] {
				s[seg.variable]--
			}
			// A segment that encloses the vertex, which is then no separator, shows a visit as well.
			if (!w.inSet[far] || i <= far) && w.single(visited) && seg.bag.has(visited) && w.ends(seg, clique{visited}) == 2 {
				s[seg.variable] += 2
			}
		}
		if w.single(i) {
			s, limit = s.add(w.vertexEnds[i], 1), limit+2
		}
	}
	for _, i := range set {
		w.inSet[i] = false
	}
	w.work += 200 * len(s)
	return s.atMost(limit)
}

func (w *walks) separate(x []float64) (broken []*row) {
	use := w.loadLinks(x)
	var used []int32
	for i := range int32(len(w.separators)) {
		if use[i] < tolerance {
			continue
		}
		if use[i] = min(use[i], x[w.separators[i].visited]); !w.single(i) { // the rest makes the single ones even
			if odd := w.oddRow(i, x); odd != nil {
				broken = append(broken, odd)
			}
		}
		used = append(used, i)
	}
	// A separator that is done with joins the sink, so the most used must go first.
	slices.SortStableFunc(used, func(a, b int32) int { return cmp.Compare(use[b], use[a]) })
	for k := 0; k < len(used) && w.spend(200); k++ {
		if set := w.links.bottleneck(used[k], 2*use[used[k]]); set != nil {
			broken = append(broken, w.exitRow(set, used[k]))
		}
	}
	return broken
}

// loadLinks sets the capacities, and returns how much the segments at each separator come to.
func (w *walks) loadLinks(x []float64) (use []float64) {
	f := w.links
	clear(f.room)
	clear(f.toSink)
	use = make([]float64, len(w.separators))
	for k, s := range w.segments {
		value := x[s.variable]
		if use[s.separators[0]] += value; w.link[k] != none {
			room := &f.room[w.link[k]]
			use[s.separators[1]], room[0], room[1] = use[s.separators[1]]+value, room[0]+value, room[1]+value
		}
	}
	for v, ends := range w.vertexEnds {
		f.toSink[v] = -(&row{Terms: ends, Limit: 2}).Excess(x)
	}
	w.work += 30 * len(w.segments)
	return use
}

// oddRow returns, if x breaks it, the row against the nearest odd choice of segments through a separator.
func (w *walks) oddRow(i int32, x []float64) *row {
	r, doubtful, doubt := &row{Limit: -1}, none, -1.0
	for _, s := range w.separators[i].segments {
		if s.loops() {
			continue
		}
		t, value := term{Var: s.variable, Coef: -1}, x[s.variable]
		if value > 0.5 {
			t.Coef, r.Limit = 1, r.Limit+1
		}
		if min(value, 1-value) > doubt {
			doubtful, doubt = len(r.Terms), min(value, 1-value)
		}
		r.Terms = append(r.Terms, t)
	}
	if doubtful == none {
		return nil
	}
	if t := &r.Terms[doubtful]; r.Limit&1 != 0 {
		r.Limit, t.Coef = r.Limit-int64(t.Coef), -t.Coef
	}
	if r.Excess(x) < leastShortfall {
		return nil
	}
	return r
}
