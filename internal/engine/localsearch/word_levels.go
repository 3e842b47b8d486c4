package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// levels lays out threshold and chain graphs, with one end for each vertex. A
// vertex of side 1 meets all before it, or in a chain graph those of side 0.
type levels struct {
	word
	threshold bool
}

func newLevels(threshold bool) func(*values) layout {
	return func(x *values) layout { return &levels{newWord(x, x.n), threshold} }
}

func (l *levels) load(m model.Model) {
	if l.threshold {
		m = creationSequence(m)
	}
	for i, v := range sortedByKey(vertices(l.n), func(v int32) int { return m[v][1] }) {
		if l.ends[i] = 2 * v; m[v][0] == 1 {
			l.ends[i]++
		}
	}
	l.index(0, l.n)
	l.work += 50 * l.n
}

// creationSequence gives sides and levels to the nested intervals of a threshold
// graph. Those that hold others have side 1, and come right after what they hold.
func creationSequence(intervals model.Model) model.Model {
	m := make(model.Model, len(intervals))
	order, parent := parentsOf(intervals)
	for _, v := range order {
		if above := parent[v]; above != none {
			m[v][1] = m[above][1] - 2
			m[above][0] = 1
		}
	}
	for v := range m {
		m[v][1] -= m[v][0]
	}
	return m
}

// end returns the one end that v has.
func (l *levels) end(v int32) int32 {
	if l.ends[l.at[2*v]] == 2*v {
		return 2 * v
	}
	return 2*v + 1
}

func (l *levels) model() model.Model {
	if l.threshold {
		order := slices.Clone(l.ends)
		for i := range order {
			order[i] >>= 1
		}
		return thresholdModel(order, func(v int32) bool { return l.end(v)&1 == 1 })
	}
	m := make(model.Model, l.n)
	for i, end := range l.ends {
		m[end>>1] = model.Object{int(end & 1), i}
	}
	return m
}

func (l *levels) meets(u, v int32) bool {
	early, late := l.end(u), l.end(v)
	if l.at[early] > l.at[late] {
		early, late = late, early
	}
	return late&1 == 1 && (l.threshold || early&1 == 0)
}

// sums returns the values of some ends, by side.
func (l *levels) sums(ends []int32) (sums [2]int64) {
	for _, end := range ends {
		sums[end&1] += l.value(end >> 1)
	}
	l.work += len(ends)
	return sums
}

func (l *levels) gain(v int32) int64 {
	end := l.end(v)
	before, after := l.sums(l.ends[:l.at[end]]), l.sums(l.ends[l.at[end]+1:])
	switch {
	case end&1 == 0:
		return after[1]
	case l.threshold:
		return before[0] + before[1] + after[1]
	}
	return before[0]
}

func (l *levels) place(v int32) int64 {
	l.sortRuns(0, l.n)
	best := noGaps() // at holds its gap and its side
	sides := []int{0, 1}
	if l.g.TwoMode() {
		sides = sides[:1]
		if int(v) >= l.g.NumRows() {
			sides[0] = 1
		}
	}
	all := l.sums(l.ends)[1]
	for _, side := range sides {
		gain, sign := all, int64(2*side-1)
		if side == 1 && !l.threshold {
			gain = 0
		}
		l.weigh(&best, 0, side, gain)
		for i, end := range l.ends {
			if int(end&1) != side {
				gain += sign * l.value(end>>1)
				l.weigh(&best, i+1, side, gain)
			}
		}
		l.work += 3 * l.n
	}
	from, to := int(l.at[l.end(v)]), best.at[0]
	if from < to {
		to--
	}
	l.ends[from] = 2*v + int32(best.at[1])
	slide(l.ends, from, to)
	l.index(min(from, to), max(from, to)+1)
	return best.gain
}
