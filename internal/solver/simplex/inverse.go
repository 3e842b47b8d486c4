package simplex

// mostUpdates is how many exchanges the vectors have places for.
const mostUpdates = 2048

// inverse solves with the basis matrix, which it holds as L·U and keeps up to
// date by the method of Forrest and Tomlin.
//
// Rows and basic variables are both numbered by the step that eliminated them,
// their place, so that a solve permutes nothing. An exchange retires one place
// and opens a new last one. Nothing is deleted from U: the reciprocal of a
// retired place is 0, which discards whatever reaches it.
type inverse struct {
	lowerColumns, lowerRows triangle
	upperColumns, upperRows triangle
	ones, reciprocal        []float64 // of the diagonals of L and U

	updates []entry // the place that each exchange retired, and its reciprocal
	etas    lines   // for each, the sum of rows that moved to the new place

	// The next exchange's column and row, half-way through their solves.
	spike, eta []entry

	work       int // entries visited and not yet accounted for
	updateWork int // entries visited on account of the exchanges
}

// complete derives the rest from a fresh L by columns and U by rows.
func (f *inverse) complete() {
	f.lowerRows.transpose(&f.lowerColumns.lines)
	f.upperColumns.transpose(&f.upperRows.lines)
	f.lowerRows.markBusy(f.ones)
	f.lowerColumns.markBusy(f.ones)
	f.upperRows.markBusy(f.reciprocal)
	f.upperColumns.markBusy(f.reciprocal)
	f.etas.reset()
	f.updates, f.updateWork = f.updates[:0], 0
}

// solve replaces v by B⁻¹v.
func (f *inverse) solve(v *vector) {
	f.solveLower(v)
	f.solveUpper(v)
}

// solveEntering is solve for the column that may enter the basis.
func (f *inverse) solveEntering(v *vector) {
	f.solveLower(v)
	f.spike = v.appendTo(f.spike[:0])
	f.solveUpper(v)
}

func (f *inverse) solveLower(v *vector) {
	f.work += f.lowerColumns.forward(v, f.ones)
	value := v.value
	for k, u := range f.updates {
		x := value[u.at]
		for _, e := range f.etas.line(k) {
			x += e.value * value[e.at]
		}
		if value[u.at] = 0; x > negligible || x < -negligible {
			v.add(int32(len(f.ones)+k), x)
		}
	}
	f.chargeUpdates(len(f.updates) + len(f.etas.entries)/3)
}

func (f *inverse) solveUpper(v *vector) {
	f.work += f.upperColumns.backward(v, f.reciprocal)
	v.gather()
	f.work += 2*len(v.mask) + 2*len(v.index)
}

// solveTransposed replaces v by vB⁻¹.
func (f *inverse) solveTransposed(v *vector) {
	f.work += f.upperRows.forward(v, f.reciprocal)
	f.eta = v.appendTo(f.eta[:0])
	work := len(f.updates) / 2
	for k := len(f.updates) - 1; k >= 0; k-- {
		place := len(f.ones) + k
		x := v.value[place]
		if v.value[place] = 0; x > negligible || x < -negligible {
			line := f.etas.line(k)
			v.add(f.updates[k].at, x)
			v.addLine(line, x)
			work += len(line)
		}
		v.mask[place>>6] &^= 1 << (place & 63)
	}
	f.chargeUpdates(work)
	f.work += f.lowerRows.backward(v, f.ones)
	v.gather()
	f.work += 3*len(v.mask) + 4*len(v.index)
}

func (f *inverse) chargeUpdates(work int) {
	f.work += work
	f.updateWork += work
}

// exchange replaces the variable at a place, whose row was the last to be
// solved, by the entering one. It returns the place of that.
func (f *inverse) exchange(place int32, pivot float64) (opened int32) {
	opened, old := int32(len(f.reciprocal)), f.reciprocal[place]
	for _, e := range f.eta {
		if e.at != place {
			f.etas.push(entry{e.at, e.value / old})
		}
	}
	for _, e := range f.spike {
		if e.at != place {
			f.upperColumns.push(e)
			f.upperRows.grow(e.at, entry{opened, e.value})
			f.upperRows.setBusy(e.at)
		}
	}
	for _, t := range []*triangle{&f.upperColumns, &f.upperRows} {
		t.endLine()
		t.setBusy(place)
		t.setBusy(opened)
	}
	f.etas.endLine()
	f.updates = append(f.updates, entry{place, old})
	f.reciprocal[place] = 0
	f.reciprocal = append(f.reciprocal, old/pivot)
	f.work += len(f.eta) + 8*len(f.spike)
	f.updateWork += (len(f.upperColumns.entries) - int(f.upperColumns.spans[len(f.ones)].from)) / 2
	return opened
}

// rewind takes back all but the first count exchanges.
func (f *inverse) rewind(count int) {
	for k := len(f.updates) - 1; k >= count; k-- {
		opened := len(f.ones) + k
		for _, e := range f.upperColumns.line(opened) {
			f.upperRows.spans[e.at].to--
		}
		f.upperColumns.dropLast()
		f.etas.dropLast()
		f.upperRows.spans, f.reciprocal = f.upperRows.spans[:opened], f.reciprocal[:opened]
		f.reciprocal[f.updates[k].at], f.updates = f.updates[k].value, f.updates[:k]
	}
}
