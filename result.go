package whittle

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/arrange"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Result is a solution and what is proved about it.
type Result struct {
	Class Class
	// Problem and Costs are those of the [Options].
	Problem Problem
	Costs   graph.Costs
	// Cost is what the changes cost together: without weights or costs, their number.
	Cost graph.Weight
	// LowerBound is proved: no solution costs less.
	LowerBound graph.Weight
	// RoundedTo is the step to which weights and costs were rounded so that they
	// can be summed exactly, or 0 if none was.
	RoundedTo graph.Weight
	// Deleted and Added hold the deleted and the added edges as pairs of vertices.
	Deleted, Added [][2]int
	// DeletedVertices holds the deleted vertices. Their edges are not in Deleted.
	DeletedVertices []int
	// Model has the changed graph as its intersection graph. It holds
	// [model.Removed] for a deleted vertex. Among such models, it is one in which
	// the deleted edges are short, unless a limit leaves no room for that on a large graph.
	Model model.Model
	// Order lists the vertices of Model from left to right, if the class has such
	// an order. For a two-mode graph it lists the columns, and then the rows.
	Order []int
	// Certainty is set if [Options.Certain] was.
	Certainty *Certainty
	// Engine names the methods that gave the answer.
	Engine string
	// Width is the largest width of the tree decompositions that were used,
	// or -1 if the answer needed none.
	Width   int
	Elapsed time.Duration
}

// Optimal reports whether the solution is proved to be a cheapest one.
func (r *Result) Optimal() bool { return r.LowerBound == r.Cost }

// Certainty sorts the changes of a solution. A pair is an edge that is deleted
// or added, and {v, v} stands for deleting vertex v.
type Certainty struct {
	// Certain holds those that are proved to be in every optimal solution.
	Certain [][2]int
	// Undecided holds those that a limit left open. Some optimum does without each of the others.
	Undecided [][2]int
}

// result arranges m, lists the changes that lead to it, and checks them.
func (s *session) result(m model.Model) (*Result, error) {
	p := s.problem
	if s.mayArrange() {
		m = arrange.Arrange(p, m)
	}
	r := &Result{
		Class: p.Class, Problem: p.Kind, Costs: s.options.Costs, RoundedTo: s.roundedTo,
		Model: m, Order: arrange.Order(p, m), Cost: p.Graph.WeightOf(p.Cost(m)), LowerBound: p.Graph.WeightOf(s.answer.Lower),
		Engine: cmp.Or(strings.Join(s.answer.Engines, "+"), "none"), Width: s.answer.Width,
	}
	for c := range p.Changes(m) {
		switch pair := [2]int{int(c.U), int(c.V)}; {
		case c.U == c.V:
			r.DeletedVertices = append(r.DeletedVertices, pair[0])
		case p.Kind.AddsEdges() && p.Class.Meet(m[c.U], m[c.V]):
			r.Added = append(r.Added, pair)
		default:
			r.Deleted = append(r.Deleted, pair)
		}
	}
	slices.SortFunc(r.Added, comparePairs)
	if c := s.certainty; c != nil {
		r.Certainty = &Certainty{Certain: slices.Clone(c.Certain), Undecided: slices.DeleteFunc(slices.Clone(c.Undecided), func(pair [2]int) bool {
			return !p.Makes(m, problem.Change{U: int32(pair[0]), V: int32(pair[1])})
		})}
	}
	if err := verifyAgainst(p, r); err != nil {
		return nil, fmt.Errorf("the answer failed its own check, which is a bug in whittle: %w", err)
	}
	r.Elapsed = time.Since(s.start)
	return r, nil
}

// mayArrange reports whether the limits leave room to shorten the deleted edges. On a small graph they always do.
func (s *session) mayArrange() bool {
	const brief = 100 * time.Millisecond
	work, memory := arrange.Need(s.problem)
	late := s.options.TimeLimit > 0 && time.Since(s.start)+time.Duration(work) > s.options.TimeLimit
	return time.Duration(work) < brief || memory <= s.memory && !late && !s.planner.Machine.Stopped()
}

func comparePairs(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) }

func sortedPairs(changes []problem.Change) [][2]int {
	pairs := make([][2]int, len(changes))
	for i, c := range changes {
		pairs[i] = [2]int{int(c.U), int(c.V)}
	}
	slices.SortFunc(pairs, comparePairs)
	return pairs
}
