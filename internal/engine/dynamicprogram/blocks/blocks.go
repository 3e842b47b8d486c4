// Package blocks is the tuned dynamic program.
//
// The paper's state orders all objects of a bag. Nearly all of that order says
// nothing, so here a state is only an unordered set of [Block]s: one for each
// connected group of forgotten vertices, naming the bag's objects that stick
// out of it. Nothing is decided about an object or an edge before a forgotten
// vertex forces it.
//
//   - A join is the union of two sets of blocks (join.go, view.go).
//   - Forgetting a vertex lines up the blocks that hold it and merges them into
//     one (forget.go). That is the only geometry, and a class's [Rules] supply it.
//   - Marks keep track of deleted vertices and of edges that must stay (marks.go).
//   - A state is dropped if another is worth as much and its blocks fit in the
//     place of this one's (dominance.go, reduce.go).
//
// A state's value is the weight of the kept edges that are settled, less that of
// all edges at forgotten vertices, and less the cost of those that are deleted.
// An edge whose ends share a side of a block is not settled yet: the future may
// still hold them together, so it is counted when that ends, and thus only once.
package blocks

import (
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// Solve builds every table, and tells watch of lower bounds on the way. The forest must
// be complete and have a vertex. If the program has no model at all, it fails with [dp.ErrNoState].
func (p Program) Solve(job *engine.Job, forest *elimination.Forest, watch dp.Watch) (dp.Solution, error) {
	r, err := p.run(job, forest, len(forest.Order), watch)
	if err != nil {
		return dp.Solution{}, err
	}
	root, offset := r.outcome.Root()
	if root.relaxed {
		return dp.Solution{Cost: max(0, -offset)}, nil
	}
	for i := range root.len() {
		// All that can be left at the root is the mark of a ring.
		if closed := len(root.state(i)) > 0; closed == r.Ring {
			return dp.Solution{Deleted: r.backtrack(i), Cost: -offset - root.values[i]}, nil
		}
	}
	return dp.Solution{}, dp.ErrNoState
}

// run forgets so many vertices.
func (p Program) run(job *engine.Job, forest *elimination.Forest, count int, watch dp.Watch) (r *run, err error) {
	if forest.Width >= MaxBag {
		return nil, dp.ErrTooWide
	}
	r = &run{
		Program: p, problem: job.Problem, schedule: newSchedule(job.Graph, forest, count),
		scratch: make([]*worker, job.Machine().Threads()),
	}
	r.outcome, err = dp.Run(job, r.tree, r, watch)
	return r, err
}

// run gives the driver its rules.
type run struct {
	Program
	*schedule
	problem *problem.Problem
	scratch []*worker
	shape   Bag
	outcome *dp.Program[*table]
}

// worker is the scratch space of one core.
type worker struct {
	// For the node that this worker builds, alone or with others.
	bag       Bag
	survivors trie
	spare     [1]shard

	// For single tasks.
	combiner
	rules     Rules
	layouts   Layouts
	fitter    fitter
	view      view
	state     []entry
	blocks    []Block
	excluded  stateSet
	drafts    batch
	rivals    trie
	checked   map[atomKey]bool
	checkedIn *catalog
}

func (r *run) worker(i int) *worker {
	if r.scratch[i] == nil {
		r.scratch[i] = &worker{rules: r.NewRules()}
	}
	return r.scratch[i]
}

func (r *run) load(bag *Bag, node int) bool {
	var space [MaxBag]int32
	all, vertices := r.bag(r.steps[node].vertex, &space), space[:0]
	for u := range r.steps[node].scope.All() {
		vertices = append(vertices, all[u])
	}
	return bag.Load(r.problem, vertices)
}

func (r *run) isJoin(node int) bool { return r.tree[node][1] != dp.None }

// Effort implements [dp.Rules].
func (r *run) Effort(node int, left, right *table) int64 {
	const perPair = 50
	if r.isJoin(node) {
		return perPair * int64(left.len()+8) * int64(right.len()+8)
	}
	states, v := int64(1), r.steps[node].vertex
	if left != nil {
		states = int64(left.len())
	}
	// Each later neighbour may join the new block in a few ways.
	var space [MaxBag]int32
	for range laterDegree(r.problem.Graph, r.bag(v, &space)) {
		states *= 3
	}
	return 8 * perPair * states
}

// builder builds one table.
type builder struct {
	*run
	workers   *dp.Workers
	own       *worker
	ring      bool
	transient bool
	relaxed   bool // here or below
	effort    int64
}

func (b *builder) newPool() *pool { return newPool(b.workers, &b.own.spare, len(b.scratch), b.effort) }

// child is a child's table and the place of its vertices in the parent's bag.
type child struct {
	*table
	renumbering
	place Set
}

func (c *child) tableOrNil() *table {
	if c == nil {
		return nil
	}
	return c.table
}

func (b *builder) child(t *table, node int32) *child {
	place := b.steps[node].place
	return &child{t, onto(place), place}
}

// Build implements [dp.Rules].
func (r *run) Build(workers *dp.Workers, node int, left, right *table) (dp.Step[*table], error) {
	b := &builder{r, workers, r.worker(workers.Worker()), r.Ring, r.steps[node].transient, false, r.Effort(node, left, right)}
	if !r.load(&b.own.bag, node) {
		if r.MaxEffort > 0 {
			return giveUp(), nil
		}
		return dp.Step[*table]{}, dp.ErrTooWide
	}
	children := [2]*child{{table: nothingForgotten}}
	for side, t := range [...]*table{left, right} {
		if t != nil {
			children[side], b.relaxed = b.child(t, r.tree[node][side]), b.relaxed || t.relaxed
		}
	}
	if r.MaxEffort > 0 {
		return b.buildRelaxed(node, children)
	}
	return b.build(children)
}

func (b *builder) build(children [2]*child) (dp.Step[*table], error) {
	if children[1] == nil {
		return b.forget(children[0])
	}
	return b.join(children[0], children[1])
}

// AppendShape implements [dp.Sharing].
func (r *run) AppendShape(key []byte, node int) []byte {
	for _, child := range r.tree[node] {
		if child != dp.None {
			key = append(key, byte(r.steps[child].place), byte(r.steps[child].place>>8))
		}
	}
	if r.steps[node].transient {
		key = append(key, 1)
	} else {
		key = append(key, 0)
	}
	r.load(&r.shape, node) // Build reports a bag that is too full
	return r.shape.appendKey(key, !r.isJoin(node))
}

// AppendContent implements [dp.Sharing].
func (r *run) AppendContent(key []byte, t *table) []byte { return t.appendKey(key) }

// backtrack returns the vertices that a state of the root deletes, or the edges that it has not kept.
func (r *run) backtrack(state int) []bool {
	if r.problem.Kind.DeletesVertices() {
		deleted := make([]bool, r.problem.Graph.NumVertices())
		r.outcome.Backtrack(state, func(node int, note uint64) { deleted[r.steps[node].vertex] = note != 0 })
		return deleted
	}
	deleted := slices.Repeat([]bool{true}, r.problem.Graph.NumEdges())
	r.outcome.Backtrack(state, func(node int, kept uint64) {
		if kept != 0 {
			r.load(&r.shape, node)
		}
		for ; kept != 0; kept &= kept - 1 {
			deleted[r.shape.edges[bits.TrailingZeros64(kept)]] = false
		}
	})
	return deleted
}
