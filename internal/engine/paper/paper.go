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
// dominance, and program.go applies them to whole tables. Vertex deletion, edges that
// must stay, and the rules for circle and chain graphs go beyond the paper.
package paper

import (
	"fmt"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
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

// classes holds the algorithm with each class's rules.
var classes = map[model.Class]func(*engine.Job, *treedec.Decomposition) (dp.Solution, error){
	model.Interval:         with[order, spans](interval{model.Interval}),
	model.ProperInterval:   with[order, spans](interval{model.ProperInterval}),
	model.TriviallyPerfect: with[order, spans](interval{model.TriviallyPerfect}),
	model.Threshold:        with[ranking, frontier](threshold{}),
	model.Permutation:      with[lines, areas](permutation{}),
	model.CircularArc:      with[order, marks](circularArc{}),
	model.Circle:           with[order, []polygon](circle{}),
	model.Chain:            with[sides, extremes](chain{}),
}

// Takes reports whether [Solve] handles the problem: it deletes edges or vertices of a
// one-mode graph. An added edge could cross a separator, which no table foresees.
func Takes(p *problem.Problem) bool {
	return classes[p.Class] != nil && !p.Kind.AddsEdges() && !p.Graph.TwoMode()
}

// Solve finds an optimal solution on a decomposition of the job's graph, and offers
// and proves it. If there is none, it proves the ceiling. It fails with [dp.ErrStopped],
// [dp.ErrMemory] or [dp.ErrTooWide], or if d is not valid.
func Solve(job *engine.Job, d *treedec.Decomposition) error {
	if !Takes(job.Problem) {
		return fmt.Errorf("the paper's algorithm has no rules for %v %v", job.Class, job.Kind)
	}
	if err := treedec.Validate(job.Graph, d); err != nil || job.Bounds().Closed() {
		return err
	}
	best, err := classes[job.Class](job, d)
	if err == nil {
		err = best.Offer(job)
	}
	if err == nil {
		job.Prove(best.Cost)
	}
	return err
}

// with returns the algorithm for some rules. Where there is no solution, its cost is [problem.Forbidden].
func with[Pi comparable, I any](r rules[Pi, I]) func(*engine.Job, *treedec.Decomposition) (dp.Solution, error) {
	return func(job *engine.Job, d *treedec.Decomposition) (dp.Solution, error) {
		nice, err := makeNice(job, d)
		defer func() { job.Release(nice.reserved) }()
		if err != nil {
			return dp.Solution{}, err
		}
		outcome, err := dp.Run(job, nice.tree, program[Pi, I]{job.Problem, nice.nodes, r}, nil)
		if err != nil {
			return dp.Solution{}, err
		}
		root, _ := outcome.Root()
		best, cost := root.cheapest()
		if root.size == 0 {
			return dp.Solution{Cost: cost}, nil
		}
		deleted := make([]bool, job.Graph.NumEdges())
		if job.Kind.DeletesVertices() {
			deleted = make([]bool, job.Graph.NumVertices())
		}
		outcome.Backtrack(best, func(at int, lost uint64) {
			n := &nice.nodes[at]
			if job.Kind.DeletesVertices() {
				deleted[n.bag[n.x]] = slots(lost).has(n.x)
				return
			}
			for u, e := range n.edges(job.Graph) {
				deleted[e] = slots(lost).has(u)
			}
		})
		return dp.Solution{Deleted: deleted, Cost: cost}, nil
	}
}
