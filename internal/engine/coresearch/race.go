package coresearch

import "math"

// The last few cores of a hard problem each take twice as long as the one
// before, and the time depends tenfold on which cores came first. A search that
// is ahead early tends to stay ahead, so several are started and one goes on.
const (
	heatWork = 200_000_000 // for each search
	rivals   = 4
	// The race is run when about this many cores are missing. With fewer the end
	// is near anyway, and with more it is out of reach.
	minMissing, maxMissing = 3, 12
)

// race runs the search, or a luckier one, until the job ends. Each gets heat work to show itself.
func race(leader *search, heat int64) {
	job := leader.job
	leader.run(heat, math.MaxInt)
	for i := range rivals {
		if missing := leader.missingCores(); missing < minMissing || missing > maxMissing || !job.Spend(0) {
			break
		}
		rival := start(job, leader.limits)
		if rival == nil {
			break
		}
		rival.retries = i % 2 * careful
		rival.shuffle(rival.order)
		rival.run(heat, math.MaxInt)
		if rival.lower > leader.lower || rival.lower == leader.lower && rival.raisedAt < leader.raisedAt {
			leader, rival = rival, leader
		}
		rival.close()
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
