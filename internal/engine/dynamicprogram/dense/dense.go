// Package dense is the dynamic program for edge deletion at width 3, where hubs make joins large.
//
// A table of blocks lists what the forgotten vertices need. Three such tables have a
// product of a million states, of which the next step keeps a thousand. This program
// turns the question round: its table says, for each allotment of room on the line,
// how much the forgotten vertices can keep within it.
//
//	a ------------|
//	b ------------------------|
//	c                 |-------------|
//	        ##############       .       .
//	        a stretch            gaps
//
// The allotment here is a stretch in which a ends and c starts, and some gaps, which
// need not be shared out since any number of groups fit in one. Three vertices have only
// a few thousand allotments (allotment.go). So all ways to share one among the children
// and to lay the leaving object in it are listed once, for any graph (kernel.go), and a
// step is a max-plus product over arrays that does its joins and its forgetting at once.
//
// An edge counts in the lowest step whose table has no side or gap that holds both its ends.
package dense

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

const (
	// MaxWidth is the widest order that the program runs along.
	MaxWidth = 3
	// MaxUnits is the most that all edges together may weigh.
	MaxUnits = 1 << 56
)

// Takes reports whether the program is exact for a problem. It knows only weights,
// so an edge that must stay has to weigh as much as the ceiling.
func Takes(p *problem.Problem) bool {
	for e := 0; p.Constrained() && e < p.Graph.NumEdges(); e++ {
		if p.Graph.Units(e) < p.Soft(p.DeleteCost(e)) {
			return false
		}
	}
	return p.IsPlainDeletion() && p.Graph.TotalUnits() <= MaxUnits
}

// Program holds the catalogs and kernels of a geometry that have been needed so far.
type Program struct {
	Geometry *Geometry
	catalogs []*catalog // by the size of the scope
	kernels  map[shape]*kernel
}

// Solve builds every table, and tells watch of lower bounds on the way. The forest must be complete and have a vertex.
func (p *Program) Solve(job *engine.Job, forest *elimination.Forest, watch dp.Watch) (dp.Solution, error) {
	r := &run{Program: p, schedule: newSchedule(forest), graph: job.Graph, scratch: make([]*scratch, job.Machine().Threads())}
	bytes, err := p.prepare(job, r.shapes)
	defer job.Release(bytes)
	if err != nil {
		return dp.Solution{}, err
	}
	if r.outcome, err = dp.Run(job, r.tree, r, watch); err != nil {
		return dp.Solution{}, err
	}
	_, offset := r.outcome.Root()
	deleted, err := r.backtrack(job)
	return dp.Solution{Deleted: deleted, Cost: -offset}, err
}

// prepare compiles the kernels that are missing, and returns the memory that it has reserved for them.
func (p *Program) prepare(job *engine.Job, shapes []shape) (bytes int64, err error) {
	for size := len(p.catalogs); size <= MaxWidth; size++ {
		p.catalogs = append(p.catalogs, newCatalog(p.Geometry, size))
		job.Spend(3000 * len(p.catalogs[size].allotments))
	}
	if p.kernels == nil {
		p.kernels = map[shape]*kernel{}
	}
	shapes = slices.DeleteFunc(slices.Clone(shapes), func(s shape) bool { return p.kernels[s] != nil })
	kernels, work := make([]*kernel, len(shapes)), make([]int, len(shapes))
	job.Machine().Parallel(len(shapes), func(_, i int) { kernels[i], work[i] = compile(shapes[i], p.catalogs, job.Machine().Stopped) })
	for i, k := range kernels {
		if !job.Spend(work[i]) || job.Machine().Stopped() {
			return bytes, dp.ErrStopped
		}
		size := int64(unsafe.Sizeof(term{})) * int64(k.size+3*len(k.terms))
		if !job.Reserve(size) {
			return bytes, dp.ErrMemory
		}
		p.kernels[shapes[i]], bytes = k, bytes+size
	}
	return bytes, nil
}

// run gives the driver its rules.
type run struct {
	*Program
	*schedule
	graph   *graph.Graph
	scratch []*scratch
	outcome *dp.Program[*table]
}

// values has room for any table, so that no index needs a check.
type values [1 << 16]int64

// scratch is the space of one core.
type scratch struct {
	children [maxChildren]values
	own      values
}

