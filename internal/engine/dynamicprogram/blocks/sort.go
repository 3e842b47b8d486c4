package blocks

import (
	"cmp"
	"slices"
)

// pollEvery is how many steps a long loop takes between two looks at the clock.
const pollEvery = 1 << 12

// compareCandidates puts a state after all that can dominate it.
func compareCandidates(a, b candidate) int {
	if a.value != b.value {
		return cmp.Compare(b.value, a.value)
	}
	if a.demand != b.demand {
		return int(a.demand) - int(b.demand)
	}
	return cmp.Compare(originKey(a.origin), originKey(b.origin))
}

// runs returns each shard's candidates in the order of [compareCandidates], and counts them.
func (p *pool) runs(c *catalog) (runs [][]candidate, count int, err error) {
	for i := range p.shards {
		runs, count = append(runs, p.shards[i].candidates), count+len(p.shards[i].candidates)
	}
	return runs, count, p.workers.Each(len(runs), func(_, i int) int {
		for j := range runs[i] {
			runs[i][j].demand = uint16(c.demand(p.state(&runs[i][j])))
		}
		p.sortRun(runs[i])
		return 150 * len(runs[i])
	}, nil)
}

// sortRun calls all candidates equal once the run is over, which ends the sort early.
func (p *pool) sortRun(run []candidate) {
	comparisons, stopped := 0, false
	slices.SortFunc(run, func(a, b candidate) int {
		if comparisons++; comparisons%pollEvery == 0 {
			stopped = p.workers.Stopped()
		}
		if stopped {
			return 0
		}
		return compareCandidates(a, b)
	})
}

// merged makes one run of a power of two of them, going back and forth between two buffers.
func (p *pool) merged(runs [][]candidate, count int) (_ []candidate, err error) {
	var to, from []candidate
	for ; err == nil && len(runs) > 1; to, from = from, to {
		if to == nil {
			to = make([]candidate, count)
		}
		next, free := make([][]candidate, len(runs)/2), to
		for i := range next {
			size := len(runs[2*i]) + len(runs[2*i+1])
			next[i], free = free[:size], free[size:]
		}
		err = p.workers.Each(len(next), func(_, i int) int {
			p.merge(next[i], runs[2*i], runs[2*i+1])
			return 15 * len(next[i])
		}, nil)
		runs = next
	}
	return runs[0], err
}

func (p *pool) merge(to, a, b []candidate) {
	for i := range to {
		switch {
		case i%pollEvery == 0 && p.workers.Stopped():
			return
		case len(b) == 0 || len(a) > 0 && compareCandidates(a[0], b[0]) < 0:
			to[i], a = a[0], a[1:]
		default:
			to[i], b = b[0], b[1:]
		}
	}
}
