package cliquerecursion

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// chainSearch finds the heaviest chain subgraph. One of its sides is a sequence of
// hubs, and each other vertex keeps its edges to as many of the first hubs as it is
// adjacent to. The search picks hub after hub, while they have common neighbours.
//
// Unlike in a threshold graph, a hub keeps no edge to a hub. So a vertex that becomes
// one forfeits what it had kept. In the triangle a, b, c, the hub a keeps ab and ac,
// and b as a second hub gains bc but forfeits ab.
type chainSearch struct {
	job  *engine.Job
	g    *graph.Graph
	hubs []int32
	// found holds the best hubs while they wait to be offered, and kept what they keep.
	found   []int32
	kept    int64
	offered int64 // the work at the last offer
	work    int

	// By vertex.
	weight  []int64     // of all its edges
	depth   []int32     // how many of the first hubs it is adjacent to
	forfeit []int64     // the weight of those edges
	barred  []int32     // how many reasons there are that it is not a later hub
	tally   []candidate // scratch, all zero between uses
}

// maxCompared limits the steps that take time for pairs of candidates.
const maxCompared = 64

// candidate is a vertex with edges to the common neighbours of the hubs.
type candidate struct {
	vertex, edges    int32
	weight, heaviest int64
}

func keepChain(job *engine.Job, g *graph.Graph) {
	n := g.NumVertices()
	s := &chainSearch{
		job: job, g: g, depth: make([]int32, n), forfeit: make([]int64, n), barred: make([]int32, n), tally: make([]candidate, n),
	}
	// The hubs of a table are its columns.
	rows := make([]int32, n)
	if g.TwoMode() {
		rows = rows[:g.NumRows()]
	}
	for v := range rows {
		rows[v] = int32(v)
	}
	s.weight = weights(g)
	var most int64 // every kept edge has an end next to the first hub
	for hub := range n {
		var around int64
		for _, v := range g.Neighbors(hub) {
			around += s.weight[v]
		}
		most = max(most, around)
	}
	job.Prove(g.TotalUnits() - most)
	job.Offer(s.model(nil))
	finished := s.explore(rows, 0)
	if s.offer(); finished {
		job.Prove(g.TotalUnits() - s.best())
	}
}

func (s *chainSearch) best() int64 { return max(s.kept, s.g.TotalUnits()-s.job.Bounds().Upper) }

func (s *chainSearch) offer() {
	if s.found != nil {
		s.job.Offer(s.model(s.found))
	}
	s.found, s.offered = nil, s.job.Spent()
}

// explore tries all ways to go on from hubs with the given common neighbours, and reports whether it finished.
func (s *chainSearch) explore(common []int32, kept int64) bool {
	if kept > s.best() {
		s.kept, s.found = kept, slices.Clone(s.hubs)
	}
	if s.job.Spent()-s.offered > int64(100*(s.g.NumVertices()+s.g.NumEdges())) {
		s.offer()
	}
	bound := kept
	for _, v := range common {
		bound += s.weight[v] - s.forfeit[v]
	}
	if bound <= s.best() {
		return true
	}
	candidates := s.candidates(common)
	work, bytes := s.work, int64(32*len(candidates)+4*len(common))
	if s.work = 0; !s.job.Spend(work) || !s.job.Reserve(bytes) {
		return false
	}
	defer s.job.Release(bytes)
	all, finished := candidates, true
	// A vertex that drops no common neighbour may as well be the next hub, if it is
	// one at all. And it may as well be one, if it has nothing to lose.
	for finished && len(candidates) > 0 && s.dropsNone(candidates[0], common) && kept+s.mostGain(candidates, len(common)) > s.best() {
		v := candidates[0].vertex
		if s.forfeit[v] == 0 && s.isCommon(v) == 0 {
			finished, bound = s.push(candidates[0], kept, nil), 0
			break
		}
		finished, candidates = s.push(candidates[0], kept, nil), candidates[1:]
		s.barred[v]++
	}
	if bound > s.best() {
		bound = min(bound, kept+s.mostGain(candidates, len(common)))
	}
	for i := 0; finished && i < len(candidates) && bound > s.best(); i++ {
		finished = s.push(candidates[i], kept, candidates[:i])
	}
	for _, c := range all[:len(all)-len(candidates)] {
		s.barred[c.vertex]--
	}
	return finished
}

func (s *chainSearch) dropsNone(c candidate, common []int32) bool {
	return int(c.edges)+s.isCommon(c.vertex) == len(common)
}

// isCommon returns 1 if a vertex that is no hub is a common neighbour of the hubs.
func (s *chainSearch) isCommon(v int32) int {
	if int(s.depth[v]) == len(s.hubs) && (!s.g.TwoMode() || int(v) < s.g.NumRows()) {
		return 1
	}
	return 0
}

