package certifying

import "slices"

// piece is an induced subgraph of the input, renumbered.
type piece struct {
	adjacency
	origin []int32 // each vertex's number in the input
}

func whole(g adjacency) piece { return piece{g, upTo(len(g))} }

func (p piece) size() int { return len(p.origin) }

func (p piece) originals(vertices []int32) []int32 {
	found := make([]int32, len(vertices))
	for i, v := range vertices {
		found[i] = p.origin[v]
	}
	return found
}

// pick returns the piece whose vertex i is vertices[i].
func (s *search) pick(p piece, vertices []int32) piece {
	return piece{s.induced(p.adjacency, vertices), p.originals(vertices)}
}

// window returns the piece on vertices lo to hi-1, in time that does not depend on the others.
func (s *search) window(p piece, lo, hi int) piece {
	lists := make(adjacency, hi-lo)
	for i := range lists {
		s.work(1)
		lists[i] = p.below(int32(lo+i), int32(hi))
	}
	if lo == 0 {
		return piece{lists, p.origin[:hi]}
	}
	room := make([]int32, len(lists))
	for i, list := range lists {
		start, _ := slices.BinarySearch(list, int32(lo))
		lists[i], room[i] = list[start:], int32(len(list)-start)
	}
	shifted := withRoom(room)
	for i, list := range lists {
		s.work(1 + len(list)/4)
		for _, v := range list {
			shifted[i] = append(shifted[i], v-int32(lo))
		}
	}
	return piece{shifted, p.origin[lo:hi]}
}

// lexOrdered renumbers p in the order of a lexicographic breadth-first search from start.
func (s *search) lexOrdered(p piece, start int) piece {
	parts := newPartition(p.size())
	parts.isolate(int32(start))
	s.lexBFS(parts, neighborsClose(p.adjacency))
	return s.pick(p, parts.order)
}

// without returns p less its vertices lo to hi-1.
func (s *search) without(p piece, lo, hi int) piece {
	return s.pick(p, slices.Delete(upTo(p.size()), lo, hi))
}
