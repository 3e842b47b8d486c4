package localsearch

import (
	"math"

	"github.com/whittle-solver/whittle/model"
)

// word is a sequence of ends, on which most layouts are built. An end is twice
// its vertex plus its side. Gap i lies before place i.
type word struct {
	*values
	ends []int32
	at   []int32 // by end: its place

	committed    []int32
	dirty, clean int // the places from dirty up to clean may differ from those committed
	scratch      []int32
}

// gaps is a place for both ends of an object.
type gaps struct {
	at    [2]int
	gain  int64
	score float64
}

func noGaps() gaps { return gaps{score: math.Inf(-1)} }

func newWord(x *values, length int) word {
	return word{values: x, ends: make([]int32, length), at: make([]int32, 2*x.n), committed: make([]int32, length)}
}

// arrange puts both ends of each vertex in the order of their keys.
func (w *word) arrange(key func(end int32) int) {
	w.ends = sortedByKey(vertices(2*w.n), key)
	w.index(0, len(w.ends))
	w.work += 100 * w.n
}

func (w *word) load(m model.Model) { w.arrange(func(end int32) int { return m[end>>1][end&1] }) }

func (w *word) object(v int32) model.Object { return model.Object{int(w.at[2*v]), int(w.at[2*v+1])} }

// extent returns the places of the ends of v, the lower first.
func (w *word) extent(v int32) (low, high int) {
	return int(min(w.at[2*v], w.at[2*v+1])), int(max(w.at[2*v], w.at[2*v+1]))
}

func (w *word) model() model.Model {
	m := make(model.Model, w.n)
	for v := range m {
		m[v] = w.object(int32(v))
	}
	return m
}

func (w *word) lift(int32) {}
func (w *word) lay(int32)  {}

func (w *word) touch(from, to int) { w.dirty, w.clean = min(w.dirty, from), max(w.clean, to) }

// index is called after some places have changed.
func (w *word) index(from, to int) {
	for i := from; i < to; i++ {
		w.at[w.ends[i]] = int32(i)
	}
	w.touch(from, to)
	w.work += (to - from) / 2
}

// put moves the ends of v into two gaps, and returns the places that changed.
func (w *word) put(v int32, at [2]int) (from, to int) {
	from, to = w.extent(v)
	from, to = min(from, at[0], at[1]), max(to+1, at[0], at[1])
	out := w.scratch[:0]
	for i := from; i <= to; i++ {
		if i == at[0] {
			out = append(out, 2*v)
		}
		if i == at[1] {
			out = append(out, 2*v+1)
		}
		if i < to && w.ends[i]>>1 != v {
			out = append(out, w.ends[i])
		}
	}
	w.scratch = out
	w.work += copy(w.ends[from:], out)
	w.index(from, to)
	return from, to
}

// sortRuns reorders each run of ends of one side, which changes no edge, to
// suit the moving vertex: on side 0 those of positive value come first, and on
// side 1 last. One gap then parts those that it wants from those that it does not.
func (w *word) sortRuns(from, to int) {
	side, front := int32(none), from
	for i := from; i < to; i++ {
		end := w.ends[i]
		if w.absent(end >> 1) {
			continue
		}
		if end&1 != side {
			side, front = end&1, i
		}
		if (w.value(end>>1) > 0) == (side == 0) {
			if front < i {
				other := w.ends[front]
				w.ends[i], w.ends[front], w.at[other], w.at[end] = other, end, int32(i), int32(front)
			}
			front++
		}
	}
	w.touch(from, to)
	w.work += 3 * (to - from)
}

func (w *word) commit() {
	if w.dirty < w.clean {
		copy(w.committed[w.dirty:w.clean], w.ends[w.dirty:])
	}
	w.dirty, w.clean = len(w.ends), 0
}

func (w *word) rollBack() {
	if w.dirty < w.clean {
		copy(w.ends[w.dirty:w.clean], w.committed[w.dirty:])
		w.index(w.dirty, w.clean)
	}
}

// slide moves one element to another place, and those between by one.
func slide(s []int32, from, to int) {
	moved := s[from]
	if from < to {
		copy(s[from:to], s[from+1:])
	} else {
		copy(s[to+1:from+1], s[to:])
	}
	s[to] = moved
}

// weigh takes a place as the best if its noisy gain is.
func (b *base) weigh(best *gaps, first, second int, gain int64) {
	if b.mayBeat(gain, best.score) {
		b.weighClosely(best, first, second, gain)
	}
}

func (b *base) weighClosely(best *gaps, first, second int, gain int64) {
	if score := b.noisy(gain); score > best.score {
		*best = gaps{[2]int{first, second}, gain, score}
	}
}