// bag is the edges among the vertices of a step.
type bag struct {
	edges   [numPairs]int32 // by pair; -1 where there is none
	weights [numPairs]int64 // impossible where there is none
}

// load returns the bag of a step, or the part of it that its table has.
func (r *run) load(node int32, scope set) (b bag) {
	var space, chosen [maxBag]int32
	all, vertices := r.bag(r.steps[node].vertex, &space), chosen[:0]
	for u := range scope.Spread(r.steps[node].bag).All() {
		vertices = append(vertices, all[u])
	}
	i := 0
	for w, v := range vertices {
		for _, u := range vertices[:w] {
			if e, ok := r.graph.FindEdge(int(u), int(v)); ok {
				b.edges[i], b.weights[i] = int32(e), r.graph.Units(e)
			} else {
				b.edges[i], b.weights[i] = -1, impossible
			}
			i++
		}
	}
	return b
}

// gains holds the weight of each set of pairs.
type gains [1 << numPairs]int64

func (b *bag) gains() (g gains) {
	for i, weight := range b.weights {
		for rest := range 1 << i {
			g[1<<i|rest] = max(impossible, g[rest]+weight)
		}
	}
	return g
}

// Effort implements [dp.Rules].
func (r *run) Effort(node int, _, _ *table) int64 {
	if r.steps[node].shape == bundle {
		return 100
	}
	s := r.shapes[r.steps[node].shape]
	own := r.catalogs[s.scope().Len()]
	return int64(1000 + r.kernels[s].size + own.smaller.size + 10*len(own.allotments))
}

// Build implements [dp.Rules].
func (r *run) Build(workers *dp.Workers, node int, left, right *table) (dp.Step[*table], error) {
	if r.steps[node].shape == bundle {
		return dp.Step[*table]{Table: &table{bundled: [2]*table{left, right}}}, nil
	}
	if r.scratch[workers.Worker()] == nil {
		r.scratch[workers.Worker()] = new(scratch)
	}
	s, w := r.shapes[r.steps[node].shape], r.scratch[workers.Worker()]
	children := [maxChildren]*table{left, right}
	if s.children == maxChildren {
		children[1], children[2] = right.bundled[0], right.bundled[1]
	}
	for i, child := range children {
		if w.children[i][0] = 0; child != nil {
			child.unpack(w.children[i][:])
		}
	}
	whole, scope := r.load(int32(node), 1<<s.size-1), r.load(int32(node), s.scope())
	inBag, inScope, own, k := whole.gains(), scope.gains(), r.catalogs[s.scope().Len()], r.kernels[s]
	for i := range own.allotments {
		if w.own[i] = impossible; inScope[own.allotments[i].meeting] < 0 {
			continue
		}
		best := w.product(k.terms[i], &inBag)
		for _, t := range own.smaller.terms[i] {
			best = max(best, w.own[t.of[0]]+inScope[t.met%(1<<numPairs)])
		}
		if best > impossible/2 {
			w.own[i] = best
		}
	}
	t, offset := pack(w.own[:len(own.allotments)])
	for u := 1; s.forgets && u < int(s.size); u++ {
		offset -= max(0, inBag[pair(0, u)])
	}
	return dp.Step[*table]{Table: t, Offset: offset}, workers.Spend(int(r.Effort(node, nil, nil)))
}

// product returns the value of the best term.
func (w *scratch) product(terms []term, inBag *gains) int64 {
	best := int64(impossible)
	for i := range terms {
		t := &terms[i]
		best = max(best, w.children[0][t.of[0]]+w.children[1][t.of[1]]+w.children[2][t.of[2]]+inBag[t.met%(1<<numPairs)])
	}
	return best
}

// AppendShape implements [dp.Sharing].
func (r *run) AppendShape(key []byte, node int) []byte {
	if key = append(key, r.steps[node].shape); r.steps[node].shape == bundle {
		return key
	}
	for _, weight := range r.load(int32(node), 1<<r.steps[node].bag.Len()-1).weights {
		key = binary.AppendUvarint(key, uint64(max(0, weight+1)))
	}
	return key
}

// AppendContent implements [dp.Sharing].
func (r *run) AppendContent(key []byte, t *table) []byte { return t.appendKey(key) }
