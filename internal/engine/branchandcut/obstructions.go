package branchandcut

import (
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine/packing"
	"github.com/whittle-solver/whittle/internal/problem"
)

// obstructions is the formulation for any class and problem. It has a variable for
// each change, and a row for each obstruction that a point is found to leave.
type obstructions struct {
	*program
	separator *packing.Separator
	// variableOf returns the variable that keeps an edge or makes any other change,
	// or none if no better solution makes it. It may write a new one.
	variableOf func(problem.Change) int32
	// inner, if not nil, is a relaxation that has these variables and further rows.
	inner formulation
	found []*row
}

func newObstructions(p *program) formulation {
	for e := 0; p.job.Kind.DeletesEdges() && e < p.g.NumEdges() && p.spend(20); e++ {
		p.newSoleKeeper(int32(e))
	}
	known := map[problem.Change]int32{}
	return withObstructions(p, nil, func(c problem.Change) int32 {
		if e, ok := p.g.FindEdge(int(c.U), int(c.V)); ok && p.job.Kind.DeletesEdges() {
			return int32(e)
		}
		j, ok := known[c]
		if !ok {
			if j = p.newMaker(c); j != none {
				known[c] = j
			}
		}
		return j
	})
}

func withObstructions(p *program, inner formulation, variableOf func(problem.Change) int32) formulation {
	p.bytes += int64(128*p.g.NumVertices() + 64*p.g.NumEdges())
	return &obstructions{program: p, separator: packing.NewSeparator(p.job, p.spend), variableOf: variableOf, inner: inner}
}

func (o *obstructions) separate(x []float64) []*row {
	if o.found = nil; o.inner != nil {
		o.found = o.inner.separate(x)
	}
	budget := int64(300_000 + 600*len(x)) // about what a round of sweeps takes
	o.separator.Separate(o.changes(x), budget, o.add)
	if len(o.found) == 0 || o.nearlyWhole(x) {
		o.refine(x)
	}
	return o.found
}

// refine rounds x. That is a solution, or it has an obstruction, of which some pair or vertex must differ.
func (o *obstructions) refine(x []float64) {
	changed, vertices := o.changedGraph(x)
	m, minimal, err := recognize.Certify(changed, o.job.Class, o.spend)
	if err != nil {
		return
	}
	if minimal == nil {
		o.offerModel(m, vertices)
		return
	}
	in := packing.Inequality{Demand: 1}
	for i := 0; i < len(minimal) && o.spend(100*len(minimal)); i++ {
		v := vertices[minimal[i]]
		if o.job.Kind.DeletesVertices() {
			in.Make = append(in.Make, problem.Change{U: v, V: v})
			continue
		}
		for _, u := range minimal[:i] {
			if c := (problem.Change{U: u, V: v}); changed.HasEdge(int(u), int(v)) == o.g.HasEdge(int(u), int(v)) {
				in.Make = append(in.Make, c)
			} else {
				in.Omit = append(in.Omit, c)
			}
		}
	}
	o.add(&in)
}

func (o *obstructions) add(in *packing.Inequality) {
	r := &row{Terms: make([]term, 0, len(in.Make)+len(in.Omit)), Limit: -int64(in.Demand)}
	for side, changes := range [2][]problem.Change{in.Make, in.Omit} {
		for _, c := range changes {
			// A change that is to be made counts as x, or as 1 − x if x keeps an edge. One to be omitted is the reverse.
			j := o.variableOf(c)
			if (side == 1) != (j != none && o.keeps[j] >= 0) {
				r.Limit++
				if j != none {
					r.Terms = append(r.Terms, term{Var: j, Coef: 1})
				}
			} else if j != none {
				r.Terms = append(r.Terms, term{Var: j, Coef: -1})
			}
		}
	}
	o.found = append(o.found, r)
}

func (*obstructions) keep([]float64, []float32) {}
