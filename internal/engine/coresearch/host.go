package coresearch

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/solver/sat"
)

// hostGraph is what the rules speak of. It starts as the input, or as what cutting
// the circle makes of it, and gains each pair that an assignment adds.
type hostGraph struct {
	host  *graph.Graph
	first *graph.Graph // the host before it gained any pair
	keep  []sat.Lit    // by edge of the host
	fresh []bool       // by edge of the host: it came with the last change of the host

	outside map[pair]sat.Lit // the other pairs that rules have named
	absent  []link           // the same, in order
}

// link is a pair of the host's vertices, and the literal that says they are adjacent.
type link struct {
	pair
	lit sat.Lit
}

// adjacent returns the literal that says two vertices of the host are adjacent.
func (f *formula) adjacent(u, v int32) sat.Lit {
	if e, ok := f.host.FindEdge(int(u), int(v)); ok {
		return f.keep[e]
	}
	if !f.job.Kind.AddsEdges() || !f.mayMeet(u, v) {
		return sat.False
	}
	p := sorted(u, v)
	l, ok := f.outside[p]
	if ok {
		return l
	}
	if f.cut == nil {
		l = f.joined(u, v)
	} else {
		l = f.piecesMeet(u, v)
	}
	f.outside[p], f.absent = l, append(f.absent, link{p, l})
	return l
}

// excuse returns the literal that lifts a rule about u and v being apart. Where
// only vertices go, neighbours need no such rule.
func (f *formula) excuse(u, v int32) sat.Lit {
	if f.present != nil && f.host.HasEdge(int(u), int(v)) {
		return sat.True
	}
	return f.adjacent(u, v)
}

// mayMeet reports whether two vertices of the host are worth a literal.
func (f *formula) mayMeet(u, v int32) bool {
	if f.host.HasEdge(int(u), int(v)) {
		return true
	}
	u, v = f.cut.owner(u), f.cut.owner(v)
	return min(u, v) >= 0 && f.mayAdd(u, v)
}

// admitAdded moves the pairs that the assignment adds into the host, and reports whether there were any.
func (f *formula) admitAdded() bool {
	var added []link
	absent := f.absent[:0]
	for _, l := range f.absent {
		if f.Value(l.lit) {
			added = append(added, l)
			delete(f.outside, l.pair)
		} else {
			absent = append(absent, l)
		}
	}
	f.job.Spend(3 * len(f.absent))
	if f.absent = absent; added != nil {
		f.extendHost(f.host.NumVertices(), added)
	}
	return added != nil
}

// extendHost gives the host n vertices, and further edges.
func (f *formula) extendHost(n int, links []link) {
	fresh := len(links)
	for e, kept := range f.keep {
		u, v := f.host.Edge(e)
		links = append(links, link{pair{int32(u), int32(v)}, kept})
	}
	b := graph.NewBuilder(n, 0)
	b.Grow(len(links))
	for _, l := range links {
		b.AddEdge(int(l.u), int(l.v))
	}
	f.host, _ = b.Build() // all ends are in range
	if g := f.job.Graph; g.TwoMode() {
		f.host, _ = f.host.AsTwoMode(g.NumRows()) // only cells are added
	}
	f.keep, f.fresh = make([]sat.Lit, len(links)), make([]bool, len(links))
	for i, l := range links {
		e, _ := f.host.FindEdge(int(l.u), int(l.v))
		f.keep[e], f.fresh[e] = l.lit, i < fresh
	}
	f.job.Spend(2000 + 80*len(links))
}
