package packing

import (
	"iter"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// Inequality says that every solution makes some of the changes in Make, or leaves
// out some of those in Omit: at least Demand in all.
type Inequality struct {
	Make, Omit []problem.Change
	Demand     int
}

// Separator finds inequalities that a fractional solution breaks. The degree to
// which that makes a change is the change's load.
type Separator struct {
	*finder
	yields []yield // of the search for many groups, and then of each shape
	cursor int     // among the places where many groups are sought
	guide  []int32 // the changes of the best solution
	upper  int64   // when those were listed
	reply  Inequality
	spent  int64
}

// yield is by how much the inequalities of one way of searching have lately been broken, and for what work.
type yield struct{ shortfall, work float64 }

func (y yield) rate() float64 { return (y.shortfall + 0.1) / (y.work + 1e3) }

// leastShortfall is by how much an inequality must be broken.
const leastShortfall = 0.05

// NewSeparator returns one that reports its work to spend, in place of [engine.Job.Spend].
func NewSeparator(job *engine.Job, spend func(work int) bool) *Separator {
	s := &Separator{upper: -1}
	s.finder = newFinder(job, func(work int) bool {
		s.spent += int64(work)
		return spend(work)
	})
	s.reverses = !job.Kind.DeletesVertices()
	s.yields = make([]yield, 1+len(s.shapes()))
	return s
}

// Separate searches for about so much work, which it shares among its ways by
// what each has found. An inequality is valid only during the call of found.
func (s *Separator) Separate(point iter.Seq2[problem.Change, float64], budget int64, found func(*Inequality)) {
	seeds := s.setLoads(point)
	places, groups := s.starts()
	var total float64
	for way, y := range s.yields {
		if way > 0 || len(places) > 0 {
			total += y.rate()
		}
	}
	for way := range s.yields {
		y, start := &s.yields[way], s.spent
		end := start + int64(float64(budget)*(0.02+y.rate()/total))
		y.shortfall, y.work = y.shortfall/2, y.work/2
		if way == 0 {
			end = max(end, start+budget/4)
			for i := 0; i < len(places) && s.spent < end && s.spend(30); i++ {
				s.cursor = (s.cursor + 1) % len(places)
				y.shortfall += s.reportGroups(places[s.cursor], groups, found)
			}
		}
		for i := 0; way > 0 && i < 4*len(seeds) && s.spent < end && s.spend(30); i++ {
			if s.aroundLoaded(seeds[s.job.Rand.IntN(len(seeds))], shapes[way-1]) {
				y.shortfall += s.report(found)
			}
		}
		y.work += float64(s.spent - start)
	}
}

// setLoads returns the changes to search around: those made in part, and those that only the best solution makes.
func (s *Separator) setLoads(point iter.Seq2[problem.Change, float64]) (seeds []int32) {
	if upper := s.job.Bounds().Upper; upper != s.upper {
		s.guide, _ = s.seeds()
		s.upper = upper
	}
	for c, x := range point {
		if j, ok := s.number(c.U, c.V); ok {
			if s.load[j] = float32(x); x > leastShortfall && x < 1-leastShortfall {
				seeds = append(seeds, j)
			}
		}
		s.work += 40
	}
	for _, j := range s.guide {
		if s.load[j] <= leastShortfall {
			seeds = append(seeds, j)
		}
	}
	return seeds
}

// reportGroups reports what is found at one place, until nothing is.
func (s *Separator) reportGroups(place int32, search func(int32) bool, found func(*Inequality)) (sum float64) {
	const mostReports = 2
	for range mostReports {
		if s.limit = 0.7 + 0.28*s.job.Rand.Float32(); !search(place) {
			break
		}
		shortfall := s.report(found)
		if sum += shortfall; shortfall == 0 {
			break
		}
	}
	return sum
}

// aroundLoaded is around, among changes so near to whole that a few of them and the seed come to less than 1.
func (s *Separator) aroundLoaded(seed int32, size shape) bool {
	load := s.load[seed]
	s.limit = 0.001 + max(0, 1-load)*0.49*s.job.Rand.Float32()*s.job.Rand.Float32()
	s.load[seed] = 0
	found := s.around(seed, size)
	s.load[seed] = load
	return found
}

// report passes on the obstruction that was found if the loads fall short of its demand, and returns by how much.
func (s *Separator) report(found func(*Inequality)) float64 {
	o, reply := &s.found, &s.reply
	shortfall := float32(o.demand())
	for _, j := range o.changes {
		shortfall -= s.load[j]
	}
	for _, j := range o.reversed {
		shortfall -= 1 - s.load[j]
	}
	if shortfall < leastShortfall {
		return 0
	}
	*reply = Inequality{s.appendChanges(reply.Make[:0], o.changes), s.appendChanges(reply.Omit[:0], o.reversed), o.demand()}
	found(reply)
	// Raising the loads keeps the search from finding much the same again.
	for _, j := range o.changes {
		s.load[j] += shortfall / float32(len(o.changes))
	}
	s.work += 200 + 60*len(o.changes)
	return float64(shortfall)
}

func (s *Separator) appendChanges(list []problem.Change, numbers []int32) []problem.Change {
	for _, j := range numbers {
		u, v := s.ends(j)
		list = append(list, problem.Change{U: u, V: v})
	}
	return list
}
