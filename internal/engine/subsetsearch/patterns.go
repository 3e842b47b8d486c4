package subsetsearch

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
)

// patterns bounds the gaps still to come by additive pattern databases (Felner,
// Korf and Hanan, 2004). Each solves a few of the columns exactly, from every
// subset of them, as if there were no others. Each cell is paid in at most one.
type patterns struct {
	tables []pattern
	width  int
}

type pattern struct {
	columns []int
	bit     [maxItems]uint32 // by column; zero if it is not among them
	toCome  []int64          // by the subset that is placed
	at      uint32           // the subset last located
}

const (
	minPatternWidth, maxPatternWidth = 4, 22
	subsetWork                       = 80
)

// locate returns the bound for a set of placed columns, and remembers that set.
func (p *patterns) locate(placed set) (bound int64) {
	for i := range p.tables {
		t := &p.tables[i]
		t.at = 0
		for c := range placed.each {
			t.at |= t.bit[c]
		}
		bound += t.toCome[t.at]
	}
	return bound
}

// after returns the bound for the located set and one more column.
func (p *patterns) after(c int) (bound int64) {
	for i := range p.tables {
		t := &p.tables[i]
		bound += t.toCome[t.at|t.bit[c]]
	}
	return bound
}

// renew makes wider tables once the search has cost as much as they will. Their
// columns are runs in the best order known, where most of a row's ones lie together.
func (p *patterns) renew(job *engine.Job, m *matrix) {
	n, best := len(m.items), job.Bounds().Best
	count := func(width int) int { return (n + width - 1) / width }
	width := min(n, maxPatternWidth)
	for width >= minPatternWidth && int64(count(width)*subsetWork)<<width > 2*job.Spent() {
		width--
	}
	if best == nil || width < minPatternWidth || width <= p.width || !job.Reserve(int64(8*count(width))<<width) {
		return
	}
	order := m.completed(nil)
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(best[m.items[a]][0], best[m.items[b]][0]) })
	tables, runs := make([]pattern, count(width)), make([]set, count(width))
	for i := range tables {
		tables[i].columns = order[i*(n-width)/max(len(tables)-1, 1):][:width]
		for j, c := range tables[i].columns {
			tables[i].bit[c], runs[i] = 1<<j, runs[i].or(only(c))
		}
	}
	for i := range tables {
		if !tables[i].fill(job, project(m, runs, i, &tables[i])) {
			return
		}
	}
	job.Release(int64(8*len(p.tables)) << p.width)
	p.tables, p.width = tables, width
	job.Logf("%d pattern databases of %d columns give the bound %v", len(tables), width, job.Graph.WeightOf(p.locate(set{})))
}

// patternRow is a row within one pattern.
type patternRow struct {
	ones  uint32
	price [maxPatternWidth]int64
}

// project returns the rows of the i-th pattern. A cell is paid in the run that has most ones of its row.
func project(m *matrix, runs []set, i int, t *pattern) (rows []patternRow) {
	for r, ones := range m.ones {
		own, count := runs[i], runs[i].and(ones).size()
		for j, run := range runs {
			if cmp.Or(run.and(ones).size()-count, i-j) > 0 {
				own = own.without(run)
			}
		}
		var row patternRow
		for j, c := range t.columns {
			if ones.has(c) {
				row.ones |= 1 << j
			} else if own.has(c) {
				row.price[j] = m.price[r][c]
			}
		}
		if count > 1 && row.price != [maxPatternWidth]int64{} {
			rows = append(rows, row)
		}
	}
	return rows
}

// fill solves the pattern from the full set down, and reports whether it had the time.
func (t *pattern) fill(job *engine.Job, rows []patternRow) bool {
	// From one subset to the next only the lowest few columns change, so few rows do.
	slices.SortFunc(rows, func(a, b patternRow) int { return bits.TrailingZeros32(a.ones) - bits.TrailingZeros32(b.ones) })
	all, open := uint32(1)<<len(t.columns)-1, make([]bool, len(rows))
	t.toCome = make([]int64, all+1)
	var toOpen [maxPatternWidth]int64
	for placed := all; placed > 0; {
		placed--
		work := subsetWork / 2
		for r := 0; r < len(rows) && rows[r].ones&(placed^(placed+1)) != 0; r++ {
			row := &rows[r]
			if work += 4; open[r] == (row.ones&placed != 0 && row.ones&^placed != 0) {
				continue
			}
			sign := int64(1)
			if open[r], work = !open[r], work+20; !open[r] {
				sign = -1
			}
			for c := range toOpen {
				toOpen[c] += sign * row.price[c]
			}
		}
		best := int64(never)
		for rest := all &^ placed; rest != 0; rest &= rest - 1 {
			best = min(best, toOpen[bits.TrailingZeros32(rest)]+t.toCome[placed|rest&-rest])
		}
		if t.toCome[placed] = best; !job.Spend(work) {
			return false
		}
	}
	return true
}
