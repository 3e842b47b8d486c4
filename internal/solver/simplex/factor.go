package simplex

import (
	"math"
	"slices"
)

const (
	stability     = 0.1  // a pivot is at least this share of the largest entry in its column
	smallestPivot = 1e-9 // a column with nothing larger depends on the others
	columnsToTry  = 3
	longestCount  = 64 // longer columns are all filed under this count
)

// kernel is what Gaussian elimination has yet to do: the basic columns that are
// not slacks, on the rows whose slack is not basic.
type kernel struct {
	rows    [][]entry // entries name variables
	columns [][]int32 // of each variable, the rows; finished ones linger
	count   []int32   // of each variable, the unfinished rows
	byCount [longestCount + 1][]int32
	singles []int32 // rows that had one entry
	slot    []int32 // of each variable, 1 + its position in the row being changed
	order   []int32 // the variables eliminated so far
}

// factor computes the inverse afresh and renumbers the places. Dependent
// columns are replaced by slacks.
func (lp *LP) factor() {
	for !lp.tryFactor() {
		lp.repairBasis()
	}
	f, k := &lp.inverse, &lp.kernel
	lp.basic, k.order = k.order, lp.basic
	for place, j := range lp.basic {
		lp.place[j] = int32(place)
	}
	for i := range f.lowerColumns.entries {
		e := &f.lowerColumns.entries[i]
		e.at = lp.placeOfRow[e.at]
	}
	for i := range f.upperRows.entries {
		e := &f.upperRows.entries[i]
		e.at = lp.place[e.at]
	}
	f.complete()
	lp.factorWork = 40*len(lp.rows) + lp.terms + 20*(len(f.lowerColumns.entries)+len(f.upperRows.entries))
	f.work += lp.factorWork
}

func (lp *LP) tryFactor() (regular bool) {
	lp.loadKernel()
	for len(lp.kernel.order) < len(lp.rows) {
		row, j, ok := lp.choosePivot()
		if !ok {
			return false
		}
		lp.eliminate(row, j)
	}
	return true
}

// loadKernel eliminates the slacks, which takes no arithmetic, and files the rest.
func (lp *LP) loadKernel() {
	f, k, m := &lp.inverse, &lp.kernel, len(lp.rows)
	f.lowerColumns.reset()
	f.upperRows.reset()
	f.ones, f.reciprocal = f.ones[:0], f.reciprocal[:0]
	k.order, k.singles, lp.rowAt = k.order[:0], k.singles[:0], lp.rowAt[:0]
	k.rows, k.columns = emptied(k.rows, m), emptied(k.columns, lp.n)
	k.count, k.slot, lp.placeOfRow = resized(k.count, lp.n), resized(k.slot, lp.n), resized(lp.placeOfRow, m)
	for j, column := range lp.columns {
		if lp.place[j] < 0 {
			continue
		}
		for _, e := range column {
			if k.rows[e.at] = append(k.rows[e.at], entry{int32(j), e.value}); lp.Binding(int(e.at)) {
				k.columns[j] = append(k.columns[j], e.at)
			}
		}
	}
	for i, row := range k.rows {
		if !lp.Binding(i) {
			f.upperRows.entries = append(f.upperRows.entries, row...)
			lp.endStep(int32(i), int32(lp.n+i), 1)
		} else if lp.placeOfRow[i] = -1; len(row) == 1 {
			k.singles = append(k.singles, int32(i))
		}
	}
	emptied(k.byCount[:], len(k.byCount))
	for j, rows := range k.columns {
		k.recount(int32(j), int32(len(rows)))
	}
}

func (lp *LP) endStep(row, j int32, pivot float64) {
	f := &lp.inverse
	f.lowerColumns.endLine()
	f.upperRows.endLine()
	f.ones, f.reciprocal = append(f.ones, 1), append(f.reciprocal, 1/pivot)
	lp.placeOfRow[row] = int32(len(lp.rowAt))
	lp.rowAt, lp.kernel.order = append(lp.rowAt, row), append(lp.kernel.order, j)
}

// recount files a column under its new count. The old filing goes stale.
func (k *kernel) recount(j, change int32) {
	if k.count[j] += change; k.count[j] > 0 {
		c := min(k.count[j], longestCount)
		k.byCount[c] = append(k.byCount[c], j)
	}
}

