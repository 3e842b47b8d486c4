package testgraph

import (
	"context"
	"sync/atomic"
)

// Countdown is a context that ends once it has been asked so many times, which
// places a cancellation at a chosen point of a run.
type Countdown struct {
	context.Context
	limit int64
	asked atomic.Int64
}

// NewCountdown returns a context whose Err is nil for the first so many calls.
func NewCountdown(parent context.Context, calls int64) *Countdown {
	return &Countdown{Context: parent, limit: calls}
}

// Asked returns how often Err has been called.
func (c *Countdown) Asked() int64 { return c.asked.Load() }

// Err implements [context.Context].
func (c *Countdown) Err() error {
	if c.asked.Add(1) > c.limit {
		return context.Canceled
	}
	return nil
}
