package localsearch

import "github.com/whittle-solver/whittle/model"

// On a circle, the gain of an object is no sum of one term for each end. But
// with one end fixed in a gap, one walk prices every gap for the other.

// walker is a layout that is searched by such walks.
type walker interface {
	// walk returns the best place that has the end of the given side in the gap.
	walk(v int32, side, gap int) gaps
}

// bestOfWalks walks from an end of v and from beside an end of a neighbour, and each time back again.
func (w *word) bestOfWalks(by walker, v int32, fits func(side, gap int) bool) gaps {
	best := noGaps()
	for _, u := range [2]int32{v, w.anyNeighbor(v)} {
		side := w.draw(2)
		gap := int(w.at[2*u+int32(side)])
		if u != v {
			gap, side = gap+w.draw(2), w.draw(2)
		}
		if !fits(side, gap) {
			side = 1 - side
		}
		there := by.walk(v, side, gap)
		if back := by.walk(v, 1-side, there.at[1-side]); back.score > best.score {
			best = back
		}
	}
	return best
}

// ordered returns the gaps of a walk, which lists its fixed end first, by side.
func (g gaps) ordered(fixed int) gaps {
	g.at = [2]int{g.at[fixed], g.at[1-fixed]}
	return g
}

// arcs lays out circular arcs.
type arcs struct{ word }

func newArcs(x *values) layout { return &arcs{newWord(x, 2*x.n)} }

func (w *arcs) meets(u, v int32) bool { return model.CircularArc.Meet(w.object(u), w.object(v)) }

func (w *arcs) gain(v int32) (gain int64) {
	for u := range int32(w.n) {
		if u != v && w.meets(u, v) {
			gain += w.value(u)
		}
	}
	w.work += 4 * w.n
	return gain
}

func (w *arcs) place(v int32) int64 {
	w.sortRuns(0, len(w.ends))
	best := w.bestOfWalks(w, v, func(int, int) bool { return true })
	w.put(v, best.at)
	return best.gain
}

// walk goes once round. An arc whose far end comes first lies over the fixed gap.
func (w *arcs) walk(_ int32, side, gap int) gaps {
	length, step := len(w.ends), 1-2*side
	best, passed, over := noGaps(), int64(0), int64(0)
	w.weigh(&best, gap, gap, 0)
	for count, i := 0, gap-side; count < length; count, i = count+1, i+step {
		if i < 0 || i == length {
			i -= step * length
		}
		end := w.ends[i]
		if int(end&1) != side {
			continue
		}
		ahead := (int(w.at[end^1]) - i) * step
		if ahead < 0 {
			ahead += length
		}
		if count+ahead >= length {
			over += w.value(end >> 1)
		} else {
			passed += w.value(end >> 1)
			w.weigh(&best, gap, i+1-side, passed)
		}
	}
	w.work += 4 * length
	best.gain, best.score = best.gain+over, best.score+float64(over)
	return best.ordered(side)
}

// chords lays out chords. The segments of a permutation graph are chords
// that have their first end in the first half of the word, and the other in the second.
type chords struct {
	word
	halves bool
}

func newChords(halves bool) func(*values) layout {
	return func(x *values) layout { return &chords{newWord(x, 2*x.n), halves} }
}

func (w *chords) load(m model.Model) {
	if !w.halves {
		w.word.load(m)
		return
	}
	for side := range int32(2) {
		for i, v := range sortedByKey(vertices(w.n), func(v int32) int { return m[v][side] }) {
			w.ends[[2]int{i, 2*w.n - 1 - i}[side]] = 2*v + side
		}
	}
	w.index(0, len(w.ends))
	w.work += 100 * w.n
}

func (w *chords) model() model.Model {
	m := w.word.model()
	for v := range m {
		if w.halves {
			m[v][1] = 2*w.n - 1 - m[v][1]
		} else {
			m[v][0], m[v][1] = w.extent(int32(v))
		}
	}
	return m
}

func (w *chords) meets(u, v int32) bool { return model.Circle.Meet(w.object(u), w.object(v)) }

func (w *chords) gain(v int32) (gain int64) {
	from, to := w.extent(v)
	for _, end := range w.ends[from+1 : to] {
		if other := int(w.at[end^1]); other < from || other > to {
			gain += w.value(end >> 1)
		}
	}
	w.work += 2 * (to - from)
	return gain
}

func (w *chords) place(v int32) int64 {
	best := w.bestOfWalks(w, v, func(side, gap int) bool { return !w.halves || (gap <= w.n) == (side == 0) })
	w.put(v, best.at)
	return best.gain
}

func (w *chords) walk(v int32, side, gap int) gaps {
	low, high := w.extent(v)
	reach := high - low + 64 + 4*len(w.partners)
	from, to := max(0, gap-reach), min(len(w.ends), gap+reach) // the gaps to weigh
	if w.halves {
		from, to = (1-side)*w.n, (2-side)*w.n
	}
	best := noGaps()
	if from <= gap && gap <= to {
		w.weigh(&best, gap, gap, 0)
	}
	var gain int64
	for i := gap; i < to; i++ {
		if gain += w.crossing(i, gap, i); i+1 >= from {
			w.weigh(&best, gap, i+1, gain)
		}
	}
	gain = 0
	for i := gap - 1; i >= from; i-- {
		if gain += w.crossing(i, i, gap); i <= to {
			w.weigh(&best, gap, i, gain)
		}
	}
	w.work += 3 * (max(to, gap) - min(from, gap))
	return best.ordered(side)
}

// crossing returns what a walk gains at place i, having passed the places in a range.
func (w *chords) crossing(i, from, to int) int64 {
	end := w.ends[i]
	value := w.value(end >> 1)
	if uint(int(w.at[end^1])-from) < uint(to-from) {
		value = -value
	}
	return value
}
