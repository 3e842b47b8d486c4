package parse

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// project adds an edge for each two rows that share columns, weighted by how many.
// A small table can make a huge graph, so the edges are counted before any is stored.
func (in *Incidence) project() error {
	p := in.p
	if err := p.NumberVertices(in.Rows.n, 1, 0); err != nil {
		return err
	}
	if in.Rows.labels != nil {
		p.Builder.Rename(in.Rows.labels)
	}
	x := newProjection(in.Rows.n, in.cells)
	if err := p.Expect(0, pairs(x.widest)); err != nil {
		return fmt.Errorf("%d objects share one feature: %w", x.widest, err)
	}
	if p.Expect(0, min(x.meetings, pairs(in.Rows.n))) != nil {
		edges := int64(0)
		for _, partners := range x.partners {
			if edges += int64(len(partners)); p.Expect(0, edges) != nil {
				return fmt.Errorf("too many objects share features: even %w", p.Expect(0, edges))
			}
		}
	}
	p.weighted, p.discarded = true, false
	for u, partners := range x.partners {
		for _, v := range partners {
			p.discarded = p.discarded || x.shared[v] > 1 && !p.Opts.Weights
			if err := p.weightedEdge(u, int(v), graph.Whole(int64(x.shared[v]))); err != nil {
				return err
			}
		}
	}
	return nil
}

func pairs(n int) int64 { return int64(n) * int64(n-1) / 2 }

// A projection finds the rows that share columns.
type projection struct {
	later    [][][]int32 // by row: for each of its columns, the later rows that have it
	masks    [][]uint64  // by row: its columns, if the table is so dense that comparing them is faster
	widest   int         // the most rows in one column
	meetings int64       // of two rows in a column
	shared   []int32     // by row: how many columns it shares with the row at hand
}

func newProjection(n int, cells [][2]int32) *projection {
	keys := make([]int64, len(cells))
	for i, cell := range cells {
		keys[i] = int64(cell[1])<<32 | int64(cell[0])
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)
	rows := make([]int32, len(keys))
	var columns [][]int32
	for start, i := 0, 0; i < len(keys); i++ {
		if rows[i] = int32(keys[i]); i+1 == len(keys) || keys[i+1]>>32 != keys[i]>>32 {
			columns, start = append(columns, rows[start:i+1]), i+1
		}
	}
	x := &projection{shared: make([]int32, n)}
	for _, column := range columns {
		x.widest, x.meetings = max(x.widest, len(column)), x.meetings+pairs(len(column))
	}
	if words := (len(columns) + 63) / 64; words > 0 && pairs(n) < x.meetings/int64(words) {
		x.masks = make([][]uint64, n)
		for u := range x.masks {
			x.masks[u] = make([]uint64, words)
		}
		for c, column := range columns {
			for _, u := range column {
				x.masks[u][c/64] |= 1 << (c % 64)
			}
		}
		return x
	}
	x.later = make([][][]int32, n)
	for _, column := range columns {
		for i, u := range column[:len(column)-1] {
			x.later[u] = append(x.later[u], column[i+1:])
		}
	}
	return x
}

// partners yields each row with the later rows that it meets. Meanwhile x.shared says how often.
func (x *projection) partners(yield func(u int, partners []int32) bool) {
	var found []int32
	for u := range x.shared {
		if x.masks != nil {
			found = x.compareMasks(u, found[:0])
		} else {
			found = x.followColumns(u, found[:0])
		}
		if !yield(u, found) {
			return
		}
		for _, v := range found {
			x.shared[v] = 0
		}
	}
}

func (x *projection) followColumns(u int, found []int32) []int32 {
	for _, rows := range x.later[u] {
		for _, v := range rows {
			if x.shared[v]++; x.shared[v] == 1 {
				found = append(found, v)
			}
		}
	}
	return found
}

func (x *projection) compareMasks(u int, found []int32) []int32 {
	for v := u + 1; v < len(x.masks); v++ {
		count := 0
		for i, word := range x.masks[v] {
			count += bits.OnesCount64(word & x.masks[u][i])
		}
		if x.shared[v] = int32(count); count > 0 {
			found = append(found, int32(v))
		}
	}
	return found
}
