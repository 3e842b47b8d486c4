package branchandcut

import (
	"iter"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// changes yields how far x makes each change, in a program that has one variable for each.
func (p *program) changes(x []float64) iter.Seq2[problem.Change, float64] {
	return func(yield func(problem.Change, float64) bool) {
		for j, e := range p.keeps[:len(x)] {
			if e < 0 {
				continue
			}
			if u, v := p.g.Edge(int(e)); !yield(problem.Change{U: int32(u), V: int32(v)}, 1-x[j]) {
				return
			}
		}
		for _, m := range p.makers {
			if int(m.variable) >= len(x) || !yield(m.Change, x[m.variable]) {
				return
			}
		}
	}
}

// nearlyWhole reports whether it is plain how to round the changes that x makes.
func (p *program) nearlyWhole(x []float64) bool {
	for j, value := range x {
		if p.keeps[j] != none && value > 0.3 && value < 0.7 {
			return false
		}
	}
	return true
}

// keptEdges returns how far x keeps each edge, where edges are deleted.
func (p *program) keptEdges(x []float64) []float32 {
	kept := make([]float32, p.g.NumEdges())
	for j, value := range x {
		if e := p.keeps[j]; e >= 0 {
			kept[e] += float32(value)
		}
	}
	p.form.keep(x, kept)
	return kept
}

// suggest tells the other engines of a fractional point, now and then.
func (p *program) suggest(x []float64) {
	const workPerVariable, rarity = 20, 100
	if p.job.IsPlainDeletion() && !p.stopped && p.spent() > p.nextSuggestion && len(x) == len(p.keeps) {
		p.job.Suggest(p.keptEdges(x))
		p.work, p.nextSuggestion = p.work+workPerVariable*len(x), p.spent()+rarity*workPerVariable*int64(len(x))
	}
}

// changedGraph returns the graph that the rounded values stand for, and the vertices that are left in it.
func (p *program) changedGraph(x []float64) (changed *graph.Graph, vertices []int32) {
	g := p.g
	p.spend(100*(g.NumVertices()+g.NumEdges()) + 20*len(x))
	removed := make([]bool, g.NumVertices())
	var edges [][2]int
	for _, m := range p.makers {
		if int(m.variable) < len(x) && x[m.variable] > 0.5 {
			edges, removed[m.U] = append(edges, [2]int{int(m.U), int(m.V)}), m.U == m.V
		}
	}
	for v := range g.NumVertices() {
		if !removed[v] {
			vertices = append(vertices, int32(v))
		}
	}
	if p.job.Kind.DeletesVertices() {
		return g.Induced(vertices), vertices
	}
	for e, kept := range p.keptEdges(x) {
		if u, v := g.Edge(e); kept > 0.5 || !p.job.Kind.DeletesEdges() {
			edges = append(edges, [2]int{u, v})
		}
	}
	// Neither can fail: the pairs are those of g, or ones that it may have.
	if changed, _ = graph.New(g.NumVertices(), edges); g.TwoMode() {
		changed, _ = changed.AsTwoMode(g.NumRows())
	}
	return changed, vertices
}

// offer reports the solution that the rounded values stand for, if they do.
func (p *program) offer(x []float64) {
	if p.stopped {
		return
	}
	changed, vertices := p.changedGraph(x)
	if m, ok, _ := recognize.ModelWithin(changed, p.job.Class, p.spend); ok {
		p.offerModel(m, vertices)
	}
}

func (p *program) offerModel(m model.Model, vertices []int32) {
	whole := slices.Repeat(model.Model{model.Removed()}, p.g.NumVertices())
	for i, v := range vertices {
		whole[v] = m[i]
	}
	p.job.Offer(whole)
	p.spend(100 * (p.g.NumVertices() + p.g.NumEdges()))
}
