package coresearch

import "github.com/whittle-solver/whittle/internal/solver/sat"

// tripleRule adds the clauses for an edge v-w and a third vertex u. It is called
// for both directions of the edge.
type tripleRule func(t *triples, u, v, w int32, edge sat.Lit)

// triples states a rule for every edge and third vertex: at once in a small
// graph, and within each obstruction that turns up in a large one.
type triples struct {
	f      *formula
	listed bool
	stated map[jump]bool
	bits   map[pair]sat.Lit
	sums   map[pair]sat.Lit
}

// maxTriples limits those that are listed.
const maxTriples = 150_000

func newTriples(f *formula) *triples {
	return &triples{
		f: f, listed: f.host.NumVertices()*f.host.NumEdges() <= min(f.limits.jumps, maxTriples),
		stated: map[jump]bool{}, bits: map[pair]sat.Lit{}, sums: map[pair]sat.Lit{},
	}
}

// list states the rule for the fresh edges, if there are few, and reports whether to go on.
func (t *triples) list() bool {
	if t == nil || !t.listed {
		return true
	}
	f := t.f
	for e, fresh := range f.fresh {
		v, w := f.host.Edge(e)
		for u := 0; fresh && u < f.host.NumVertices(); u++ {
			t.state(int32(u), int32(v), int32(w), f.keep[e])
		}
		if fresh && !f.Settle() {
			return false
		}
	}
	return true
}

// listWithin states the rule among some vertices.
func (t *triples) listWithin(vertices []int32) {
	if t == nil || t.listed {
		return
	}
	f := t.f
	for i, w := range vertices {
		for _, v := range vertices[:i] {
			e, ok := f.host.FindEdge(int(v), int(w))
			for k := 0; ok && k < len(vertices); k++ {
				if j := (jump{vertices[k], sorted(v, w)}); !t.stated[j] {
					t.stated[j] = true
					t.state(j.over, v, w, f.keep[e])
				}
			}
		}
		if !f.job.Spend(20*i) || !f.Settle() {
			return
		}
	}
}

func (t *triples) state(u, v, w int32, edge sat.Lit) {
	if u != v && u != w {
		t.f.encoding.triples(t, u, v, w, edge)
		t.f.encoding.triples(t, u, w, v, edge)
		t.f.job.Spend(300)
	}
}

// once adds the clause that an edge has of its own, unless it has been added.
func (t *triples) once(v, w int32, clause ...sat.Lit) {
	if j := (jump{-1, sorted(v, w)}); v < w && !t.stated[j] {
		t.stated[j] = true
		t.f.Add(clause...)
	}
}

// bit returns a variable of an ordered pair, whose meaning is the rule's.
func (t *triples) bit(u, v int32) sat.Lit {
	l, ok := t.bits[pair{u, v}]
	if !ok {
		l = t.f.NewVar()
		t.bits[pair{u, v}] = l
	}
	return l
}

// before returns the literal that says u comes before v.
func (t *triples) before(u, v int32) sat.Lit {
	if u > v {
		return t.bit(v, u).Not()
	}
	return t.bit(u, v)
}

// vicinal is the rule of threshold graphs: of any two vertices, the one that
// comes first has all the other's neighbours.
func vicinal(t *triples, u, v, w int32, edge sat.Lit) {
	t.f.Add(t.before(u, v).Not(), edge.Not(), t.f.excuse(u, w))
}

// vicinalWithinSides is the rule of chain graphs: edges join two sides, on each
// of which neighbourhoods are nested. A table has its sides already.
func vicinalWithinSides(t *triples, u, v, w int32, edge sat.Lit) {
	f := t.f
	if rows := int32(f.host.NumRows()); f.host.TwoMode() {
		if u < rows && v < rows {
			vicinal(t, u, v, w, edge)
		}
		return
	}
	t.once(v, w, edge.Not(), t.sameSide(v, w).Not())
	f.Add(t.sameSide(u, v).Not(), t.before(u, v).Not(), edge.Not(), f.adjacent(u, w))
}

func (t *triples) sameSide(u, v int32) sat.Lit { return t.sum(u, v, pair{u, u}, pair{v, v}).Not() }

// consecutive is the rule of convex tables: a column that is not in a row lies
// on the same side of the row as of each column in it.
func consecutive(t *triples, u, v, w int32, edge sat.Lit) {
	if rows := int32(t.f.host.NumRows()); u >= rows && v < rows {
		a, b, inside := t.before(u, v), t.before(u, w), t.f.excuse(u, v)
		t.f.Add(edge.Not(), inside, a, b.Not())
		t.f.Add(edge.Not(), inside, a.Not(), b)
	}
}

// naji is the rule of circle graphs (Naji, "Reconnaissance des graphes de
// cordes", 1985). Chords have a direction, and bit(u, v) says that v ends left
// of u. Chords that cross disagree on it, and those that miss u lie on one side of it.
func naji(t *triples, u, v, w int32, edge sat.Lit) {
	f := t.f
	t.once(v, w, edge.Not(), t.sum(v, w, pair{v, w}, pair{w, v}))
	uw := f.excuse(u, w)
	if uw == sat.True {
		return
	}
	f.Add(edge.Not(), f.excuse(u, v), uw, t.bit(u, v), t.bit(u, w).Not())
	// Of two chords that miss each other and cross v, the directions agree
	// exactly if each ends on another side of the other.
	if e, ok := f.host.FindEdge(int(u), int(v)); ok {
		a, b, c, uv := t.bit(v, u), t.bit(v, w), t.sum(u, w, pair{u, w}, pair{w, u}), f.keep[e]
		if u < w || f.host != f.first || !t.listed { // or else it is stated from the other edge
			f.Add(edge.Not(), uv.Not(), uw, a, b, c)
			f.Add(edge.Not(), uv.Not(), uw, a, b.Not(), c.Not())
			f.Add(edge.Not(), uv.Not(), uw, a.Not(), b, c.Not())
			f.Add(edge.Not(), uv.Not(), uw, a.Not(), b.Not(), c)
		}
	}
}

// sum returns the literal of u and v that says exactly one of two bits is set.
func (t *triples) sum(u, v int32, x, y pair) sat.Lit {
	l, ok := t.sums[sorted(u, v)]
	if !ok {
		f, a, b := t.f, t.bit(x.u, x.v), t.bit(y.u, y.v)
		l = f.NewVar()
		t.sums[sorted(u, v)] = l
		f.Add(l.Not(), a, b)
		f.Add(l.Not(), a.Not(), b.Not())
		f.Add(l, a, b.Not())
		f.Add(l, a.Not(), b)
	}
	return l
}
