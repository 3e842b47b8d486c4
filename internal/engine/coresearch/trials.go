package coresearch

import "math"

// The last few cores of a hard problem each take twice as long as the one
// before, and the time depends tenfold on which cores came first. So once a
// search has shown itself to be hard, others start afresh and take more care
// over their first cores. One that is ahead early tends to stay ahead, and goes on.
const (
	trialWork = 200_000_000 // for each search, at the least
	trials    = 3
	// With fewer cores missing than minMissing the end is near anyway. With more
	// than maxMissing it is out of reach, and one trial is run for its bound.
	minMissing, maxMissing = 2, 12
)

// bestOfTrials runs the search, or a luckier one, until the job ends. Each gets at least so much work to show itself.
func bestOfTrials(leader *search, work int64) {
	// A search shows little before it is well past its first round.
	goesOn := leader.run(work, math.MaxInt)
	for goesOn && (leader.rounds == 0 || work < 3*leader.firstRound) {
		work += work / 2
		goesOn = leader.run(work, math.MaxInt)
	}
	for i := 0; i < trials && leader.job.Spend(0) && leader.worthTrial(i); i++ {
		trial := start(leader.job, leader.encoding, leader.limits)
		if trial == nil {
			break
		}
		trial.exchangeWork, trial.retries = work, careful
		trial.shuffle(trial.order)
		for limit := work; trial.run(limit, math.MaxInt) && limit < work+trial.exchanged; {
			limit = work + trial.exchanged
		}
		if trial.aheadOf(leader) {
			leader, trial = trial, leader
		}
		trial.close()
	}
	leader.retries = careful
	leader.run(math.MaxInt64, math.MaxInt)
	leader.close()
}

// worthTrial reports whether to start another search after so many.
func (s *search) worthTrial(done int) bool {
	perCore := max(s.lower/int64(max(s.cores, 1)), 1)
	missing := (s.job.Bounds().Upper - s.lower) / perCore
	if done > 0 {
		return minMissing < missing && missing <= maxMissing
	}
	// Where costs vary widely, cores overlap, and a greedy packing is as good as any.
	return missing >= minMissing && (missing <= maxMissing || perCore/4 <= s.job.CheapestChange())
}

func (s *search) aheadOf(other *search) bool {
	return s.lower > other.lower || s.lower == other.lower && s.raisedAt < other.raisedAt
}
