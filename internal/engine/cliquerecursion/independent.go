package cliquerecursion

import (
	"encoding/binary"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
)

// independentSets finds heaviest independent sets in many induced subgraphs of one graph.
//
// It splits a set into components, branches in each on the vertex that is eliminated
// last, and remembers each component's answer. That is recursive conditioning
// (Darwiche, 2001): it meets about 2^width components for each vertex, and two sets
// that differ in a few vertices share nearly all of them.
type independentSets struct {
	job     *engine.Job
	g       *graph.Graph
	weight  []int64
	order   []int32 // the last to be eliminated comes first, here and in every set
	memo    map[string]int64
	stopped bool // what is returned from then on means nothing

	label []int32 // scratch, by vertex, all zero between uses
	queue []int32
}

func newIndependentSets(job *engine.Job, weight []int64) *independentSets {
	const maxWidth = 64
	forest, _ := elimination.Greedy(job.Graph, elimination.MinFill, job.Rand, maxWidth, job.Spend)
	order := slices.Clone(forest.Order)
	slices.Reverse(order)
	return &independentSets{job: job, g: job.Graph, weight: weight, order: order, memo: map[string]int64{}, label: make([]int32, len(order))}
}

// heaviest returns the weight of the heaviest independent subset, and appends that to chosen unless it is nil.
func (s *independentSets) heaviest(set []int32, chosen *[]int32) (sum int64) {
	set, sum = s.takeLeaves(set, chosen)
	for _, component := range s.components(set) {
		sum += s.heaviestConnected(component, chosen)
	}
	return sum
}

func (s *independentSets) heaviestConnected(set []int32, chosen *[]int32) int64 {
	v := set[0]
	if s.stopped {
		return 0
	}
	key := make([]byte, 0, 2*len(set))
	for _, u := range set {
		key = binary.AppendUvarint(key, uint64(u))
	}
	if known, ok := s.memo[string(key)]; ok && chosen == nil {
		return known
	}
	for _, u := range s.g.Neighbors(int(v)) {
		s.label[u] = 1
	}
	apart := slices.DeleteFunc(slices.Clone(set[1:]), func(u int32) bool { return s.label[u] == 1 })
	for _, u := range s.g.Neighbors(int(v)) {
		s.label[u] = 0
	}
	s.stopped = !s.job.Reserve(int64(len(key) + memoEntryBytes))
	with, without := s.weight[v]+s.heaviest(apart, nil), s.heaviest(set[1:], nil)
	s.memo[string(key)] = max(with, without)
	if chosen != nil && with >= without {
		*chosen = append(*chosen, v)
		s.heaviest(apart, chosen)
	} else if chosen != nil {
		s.heaviest(set[1:], chosen)
	}
	return max(with, without)
}

// takeLeaves chooses, while there is one, a vertex with no neighbour or with a single one that is no heavier.
func (s *independentSets) takeLeaves(set []int32, chosen *[]int32) (rest []int32, sum int64) {
	// The label of a vertex in the set is one more than its degree there.
	s.queue = s.queue[:0]
	for _, v := range set {
		s.label[v] = 1
		for _, u := range s.g.Neighbors(int(v)) {
			if s.label[u] > 0 {
				s.label[u]++
				s.label[v]++
			}
		}
	}
	for _, v := range set {
		if s.label[v] <= 2 {
			s.queue = append(s.queue, v)
		}
	}
	for i := 0; i < len(s.queue); i++ {
		v := s.queue[i]
		near := s.g.Neighbors(int(v))
		at := slices.IndexFunc(near, func(u int32) bool { return s.label[u] > 0 })
		if s.label[v] == 0 || at >= 0 && s.weight[near[at]] > s.weight[v] {
			continue
		}
		if s.label[v], sum = 0, sum+s.weight[v]; chosen != nil {
			*chosen = append(*chosen, v)
		}
		if at < 0 {
			continue
		}
		s.label[near[at]] = 0
		for _, u := range s.g.Neighbors(int(near[at])) {
			if s.label[u] > 0 {
				if s.label[u]--; s.label[u] <= 2 {
					s.queue = append(s.queue, u)
				}
			}
		}
	}
	rest = make([]int32, 0, len(set))
	for _, v := range set {
		if s.label[v] > 0 {
			rest, s.label[v] = append(rest, v), 0
		}
	}
	s.stopped = s.stopped || !s.job.Spend(25*len(set))
	return rest, sum
}

// components splits a set, and keeps its order in each part.
func (s *independentSets) components(set []int32) (parts [][]int32) {
	const unseen = -1
	for _, v := range set {
		s.label[v] = unseen
	}
	room, work := make([]int32, len(set)), 200+20*len(set)
	for _, v := range set {
		if s.label[v] == unseen {
			s.label[v], s.queue = int32(len(parts)+1), append(s.queue[:0], v)
			for i := 0; i < len(s.queue); i++ {
				work += 2 * s.g.Degree(int(s.queue[i]))
				for _, u := range s.g.Neighbors(int(s.queue[i])) {
					if s.label[u] == unseen {
						s.label[u], s.queue = s.label[v], append(s.queue, u)
					}
				}
			}
			parts, room = append(parts, room[:0]), room[len(s.queue):]
		}
		parts[s.label[v]-1] = append(parts[s.label[v]-1], v)
	}
	for _, v := range set {
		s.label[v] = 0
	}
	s.stopped = s.stopped || !s.job.Spend(work+40*len(parts))
	return parts
}

// heaviestClique bounds the weight of a clique in a set that comes heaviest first, by splitting it into independent sets.
func (s *independentSets) heaviestClique(set []int32) (bound int64) {
	set, s.queue = slices.Clone(set), s.queue[:0]
	for colour := int32(1); len(set) > 0; colour++ {
		bound += s.weight[set[0]]
		set = slices.DeleteFunc(set, func(v int32) bool {
			if s.label[v] == colour {
				return false
			}
			for _, u := range s.g.Neighbors(int(v)) {
				s.label[u], s.queue = colour, append(s.queue, u)
			}
			return true
		})
	}
	for _, v := range s.queue {
		s.label[v] = 0
	}
	s.stopped = s.stopped || !s.job.Spend(100+8*len(s.queue))
	return bound
}
