package branchandcut

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// A proper interval graph is a set of paths, in which an edge may also join the
// ends of any stretch whose shorter stretches all have theirs. The program has
// a variable for each run: a clique, listed in an order in which it could be
// such a stretch. A run and its reverse share the variable, which keeps the edge
// between their ends. Runs of two are steps, and variable e is the step along edge e.

// run is a clique in order. A single vertex is a run whose variable is none.
type run struct {
	vertices []int32
	variable int32
	tail     int32   // the run without the first vertex
	reverse  int32   // the run backwards
	longer   []int32 // the runs that add a last vertex, in its order
}

func (r *run) last() int32 { return r.vertices[len(r.vertices)-1] }

type runBuilder struct {
	*program
	runs []run // shorter before longer
}

// newRuns writes the program for proper interval graphs: all but the rows against cycles.
func newRuns(p *program) formulation {
	b := runBuilder{program: p}
	b.runs = steps(p.g, p.newKeeper)
	for i := b.g.NumVertices(); i < len(b.runs) && !p.stopped; i++ {
		p.spend(b.extend(int32(i)))
	}
	for i := 0; i < len(b.runs) && p.spend(100); i++ {
		b.addRows(int32(i))
	}
	tours := newSubtours(p, p.g, b.runs)
	tours.addSmallRows()
	return tours
}

// steps returns the runs of one and of two vertices. Each edge in turn gets a variable.
func steps(g *graph.Graph, newVariable func(edge int32) int32) (runs []run) {
	for v := range int32(g.NumVertices()) {
		runs = append(runs, run{vertices: []int32{v}, variable: none, reverse: v})
	}
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		j, i := newVariable(int32(e)), int32(len(runs))
		runs[u].longer, runs[v].longer = append(runs[u].longer, i), append(runs[v].longer, i+1)
		runs = append(runs,
			run{vertices: []int32{int32(u), int32(v)}, variable: j, tail: int32(v), reverse: i + 1},
			run{vertices: []int32{int32(v), int32(u)}, variable: j, tail: int32(u), reverse: i})
	}
	return runs
}

// extend lists the runs that add a vertex to run i. That vertex extends its tail too.
func (b *runBuilder) extend(i int32) (work int) {
	r := b.runs[i]
	first, options := r.vertices[0], b.runs[r.tail].longer
	for _, tail := range options {
		w := b.runs[tail].last()
		e, ok := b.g.FindEdge(int(first), int(w))
		if !ok {
			continue
		}
		added := run{vertices: append(slices.Clip(r.vertices), w), tail: tail}
		if twin, ok := b.extension(b.runs[tail].reverse, first); ok {
			added.variable, added.reverse = b.runs[twin].variable, twin
			b.runs[twin].reverse = int32(len(b.runs))
		} else {
			added.variable = b.newKeeper(int32(e))
		}
		b.runs[i].longer = append(b.runs[i].longer, int32(len(b.runs)))
		b.runs = append(b.runs, added)
	}
	return 20*len(options) + 400*len(b.runs[i].longer)
}

// extension finds the run that adds w to run i.
func (b *runBuilder) extension(i, w int32) (longer int32, ok bool) {
	list := b.runs[i].longer
	at, ok := slices.BinarySearchFunc(list, w, func(k, w int32) int { return int(b.runs[k].last() - w) })
	if !ok {
		return none, false
	}
	return list[at], true
}

// addRows says that a run goes on in at most one way at its end, and a vertex in two.
func (b *runBuilder) addRows(i int32) {
	r := &b.runs[i]
	if len(r.longer) == 0 {
		return
	}
	var ways []int32
	for _, k := range r.longer {
		ways = append(ways, b.runs[k].variable)
	}
	limit := b.atMost(ways, r.variable)
	if r.variable == none {
		limit.Limit = 2
	}
	if len(ways) > max(1, int(limit.Limit)) { // else the bounds or the side rows say it
		b.rows = append(b.rows, limit)
	}
	if i <= r.reverse {
		b.addSideRows(i)
	}
}

// addSideRows says, for each vertex w that could extend run i, that at most one
// of these holds: w follows it, w precedes it, or two other vertices enclose it.
func (b *runBuilder) addSideRows(i int32) {
	r := &b.runs[i]
	var enclosing []*run
	for _, k := range r.longer {
		for _, around := range b.runs[b.runs[k].reverse].longer {
			if a := &b.runs[around]; r.variable != none || around < a.reverse {
				enclosing = append(enclosing, a)
			}
		}
	}
	if r.variable == none && len(enclosing) == 0 {
		return
	}
	for n, k := range r.longer {
		w, cases := b.runs[k].last(), []int32{b.runs[k].variable}
		if r.variable != none {
			cases = append(cases, b.runs[b.runs[r.reverse].longer[n]].variable)
		}
		for _, a := range enclosing {
			if a.vertices[0] != w && a.last() != w {
				cases = append(cases, a.variable)
			}
		}
		if side := b.atMost(cases, r.variable); len(r.longer) == 1 {
			b.rows = append(b.rows, side)
		} else {
			b.spare = append(b.spare, side)
		}
		if !b.spend(100 + 3*len(enclosing) + 10*len(cases)) {
			return
		}
	}
}
