package subsetsearch

// packing bounds what the open rows can still gain, by packing conflicts greedily.
// A row either pays its deficit or keeps none of its ones. And of two rows and two
// items that read 1 0 and 0 1, one cell has to change, unless a row pays to start its window anew.
type packing struct {
	m *matrix
	// left holds the part of each price that no conflict has taken, and ones and zeros the cells that have some.
	left        [][]int64
	ones, zeros []set
	touched     [][2]int32
	room        []int64 // by row: how much more it may have to pay for conflicts
}

func newPacking(m *matrix) packing {
	p := packing{m: m, left: grid(len(m.rows), len(m.items)), ones: make([]set, len(m.rows)), zeros: make([]set, len(m.rows)), room: make([]int64, len(m.rows))}
	for r := range p.left {
		copy(p.left[r], m.price[r])
	}
	return p
}

// maxPartners is how many later rows one is compared with, which keeps a tall table linear.
const maxPartners = 256

// mostGain returns the bound, or stops at one of no more than enough. Rows and items come in order of falling degree.
func (p *packing) mostGain(work *int, open []int, items set, degree []int64, deficit deficits, enough int64) (gain int64) {
	for _, r := range open {
		p.ones[r], p.zeros[r] = p.m.ones[r].and(items), items.without(p.m.ones[r])
		if p.room[r] = never; len(deficit) > len(p.room) {
			p.room[r] = deficit[len(p.room)+r] - deficit[r]
		}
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
		for j := i + 1; j < min(len(open), i+maxPartners) && gain > enough && p.room[a] > 0 && !p.ones[a].empty(); j++ {
			*work += 3
			for b := open[j]; p.ones[a].meets(p.zeros[b]) && p.ones[b].meets(p.zeros[a]) && min(p.room[a], p.room[b]) > 0; {
				x, y := p.ones[a].and(p.zeros[b]).first(), p.ones[b].and(p.zeros[a]).first()
				amount := min(p.left[a][x], p.left[b][x], p.left[a][y], p.left[b][y], p.room[a], p.room[b])
				p.take(p.ones, a, x, amount)
				p.take(p.zeros, b, x, amount)
				p.take(p.ones, b, y, amount)
				p.take(p.zeros, a, y, amount)
				gain, p.room[a], p.room[b] = gain-amount, p.room[a]-amount, p.room[b]-amount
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

// take uses some of the price of a cell, which in a graph is two cells.
func (p *packing) take(cells []set, r, i int, amount int64) {
	if p.takeOne(cells, r, i, amount); p.m.symmetric {
		p.takeOne(cells, i, r, amount)
	}
}

func (p *packing) takeOne(cells []set, r, i int, amount int64) {
	p.touched = append(p.touched, [2]int32{int32(r), int32(i)})
	if p.left[r][i] -= amount; p.left[r][i] == 0 {
		cells[r] = cells[r].without(only(i))
	}
}
