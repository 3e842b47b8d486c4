package blocks

import "github.com/whittle-solver/whittle/internal/dp"

// pack copies the runs of states into a table, with only the blocks that they use.
func pack(c *catalog, p *pool, r *renumbering, runs ...[]candidate) (step dp.Step[*table], err error) {
	used, count, size := make([]bool, len(c.blocks)), 0, 0
	err = p.visit(runs, func(kept *candidate) {
		if count == 0 || kept.value > step.Offset {
			step.Offset = kept.value
		}
		count, size = count+1, size+int(kept.length)
		for _, e := range p.state(kept) {
			used[e.id()] = true
		}
	})
	if err != nil {
		return step, err
	}
	if count == 0 {
		return step, dp.ErrNoState
	}
	t := &table{entries: make([]entry, 0, size), starts: make([]int32, 1, count+1), values: make([]int64, 0, count)}
	translation := r.translation(len(c.blocks))
	for id, block := range c.blocks {
		if used[id] {
			block = r.block(block)
			translation.entries[id] = newEntry(len(t.blocks), block)
			t.blocks = append(t.blocks, block)
		}
	}
	step.Table, step.Origins = t, make([]dp.Origin, 0, count)
	err = p.visit(runs, func(kept *candidate) {
		t.entries = translation.appendState(t.entries, p.state(kept))
		t.starts = append(t.starts, int32(len(t.entries)))
		t.values, step.Origins = append(t.values, kept.value-step.Offset), append(step.Origins, kept.origin)
	})
	return step, err
}

// visit takes the candidates in turn, and fails when the run is over.
func (p *pool) visit(runs [][]candidate, take func(*candidate)) error {
	for _, run := range runs {
		for i := range run {
			if i%pollEvery == 0 && p.workers.Stopped() {
				return dp.ErrStopped
			}
			take(&run[i])
		}
	}
	return nil
}
