package branchandcut

import (
	"maps"
	"slices"
)

// walks is the formulation for interval graphs.
//
// Chosen segments form walks, and so a model, if each vertex has at most two
// ends in them, an even number pass through each separator of several vertices, and
// each visited separator is connected to a place where a walk can end: a vertex
// with an end to spare. The last two conditions are added as they are broken.
type walks struct {
	*program
	separators  []separator
	segments    []*segment
	inSeparator []bool // of each edge; any other is earned by the one segment that holds it
	// For each vertex and each edge, the segments in which it ends, and how often.
	vertexEnds, edgeEnds [][]term

	links *network // between the separators
	link  []int32  // of each segment, its edge there, or none
	inSet []bool
}

func newWalks(p *program) formulation {
	g := p.g
	n, m := g.NumVertices(), g.NumEdges()
	w := &walks{program: p, inSeparator: make([]bool, m), vertexEnds: make([][]term, n), edgeEnds: make([][]term, m)}
	cliques, separatorOf := w.listCliques()
	w.inSet = make([]bool, len(w.separators))
	for _, v := range w.separators {
		if len(v.clique) == 2 {
			e, _ := g.FindEdge(int(v.clique[0]), int(v.clique[1]))
			w.inSeparator[e] = true
		}
	}
	for i := 0; i < len(cliques) && w.spend(100); i++ {
		w.addSegments(cliques[i], separatorOf)
	}
	for i := 0; i < len(w.separators) && w.spend(300); i++ {
		w.addSeparatorRows(int32(i))
	}
	for e := 0; e < m && w.spend(100); e++ {
		w.addEdgeRow(int32(e))
	}
	if !w.stopped {
		w.linkSeparators()
	}
	return w
}

func (w *walks) write(s sum, limit int64) {
	w.rows = append(w.rows, s.atMost(limit))
	w.bytes += termBytes * int64(len(s))
	w.work += 200 + 150*len(s)
}

// addEdgeRow says that an edge has two ends if it is kept, and otherwise none.
func (w *walks) addEdgeRow(e int32) {
	if w.inSeparator[e] {
		w.write(sum{w.newKeeper(e): 2}.add(w.edgeEnds[e], -1), 0)
	}
	if len(w.edgeEnds[e]) > 1 {
		w.spare = append(w.spare, sum{}.add(w.edgeEnds[e], 1).atMost(2))
	}
}

func (w *walks) addSeparatorRows(i int32) {
	at := &w.separators[i]
	if len(at.clique) == 1 {
		w.addVertexRows(i)
	} else {
		w.rows = append(w.rows, w.exitRow([]int32{i}, i))
	}
	// A segment needs its separators visited. Only two at one separator can hold the same other
	// vertex, and only if the walk goes from one to the other without giving up any of the separator.
	holding := make(map[int32]sum)
	for _, s := range at.segments {
		far := w.separators[s.beyond(i)].clique
		for _, v := range s.bag {
			if at.has(v) {
				continue
			}
			if holding[v] == nil {
				holding[v] = sum{at.visited: -2}
			}
			if holding[v][s.variable] = 2; far.has(v) && at.within(far) {
				holding[v][s.variable] = 1
			}
		}
	}
	for _, v := range slices.Sorted(maps.Keys(holding)) {
		w.write(holding[v], 0)
	}
}

// addVertexRows says that v has two ends, and is no separator if both are in one segment.
func (w *walks) addVertexRows(v int32) {
	enclosed := sum{w.separators[v].visited: 1}
	for _, t := range w.vertexEnds[v] {
		enclosed[t.Var] = t.Coef / 2
	}
	if len(w.separators[v].segments) > 0 {
		w.write(enclosed, 1)
	}
	if len(w.vertexEnds[v]) > 1 {
		w.write(sum{}.add(w.vertexEnds[v], 1), 2)
	}
}

// All segments have their variables from the start, so there is nothing to refine.
func (*walks) refine([]float64) {}

func (w *walks) keep(x []float64, kept []float32) {
	for e, terms := range w.edgeEnds {
		kept[e] = float32((&row{Terms: terms}).Excess(x) / 2)
	}
}
