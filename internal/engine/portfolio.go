package engine

import (
	"cmp"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/whittle-solver/whittle/internal/problem"
)

// Portfolio runs several engines on one problem, in rounds.
//
// In a round each engine does its share of counted work and sees the bounds as
// they were at the start. The bounds are then merged in a fixed order. So the
// outcome depends neither on the number of cores nor on their speed.
type Portfolio struct {
	Bounds Bounds
	// Finder and Prover name the engines that gave the upper and the lower bound.
	Finder, Prover string

	// overtime gives up that repeatability to keep all cores busy, once no end is
	// in sight: an engine that has done its share goes on until the others have too,
	// unless other work is waiting for its core.
	overtime bool

	problem     *problem.Problem
	typicalCost float64
	suggestion  []float32
	machine     *Machine
	members     []*member
	total       int64
	owing       atomic.Int32 // members that have not done their share of this round
	winner      atomic.Int32 // the first member, in order, that closed the gap in this round
}

type member struct {
	Engine
	job      *Job
	share    float64
	fraction float64
	lastGain int64
	// milestones are taken each time the work has doubled; the older comes first.
	milestones [2]struct{ spent, lower int64 }
	owes       bool
	done       bool
	resume     func() (struct{}, bool)
	stop       func()
}

// NewPortfolio returns a portfolio of those engines that join the problem,
// which starts from the given bounds. It must be closed.
func (m *Machine) NewPortfolio(p *problem.Problem, setup Setup, known Bounds, engines []Engine) *Portfolio {
	f := &Portfolio{Bounds: known, problem: p, machine: m, typicalCost: p.TypicalCost()}
	for _, engine := range engines {
		if engine.Joins(p) {
			e := &member{Engine: engine, job: m.NewJob(p, setup)}
			e.job.OnAdvance(func(fraction float64) { e.fraction = fraction })
			f.members = append(f.members, e)
		}
	}
	return f
}

// Spent returns the work of all engines so far.
func (f *Portfolio) Spent() int64 { return f.total }

// Records yields each engine's name and record.
func (f *Portfolio) Records() iter.Seq2[string, Record] {
	return func(yield func(string, Record) bool) {
		for _, e := range f.members {
			if !yield(e.Name, e.record()) {
				return
			}
		}
	}
}

// Fault returns the first that an engine gave to [Job.Fail].
func (f *Portfolio) Fault() (err error) {
	for _, e := range f.members {
		err = cmp.Or(err, e.job.Fault())
	}
	return err
}

func (e *member) record() Record {
	record := e.job.record
	record.Spent, record.LastGain, record.EarlierLower = e.job.Spent(), e.lastGain, e.milestones[0].lower
	return record
}

// standing returns the part of a standing that all engines have in common.
func (f *Portfolio) standing() Standing {
	s := Standing{
		Problem: f.problem, Bounds: f.Bounds, Total: f.total, Favourite: Never,
		HasDeadline: f.machine.HasDeadline(), typicalCost: f.typicalCost,
	}
	for _, e := range f.members {
		if e.done {
			continue
		}
		if s.Running++; e.Outlook != nil {
			s.Record = e.record()
			if outlook := e.Outlook(s); outlook < s.Favourite {
				s.Favourite, s.FavouriteEstimate = outlook, s.Estimate
			}
		}
	}
	return s
}

// Leader returns the engine with the largest share of the last round, and how far it has come.
func (f *Portfolio) Leader() (name string, fraction float64) {
	e := slices.MaxFunc(f.members, func(a, b *member) int { return cmp.Compare(a.share, b.share) })
	if e.Outlook == nil && f.Bounds.Upper > 0 {
		// A search has no known end but the meeting of the bounds.
		return e.Name, float64(f.Bounds.Lower) / float64(f.Bounds.Upper)
	}
	return e.Name, e.fraction
}

// overtimeFrom is the work after which busy cores matter more than repeatability.
const overtimeFrom = 200_000_000

