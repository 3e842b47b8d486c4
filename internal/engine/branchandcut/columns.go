package branchandcut

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
)

// columnPaths is a relaxation for convex tables, much like the travelling salesman's.
// It has a variable x for each two columns that share a row, which says that they
// are next to each other. Those steps form paths.
//
// The k ones that a row keeps lie along one path, so k − 1 steps or filled gaps join them:
//
//	Σ y(c) − 1 ≤ Σ min(x(c, d), y(c), y(d)) + Σ filled cells,
//
// where y says that a one is kept. For example, the rows ab, ac and ad each need a step
// at a, which has only two. So one of them loses a one, or has a cell filled.
type columnPaths struct {
	*subtours
	table      *graph.Graph
	firstCell  int32 // the variable that keeps edge 0 of the table
	allowances problem.Allowances
	filled     map[problem.Change]int32
	fillers    [][]int32 // by row: the variables that add to it
	degrees    []*row    // by column: it has two neighbours at most
}

// hasShortRows takes deletion and editing, unless the steps or the cells are too many.
func hasShortRows(p *problem.Problem) bool {
	const mostVariables = 100_000
	g, variables := p.Graph, 0
	for r := range g.NumRows() {
		if variables += g.Degree(r) * g.Degree(r) / 2; p.Kind.AddsEdges() {
			variables += g.NumVertices() - g.NumRows()
		}
	}
	return p.Kind.DeletesEdges() && variables <= mostVariables
}

func newColumnPaths(p *program) formulation {
	g := p.g
	pairs := columnPairs(g)
	runs := steps(pairs, func(int32) int32 { return p.newVariable(none, 0) })
	c := &columnPaths{
		subtours: newSubtours(p, pairs, runs), table: g, firstCell: int32(pairs.NumEdges()),
		allowances: p.job.Allowances(), filled: map[problem.Change]int32{}, fillers: make([][]int32, g.NumRows()),
	}
	for e := range int32(g.NumEdges()) {
		p.newSoleKeeper(e)
	}
	for column := g.NumRows(); column < g.NumVertices(); column++ {
		degree := p.atMost(pairs.Incident(column), none)
		degree.Limit, c.degrees = 2, append(c.degrees, degree)
	}
	p.spend(300 * len(p.keeps))
	for r := int32(0); p.job.Kind.AddsEdges() && int(r) < g.NumRows() && p.spend(50*g.NumVertices()); r++ {
		c.addFillers(r)
	}
	return withObstructions(p, c, c.variableOf)
}

// columnPairs returns the graph on the table's vertices that joins columns with a common row.
func columnPairs(table *graph.Graph) *graph.Graph {
	b := graph.NewBuilder(table.NumVertices(), 0)
	for r := range table.NumRows() {
		for i, c := range table.Neighbors(r) {
			for _, d := range table.Neighbors(r)[:i] {
				b.AddEdge(int(c), int(d))
			}
		}
	}
	pairs, _ := b.Build() // all ends are in range
	return pairs
}

func (c *columnPaths) addFillers(r int32) {
	for column := int32(c.table.NumRows()); int(column) < c.table.NumVertices(); column++ {
		if c.table.HasEdge(int(r), int(column)) || !c.allowances.Admit(r, column) {
			continue
		}
		cell := problem.Change{U: r, V: column}
		if j := c.newMaker(cell); j != none {
			c.filled[cell], c.fillers[r] = j, append(c.fillers[r], j)
		}
	}
}

func (c *columnPaths) variableOf(change problem.Change) int32 {
	if e, ok := c.table.FindEdge(int(change.U), int(change.V)); ok {
		return c.firstCell + int32(e)
	}
	if j, ok := c.filled[problem.Change{U: min(change.U, change.V), V: max(change.U, change.V)}]; ok {
		return j
	}
	return none
}

func (c *columnPaths) separate(x []float64) (broken []*row) {
	check := func(r *row) {
		if c.work += 50 + 5*len(r.Terms); r.Excess(x) > leastViolation {
			broken = append(broken, r)
		}
	}
	for _, degree := range c.degrees {
		check(degree)
	}
	for r := 0; r < c.table.NumRows() && c.spend(20*c.table.Degree(r)*c.table.Degree(r)); r++ {
		check(c.joined(r, x))
	}
	return append(broken, c.subtours.separate(x)...)
}

// joined returns the inequality of a row of the table, with the least under x in place of each minimum.
func (c *columnPaths) joined(tableRow int, x []float64) *row {
	columns, r := c.table.Neighbors(tableRow), &row{Limit: 1}
	for _, e := range c.table.Incident(tableRow) {
		r.Terms = append(r.Terms, term{Var: c.firstCell + e, Coef: 1})
	}
	for i, column := range columns {
		for k, other := range columns[:i] {
			step, _ := c.g.FindEdge(int(column), int(other))
			lighter := &r.Terms[i]
			if x[r.Terms[k].Var] < x[lighter.Var] {
				lighter = &r.Terms[k]
			}
			if x[lighter.Var] < x[step] {
				lighter.Coef--
			} else {
				r.Terms = append(r.Terms, term{Var: int32(step), Coef: -1})
			}
		}
	}
	for _, j := range c.fillers[tableRow] {
		r.Terms = append(r.Terms, term{Var: j, Coef: -1})
	}
	r.Terms = slices.DeleteFunc(r.Terms, func(t term) bool { return t.Coef == 0 })
	return r
}
