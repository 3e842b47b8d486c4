package packing

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// obstruction is some disjoint groups of changes, of which every solution leaves
// at most spare wholly unmade. Most have one group, and none to spare.
// Forbidden changes are left out.
type obstruction struct {
	changes []int32
	ends    []int // of the groups in changes
	spare   int
	// reversed are changes that it takes as made. A solution may also leave out one of those.
	reversed []int32
}

func (o *obstruction) group(i int) []int32 {
	if i == 0 {
		return o.changes[:o.ends[0]]
	}
	return o.changes[o.ends[i-1]:o.ends[i]]
}

// demand returns how many of its changes every solution makes.
func (o *obstruction) demand() int { return len(o.ends) - o.spare }

// finder looks for obstructions among the changes whose load is below a limit.
// Each search that reports true leaves one in found.
type finder struct {
	*changes
	rules
	limit float32
	// reverses lets it rely on a change having been made, if its load is as near to 1.
	reverses bool
	found    obstruction
	account  func(work int) bool
	places   []int32 // where obstructions of many groups are sought
	work     int

	window   window
	vertices []int32 // that the obstruction relies on
	lost     bool    // whether one of its pairs could get no number
	marks    []mark  // by vertex; all 0 between searches
	legs     []leg
	toCentre []int32 // by vertex: 1 + its edge to the centre of a spider, or 0
}

// mark is a set of the parts that a vertex plays in a search.
type mark uint8

const (
	reliedOn mark = 1 << iota
	knee
	foot
)

func newFinder(job *engine.Job, account func(work int) bool) *finder {
	n := job.Graph.NumVertices()
	f := &finder{changes: newChanges(job, account), account: account, rules: rulesFor(job.Problem), marks: make([]mark, n), toCentre: make([]int32, n)}
	f.window = window{finder: f, index: make([]int32, n)}
	return f
}

// spend accounts for the work so far and some more, and reports whether to go on.
func (f *finder) spend(work int) bool {
	work, f.work = work+f.work, 0
	return f.account(work)
}

func (f *finder) usable(j int32) bool { return f.load[j] < f.limit }

func (f *finder) reversible(j int32) bool { return f.reverses && f.load[j] > 1-f.limit }

// usableStep reports whether an obstruction may go along edge e to vertex v.
func (f *finder) usableStep(e, v int32) bool { return f.usable(e) && f.usable(f.vertex(v)) }

// usablyApart reports whether an obstruction may rely on u and v not being adjacent.
func (f *finder) usablyApart(u, v int32) bool {
	f.work += 30
	return u != v && !f.g.HasEdge(int(u), int(v)) && f.absentLoad(u, v) < f.limit
}

// around looks for an obstruction in a window around a change.
func (f *finder) around(seed int32, s shape) bool {
	if w := &f.window; len(f.patterns) > 0 && s.size <= maxWindow {
		w.grow(seed, s, w.admitsAny)
		w.connect()
		var r relation
		if slices.ContainsFunc(f.patterns, func(find func(*window, *relation) bool) bool { return find(w, &r) }) {
			f.begin()
			for i, u := range w.members {
				for j := range (r[i] & (only(i) - 1)).each {
					f.rely(u, w.members[j], w.joined[i]&only(j) != 0)
				}
			}
			if f.finishPattern() {
				return true
			}
		} else if f.ring { // what is an interval graph is a circular-arc graph
			return false
		}
	}
	return !f.complete && f.recognizeAround(seed, s)
}

func (f *finder) begin() {
	f.found = obstruction{f.found.changes[:0], f.found.ends[:0], 0, f.found.reversed[:0]}
	f.vertices, f.lost = f.vertices[:0], false
}

// Whether an obstruction needs a pair as an edge.
const (
	joined = true
	apart  = false
)

// rely notes that the obstruction needs u and v, joined or apart. A pair may be named only once.
func (f *finder) rely(u, v int32, asEdge bool) {
	for _, x := range [2]int32{u, v} {
		if f.marks[x]&reliedOn == 0 {
			f.marks[x] |= reliedOn
			f.vertices = append(f.vertices, x)
			f.include(f.vertex(x), false)
		}
	}
	f.work += 25
	if e, ok := f.g.FindEdge(int(u), int(v)); ok {
		f.include(int32(e), !asEdge)
	} else if asEdge || f.pairsPriced && f.job.AddCost(int(u), int(v)) != problem.Forbidden {
		j, ok := f.number(u, v)
		if f.lost, f.work = f.lost || !ok, f.work+400; ok {
			f.include(j, asEdge)
		}
	}
}

func (f *finder) include(j int32, reversed bool) {
	if reversed {
		f.found.reversed = append(f.found.reversed, j)
	} else if f.cost[j] != problem.Forbidden {
		f.found.changes = append(f.found.changes, j)
	}
}

func (f *finder) endGroup() { f.found.ends = append(f.found.ends, len(f.found.changes)) }

// finish ends an obstruction of several groups, and reports whether it demands anything.
// Groups may share a vertex, so for vertex deletion they become one.
func (f *finder) finish(spare int) bool {
	for _, v := range f.vertices {
		f.marks[v] = 0
	}
	o := &f.found
	if o.spare = spare; o.demand() > 0 && f.job.Kind.DeletesVertices() {
		o.ends, o.spare = append(o.ends[:0], len(o.changes)), 0
	}
	return o.demand() > 0 && !f.lost
}

// finishPattern ends an obstruction of one group. Arcs that all miss one
// vertex avoid a point of the circle, so they are intervals.
func (f *finder) finishPattern() bool {
	if f.ring {
		far, ok := f.missedVertex()
		for i, count := 0, len(f.vertices); ok && i < count; i++ {
			f.rely(far, f.vertices[i], apart)
		}
		f.lost = f.lost || !ok
	}
	f.endGroup()
	return f.finish(0)
}

// missedVertex looks for a vertex that is apart from all that the obstruction relies on.
func (f *finder) missedVertex() (far int32, ok bool) {
	const mostTries = 200
	n := f.g.NumVertices()
	start := f.job.Rand.IntN(n)
	for i := range min(n, mostTries) {
		far = int32((start + i*max(1, n/mostTries)) % n)
		if f.usable(f.vertex(far)) && !slices.ContainsFunc(f.vertices, func(v int32) bool { return !f.usablyApart(far, v) }) {
			return far, true
		}
	}
	return 0, false
}
