package brute

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Solve returns the optimum of any problem, or its ceiling if it has no solution.
// It takes up to [MaxLabelled] vertices, or of a two-mode graph that many columns.
func Solve(p *problem.Problem) int64 {
	best := p.Ceiling()
	if p.Graph.TwoMode() {
		return min(best, solveTable(p))
	}
	eachSolution(p, func(_ pairs, cost int64) { best = min(best, cost) })
	return best
}

// Optima returns every optimal set of changes of a one-mode problem.
func Optima(p *problem.Problem) (optima [][]problem.Change) {
	best := Solve(p)
	eachSolution(p, func(changed pairs, cost int64) {
		if cost != best || best == p.Ceiling() {
			return
		}
		changes := []problem.Change{}
		for u := range p.Graph.NumVertices() {
			for v := u; v < p.Graph.NumVertices(); v++ {
				if byVertex := p.Kind.DeletesVertices(); byVertex && u == v && changed>>v&1 == 1 || !byVertex && u != v && changed&pairBit(u, v) != 0 {
					changes = append(changes, problem.Change{U: int32(u), V: int32(v)})
				}
			}
		}
		optima = append(optima, changes)
	})
	return optima
}

// eachSolution visits every set of pairs, or of vertices, whose change gives a member.
func eachSolution(p *problem.Problem, visit func(changed pairs, cost int64)) {
	n := p.Graph.NumVertices()
	if p.Kind.DeletesVertices() {
		for deleted := range 1 << n {
			kept, cost := deleting(p, 0, n, deleted)
			if membersOf(p.Class, len(kept)).has[where(len(kept), func(i, j int) bool { return p.Graph.HasEdge(kept[i], kept[j]) })] {
				visit(pairs(deleted), cost)
			}
		}
		return
	}
	const width = 7 // bits of a graph that one table prices
	var prices [3][1 << width]int64
	for v := range n {
		for u := range v {
			cost, _ := p.PairCost(u, v)
			for i := range prices {
				for changed := range prices[i] {
					if pairs(changed)<<(width*i)&pairBit(u, v) != 0 {
						prices[i][changed] = problem.Add(prices[i][changed], cost)
					}
				}
			}
		}
	}
	input := where(n, p.Graph.HasEdge)
	for _, member := range membersOf(p.Class, n).list {
		const low = 1<<width - 1
		c := member ^ input
		visit(c, problem.Add(prices[0][c&low], problem.Add(prices[1][c>>width&low], prices[2][c>>(2*width)])))
	}
}

// deleting returns the vertices from first up to stop that are not in the set, and what the others cost.
func deleting(p *problem.Problem, first, stop, deleted int) (kept []int, cost int64) {
	for v := first; v < stop; v++ {
		if deleted>>(v-first)&1 == 0 {
			kept = append(kept, v)
		} else {
			cost = problem.Add(cost, p.VertexCost(v))
		}
	}
	return kept, cost
}

// solveTable tries every order of every set of columns. Each row then takes its best window, or goes.
func solveTable(p *problem.Problem) int64 {
	rows, n, best := p.Graph.NumRows(), p.Graph.NumVertices(), int64(problem.Forbidden)
	for deleted := range 1 << (n - rows) {
		columns, base := deleting(p, rows, n, deleted)
		if base == problem.Forbidden {
			continue
		}
		prices := make([][MaxLabelled][2]int64, rows) // of leaving a cell empty, and of filling it
		for row := range rows {
			for i, column := range columns {
				if cost, filled := p.PairCost(row, column); filled {
					prices[row][i][0] = cost
				} else {
					prices[row][i][1] = cost
				}
			}
		}
		permutations(len(columns), func(order []int) {
			total := base
			for row := 0; row < rows && total < best; row++ {
				total = problem.Add(total, min(p.VertexCost(row), bestWindow(&prices[row], order, p.Class == model.Chain)))
			}
			best = min(best, total)
		})
	}
	return best
}

// bestWindow prices a row that is before, inside or after its window. A prefix is never before it.
func bestWindow(prices *[MaxLabelled][2]int64, order []int, prefix bool) int64 {
	var before, inside, after int64
	if prefix {
		before = problem.Forbidden
	}
	for _, i := range order {
		empty, filled := prices[i][0], prices[i][1]
		before, inside, after = problem.Add(before, empty), problem.Add(min(before, inside), filled), problem.Add(min(inside, after), empty)
	}
	return min(before, inside, after)
}
