package simplex

import "math"

// merits finds the place most worth leaving. It remembers the best merit in
// each block of places, because a pivot changes few blocks.
type merits struct {
	merit     []float32
	blockBest []float32 // at least the best in the block
}

const (
	blockSize  = 64
	leastMerit = 1e-30
)

func (m *merits) resize(places int) {
	blocks := (places + blockSize - 1) / blockSize
	m.merit, m.blockBest = resized(m.merit, blocks*blockSize), resized(m.blockBest, blocks)
}

func (m *merits) copy(from *merits) {
	m.merit, m.blockBest = append(m.merit[:0], from.merit...), append(m.blockBest[:0], from.blockBest...)
}

func (m *merits) best() (place int32, ok bool) {
	for {
		block, claimed := largest(m.blockBest)
		if claimed == 0 {
			return 0, false
		}
		i, merit := largest(m.merit[block*blockSize:][:blockSize])
		if m.blockBest[block] = merit; merit >= claimed/2 {
			return int32(block*blockSize + i), true
		}
	}
}

func largest(values []float32) (at int, value float32) {
	for i, x := range values {
		if x > value {
			at, value = i, x
		}
	}
	return at, value
}

// rate sets the merit of a place: its squared infeasibility over its weight.
func (lp *LP) rate(place int32) {
	j := lp.basic[place]
	gap := lp.lower[j] - lp.x[j]
	if gap <= primalTolerance {
		gap = lp.x[j] - lp.upper[j]
	}
	var merit float32
	if gap > primalTolerance {
		// A weight that has overflowed or vanished must neither hide the place nor make its merit infinite.
		merit = leastMerit
		if exact := gap * gap / lp.weight[j]; exact > leastMerit {
			merit = float32(min(exact, math.MaxFloat32))
		}
		if best := &lp.merits.blockBest[place/blockSize]; merit > *best {
			*best = merit
		}
	}
	lp.merits.merit[place] = merit
}

// candidate is a variable that could enter the basis.
type candidate struct {
	variable   int32
	size, room float64 // of its tableau entry and its reduced cost, signed so that room/size is the dual step
}

// ratioTest chooses the entering variable, or -1 if there is none. Candidates
// come in groups of nearly equal step, as Harris has it. A group is flipped to
// its other bounds if the leaving variable stays infeasible even so. Otherwise
// its largest pivot enters.
func (lp *LP) ratioTest(sign, infeasibility float64) (entering int32, flips []candidate) {
	all := lp.listCandidates(sign)
	for flipped := 0; flipped < len(all); {
		limit := math.Inf(1)
		for _, c := range all[flipped:] {
			if c.room+dualTolerance < limit*c.size {
				limit = (c.room + dualTolerance) / c.size
			}
		}
		end, best := flipped, candidate{variable: -1}
		for i := flipped; i < len(all); i++ {
			if c := all[i]; c.room <= limit*c.size+dualTolerance/2 {
				if infeasibility -= c.size * lp.upper[c.variable]; c.size > best.size {
					best = c
				}
				all[i], all[end] = all[end], c
				end++
			}
		}
		if lp.inverse.work += 2 * len(all); infeasibility <= primalTolerance || end == flipped {
			return best.variable, all[:flipped]
		}
		flipped = end
	}
	return -1, nil
}

func (lp *LP) listCandidates(sign float64) []candidate {
	all := lp.candidates[:0]
	for _, j := range lp.tableau.index {
		if lp.place[j] >= 0 {
			continue
		}
		direction := 1 - 2*lp.x[j] // away from its bound
		if size := sign * direction * lp.tableau.value[j]; size > pivotTolerance && !lp.Fixed(j) {
			all = append(all, candidate{j, size, direction * lp.reduced[j]})
		}
	}
	lp.candidates = all
	return all
}