// choosePivot follows Markowitz: of a few short columns, the stable entry that
// can cause least fill. Lines with one entry cause none and go first.
func (lp *LP) choosePivot() (row, variable int32, ok bool) {
	k := &lp.kernel
	for len(k.singles) > 0 && len(k.byCount[1]) == 0 {
		row, k.singles = k.singles[len(k.singles)-1], k.singles[:len(k.singles)-1]
		if r := k.rows[row]; len(r) == 1 && math.Abs(r[0].value) > 1e-3 {
			return row, r[0].at, true
		}
	}
	least, tried := math.MaxInt, 0
	for c := int32(1); c <= longestCount; c++ {
		for at := len(k.byCount[c]) - 1; at >= 0; at-- {
			list := k.byCount[c]
			j := list[at]
			if min(k.count[j], longestCount) == c {
				if i, stable := lp.shortestStableRow(j); stable {
					if fill := int(k.count[j]-1) * (len(k.rows[i]) - 1); fill < least {
						least, row, variable = fill, i, j
					}
					if tried++; least > 1 && tried < columnsToTry {
						continue
					}
					if least == 0 && variable == j {
						list[at], k.byCount[c] = list[len(list)-1], list[:len(list)-1]
					}
					return row, variable, true
				}
			}
			list[at], k.byCount[c] = list[len(list)-1], list[:len(list)-1]
		}
	}
	return row, variable, tried > 0
}

func (lp *LP) shortestStableRow(j int32) (row int32, ok bool) {
	k := &lp.kernel
	k.columns[j] = slices.DeleteFunc(k.columns[j], func(i int32) bool { return lp.placeOfRow[i] >= 0 })
	var largest float64
	for _, i := range k.columns[j] {
		largest = max(largest, math.Abs(k.rows[i][find(k.rows[i], j)].value))
	}
	for _, i := range k.columns[j] {
		r := k.rows[i]
		if (!ok || len(r) < len(k.rows[row])) && math.Abs(r[find(r, j)].value) >= stability*largest {
			row, ok = i, true
		}
	}
	return row, largest > smallestPivot
}

func find(line []entry, at int32) (position int) {
	for line[position].at != at {
		position++
	}
	return position
}

// take removes an entry from a row and returns its value.
func (k *kernel) take(row, j int32) float64 {
	r := k.rows[row]
	position := find(r, j)
	value := r[position].value
	r[position], k.rows[row] = r[len(r)-1], r[:len(r)-1]
	return value
}

func (lp *LP) eliminate(row, j int32) {
	f, k := &lp.inverse, &lp.kernel
	pivot := k.take(row, j)
	for _, i := range k.columns[j] {
		if i == row || lp.placeOfRow[i] >= 0 {
			continue
		}
		if factor := k.take(i, j) / pivot; math.Abs(factor) > negligible {
			f.lowerColumns.push(entry{i, factor})
			k.subtract(i, k.rows[row], factor)
			f.work += 2 * (len(k.rows[i]) + len(k.rows[row]))
		}
		if len(k.rows[i]) == 1 {
			k.singles = append(k.singles, i)
		}
	}
	for _, e := range k.rows[row] {
		if k.recount(e.at, -1); math.Abs(e.value) > negligible {
			f.upperRows.push(e)
		}
	}
	k.count[j], k.rows[row] = 0, k.rows[row][:0]
	lp.endStep(row, j, pivot)
}

func (k *kernel) subtract(row int32, line []entry, factor float64) {
	if len(line) == 0 {
		return
	}
	r := k.rows[row]
	for position, e := range r {
		k.slot[e.at] = int32(position + 1)
	}
	for _, e := range line {
		if s := k.slot[e.at]; s > 0 {
			r[s-1].value -= factor * e.value
			continue
		}
		r = append(r, entry{e.at, -factor * e.value})
		k.columns[e.at] = append(k.columns[e.at], row)
		k.count[e.at]++ // filed when the pivot row goes
	}
	for _, e := range r {
		k.slot[e.at] = 0
	}
	k.rows[row] = r
}

// repairBasis keeps the variables that were eliminated, and adds the slacks of the rows that were not.
func (lp *LP) repairBasis() {
	for j := range lp.place {
		lp.place[j] = -1
	}
	for _, j := range lp.kernel.order {
		lp.place[j] = 0
	}
	for i, place := range lp.placeOfRow {
		if place < 0 {
			lp.place[lp.n+i], lp.weight[lp.n+i] = 0, 1
		}
	}
}
