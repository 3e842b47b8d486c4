package engine

import (
	"context"
	"errors"
	"maps"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// The square needs one deletion. These models make one, and four.
var (
	square       = problem.Deletion(testgraph.Cycle(4), model.Interval)
	path, points = model.Model{{0, 2}, {1, 4}, {3, 6}, {5, 7}}, model.Model{{0, 1}, {2, 3}, {4, 5}, {6, 7}}
)

const round = 100 * pollEvery

func fake(name string, share float64, run func(*Job)) Engine {
	return Engine{Name: name, Takes: func(*problem.Problem) bool { return true }, Run: run, Share: func(Standing) float64 { return share }}
}

func busy(job *Job) {
	for job.Spend(1000) {
	}
}

func portfolioOf(t *testing.T, m *Machine, engines ...Engine) *Portfolio {
	f := m.NewPortfolio(square, Setup{}, Bounds{Upper: square.Ceiling()}, engines)
	t.Cleanup(f.Close)
	return f
}

func TestTurnsFollowTheShares(t *testing.T) {
	for _, threads := range []int{1, 3} {
		refusing, unsuited := fake("refusing", 1, busy), fake("unsuited", 1, busy)
		refusing.Takes = func(*problem.Problem) bool { return false }
		unsuited.Suits = refusing.Takes
		f := portfolioOf(t, NewMachine(t.Context(), threads, 0), fake("one", 1, busy), fake("three", 3, busy), fake("none", 0, busy), refusing, unsuited)
		for range 10 {
			f.Round(round)
		}
		records := maps.Collect(f.Records())
		for name, want := range map[string]int64{"one": 10 * round / 4, "three": 30 * round / 4, "none": 0} {
			if got := records[name].Spent; got < want || got > want+2*pollEvery || want == 0 && got > 0 {
				t.Errorf("on %d threads, %s did %d, want %d", threads, name, got, want)
			}
		}
		if leader, _ := f.Leader(); len(records) != 3 || leader != "three" {
			t.Errorf("%s leads %v", leader, records)
		}
	}
}

func TestALongStepIsPaidForInLaterRounds(t *testing.T) {
	steps := 0
	f := portfolioOf(t, NewMachine(t.Context(), 1, 0), fake("slow", 1, func(job *Job) {
		for steps++; job.Spend(5 * round); steps++ {
		}
	}))
	for range 4 {
		f.Round(round)
	}
	if steps != 1 {
		t.Errorf("%d steps were begun", steps)
	}
}

func TestBoundsPassOnlyBetweenRounds(t *testing.T) {
	var seen []int64
	f := portfolioOf(t, NewMachine(t.Context(), 1, 0),
		fake("finder", 2, func(job *Job) { job.Offer(points) }),
		fake("watcher", 1, func(job *Job) {
			for seen = append(seen, job.Bounds().Upper); job.Spend(round); {
				seen = append(seen, job.Bounds().Upper)
			}
		}))
	for range 2 {
		f.Round(round)
	}
	if !slices.Equal(seen, []int64{square.Ceiling(), 4}) {
		t.Errorf("the watcher saw %v", seen)
	}
}

func TestMeetingBoundsEndTheSearchAndNameTheirEngines(t *testing.T) {
	stopped := false
	f := portfolioOf(t, NewMachine(t.Context(), 2, 0),
		fake("finder", 1, func(job *Job) { job.Offer(points); job.Offer(path); job.Offer(points) }),
		fake("prover", 1, func(job *Job) { job.Prove(1); job.Prove(0); busy(job); stopped = true }))
	f.Round(round)
	f.Close()
	if b := f.Bounds; !b.Closed() || b.Upper != 1 || f.Finder != "finder" || f.Prover != "prover" || !stopped {
		t.Errorf("got %+v from %q and %q, stopped %v", b, f.Finder, f.Prover, stopped)
	}
}

func TestWhatAStoppedEngineReportsCounts(t *testing.T) {
	broken := errors.New("broken")
	for _, cancelled := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		f := portfolioOf(t, NewMachine(ctx, 1, 0), fake("late", 1, func(job *Job) { busy(job); job.Offer(points); job.Fail(broken) }))
		if f.Round(round); cancelled {
			cancel()
			if f.Round(1 << 50); f.Round(round) {
				t.Error("a cancelled engine still claims work")
			}
		}
		if f.Close(); f.Bounds.Upper != 4 || f.Fault() != broken {
			t.Errorf("got %+v and %v", f.Bounds, f.Fault())
		}
		cancel()
	}
}

