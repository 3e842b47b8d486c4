package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// spliceColumns mends a long table that lies in pieces. It cuts a block off
// next to the column of a dropped cell, puts it next to the window of that
// cell's row, and lets all rows choose again.
func (a *annealer) spliceColumns(work int64) bool {
	p, m := a.job.Problem, a.state.model()
	cost := p.Cost(m)
	for end := a.job.Spent() + work; a.job.Spent() < end && a.spend(); {
		order := a.splicedOrder(m)
		if order == nil {
			continue
		}
		a.work += int(a.pass)
		other := fitWindows(p, order)
		if c := p.Cost(other); c <= cost {
			m, cost = other, c
		}
	}
	a.state.load(m)
	return a.polish(work / 2)
}

// splicedOrder returns the columns of m after a random splice, or nil. The positions in m count from 0.
func (a *annealer) splicedOrder(m model.Model) []int32 {
	const slack = 8 // how far a cut may lie from what it frees
	rows := a.g.NumRows()
	row, column := a.g.Edge(a.draw(a.g.NumEdges()))
	row, column = min(row, column), max(row, column)
	if a.work += 10; m[row][0] > m[row][1] || model.Convex.Meet(m[row], m[column]) {
		return nil
	}
	order, cover := make([]int32, a.n-rows), make([]int, a.n-rows+1) // cover counts the windows over each gap
	for v, object := range m {
		if v >= rows {
			order[object[0]] = int32(v)
		} else if object[0] < object[1] {
			cover[object[0]+1]++
			cover[object[1]+1]--
		}
	}
	for gap := range order {
		cover[gap+1] += cover[gap]
	}
	a.work += 3 * a.n
	// thinnest looks at so many gaps beyond one side of a column.
	thinnest := func(position, side, skip, count int) (best int) {
		for i := range count {
			gap := min(max(position+side+(2*side-1)*(skip+i), 0), len(order))
			if i == 0 || cover[gap] < cover[best] {
				best = gap
			}
		}
		return best
	}
	rowSide, cutSide, far := a.draw(2), a.draw(2), int(a.between(1, float64(2*len(order))))
	target := thinnest(m[row][rowSide], rowSide, 0, slack)
	near, other := thinnest(m[column][0], cutSide, 0, slack), thinnest(m[column][0], 1-cutSide, far/2, far)
	if min(near, other) < target && target < max(near, other) {
		other = target
	}
	// Thick cuts cost more than a splice can gain.
	if thick := cover[m[row][0]+1]/2 + cover[m[row][1]]/2; cover[target]+cover[near]+cover[other] > 2+thick {
		return nil
	}
	from, to := min(near, other), max(near, other)
	block := slices.Clone(order[from:to])
	if cutSide == rowSide {
		slices.Reverse(block)
	}
	if target >= to {
		target -= len(block)
	}
	return slices.Insert(slices.Delete(order, from, to), target, block...)
}
