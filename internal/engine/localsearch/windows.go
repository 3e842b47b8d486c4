package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// windows lays out a convex table: the columns in order, and a window of them for each row.
type windows struct {
	*values
	rows      int32
	now, then table
	steps     []int64 // scratch
}

type table struct {
	columns []int32
	at      []int32    // by column
	windows [][2]int32 // by row: its first place, and the one after its last
}

func (t *table) set(to *table) {
	t.columns, t.at, t.windows = append(t.columns[:0], to.columns...), append(t.at[:0], to.at...), append(t.windows[:0], to.windows...)
}

func newWindows(x *values) layout {
	rows := x.g.NumRows()
	return &windows{
		values: x, rows: int32(rows), steps: make([]int64, x.n-rows+1),
		now: table{at: make([]int32, x.n), windows: make([][2]int32, rows)},
	}
}

func (w *windows) load(m model.Model) {
	t := &w.now
	t.columns = sortedByKey(vertices(w.n)[w.rows:], func(v int32) int { return m[v][0] })
	for i, v := range t.columns {
		t.at[v] = int32(i)
	}
	before := func(position int) int32 {
		i, _ := slices.BinarySearchFunc(t.columns, position, func(v int32, position int) int {
			if m[v][0] < position {
				return -1
			}
			return 1
		})
		return int32(i)
	}
	for row := range t.windows {
		from := before(m[row][0])
		t.windows[row] = [2]int32{from, max(from, before(m[row][1]+1))}
	}
	w.work += 50 * w.n
}

func (w *windows) model() model.Model {
	m := make(model.Model, w.n)
	for row, window := range w.now.windows {
		m[row] = windowObject(window[0], window[1])
	}
	for i, v := range w.now.columns {
		m[v] = model.Object{i, i}
	}
	return m
}

func (w *windows) meets(u, v int32) bool {
	row, column := min(u, v), max(u, v)
	return row < w.rows && column >= w.rows && w.now.windows[row][0] <= w.now.at[column] && w.now.at[column] < w.now.windows[row][1]
}

func (w *windows) gain(v int32) (gain int64) {
	t := &w.now
	if v < w.rows {
		for _, u := range t.columns[t.windows[v][0]:t.windows[v][1]] {
			gain += w.value(u)
		}
		return gain
	}
	for row := range w.rows {
		if w.meets(row, v) {
			gain += w.value(row)
		}
	}
	return gain
}

func (w *windows) lift(int32) {}
func (w *windows) lay(int32)  {}

func (w *windows) place(v int32) int64 {
	if v < w.rows {
		return w.placeRow(v)
	}
	return w.placeColumn(v)
}

func (w *windows) placeRow(v int32) int64 {
	best, start, sum := noGaps(), noGaps(), int64(0)
	w.weigh(&best, 0, 0, 0)
	for i, u := range w.now.columns {
		w.weigh(&start, i, i, -sum)
		sum += w.value(u)
		w.finish(&best, &start, i+1, sum)
	}
	w.now.windows[v] = [2]int32{int32(best.at[0]), int32(best.at[1])}
	w.work += 5 * len(w.now.columns)
	return best.gain
}

// placeColumn prices all gaps at once. A column meets the rows that pass over
// its gap. Those that end there, or are empty, take it in if that pays.
func (w *windows) placeColumn(v int32) int64 {
	t, from := &w.now, w.now.at[v]
	clear(w.steps)
	for row := range w.rows {
		window := &t.windows[row]
		for side, at := range window {
			if at > from {
				window[side]--
			}
		}
		value := w.value(row)
		switch {
		case window[0] < window[1] && value > 0:
			w.steps[window[0]] += value
			w.steps[window[1]+1] -= value
		case window[0] < window[1]:
			w.steps[window[0]+1] += value
			w.steps[window[1]] -= value
		case value > 0:
			w.steps[0] += value
		}
	}
	best, gain := noGaps(), int64(0)
	for gap := range t.columns {
		gain += w.steps[gap]
		w.weigh(&best, gap, gap, gain)
	}
	to := int32(best.at[0])
	for row := range w.rows {
		switch window, wanted := &t.windows[row], w.value(row) > 0; {
		case wanted && window[0] == window[1]:
			*window = [2]int32{to, to + 1}
		case to < window[0] || to == window[0] && !wanted:
			*window = [2]int32{window[0] + 1, window[1] + 1}
		case to < window[1] || to == window[1] && wanted:
			window[1]++
		}
	}
	slide(t.columns, int(from), int(to))
	for i := min(from, to); i <= max(from, to); i++ {
		t.at[t.columns[i]] = i
	}
	w.work += 8*int(w.rows) + 2*len(t.columns)
	return best.gain
}

func (w *windows) commit()   { w.then.set(&w.now) }
func (w *windows) rollBack() { w.now.set(&w.then) }
