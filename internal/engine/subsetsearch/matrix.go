package subsetsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/problem"
)

// matrix is a problem as rows against the items that are put in order. In a
// one-mode graph, both are the vertices.
type matrix struct {
	rows, items []int32 // the vertex of each
	all         set
	ones        []set // by row
	// price[r][i] is the cost of changing a cell. A forbidden change has a penalty,
	// which is the ceiling if that fits. Twice the sum of all prices does not overflow.
	price [][]int64
	// symmetric says that it is a graph, and transposed that its items are the rows of a table.
	symmetric, transposed bool
}

func maxPenalty(cells int) int64 { return 1 << 60 / int64(1+cells) }

func newMatrix(p *problem.Problem, rows, items []int32) *matrix {
	m := &matrix{
		rows: rows, items: items, all: below(len(items)), symmetric: !p.Graph.TwoMode(),
		transposed: len(items) > 0 && int(items[0]) < p.Graph.NumRows(),
		ones:       make([]set, len(rows)), price: grid(len(rows), len(items)),
	}
	penalty := p.Soft(maxPenalty(len(rows) * len(items)))
	for r, u := range rows {
		for i, v := range items {
			cost, adjacent := p.PairCost(int(u), int(v))
			if adjacent {
				m.ones[r] = m.ones[r].or(only(i))
			}
			if cost != problem.Forbidden {
				m.price[r][i] = cost
			} else if u != v {
				m.price[r][i] = penalty
			}
		}
	}
	return m
}

func grid(rows, columns int) [][]int64 {
	cells, lines := make([]int64, rows*columns), make([][]int64, rows)
	for r := range lines {
		lines[r] = cells[r*columns:][:columns]
	}
	return lines
}

// sum adds up the prices of some cells of a row.
func (m *matrix) sum(r int, items set) (sum int64) {
	price := m.price[r]
	for i := range items.each {
		sum += price[i]
	}
	return sum
}

// twins returns, for each item, the lower ones that can trade places with it.
func (m *matrix) twins() []set {
	alike := func(i, j int) bool {
		for r, ones := range m.ones {
			if (!m.symmetric || r != i && r != j) && (ones.has(i) != ones.has(j) || m.price[r][i] != m.price[r][j]) {
				return false
			}
		}
		return true
	}
	twins := make([]set, len(m.items))
	for i := range twins {
		for j := range i {
			if alike(i, j) {
				twins[i] = twins[i].or(only(j))
			}
		}
	}
	return twins
}

// completed appends to an order the items that it lacks.
func (m *matrix) completed(order []int) []int {
	rest := m.all
	for _, i := range order {
		rest = rest.without(only(i))
	}
	return slices.AppendSeq(order, rest.each)
}
