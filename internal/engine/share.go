package engine

import "github.com/whittle-solver/whittle/internal/problem"

// Few engines can say beforehand how long they will take. The shares hinge on
// the most hopeful of those, the favourite. The others are judged by how their
// bounds move. All work is in about nanoseconds.

// Outlook is how soon an engine expects to finish.
type Outlook int

// The outlooks, from best to worst.
const (
	Imminent Outlook = iota // sooner than the others could get going
	InReach                 // in seconds, or in time linear in a large graph
	Distant
	Never
)

// Record is how an engine has done so far.
type Record struct {
	Spent int64
	// Estimate and Expected are its last words to [Job.Estimate] and [Job.Expect].
	Estimate float64
	Expected int64
	// Width is its last word to [Job.UseWidth], or -1.
	Width int
	// LastGain is what Spent was when it last improved a bound.
	LastGain int64
	// Lower is its own lower bound, and EarlierLower what that was when it had
	// done at most half its work.
	Lower, EarlierLower int64
}

// Standing is an engine's record, and the state of its portfolio.
type Standing struct {
	Record
	Problem *problem.Problem
	Bounds  Bounds
	// Total is the work of all engines, and Running how many have more to do.
	Total   int64
	Running int
	// HasDeadline says that the run ends at a set time even if no engine does.
	HasDeadline bool
	// Favourite is the best outlook of any engine, and FavouriteEstimate that engine's estimate.
	Favourite         Outlook
	FavouriteEstimate float64

	typicalCost float64
}

// Stalled reports whether the engine has gained nothing in the latter half of its work.
func (r Record) Stalled() bool { return r.Spent > 2*r.LastGain+5e6 }

// AsSearch is the share of an exact search. It is cut while its bound only crawls, and again if it trails another's.
func (s Standing) AsSearch(weight float64) float64 {
	// The last few changes are always slow.
	const lastChanges, fewChanges = 3, 6
	if s.farFrom(s.Bounds.Upper, fewChanges, 5) {
		weight /= 5
	}
	if s.farFrom(s.Bounds.Lower, lastChanges, 3) {
		weight /= 5
	}
	if s.Favourite == InReach && s.Lower > 0 && !s.Stalled() && float64(s.Bounds.Upper-s.Lower) <= lastChanges*s.typicalCost {
		return weight // it is as likely to finish as the favourite
	}
	return s.besideFavourite(weight)
}

// farFrom reports whether the engine's bound is more than so many changes short of a goal, and
// would not get there if its work doubled so many times. A bound that has not come yet may be a good one.
func (s Standing) farFrom(goal int64, changes float64, doublings int64) bool {
	gap := goal - s.Lower
	return s.Lower > 0 && float64(gap) > changes*s.typicalCost && gap/doublings > s.Lower-s.EarlierLower
}

// AsHeuristic is the share of an engine that improves one bound, which is cut once it stalls.
func (s Standing) AsHeuristic(weight float64) float64 {
	if s.Stalled() {
		weight /= 4
	}
	return s.besideFavourite(weight)
}

// Early reports whether several other engines are running and have not yet had so much work.
func (s Standing) Early(work int64) bool { return s.Total < work && s.Running > 2 }

func (s Standing) besideFavourite(share float64) float64 {
	const longestTry = 1e9
	switch s.Favourite {
	case Imminent:
		return 0
	case InReach:
		// The longer it has run next to what the favourite needs, the less likely it is to be first.
		if float64(s.Spent) > min(s.FavouriteEstimate/5, longestTry) {
			return share / 12
		}
		return share * 2 / 3
	}
	return share
}
