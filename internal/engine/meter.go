package engine

import "sync/atomic"

// pollEvery is the work between two looks at the clock and the turn.
const pollEvery = 50_000

// meter counts one engine's work and memory.
type meter struct {
	machine  *Machine
	spent    int64
	nextPoll int64
	stopped  bool
	reserved atomic.Int64

	// In a portfolio, the engine calls pause once it has spent turnEnd.
	turnEnd int64
	pause   func() (resume bool)
}

func (m *meter) spend(work int64) bool {
	if m.spent += work; m.spent >= m.nextPoll && !m.stopped {
		m.nextPoll = m.spent + pollEvery
		m.stopped = m.machine.Stopped() || m.pause != nil && m.spent >= m.turnEnd && !m.pause()
	}
	return !m.stopped
}

func (m *meter) reserve(bytes int64) bool {
	if !m.machine.reserve(bytes) {
		return false
	}
	m.reserved.Add(bytes)
	return true
}

func (m *meter) releaseAll() { m.machine.reserve(-m.reserved.Swap(0)) }
