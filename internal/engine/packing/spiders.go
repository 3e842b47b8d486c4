package packing

import (
	"cmp"
	"slices"
)

// A spider is a centre with legs. Each leg is an edge to a knee, and perhaps one
// more to a foot that is apart from the centre.
//
//   - A knee with a foot reaches beyond the centre, so it covers an end of the centre's
//     interval or arc. If the knees are apart, each takes an end, so two legs can stay.
//   - Among proper intervals every neighbour covers an end, so legs need no feet.
//   - Among nested intervals such a knee contains the centre, so one leg can stay.
//   - The knees may be adjacent if the feet are private: apart from each other and from
//     the other knees. Three such feet are an asteroidal triple, so two legs can stay.
//     So it is with arcs, where the shorter of two knees on one end has no private foot.
type spiderRule struct {
	spare         int // how many legs can stay; 0 if the class has no such rule
	feet, private bool
}

type leg struct {
	knee, edge, foot int32
	load, rank       float32
}

// mostLegs returns how many groups an obstruction may have. The absent pairs
// between them grow with the square of that, and one vertex may break them all.
func (f *finder) mostLegs(spare, otherwise int) int {
	switch {
	case f.job.Kind.DeletesVertices():
		return spare + 1
	case f.pairsPriced:
		return 8
	}
	return otherwise
}

// spiderAt looks for a spider whose legs have little load.
func (f *finder) spiderAt(centre int32) bool {
	neighbors := f.g.Neighbors(int(centre))
	if len(neighbors) <= f.spider.spare || !f.usable(f.vertex(centre)) {
		return false
	}
	for k, v := range neighbors {
		f.toCentre[v] = 1 + f.g.Incident(int(centre))[k]
	}
	f.begin()
	most := f.mostLegs(f.spider.spare, len(neighbors))
	var knees, feet []int32
	for _, l := range f.candidateLegs(centre, 8*most) {
		if len(knees) == most {
			break
		}
		if f.marks[l.knee] != 0 {
			continue
		}
		if f.spider.private {
			l.load += f.loadApart(l.knee, feet, foot)
		} else {
			l.load += f.loadApart(l.knee, knees, knee)
		}
		if l.load >= f.limit || f.spider.feet && !f.chooseFoot(&l, centre, knees, feet) {
			continue
		}
		f.relyOnLeg(centre, l, knees, feet)
		knees, f.marks[l.knee] = append(knees, l.knee), f.marks[l.knee]|knee
		if f.spider.feet {
			feet, f.marks[l.foot] = append(feet, l.foot), f.marks[l.foot]|foot
		}
	}
	for _, v := range neighbors {
		f.toCentre[v] = 0
	}
	f.work += 4 * len(neighbors)
	return f.finish(f.spider.spare)
}

// candidateLegs returns up to so many knees, the most promising first. Their loads are without the feet.
func (f *finder) candidateLegs(centre int32, most int) []leg {
	neighbors, edges := f.g.Neighbors(int(centre)), f.g.Incident(int(centre))
	legs, start := f.legs[:0], f.job.Rand.IntN(len(neighbors))
	for i := 0; i < len(neighbors) && len(legs) < most; i++ {
		k := (start + i) % len(neighbors)
		l := leg{knee: neighbors[k], edge: edges[k], foot: -1, load: f.load[edges[k]] + f.load[f.vertex(neighbors[k])]}
		if whole := l; l.load < f.limit && (!f.spider.feet || f.chooseFoot(&whole, centre, nil, nil)) {
			l.rank = whole.load + f.crowding(l.knee)*(0.5+f.job.Rand.Float32())
			legs = append(legs, l)
		}
		f.work += 10
	}
	slices.SortFunc(legs, func(a, b leg) int { return cmp.Compare(a.rank, b.rank) })
	f.legs, f.work = legs, f.work+80*len(legs)
	return legs
}

// crowding is a small penalty for a vertex that would keep many others out of a spider.
func (f *finder) crowding(v int32) float32 {
	degree := float32(f.g.Degree(int(v)))
	return 0.2 * degree / (degree + 30)
}

// chooseFoot gives a leg the best of a few feet, adds its load, and reports whether that stays below the limit.
func (f *finder) chooseFoot(l *leg, centre int32, knees, feet []int32) bool {
	const mostTries = 24
	neighbors, edges := f.g.Neighbors(int(l.knee)), f.g.Incident(int(l.knee))
	best, bestLoad, found := float32(2), float32(0), false
	k := f.job.Rand.IntN(len(neighbors))
	for range min(len(neighbors), mostTries) {
		if k++; k == len(neighbors) {
			k = 0
		}
		v, load := neighbors[k], f.load[edges[k]]
		if f.work += 8; v == centre || f.marks[v]&knee != 0 || load >= best || l.load+load >= f.limit {
			continue
		}
		if f.marks[v]&foot != 0 && (f.pairsPriced || f.reverses || f.spider.private) { // its pairs are taken
			continue
		}
		if load += f.load[f.vertex(v)]; f.toCentre[v] > 0 {
			load += f.edgeApart(f.toCentre[v] - 1)
		} else {
			load += f.absentLoad(centre, v)
		}
		penalty := f.crowding(v) / 4
		if f.spider.private && load+penalty < best && l.load+load < f.limit {
			load += f.loadApart(v, knees, knee) + f.loadApart(v, feet, foot)
		}
		if l.load+load < f.limit && load+penalty < best {
			best, bestLoad, l.foot, found = load+penalty, load, v, true
		}
	}
	l.load += bestLoad
	return found
}

