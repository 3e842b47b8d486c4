// Package paper is the algorithm of Saitoh, Yoshinaka and Bodlaender,
// "Fixed-Treewidth-Efficient Algorithms for Edge-Deletion to Interval Graph
// Classes", written to be read beside it. It is the oracle for the faster
// engines. docs/internals/paper.md lists where it has to depart from the text.
//
// The algorithm walks up a nice tree decomposition (nice.go). At each node it
// keeps a table (table.go) of abstractions (π, I, c) of partial solutions:
//
//	π  the order of the points of the bag's vertices (order.go),
//	I  where forgotten vertices lie among those points, which new ones must avoid,
//	c  the weight of the deleted edges that have a forgotten end.
//
// Each class has a file with its Introduce, Forget and Join rules and its
// dominance, and program.go applies them to whole tables.
package paper

import (
	"fmt"

	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
	"github.com/whittle-solver/whittle/treedec"
)

// rules are one class's part of the algorithm. Pi and I are the types of π and I.
// Their zero values are the abstraction at a leaf. Rules never change an argument.
type rules[Pi comparable, I any] interface {
	// Introduce emits each way to add x that meets no vertex of the bag but its
	// neighbors, and no forgotten vertex.
	Introduce(pi Pi, forbidden I, x slot, neighbors slots, emit func(Pi, I))
	// Forget moves x from π into I, and tells which vertices of the bag it meets.
	Forget(pi Pi, forbidden I, x slot) (_ Pi, _ I, met slots)
	// Join merges the forgotten vertices of two branches with the same π, if none meet.
	Join(a, b I) (_ I, compatible bool)
	// Dominates reports whether a allows all that b does under the same π: a ⊑ b.
	Dominates(a, b I) bool
}

// Name is what results and progress call this engine.
const Name = "paper"

// Solve finds an optimal solution on a decomposition of the job's graph, and
// offers and proves it. It fails with [dp.ErrStopped], [dp.ErrMemory] or
// [dp.ErrTooWide], or if d is not valid.
func Solve(job *engine.Job, d *treedec.Decomposition) error {
	if err := treedec.Validate(job.Graph, d); err != nil {
		return err
	}
	switch job.Class {
	case model.Threshold:
		return solve(job, d, threshold{})
	case model.Permutation:
		return solve(job, d, permutation{})
	case model.CircularArc:
		return solve(job, d, circularArc{})
	default:
		return solve(job, d, interval{job.Class})
	}
}

func solve[Pi comparable, I any](job *engine.Job, d *treedec.Decomposition, r rules[Pi, I]) error {
	cost, deleted, err := optimize(job, d, r)
	if err != nil {
		return err
	}
	kept := job.Graph.Filter(func(e int) bool { return !deleted[e] })
	m, ok, err := recognize.ModelWithin(kept, job.Class, job.Spend)
	if err != nil {
		return dp.ErrStopped
	}
	if !ok || job.Cost(m) != cost {
		return fmt.Errorf("internal error: the paper's algorithm left no %v graph at the cost that it found", job.Class)
	}
	job.Offer(m)
	job.Prove(cost)
	return nil
}

// optimize returns the least cost, and by edge whether that solution deletes it.
func optimize[Pi comparable, I any](job *engine.Job, d *treedec.Decomposition, r rules[Pi, I]) (cost int64, deleted []bool, err error) {
	nice, err := makeNice(job, d)
	defer func() { job.Release(nice.reserved) }()
	if err != nil {
		return 0, nil, err
	}
	outcome, err := dp.Run(job, nice.tree, program[Pi, I]{job.Graph, nice.nodes, r})
	if err != nil {
		return 0, nil, err
	}
	root, _ := outcome.Root()
	best, cost := root.cheapest()
	deleted = make([]bool, job.Graph.NumEdges())
	outcome.Backtrack(best, func(at int, lost uint64) {
		for u, e := range nice.nodes[at].edges(job.Graph) {
			deleted[e] = slots(lost).has(u)
		}
	})
	return cost, deleted, nil
}
