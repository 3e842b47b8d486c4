package engine

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Setup is what a job gets beside its problem.
type Setup struct {
	Seed uint64
	// Order, if not nil, is the elimination order that a dynamic program must use.
	Order []int32
	// Log, if not nil, is told what the engine decides.
	Log func(line string)
}

// Job is one engine's view of one problem. It belongs to one goroutine.
// All costs are in [graph.Graph.Units].
type Job struct {
	*problem.Problem
	Setup
	Rand *rand.Rand

	bounds Bounds
	// suggestion is the latest of any engine, and suggested says that it is this one's and new.
	suggestion []float32
	suggested  bool
	record     Record
	fault      error
	meter      *meter
	parent     *Job // the job whose region this one is, if any
	onAdvance  func(fraction float64)
	stopAt     int64 // the meter reading at which this job must stop
}

// Bounds is what is known about a problem.
type Bounds struct {
	Lower, Upper int64
	// Best costs Upper. It is nil until a solution is found, and Upper is then
	// the problem's ceiling, which may be below the cost of any given model.
	Best model.Model
}

// Closed reports whether Best is proved optimal, or, if it is nil, that there is no solution.
func (b Bounds) Closed() bool { return b.Lower >= b.Upper }

// NewJob returns a job that runs alone on one thread, without a memory limit,
// until ctx ends.
func NewJob(ctx context.Context, p *problem.Problem, seed uint64) *Job {
	return NewMachine(ctx, 1, math.MaxInt64).NewJob(p, Setup{Seed: seed})
}

// NewJob returns a job that has the machine to itself.
func (m *Machine) NewJob(p *problem.Problem, setup Setup) *Job {
	return &Job{
		Problem: p, Setup: setup, Rand: rand.New(rand.NewPCG(setup.Seed, 0)),
		bounds: Bounds{Upper: p.Ceiling()}, record: Record{Width: -1},
		meter: &meter{machine: m}, stopAt: math.MaxInt64,
	}
}

// Sub returns a job for another problem, such as a region of this one. It has
// its own bounds, draws on j's work and memory, and stops after maxWork or with j.
func (j *Job) Sub(p *problem.Problem, maxWork int64) *Job {
	return &Job{
		Problem: p, Rand: j.Rand, parent: j,
		bounds: Bounds{Upper: p.Ceiling()}, record: Record{Width: -1},
		meter: j.meter, stopAt: j.meter.spent + min(maxWork, j.stopAt-j.meter.spent),
	}
}

// Within returns a [Job.Sub] for the same problem.
func (j *Job) Within(maxWork int64) *Job { return j.Sub(j.Problem, maxWork) }

// Bounds returns the best that any engine is known to have found. It may
// improve during [Job.Spend]. The caller must not change the model.
func (j *Job) Bounds() Bounds { return j.bounds }

// Offer reports a model, and whether it is the best solution so far. One that
// makes a forbidden change is none.
// The job keeps m. It takes time near linear in the graph.
func (j *Job) Offer(m model.Model) bool {
	cost := j.Cost(m)
	if cost >= j.bounds.Upper {
		return false
	}
	j.bounds.Upper, j.bounds.Best = cost, m
	return true
}

// Prove reports that no solution costs less than lower.
func (j *Job) Prove(lower int64) {
	lower = min(lower, j.Ceiling())
	j.record.Lower, j.bounds.Lower = max(j.record.Lower, lower), max(j.bounds.Lower, lower)
}

// Suggest reports how far a relaxation keeps each edge, from 0 to 1. The job keeps the slice.
func (j *Job) Suggest(kept []float32) { j.suggestion, j.suggested = kept, true }

// Suggestion returns the latest that any engine is known to have made, or nil. The caller must not change it.
func (j *Job) Suggestion() []float32 { return j.suggestion }

// Spend accounts for work done, in units of about a nanosecond, and reports
// whether to go on. It is cheap, and engines call it at least every
// millisecond: this is where they wait for their turn and learn to stop.
func (j *Job) Spend(work int) bool {
	if !j.meter.spend(int64(work)) || j.meter.spent >= j.stopAt {
		return false
	}
	for ; j != nil; j = j.parent {
		if j.bounds.Closed() {
			return false
		}
	}
	return true
}

// Spent returns the work accounted for so far, by this job and its regions.
func (j *Job) Spent() int64 { return j.meter.spent }

// Reserve asks for memory before a large allocation. When it is refused, the
// engine frees something or returns. All is released when the engine returns.
// Reserve and Release, unlike the other methods, are safe on any goroutine.
func (j *Job) Reserve(bytes int64) bool { return j.meter.reserve(bytes) }

// Release gives back reserved memory.
func (j *Job) Release(bytes int64) { j.meter.reserve(-bytes) }

// Machine returns the machine that the job runs on.
func (j *Job) Machine() *Machine { return j.meter.machine }

// Advance reports how much of its work the engine has done, from 0 to 1.
func (j *Job) Advance(fraction float64) {
	if j.onAdvance != nil {
		j.onAdvance(fraction)
	}
}

// Expect reports the least work that the engine sees before it at the moment.
func (j *Job) Expect(work int64) { j.record.Expected = work }

// OnAdvance names who is told of [Job.Advance].
func (j *Job) OnAdvance(listen func(fraction float64)) { j.onAdvance = listen }

// Estimate reports the work that the engine expects to take in all.
func (j *Job) Estimate(work float64) { j.record.Estimate = work }

// UseWidth reports the width of the decomposition that the engine has chosen.
func (j *Job) UseWidth(width int) { j.record.Width = width }

// Fail reports that the engine has contradicted itself. The run then gives no answer.
func (j *Job) Fail(err error) { j.fault = err }

// Fault returns what the engine gave to [Job.Fail].
func (j *Job) Fault() error { return j.fault }

// Logf tells the user who asked for it what the engine decides.
func (j *Job) Logf(format string, args ...any) {
	if j.Log != nil {
		j.Log(fmt.Sprintf(format, args...))
	}
}
