package engine

import (
	"context"
	"sync"
	"sync/atomic"
)

// Machine is the cores, memory and time that all engines of one run share.
type Machine struct {
	ctx        context.Context
	threads    int
	idleCores  atomic.Int32 // besides the one that the run started on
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
	running.Store(1)
	for workers := 1; ; {
		i := int(next.Add(1)) - 1
		if i >= n {
			break
		}
		for workers < min(m.threads, n-i) && m.takeCore() {
			worker := workers
			workers++
			running.Add(1)
			helpers.Go(func() {
				defer leave()
				for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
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