// Round shares out so much work, and reports whether anyone claimed it.
func (f *Portfolio) Round(work int64) bool {
	standing := f.standing()
	f.overtime = f.total > overtimeFrom && standing.Favourite >= Distant
	active := f.deal(work, standing)
	f.owing.Store(int32(len(active)))
	f.winner.Store(int32(len(active)))
	f.machine.Parallel(len(active), func(_, i int) {
		if int(f.winner.Load()) > i {
			f.takeTurn(active[i])
		}
		f.settle(active[i])
		if active[i].job.bounds.Closed() {
			for w := f.winner.Load(); int(w) > i && !f.winner.CompareAndSwap(w, int32(i)); w = f.winner.Load() {
			}
		}
	})
	for _, e := range active[:min(len(active), int(f.winner.Load())+1)] {
		f.merge(e)
	}
	f.total = 0
	for _, e := range f.members {
		f.total += e.job.Spent()
	}
	return len(active) > 0
}

// deal returns the members with work to do in this round, the largest share first.
func (f *Portfolio) deal(work int64, standing Standing) (active []*member) {
	var sum float64
	for _, e := range f.members {
		if e.share = 0; !e.done {
			standing.Record = e.record()
			e.share = e.Share(standing)
		}
		if sum += e.share; e.share > 0 {
			active = append(active, e)
		}
	}
	for _, e := range active {
		e.job.meter.turnEnd += 1 + int64(float64(work)*e.share/sum)
		e.job.bounds, e.job.suggestion, e.owes = f.Bounds, f.suggestion, true
	}
	slices.SortStableFunc(active, func(a, b *member) int { return cmp.Compare(b.share, a.share) })
	if f.overtime { // which falls to those that start last, so they should not be the least promising
		slices.Reverse(active[min(len(active), f.machine.threads-1):])
	}
	return active
}

func (f *Portfolio) takeTurn(e *member) {
	meter := e.job.meter
	if meter.spent >= meter.turnEnd {
		return // still paying for a long step
	}
	if e.resume == nil {
		e.resume, e.stop = iter.Pull(func(yield func(struct{}) bool) {
			defer meter.releaseAll()
			meter.pause = func() bool {
				if f.settle(e); f.overtime && f.machine.backlog.Load() == 0 && f.owing.Load() > 0 && !e.job.bounds.Closed() {
					meter.turnEnd = meter.spent
					return true
				}
				return yield(struct{}{})
			}
			e.Run(e.job)
		})
	}
	_, paused := e.resume()
	e.done = !paused
}

// settle notes that a member has done its share.
func (f *Portfolio) settle(e *member) {
	if e.owes {
		e.owes = false
		f.owing.Add(-1)
	}
}

func (f *Portfolio) merge(e *member) {
	if last := &e.milestones[1]; e.job.Spent() > 2*last.spent {
		e.milestones[0] = *last
		last.spent, last.lower = e.job.Spent(), e.job.record.Lower
	}
	if e.job.suggested {
		f.suggestion, e.job.suggested = e.job.suggestion, false
	}
	found := e.job.bounds
	if found.Upper < f.Bounds.Upper {
		f.Bounds.Upper, f.Bounds.Best, f.Finder, e.lastGain = found.Upper, found.Best, e.Name, e.job.Spent()
	}
	if found.Lower > f.Bounds.Lower {
		f.Bounds.Lower, f.Prover, e.lastGain = found.Lower, e.Name, e.job.Spent()
	}
}

// Close stops all engines. Unless the gap is closed, it takes in what they report as they stop.
func (f *Portfolio) Close() {
	f.overtime = false
	for _, e := range f.members {
		if e.stop != nil {
			e.job.bounds.Lower = max(e.job.bounds.Lower, f.Bounds.Lower)
			e.stop()
			if !f.Bounds.Closed() {
				f.merge(e)
			}
		}
		e.done = true
	}
}
