package branchandcut

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// subtours finds the rows that keep the steps from closing a cycle.
//
// Leave out of the paths all vertices but those of a set S, and paths remain. So
// fewer than |S| runs have both ends in S and nothing else. With a sink that
// takes what each vertex lacks of two steps, the steps alone break that row
// exactly when less than 2 can flow from S to the sink.
type subtours struct {
	*network
	runs  []run
	inSet []bool
}

func newSubtours(p *program, g *graph.Graph, runs []run) *subtours {
	return &subtours{newNetwork(p, g), runs, make([]bool, g.NumVertices())}
}

// All runs have their variables from the start, so there is nothing to refine or imply.
func (*subtours) refine([]float64)          {}
func (*subtours) keep([]float64, []float32) {}

// addSmallRows writes the rows of the triangles and their edges.
func (s *subtours) addSmallRows() {
	for _, r := range s.runs {
		if k := len(r.vertices); (k == 3 || k == 2 && len(r.longer) > 0) && slices.IsSorted(r.vertices) && s.spend(20) {
			small := s.rowOf(r.vertices)
			s.bytes += termBytes * int64(len(small.Terms))
			s.spare = append(s.spare, small)
		}
	}
}

func (s *subtours) rowOf(set []int32) *row {
	for _, v := range set {
		s.inSet[v] = true
	}
	r := &row{Limit: int64(len(set) - 1)}
	for _, v := range set {
		s.addReturns(r, v)
	}
	for _, v := range set {
		s.inSet[v] = false
	}
	return r
}

// addReturns adds the runs that go on from run i until they are back in the set.
// It recurses as deep as a clique is large.
func (s *subtours) addReturns(r *row, i int32) {
	for _, k := range s.runs[i].longer {
		s.work += 10
		if next := &s.runs[k]; !s.inSet[next.last()] {
			s.addReturns(r, k)
		} else if k < next.reverse {
			r.Terms = append(r.Terms, term{Var: next.variable, Coef: 1})
		}
	}
}

func (s *subtours) separate(x []float64) (broken []*row) {
	s.load(x)
	for v := int32(0); int(v) < len(s.toSink) && s.spend(20); v++ {
		if set := s.bottleneck(v, 2); set != nil {
			broken = append(broken, s.rowOf(set))
		}
	}
	return broken
}

// load sets the capacities. It peels off the vertices with at most one step in
// all, since a broken row stays broken without them.
func (s *subtours) load(x []float64) {
	stack := s.queue[:0]
	for v := range s.toSink {
		s.toSink[v] = 2
		for _, e := range s.g.Incident(v) {
			s.room[e] = [2]float64{x[e], x[e]}
			s.toSink[v] -= x[e]
		}
		stack = append(stack, int32(v))
	}
	for len(stack) > 0 {
		v := int(stack[len(stack)-1])
		if stack = stack[:len(stack)-1]; s.toSink[v] < 1-tolerance || s.toSink[v] >= boundless {
			continue
		}
		s.toSink[v] = boundless
		for i, e := range s.g.Incident(v) {
			if u := s.g.Neighbors(v)[i]; s.room[e][0] > 0 {
				s.toSink[u] += s.room[e][0]
				s.room[e], stack = [2]float64{}, append(stack, u)
			}
		}
	}
	s.queue = stack
	s.work += 30*len(s.toSink) + 20*len(s.room)
}