// edgeApart returns the load of relying on an edge's ends being apart. That takes its deletion for granted.
func (f *finder) edgeApart(e int32) float32 {
	if f.reverses {
		return max(0, 1-f.load[e])
	}
	return fullLoad
}

// loadApart returns the load of relying on v being apart from some vertices, which have the mark.
func (f *finder) loadApart(v int32, others []int32, marked mark) (load float32) {
	neighbors := f.g.Neighbors(int(v))
	if !f.pairsPriced && len(neighbors) < 10*len(others) {
		f.work += 2 * len(neighbors)
		for k, x := range neighbors {
			if f.marks[x]&marked != 0 {
				if load += f.edgeApart(f.g.Incident(int(v))[k]); load >= f.limit {
					break
				}
			}
		}
		return load
	}
	for i := 0; i < len(others) && load < f.limit; i++ {
		if e, ok := f.g.FindEdge(int(v), int(others[i])); ok {
			load += f.edgeApart(int32(e))
		} else {
			load += f.absentLoad(v, others[i])
		}
		f.work += 35
	}
	return load
}

// relyApart is rely for the pairs that loadApart counts. Their vertices must be relied on already.
func (f *finder) relyApart(v int32, others []int32, marked mark) {
	switch neighbors := f.g.Neighbors(int(v)); {
	case !f.pairsPriced && !f.reverses: // none of them can change
	case !f.pairsPriced && len(neighbors) < 10*len(others):
		f.work += 2 * len(neighbors)
		for k, x := range neighbors {
			if f.marks[x]&marked != 0 {
				f.include(f.g.Incident(int(v))[k], true)
			}
		}
	default:
		for _, u := range others {
			f.rely(v, u, apart)
		}
	}
}

// relyOnLeg makes a group of a leg, with the pairs that part it from the earlier ones.
func (f *finder) relyOnLeg(centre int32, l leg, knees, feet []int32) {
	f.rely(centre, l.knee, joined)
	if f.spider.feet {
		f.rely(l.knee, l.foot, joined)
		f.rely(centre, l.foot, apart)
	}
	if f.spider.private {
		f.relyApart(l.foot, knees, knee)
		f.relyApart(l.foot, feet, foot)
		f.relyApart(l.knee, feet, foot)
	} else {
		f.relyApart(l.knee, knees, knee)
	}
	f.endGroup()
}

// matchingAt looks for an induced matching that starts with an edge. Only one of its edges can stay.
func (f *finder) matchingAt(first int32) bool {
	const mostMisses = 24
	f.begin()
	var ends []int32
	e, most := first, f.mostLegs(1, 64)
	for misses := 0; misses < mostMisses && len(ends) < 2*most; e = int32(f.job.Rand.IntN(f.g.NumEdges())) {
		u, v := f.ends(e)
		load := f.load[e] + f.load[f.vertex(u)] + f.load[f.vertex(v)]
		if f.work += 60; load >= f.limit || f.marks[u]|f.marks[v] != 0 ||
			load+f.loadApart(u, ends, foot)+f.loadApart(v, ends, foot) >= f.limit {
			if misses++; len(ends) == 0 {
				break
			}
			continue
		}
		f.rely(u, v, joined)
		f.relyApart(u, ends, foot)
		f.relyApart(v, ends, foot)
		f.marks[u], f.marks[v] = f.marks[u]|foot, f.marks[v]|foot
		f.endGroup()
		ends, misses = append(ends, u, v), 0
	}
	return f.finish(1)
}

// starts returns from where to look for obstructions of many groups, and how.
func (f *finder) starts() (places []int32, search func(int32) bool) {
	if search = f.spiderAt; f.matching {
		search = f.matchingAt
	}
	if f.places == nil {
		f.places = f.listPlaces()
	}
	return f.places, search
}

func (f *finder) listPlaces() (places []int32) {
	if f.matching {
		for _, e := range f.job.Rand.Perm(f.g.NumEdges()) {
			places = append(places, int32(e))
		}
		return places
	}
	for v := f.g.NumRows(); f.spider.spare > 0 && v < f.g.NumVertices(); v++ {
		places = append(places, int32(v))
	}
	// An edge can serve only one spider, and a large one wastes least.
	slices.SortFunc(places, func(u, v int32) int { return f.g.Degree(int(v)) - f.g.Degree(int(u)) })
	f.work += 60 * len(places)
	return places
}
