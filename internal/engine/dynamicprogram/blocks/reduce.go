package blocks

import "github.com/whittle-solver/whittle/internal/dp"

// worthSkipping is the size from which a transient table is left unreduced.
const worthSkipping = 500

// reduce makes a table of the candidates that are possible and not dominated.
func (b *builder) reduce(c *catalog, p *pool, r *renumbering) (dp.Step[*table], error) {
	runs, count, err := p.runs(c)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	if b.transient && count > worthSkipping {
		return pack(c, p, r, runs...)
	}
	candidates, err := p.merged(runs, count)
	if err != nil {
		return dp.Step[*table]{}, err
	}
	survivors := &b.own.survivors
	survivors.clear()
	kept := candidates[:0]
	verdicts := make([]bool, windowSize(len(candidates)))
	for done := 0; done < len(candidates); {
		window := candidates[done:min(len(candidates), done+windowSize(done))]
		done += len(window)
		judge := func(worker, i int) int {
			return b.judge(b.worker(worker), c, p.state(&window[i]), window[i].value, &verdicts[i])
		}
		if len(window) == 1 {
			err = b.workers.Spend(judge(b.workers.Worker(), 0))
		} else {
			err = b.workers.Spend(b.workers.Once(len(window), judge, true))
		}
		if err != nil {
			return dp.Step[*table]{}, err
		}
		for i := range window {
			if verdicts[i] {
				survivors.insert(p.state(&window[i]), window[i].value)
				kept = append(kept, window[i])
			}
		}
	}
	return pack(c, p, r, kept)
}

// windowSize is how many candidates are judged at once, after so many are done.
// They are not compared with each other, but being next to each other in the
// order they seldom dominate each other.
func windowSize(done int) int {
	const parallelFrom, share, limit = 4096, 16, 4096
	if done < parallelFrom {
		return 1
	}
	return min(done/share, limit)
}

func (b *builder) judge(w *worker, c *catalog, state []entry, value int64, keep *bool) (work int) {
	w.view.load(c, state)
	w.fitter.visited = 0
	*keep = !w.fitter.dominated(b, c, &b.own.survivors, &w.view, value) && b.possible(w, c, &w.view)
	return 250 + 2*w.fitter.visited
}

// maxChecked is the largest atom whose blocks are checked against each other.
const maxChecked = 8

type atomKey [maxChecked]uint32

// possible asks the rules about each atom of several blocks.
func (b *builder) possible(w *worker, c *catalog, v *view) bool {
	if b.ring {
		return true
	}
	for rest := v.used; rest != 0; rest &^= v.atom[rest.First()] {
		atom := v.atom[rest.First()]
		if atom.Len() == 1 {
			continue
		}
		var key atomKey
		w.blocks = w.blocks[:0]
		for _, e := range v.entries {
			if c.facts[e.id()].vertices&atom != 0 {
				key[len(w.blocks)%maxChecked] = uint32(e.id() + 1)
				w.blocks = append(w.blocks, c.blocks[e.id()])
			}
		}
		if len(w.blocks) == 1 || len(w.blocks) > maxChecked {
			continue
		}
		if w.checkedIn != c {
			w.checked, w.checkedIn = Emptied(w.checked), c
		}
		ok, known := w.checked[key]
		if !known {
			ok = w.rules.Coexist(&b.own.bag, w.blocks)
			w.checked[key] = ok
		}
		if !ok {
			return false
		}
	}
	return true
}
