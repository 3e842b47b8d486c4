package localsearch

import (
	"github.com/whittle-solver/whittle/model"
)

// intervals lays out intervals. One from gap l to gap r meets those that start
// before r, less those that end before l, so one pass finds the best of all.
// The pass covers the surroundings of the vertex and of one neighbour.
type intervals struct {
	word
	proper bool
	cover  []int64 // by gap: the mass of the intervals over it
	starts []gaps  // scratch
}

func newIntervals(proper bool) func(*values) layout {
	return func(x *values) layout {
		return &intervals{word: newWord(x, 2*x.n), proper: proper, cover: make([]int64, 2*x.n+1)}
	}
}

func (w *intervals) load(m model.Model) {
	w.word.load(m)
	w.setCover(0, len(w.ends))
}

func (w *intervals) rollBack() {
	w.word.rollBack()
	w.setCover(w.dirty, w.clean)
}

// setCover sets the cover of the gaps after some places.
func (w *intervals) setCover(from, to int) {
	for i := from; i < to; i++ {
		end := w.ends[i]
		w.cover[i+1] = w.cover[i] + int64(1-2*(end&1))*w.terms[end>>1].mass
	}
	w.work += max(0, to-from)
}

func (w *intervals) meets(u, v int32) bool {
	return w.at[2*u] < w.at[2*v+1] && w.at[2*v] < w.at[2*u+1]
}

func (w *intervals) lift(v int32) { w.addCover(v, -w.terms[v].mass) }
func (w *intervals) lay(v int32)  { w.addCover(v, w.terms[v].mass) }

func (w *intervals) addCover(v int32, mass int64) {
	from, to := w.extent(v)
	for i := from + 1; i <= to; i++ {
		w.cover[i] += mass
	}
	w.touch(from, to+1)
}

// over returns the sum of the values of the intervals over a gap.
func (w *intervals) over(gap int) int64 {
	sum := -w.rate * w.cover[gap]
	for _, u := range w.partners {
		if int(w.at[2*u]) < gap && gap <= int(w.at[2*u+1]) {
			sum += w.terms[u].bonus
		}
	}
	w.work += 2 * len(w.partners)
	return sum
}

func (w *intervals) gain(v int32) int64 {
	from, to := w.extent(v)
	gain := w.over(from)
	for _, end := range w.ends[from+1 : to] {
		gain += int64(1-end&1) * w.value(end>>1)
	}
	w.work += 2 * (to - from)
	return gain
}

func (w *intervals) place(v int32) int64 {
	margin := 16 + 2*len(w.partners)
	around := func(u int32) (from, to int) {
		from, to = w.extent(u)
		return max(0, from-margin), min(len(w.ends), to+margin)
	}
	best := noGaps() // which leaves it alone at the far left
	from, to := around(v)
	u := w.anyNeighbor(v)
	if low, high := w.extent(u); high < from || low >= to {
		if farFrom, farTo := around(u); farFrom > to || farTo < from {
			w.search(farFrom, farTo, &best)
		} else {
			from, to = min(from, farFrom), max(to, farTo)
		}
	}
	w.search(from, to, &best)
	w.setCover(w.put(v, best.at))
	return best.gain
}

func (w *intervals) search(from, to int, best *gaps) {
	if w.work += 5 * (to - from); w.proper {
		w.searchProper(from, to, best)
		return
	}
	w.sortRuns(from, to)
	w.setCover(from, to)
	start, started, ended := noGaps(), w.over(from), int64(0)
	w.weigh(&start, from, from, 0)
	w.finish(best, &start, from, started)
	for i := from; i < to; i++ {
		if end := w.ends[i]; end&1 == 0 {
			started += w.value(end >> 1)
		} else {
			ended += w.value(end >> 1)
			w.weigh(&start, i+1, i+1, -ended)
		}
		w.finish(best, &start, i+1, started)
	}
}

// finish weighs a gap for the right end, given the best for the left end.
func (b *base) finish(best, start *gaps, gap int, started int64) {
	if start.score+float64(started)+maxGumbel*b.temperature > best.score {
		b.finishClosely(best, start, gap, started)
	}
}

func (b *base) finishClosely(best, start *gaps, gap int, started int64) {
	if score := start.score + b.noisy(started); score > best.score {
		*best = gaps{[2]int{start.at[0], gap}, start.gain + started, score}
	}
}

// searchProper keeps the best left end for each rank, since an interval that is the kth to start is the kth to end.
func (w *intervals) searchProper(from, to int, best *gaps) {
	starts, rank := append(w.starts[:0], noGaps()), 0
	started, ended, older := w.over(from), int64(0), w.cover[from]
	for i := from; ; i++ {
		if w.weigh(&starts[len(starts)-1], i, i, -ended); older == 0 {
			w.finish(best, &starts[rank], i, started)
		}
		if i == to {
			break
		}
		switch u := w.ends[i] >> 1; {
		case w.absent(u):
		case w.ends[i]&1 == 0:
			started, starts = started+w.value(u), append(starts, noGaps())
		case older > 0:
			ended, older = ended+w.value(u), older-w.terms[u].mass
		default:
			ended, rank = ended+w.value(u), rank+1
		}
	}
	w.starts = starts
}