// candidates returns the vertices that would gain as the next hub, those that drop fewest common neighbours first.
func (s *chainSearch) candidates(common []int32) (found []candidate) {
	var seen []int32
	for _, v := range common {
		edges := s.g.Incident(int(v))
		for i, u := range s.g.Neighbors(int(v)) {
			if s.barred[u] > 0 {
				continue
			}
			c, w := &s.tally[u], s.g.Units(int(edges[i]))
			if c.edges == 0 {
				seen = append(seen, u)
			}
			*c = candidate{u, c.edges + 1, c.weight + w, max(c.heaviest, w)}
		}
		s.work += 10 + 4*len(edges)
	}
	found = make([]candidate, 0, len(seen))
	for _, u := range seen {
		if s.tally[u].weight > s.forfeit[u] {
			found = append(found, s.tally[u])
		}
		s.tally[u] = candidate{}
	}
	slices.SortFunc(found, func(a, b candidate) int {
		return cmp.Or(int(b.edges-a.edges)+s.isCommon(b.vertex)-s.isCommon(a.vertex), cmp.Compare(b.weight, a.weight), int(a.vertex-b.vertex))
	})
	s.work += 200 + 60*len(found)
	return found
}

// mostGain bounds what the candidates can add, for each number of common neighbours that might become hubs.
func (s *chainSearch) mostGain(candidates []candidate, common int) (most int64) {
	var inside []int64
	var heaviest int64
	leastForfeit := int64(graph.MaxUnits)
	for _, c := range candidates {
		if s.isCommon(c.vertex) == 1 {
			inside = append(inside, c.weight-s.forfeit[c.vertex])
			heaviest, leastForfeit = max(heaviest, c.heaviest), min(leastForfeit, s.forfeit[c.vertex])
		}
	}
	slices.Sort(inside)
	if len(inside) > maxCompared {
		return s.g.TotalUnits()
	}
	for turned := range len(inside) + 1 {
		left := int64(common - turned)
		var gain int64
		for _, g := range inside[len(inside)-turned:] {
			gain += min(g, times(left, heaviest)-leastForfeit)
		}
		for _, c := range candidates {
			if s.isCommon(c.vertex) == 0 {
				gain += max(0, min(c.weight, times(left, c.heaviest))-s.forfeit[c.vertex])
			}
		}
		most = max(most, gain)
	}
	s.work += (len(inside) + 2) * 3 * len(candidates)
	return most
}

// push explores with one more hub. Of the candidates that were tried before it, one
// that is adjacent to all that stay common is no later hub, as it could go first.
func (s *chainSearch) push(hub candidate, kept int64, tried []candidate) bool {
	h, depth := int(hub.vertex), int32(len(s.hubs))
	kept += hub.weight - s.forfeit[h]
	own := s.depth[h]
	s.hubs, s.depth[h] = append(s.hubs, hub.vertex), -1
	s.barred[h]++
	next, edges := make([]int32, 0, hub.edges), make([]int32, 0, hub.edges)
	for i, v := range s.g.Neighbors(h) {
		if e := s.g.Incident(h)[i]; s.depth[v] == depth {
			next, edges = append(next, v), append(edges, e)
			s.depth[v]++
			s.forfeit[v] += s.g.Units(int(e))
		}
	}
	var barred []int32
	for _, c := range tried[:min(len(tried), maxCompared)] {
		if !slices.ContainsFunc(next, func(v int32) bool { s.work += 15; return v != c.vertex && !s.g.HasEdge(int(v), int(c.vertex)) }) {
			barred = append(barred, c.vertex)
			s.barred[c.vertex]++
		}
	}
	s.work += 100 + 4*s.g.Degree(h)
	finished := s.explore(next, kept)
	for _, v := range barred {
		s.barred[v]--
	}
	for i, v := range next {
		s.depth[v]--
		s.forfeit[v] -= s.g.Units(int(edges[i]))
	}
	s.barred[h]--
	s.hubs, s.depth[h] = s.hubs[:depth], own
	return finished
}

// model puts the hubs on side 1, the first on top, and the others below the last that they meet.
func (s *chainSearch) model(hubs []int32) model.Model {
	n := s.g.NumVertices()
	depth := depths(s.g, hubs)
	order := make([]int32, 0, n)
	for v := range int32(n) {
		if depth[v] >= 0 {
			order = append(order, v)
		}
	}
	slices.SortStableFunc(order, func(u, v int32) int { return int(depth[u] - depth[v]) })
	m, level := make(model.Model, n), n-1
	unused := 0 // columns that are no hubs lie below all rows
	for d := range int32(len(hubs) + 1) {
		for ; len(order) > 0 && depth[order[0]] == d; order = order[1:] {
			if v := order[0]; s.g.TwoMode() && int(v) >= s.g.NumRows() {
				m[v], unused = model.Object{1, unused}, unused+1
			} else {
				m[v], level = model.Object{0, level}, level-1
			}
		}
		if int(d) < len(hubs) {
			m[hubs[d]], level = model.Object{1, level}, level-1
		}
	}
	return m
}
