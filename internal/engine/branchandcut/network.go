package branchandcut

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// network finds the sets of vertices from which too little can flow to a sink.
type network struct {
	*program
	g      *graph.Graph
	toSink []float64    // the capacity left from each vertex
	room   [][2]float64 // the capacity left along each edge, from its smaller and its larger end
	via    []int32      // the edge by which a search reached each vertex, or unreached
	queue  []int32
}

const (
	unreached      = -2
	boundless      = 1e9
	leastShortfall = 0.01
)

func newNetwork(p *program, g *graph.Graph) *network {
	n := g.NumVertices()
	return &network{
		program: p, g: g, toSink: make([]float64, n),
		room: make([][2]float64, g.NumEdges()), via: slices.Repeat([]int32{unreached}, n),
	}
}

// bottleneck sends so much from v to the sink, or returns the set that holds the
// flow back. Either way v is done with and joins the sink, so the flow may stay.
func (f *network) bottleneck(v int32, need float64) (set []int32) {
	for need > leastShortfall && set == nil {
		if end, ok := f.search(v); ok {
			need -= f.augment(end, need)
		} else {
			set = slices.Clone(f.queue)
		}
		for _, u := range f.queue {
			f.via[u] = unreached
		}
	}
	for _, u := range set {
		f.toSink[u] = boundless
	}
	f.toSink[v] = boundless
	return set
}

// search finds the nearest vertex from which more can flow to the sink.
func (f *network) search(from int32) (end int32, ok bool) {
	f.queue, f.via[from] = append(f.queue[:0], from), none
	for head := 0; head < len(f.queue); head++ {
		v := f.queue[head]
		if f.toSink[v] > tolerance {
			return v, true
		}
		edges := f.g.Incident(int(v))
		for i, u := range f.g.Neighbors(int(v)) {
			if f.via[u] == unreached && f.room[edges[i]][side(v, u)] > tolerance {
				f.via[u], f.queue = edges[i], append(f.queue, u)
			}
		}
		f.work += 10 + 5*len(edges)
	}
	return none, false
}

func side(from, to int32) int {
	if from < to {
		return 0
	}
	return 1
}

func (f *network) augment(end int32, most float64) float64 {
	amount := min(most, f.toSink[end])
	for v := end; f.via[v] != none; v = f.previous(v) {
		amount = min(amount, f.room[f.via[v]][side(f.previous(v), v)])
	}
	for v := end; f.via[v] != none; v = f.previous(v) {
		forward := side(f.previous(v), v)
		f.room[f.via[v]][forward] -= amount
		f.room[f.via[v]][1-forward] += amount
	}
	f.toSink[end] -= amount
	return amount
}

func (f *network) previous(v int32) int32 {
	a, b := f.g.Edge(int(f.via[v]))
	return int32(a+b) - v
}
