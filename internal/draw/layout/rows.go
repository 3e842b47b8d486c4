package layout

import (
	"math"
	"slices"
)

// Extent is an object, or part of one, that needs a row.
type Extent struct {
	Place    int
	From, To float64 // the room it takes, label included; from > to wraps round a circle
}

func (t Extent) overlaps(u Extent) bool { return t.holds(u.From) || u.holds(t.From) }

func (t Extent) holds(x float64) bool {
	if t.From <= t.To {
		return t.From <= x && x < t.To
	}
	return t.From <= x || x < t.To
}

// Pack gives each extent the first row with room for it. Long objects choose
// first, which puts hubs on top, but proper intervals go from left to right to
// form stairs. A nested interval stays under those that hold it.
func (a *Arrangement) Pack(extents []Extent) (rows []int, depth int) {
	order := make([]int, len(extents))
	for i := range order {
		order[i] = i
	}
	if a.Shape != ProperIntervals && a.Shape != NestedIntervals {
		slices.SortStableFunc(order, func(i, j int) int { return a.length(extents[j].Place) - a.length(extents[i].Place) })
	}
	rows = make([]int, len(extents))
	taken := make([]bool, len(extents)+1)
	for k, i := range order {
		clear(taken[:depth])
		row := 0
		for _, j := range order[:k] {
			if !extents[i].overlaps(extents[j]) {
				continue
			}
			taken[rows[j]] = true
			if a.Shape == NestedIntervals && a.overlap(extents[i].Place, extents[j].Place) {
				row = max(row, rows[j])
			}
		}
		for taken[row] {
			row++
		}
		rows[i], depth = row, max(depth, row+1)
	}
	return rows, depth
}

func (a *Arrangement) overlap(i, j int) bool {
	return a.Objects[i][0] < a.Objects[j][1] && a.Objects[j][0] < a.Objects[i][1]
}

// PackInOrder gives each extent in turn the first row with room for it.
func PackInOrder(extents []Extent) (rows []int, depth int) {
	return (&Arrangement{Shape: ProperIntervals}).Pack(extents)
}

const maxLabelShift = 80.0

// labelShift returns the least shift of a label, from the middle of the room it
// has, that takes it clear of all crossings.
func labelShift(width, room float64, crossings []float64) (shift float64, ok bool) {
	const stride = 2.0
	reach := width/2 + labelPad
	for d := 0.0; d+reach <= room/2 && d < maxLabelShift; d += stride {
		for _, shift := range [2]float64{d, -d} {
			if !slices.ContainsFunc(crossings, func(x float64) bool { return math.Abs(x-shift) < reach }) {
				return shift, true
			}
		}
	}
	return 0, len(crossings) == 0
}
