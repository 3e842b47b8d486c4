package parse

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// An Arc is one entry of a matrix or an adjacency list, with its smaller end first.
type Arc struct {
	low, High int32
	weight    graph.Weight
}

const arcBytes = 32 // with room to grow

func compareArcs(a, b Arc) int {
	if order := cmp.Compare(int64(a.low)<<32|int64(a.High), int64(b.low)<<32|int64(b.High)); order != 0 {
		return order
	}
	return a.weight.Compare(b.weight)
}

// Arcs holds entries back until it is known whether they are symmetric, in
// which case each edge was listed twice and counts once.
type Arcs struct{ Up, down []Arc }

// Add holds back the entry from u to v.
func (a *Arcs) Add(p *Parser, u, v int, weight string) error {
	if u == v {
		return p.Edge(u, v, "")
	}
	if max(len(a.Up), len(a.down)) == scan.MaxEdges {
		return scan.ErrEdges
	}
	w, err := p.weight(weight)
	if u < v {
		a.Up = append(a.Up, Arc{int32(u), int32(v), w})
	} else {
		a.down = append(a.down, Arc{int32(v), int32(u), w})
	}
	return cmp.Or(err, p.Hold(arcBytes))
}

// Unmatched returns an entry, from u to v, that has no equal in the other direction.
func (a *Arcs) Unmatched() (u, v int, found bool) {
	slices.SortFunc(a.Up, compareArcs)
	slices.SortFunc(a.down, compareArcs)
	i := 0
	for i < len(a.Up) && i < len(a.down) && a.Up[i] == a.down[i] {
		i++
	}
	switch {
	case i < len(a.Up) && (i == len(a.down) || compareArcs(a.Up[i], a.down[i]) < 0):
		return int(a.Up[i].low), int(a.Up[i].High), true
	case i < len(a.down):
		return int(a.down[i].High), int(a.down[i].low), true
	}
	return 0, 0, false
}

// AddTo adds the edges to the graph.
func (a *Arcs) AddTo(p *Parser) error {
	if _, _, found := a.Unmatched(); !found {
		a.down = nil
	}
	p.Directed = p.Directed || len(a.Up) > 0 && len(a.down) > 0
	if err := p.Expect(0, int64(len(a.Up)+len(a.down))); err != nil {
		return err
	}
	p.Builder.Grow(len(a.Up) + len(a.down))
	for _, half := range [][]Arc{a.Up, a.down} {
		for _, entry := range half {
			if err := p.weightedEdge(int(entry.low), int(entry.High), entry.weight); err != nil {
				return err
			}
		}
	}
	return nil
}
