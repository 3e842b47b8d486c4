package paper

import (
	"iter"
	"math"
	"slices"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/problem"
)

// Work in about nanoseconds, and memory with the slack of growing slices and maps.
const (
	stateWork, compareWork = 300, 15
	stateBytes, groupBytes = 160, 240
)

// table is the paper's reduced set of abstractions, grouped by π.
// It is empty if what must stay below its node is in no member of the class.
type table[Pi comparable, I any] struct {
	groups []group[Pi, I]
	byPi   map[Pi]int32 // index into groups
	size   int64
}

type group[Pi comparable, I any] struct {
	pi     Pi
	states []state[I]
}

// state is the I and c of an abstraction.
type state[I any] struct {
	forbidden I
	cost      int64
	origin    dp.Origin
	index     int32 // in the finished table
}

func (t *table[Pi, I]) Bytes() int64 { return stateBytes*t.size + groupBytes*int64(len(t.groups)) }

func (t *table[Pi, I]) all() iter.Seq2[Pi, state[I]] {
	return func(yield func(Pi, state[I]) bool) {
		for _, g := range t.groups {
			for _, s := range g.states {
				if !yield(g.pi, s) {
					return
				}
			}
		}
	}
}

// with returns the states that have the given π.
func (t *table[Pi, I]) with(pi Pi) []state[I] {
	if i, ok := t.byPi[pi]; ok {
		return t.groups[i].states
	}
	return nil
}

func (t *table[Pi, I]) cheapest() (index int, cost int64) {
	cost = problem.Forbidden
	for _, s := range t.all() {
		if s.cost < cost {
			index, cost = int(s.index), s.cost
		}
	}
	return index, cost
}

// reducer builds a table, and keeps it reduced as it grows.
type reducer[Pi comparable, I any] struct {
	table     *table[Pi, I]
	dominates func(a, b I) bool
	notes     []uint64
	noted     map[slots]int32 // index into notes
	workers   *dp.Workers
	reserved  int64
	err       error // the first
}

func newReducer[Pi comparable, I any](workers *dp.Workers, dominates func(a, b I) bool) *reducer[Pi, I] {
	return &reducer[Pi, I]{table: &table[Pi, I]{byPi: map[Pi]int32{}}, dominates: dominates, noted: map[slots]int32{}, workers: workers}
}

// add puts s in the table unless another state dominates it, and removes those
// that s dominates. It reports whether to go on.
func (r *reducer[Pi, I]) add(pi Pi, s state[I]) bool {
	t := r.table
	i, ok := t.byPi[pi]
	if !ok {
		i = int32(len(t.groups))
		t.byPi[pi], t.groups = i, append(t.groups, group[Pi, I]{pi: pi})
	}
	g := &t.groups[i]
	rivals := len(g.states)
	if !slices.ContainsFunc(g.states, func(old state[I]) bool { return old.cost <= s.cost && r.dominates(old.forbidden, s.forbidden) }) {
		g.states = slices.DeleteFunc(g.states, func(old state[I]) bool { return s.cost <= old.cost && r.dominates(s.forbidden, old.forbidden) })
		g.states = append(g.states, s)
		t.size += int64(len(g.states) - rivals)
	}
	return r.reserve() && r.spend(stateWork+compareWork*rivals)
}

// note returns the number under which the driver gives back what a step deletes.
func (r *reducer[Pi, I]) note(lost slots) int32 {
	i, ok := r.noted[lost]
	if !ok {
		i = int32(len(r.notes))
		r.noted[lost], r.notes = i, append(r.notes, uint64(lost))
	}
	return i
}

func (r *reducer[Pi, I]) reserve() bool {
	const chunk = 64 << 10
	if r.err == nil && r.table.size >= math.MaxInt32 {
		r.err = dp.ErrTooWide
	}
	if r.err == nil && r.table.Bytes() > r.reserved+chunk {
		r.reserved, r.err = r.reserved+chunk, r.workers.Reserve(chunk)
	}
	return r.err == nil
}

func (r *reducer[Pi, I]) spend(work int) bool {
	if r.err == nil {
		r.err = r.workers.Spend(work)
	}
	return r.err == nil
}

// finish numbers the states.
func (r *reducer[Pi, I]) finish() (dp.Step[*table[Pi, I]], error) {
	if r.err != nil {
		return dp.Step[*table[Pi, I]]{}, r.err
	}
	origins := make([]dp.Origin, 0, r.table.size)
	for _, g := range r.table.groups {
		for i := range g.states {
			g.states[i].index = int32(len(origins))
			origins = append(origins, g.states[i].origin)
		}
	}
	return dp.Step[*table[Pi, I]]{Table: r.table, Origins: origins, Notes: r.notes}, nil
}
