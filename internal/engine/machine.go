package engine

import (
	"context"
	"sync"
	"sync/atomic"
)

// Machine is the cores, memory and time that all engines of one run share.
type Machine struct {
	ctx       context.Context
	threads   int
	idleCores atomic.Int32 // besides the one that the run started on
	// backlog counts the calls of Parallel that have tasks waiting for a core.
	backlog    atomic.Int32
	freeMemory atomic.Int64
}

// NewMachine returns a machine that works until ctx ends.
func NewMachine(ctx context.Context, threads int, memory int64) *Machine {
	m := &Machine{ctx: ctx, threads: threads}
	m.idleCores.Store(int32(threads - 1))
	m.freeMemory.Store(memory)
	return m
}

// Threads returns the most workers that [Machine.Parallel] uses.
func (m *Machine) Threads() int { return m.threads }

// Stopped reports whether the run is out of time or cancelled.
func (m *Machine) Stopped() bool { return m.ctx.Err() != nil }

// HasDeadline reports whether the run will be stopped at a set time.
func (m *Machine) HasDeadline() bool {
	_, ok := m.ctx.Deadline()
	return ok
}

// Parallel calls task for each i below n, on the caller's core and on any that
// are or become idle. Calls with the same worker number never overlap.
func (m *Machine) Parallel(n int, task func(worker, i int)) {
	var (
		next    atomic.Int64
		helpers sync.WaitGroup
		running atomic.Int32
	)
	// Each worker gives its core back as it runs dry, except the last, whose
	// core the caller goes on with.
	leave := func() {
		if running.Add(-1) > 0 {
			m.idleCores.Add(1)
		}
	}
	take := func() int {
		i := int(next.Add(1)) - 1
		if i == n-1 {
			m.backlog.Add(-1)
		}
		return i
	}
	if running.Store(1); n > 0 {
		m.backlog.Add(1)
	}
	for workers, i := 1, take(); i < n; i = take() {
		for workers < min(m.threads, n-i) && m.takeCore() {
			worker := workers
			workers++
			running.Add(1)
			helpers.Go(func() {
				defer leave()
				for i := take(); i < n; i = take() {
					task(worker, i)
				}
			})
		}
		task(0, i)
	}
	leave()
	helpers.Wait()
}

func (m *Machine) takeCore() bool {
	idle := m.idleCores.Load()
	return idle > 0 && m.idleCores.CompareAndSwap(idle, idle-1)
}

func (m *Machine) reserve(bytes int64) bool {
	if m.freeMemory.Add(-bytes) < 0 && bytes > 0 {
		m.freeMemory.Add(bytes)
		return false
	}
	return true
}
