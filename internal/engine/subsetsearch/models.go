package subsetsearch

import (
	"github.com/whittle-solver/whittle/model"
)

// window is the hubs that a row meets, from first up to stop.
type window struct{ first, stop int }

// bestWindows returns the window in an order that suits each row best.
func (s *hubs) bestWindows(order []int) []window {
	windows := make([]window, len(s.rows))
	for r := range windows {
		var sum, best int64
		first := 0
		for i, hub := range order {
			if sum < 0 && s.anywhere {
				sum, first = 0, i
			}
			if sum += s.gain[hub][r]; sum > best {
				best, windows[r] = sum, window{first, i + 1}
			}
		}
	}
	return windows
}

func (s *hubs) model(order []int) model.Model {
	switch windows := s.bestWindows(order); {
	case s.symmetric:
		return s.thresholdModel(order, windows)
	case s.anywhere:
		return s.convexModel(s.completed(order), windows)
	default:
		return s.chainModel(s.completed(order), windows)
	}
}

func (m *matrix) convexModel(order []int, windows []window) model.Model {
	objects := make(model.Model, len(m.rows)+len(m.items))
	for place, c := range order {
		objects[m.items[c]] = model.Object{place, place}
	}
	for r, w := range windows {
		objects[m.rows[r]] = model.Object{w.first, w.stop - 1}
	}
	return objects
}

// chainModel lets the levels run from the first hub to the last, or back, so that the table's rows are side 0.
func (s *hubs) chainModel(order []int, windows []window) model.Model {
	m := make(model.Model, len(s.rows)+len(s.items))
	side, level, sign := 1, len(m)-1, -1
	if s.transposed {
		side, level, sign = 0, 0, 1
	}
	for length := range len(order) + 1 {
		for r, v := range s.rows {
			if windows[r].stop == length {
				m[v], level = model.Object{1 - side, level}, level+sign
			}
		}
		if length < len(order) {
			m[s.items[order[length]]], level = model.Object{side, level}, level+sign
		}
	}
	return m
}

// thresholdModel nests the hubs, and puts each other vertex inside those that it meets.
func (s *hubs) thresholdModel(order []int, windows []window) model.Model {
	m, next := make(model.Model, len(s.rows)), 0
	for _, hub := range order {
		windows[hub].stop = -1
	}
	for length := range len(order) + 1 {
		for r, v := range s.rows {
			if windows[r].stop == length {
				m[v], next = model.Object{next, next + 1}, next+2
			}
		}
		if length < len(order) {
			m[s.items[order[length]]], next = model.Object{next, 2*len(m) - 1 - length}, next+1
		}
	}
	return m
}