func TestRefusedMemoryEndsOnlyThatEngine(t *testing.T) {
	m := NewMachine(t.Context(), 1, 100)
	var granted []bool
	asking := func(bytes int64) func(*Job) {
		return func(job *Job) {
			if granted = append(granted, job.Reserve(bytes)); granted[len(granted)-1] {
				busy(job)
			}
		}
	}
	f := portfolioOf(t, m, fake("first", 3, asking(60)), fake("refused", 2, asking(60)), fake("modest", 1, asking(40)))
	f.Round(round)
	before := f.Spent()
	if f.Round(round); !slices.Equal(granted, []bool{true, false, true}) || f.Spent()-before < round-2*pollEvery {
		t.Errorf("granted %v, and the others did %d of the next round", granted, f.Spent()-before)
	}
	if f.Close(); !m.NewJob(square, Setup{}).Reserve(100) {
		t.Error("the memory was not given back")
	}
}

func TestOthersWaitForAnImminentFavourite(t *testing.T) {
	favourite, rival := fake("favourite", 1, func(job *Job) { job.Spend(round * 3 / 2) }), fake("rival", 0, busy)
	favourite.Outlook = func(Standing) Outlook { return Imminent }
	rival.Share = func(s Standing) float64 { return s.AsSearch(1) }
	f := portfolioOf(t, NewMachine(t.Context(), 1, 0), favourite, rival)
	var ran []bool
	for range 3 {
		f.Round(round)
		ran = append(ran, maps.Collect(f.Records())["rival"].Spent > 0)
	}
	if !slices.Equal(ran, []bool{false, false, true}) {
		t.Errorf("by round, the rival had run: %v", ran)
	}
}

func TestASubJobStopsAtItsLimitOrWithItsParent(t *testing.T) {
	job := NewJob(t.Context(), square, 1)
	if busy(job.Within(5000)); job.Spent() != 5000 || !job.Spend(0) {
		t.Errorf("the parent has spent %d", job.Spent())
	}
	sub := job.Within(round)
	job.Offer(path)
	if job.Prove(1); sub.Spend(0) || sub.Bounds().Closed() {
		t.Error("a sub-job goes on after its parent is proved, or shares its bounds")
	}
}

func TestAForbiddenChangeIsNoSolution(t *testing.T) {
	costs := graph.Costs{Pairs: []graph.PairCost{{U: 0, V: 3, Cost: graph.Cost{Forbidden: true}}}}
	job := NewJob(t.Context(), testproblem.New(square.Graph, model.Interval, model.EdgeDeletion, costs), 1)
	if job.Offer(path) || job.Bounds().Best != nil {
		t.Error("the offer was taken")
	}
}

func TestSuggestionsPassBetweenRounds(t *testing.T) {
	var seen [][]float32
	kept := []float32{1, 1, 0.5, 0.5}
	f := portfolioOf(t, NewMachine(t.Context(), 1, 0), fake("relaxation", 2, func(job *Job) { job.Suggest(kept) }),
		fake("heuristic", 1, func(job *Job) {
			for seen = append(seen, job.Suggestion()); job.Spend(round); {
				seen = append(seen, job.Suggestion())
			}
		}))
	for range 3 {
		f.Round(round)
	}
	if len(seen) < 2 || seen[0] != nil || !slices.Equal(seen[1], kept) {
		t.Errorf("the heuristic saw %v", seen)
	}
}

func TestASearchIsCutWhileItCrawlsOrTrails(t *testing.T) {
	share := func(earlier, own, best int64) float64 {
		s := Standing{Record: Record{Lower: own, EarlierLower: earlier}, Bounds: Bounds{Lower: best, Upper: 100}, Favourite: Never, typicalCost: 1}
		return s.AsSearch(1)
	}
	rising, crawling, trailing := share(40, 80, 90), share(79, 80, 80), share(79, 80, 90)
	if rising != 1 || crawling >= rising || trailing >= crawling || trailing <= 0 {
		t.Errorf("shares %v, %v and %v", rising, crawling, trailing)
	}
}
