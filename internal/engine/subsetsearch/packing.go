package subsetsearch

// packing bounds what the open rows can still gain, by packing conflicts greedily.
// A row either pays its deficit or keeps none of its ones. And of two rows and two
// items that read 1 0 and 0 1, one cell has to change.
type packing struct {
	m *matrix
	// left holds the part of each price that no conflict has taken, and ones and zeros the cells that have some.
	left        [][]int64
	ones, zeros []set
	touched     [][2]int32
	active      []int
}

func newPacking(m *matrix) packing {
	p := packing{m: m, left: grid(len(m.rows), len(m.items)), ones: make([]set, len(m.rows)), zeros: make([]set, len(m.rows))}
	for r := range p.left {
		copy(p.left[r], m.price[r])
	}
	return p
}

// mostGain returns the bound, or stops at one of no more than enough. Rows and items come in order of falling degree.
func (p *packing) mostGain(work *int, open []int, items set, degree, deficit []int64, enough int64) (gain int64) {
	for _, r := range open {
		p.ones[r], p.zeros[r] = p.m.ones[r].and(items), items.without(p.m.ones[r])
		if gain += degree[r]; p.m.symmetric {
			p.zeros[r] = p.zeros[r].without(only(r))
		}
	}
	if p.m.symmetric {
		gain /= 2
	}
	// Deficits go first, as they take one cell for each unit and not two. They take
	// the ones of the fullest items, which are in the fewest conflicts.
	for at := len(open) - 1; at >= 0; at-- {
		r := open[at]
		for need := deficit[r]; need > 0 && !p.ones[r].empty(); {
			i := p.ones[r].first()
			amount := min(need, p.left[r][i])
			p.take(p.ones, r, i, amount)
			need, gain = need-amount, gain-amount
		}
	}
	for i, a := range open {
		for j := i + 1; j < len(open) && gain > enough && !p.ones[a].empty(); j++ {
			*work += 3
			for b := open[j]; p.ones[a].meets(p.zeros[b]) && p.ones[b].meets(p.zeros[a]); {
				x, y := p.ones[a].and(p.zeros[b]).first(), p.ones[b].and(p.zeros[a]).first()
				amount := min(p.left[a][x], p.left[b][x], p.left[a][y], p.left[b][y])
				p.take(p.ones, a, x, amount)
				p.take(p.zeros, b, x, amount)
				p.take(p.ones, b, y, amount)
				p.take(p.zeros, a, y, amount)
				gain -= amount
			}
		}
	}
	*work += 10*len(open) + 15*len(p.touched)
	for _, cell := range p.touched {
		p.left[cell[0]][cell[1]] = p.m.price[cell[0]][cell[1]]
	}
	p.touched = p.touched[:0]
	return gain
}

// take uses some of the price of a cell, which leaves its set once it has none.
func (p *packing) take(cells []set, r, i int, amount int64) {
	for {
		p.touched = append(p.touched, [2]int32{int32(r), int32(i)})
		if p.left[r][i] -= amount; p.left[r][i] == 0 {
			cells[r] = cells[r].without(only(i))
		}
		if !p.m.symmetric || p.left[i][r] == p.left[r][i] && cells[i].has(r) == cells[r].has(i) {
			return
		}
		r, i = i, r
	}
}
