package coresearch

import "math"

// The last few cores of a hard problem each take twice as long as the one
// before, and the time depends tenfold on which cores came first. A search that
// is ahead early tends to stay ahead, so several are started and one goes on.
const (
	trialWork = 200_000_000 // for each search
	trials    = 4
	// The trials are run when about this many cores are missing. With fewer the end
	// is near anyway, and with more it is out of reach.
	minMissing, maxMissing = 3, 12
)

// bestOfTrials runs the search, or a luckier one, until the job ends. Each gets so much work to show itself.
func bestOfTrials(leader *search, work int64) {
	job := leader.job
	leader.run(work, math.MaxInt)
	for i := range trials {
		if missing := leader.missingCores(); missing < minMissing || missing > maxMissing || !job.Spend(0) {
			break
		}
		trial := start(job, leader.encoding, leader.limits)
		if trial == nil {
			break
		}
		trial.retries = i % 2 * careful
		trial.shuffle(trial.order)
		trial.run(work, math.MaxInt)
		if trial.lower > leader.lower || trial.lower == leader.lower && trial.raisedAt < leader.raisedAt {
			leader, trial = trial, leader
		}
		trial.close()
	}
	if leader.missingCores() <= maxMissing {
		leader.retries = careful
	}
	leader.run(math.MaxInt64, math.MaxInt)
	leader.close()
}

// missingCores estimates how many more cores would close the gap.
func (s *search) missingCores() int64 {
	return (s.job.Bounds().Upper - s.lower) / max(s.lower/int64(max(s.cores, 1)), 1)
}
