package branchandcut

// cutPool holds the rows that have lately borne on the bound of any node. Separation
// is heuristic and finds only some of what a point breaks, and a row that helped
// in one branch is likely to help in the next. Rows are never changed in place, so a
// worker can read them without the lock.
type cutPool struct {
	rows  []*row
	holds map[*row]bool
	most  int // rows that memory has been counted for
}

// poolUseful adds the rows that have a multiplier, and drops the oldest of a pool that has grown slow to read.
func (r *ascentRelaxation) poolUseful() {
	const leastMultiplier, leastRoom, roomPerRow, entryBytes = 0.01, 8000, 3, 300
	p := &r.pool
	if p.holds == nil {
		p.holds = map[*row]bool{}
	}
	for i, used := range r.Rows() {
		if r.Multiplier(i) > leastMultiplier && !p.holds[used] {
			p.rows, p.holds[used] = append(p.rows, used), true
		}
	}
	if more := len(p.rows) - p.most; more > 0 {
		p.most, r.bytes = len(p.rows), r.bytes+entryBytes*int64(more)
	}
	if len(p.rows) > max(leastRoom, roomPerRow*len(r.Rows())) {
		for _, old := range p.rows[:len(p.rows)/4] {
			delete(p.holds, old)
		}
		p.rows = p.rows[len(p.rows)/4:]
	}
	r.work += 15 * len(r.Rows())
}

// addBroken adds rows that the point breaks, and returns how many are new. Below the root, the pool mostly does.
func (r *ascentRelaxation) addBroken() (added int) {
	const separationOdds = 5
	if !r.unbranched {
		added = r.add(r.brokenInPool())
	}
	if added == 0 || r.job.Rand.IntN(separationOdds) == 0 {
		added += r.add(r.form.separate(r.Values()))
	}
	return added
}

func (r *ascentRelaxation) brokenInPool() (broken []*row) {
	const leastExcess = 0.05
	r.load() // other workers' rows may have new variables
	pooled, x := r.pool.rows, r.Values()
	r.unlocked(func(spend func(int) bool) {
		work := 0
		for _, candidate := range pooled {
			if work += 10 + len(candidate.Terms); candidate.Excess(x) > leastExcess {
				broken = append(broken, candidate)
			}
		}
		spend(work)
	})
	return broken
}
