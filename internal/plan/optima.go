package plan

import (
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Both questions about all optima come down to solving variants of the problem,
// in which some changes are forbidden and others forced.

// variant is a problem with constraints, which is asked for a solution at the optimum without them.
type variant struct {
	base              *problem.Problem
	optimum           int64
	forbidden, forced []problem.Change
}

// solveVariant returns a solution in terms of the base problem, or nil, and whether it could tell.
func (p *Planner) solveVariant(v variant, maxWork int64, solved map[string]engine.Bounds) (m model.Model, decided bool, err error) {
	if p.Machine.Stopped() {
		return nil, false, nil
	}
	rest := v.optimum
	for _, c := range v.forced {
		rest -= v.base.ChangeCost(c)
	}
	sub := New(v.base.Constrain(v.forbidden, v.forced).Below(rest+1), Means{Engines: p.Engines, Machine: p.Machine, Seed: p.Seed})
	sub.floor, sub.maxWork, sub.solved = rest, maxWork, solved
	answer, err := sub.Solve()
	for _, c := range v.forced {
		if answer.Model != nil && c.U == c.V {
			answer.Model[c.U] = model.Removed()
		}
	}
	return answer.Model, answer.Model != nil || answer.Lower >= sub.Ceiling(), err
}

// Certain returns those changes of the answer to [Planner.Solve] that are in
// every optimal solution, and those of which it could not tell.
//
// A change is certain if no solution is as cheap once it is forbidden. Parts are
// asked apart, since any optimum of the whole is one of each, and the reverse.
// Hard questions wait, so that a limit leaves open as few as it can.
func (p *Planner) Certain(answer Answer) (certain, undecided []problem.Change, err error) {
	var questions []*question
	total, lowest := 0, answer.Lower == p.Cost(answer.Model)
	for _, pt := range p.partsOrWhole() {
		m := make(model.Model, len(pt.vertices))
		for i, v := range pt.vertices {
			m[i] = answer.Model[v]
		}
		q := &question{part: pt, optimum: pt.unmerged.Cost(m), open: slices.Collect(pt.unmerged.Changes(m))}
		if lowest || pt.bounds.Closed() {
			questions, total = append(questions, q), total+len(q.open)
		} else {
			undecided = append(undecided, pt.inWhole(q.open)...)
		}
	}
	const firstWork, lastWork, growth = 100_000_000, 1 << 50, 8
	for work, left := int64(firstWork), total; left > 0 && work < lastWork && !p.Machine.Stopped(); work *= growth {
		for _, q := range questions {
			for _, c := range slices.Clone(q.open) {
				p.setPhase("certain changes", 1-float64(left)/float64(total))
				before := len(q.open)
				if err := p.ask(q, c, work); err != nil {
					return nil, nil, err
				}
				left -= before - len(q.open)
			}
		}
	}
	for _, q := range questions {
		certain, undecided = append(certain, q.inWhole(q.certain)...), append(undecided, q.inWhole(q.open)...)
	}
	return certain, undecided, nil
}

// question is what is known about the changes of one part.
type question struct {
	*part
	optimum       int64
	open, certain []problem.Change
}

// ask tries to decide an open change. Another optimum rules out all changes that it does without.
func (p *Planner) ask(q *question, c problem.Change, work int64) error {
	i := slices.Index(q.open, c)
	if i < 0 {
		return nil
	}
	other, decided, err := p.solveVariant(variant{base: q.unmerged, optimum: q.optimum, forbidden: q.open[i : i+1]}, work, map[string]engine.Bounds{})
	if other != nil {
		q.open = slices.DeleteFunc(q.open, func(c problem.Change) bool { return !q.unmerged.Makes(other, c) })
	} else if decided {
		q.open, q.certain = slices.Delete(q.open, i, i+1), append(q.certain, c)
	}
	return err
}

func (p *Planner) partsOrWhole() []*part {
	if p.whole == nil {
		return []*part{newPart(p.Problem, allVertices(p.Graph), 0)}
	}
	return p.whole.parts
}

// inWhole renames changes of the unmerged part.
func (pt *part) inWhole(changes []problem.Change) []problem.Change {
	for i, c := range changes {
		changes[i] = problem.Change{U: pt.vertices[c.U], V: pt.vertices[c.V]}
	}
	return changes
}

// Others yields every optimal set of changes but that of the given optimum, once
// each. It reports whether it has proved that there are no more.
//
// This is Lawler's partition ("A procedure for computing the K best solutions to
// discrete optimization problems", 1972). Another set either lacks a first change
// of the last one found, or has them all and a first free change besides.
func (p *Planner) Others(optimum model.Model, yield func(model.Model) bool) (complete bool, err error) {
	p.setPhase("further solutions", 0)
	e := &enumeration{Planner: p, yield: yield, solved: map[string]engine.Bounds{}}
	for _, pt := range p.partsOrWhole() {
		if pt.bounds.Closed() {
			e.solved[pt.Key()] = pt.bounds
		}
	}
	return e.partition(variant{base: p.Problem, optimum: p.Cost(optimum)}, optimum), e.err
}

type enumeration struct {
	*Planner
	yield  func(model.Model) bool
	solved map[string]engine.Bounds
	err    error
}

// partition visits the solutions of v other than m, and reports whether it came to their end.
func (e *enumeration) partition(v variant, m model.Model) bool {
	with := func(changes []problem.Change, c problem.Change) []problem.Change {
		return append(slices.Clip(changes), c)
	}
	fixed := map[problem.Change]bool{}
	for _, c := range slices.Concat(v.forbidden, v.forced) {
		fixed[c] = true
	}
	for c := range e.Changes(m) {
		if !fixed[c] {
			if !e.visit(variant{v.base, v.optimum, with(v.forbidden, c), v.forced}) {
				return false
			}
			v.forced, fixed[c] = with(v.forced, c), true
		}
	}
	for c := range e.FreeChanges() {
		if !fixed[c] {
			if !e.visit(variant{v.base, v.optimum, v.forbidden, with(v.forced, c)}) {
				return false
			}
			v.forbidden = with(v.forbidden, c)
		}
	}
	return true
}

func (e *enumeration) visit(v variant) bool {
	m, decided, err := e.solveVariant(v, math.MaxInt64, e.solved)
	if e.err = err; err != nil || m == nil {
		return decided && err == nil
	}
	return e.yield(m) && e.partition(v, m)
}
