package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/model"
)

// diagram holds a permutation model as pieces that lie side by side in any order.
type diagram struct {
	*base
	pieceOf []*piece
	at      [][2]int32 // by vertex: its place on each line of its piece
	// balance is, by vertex, the weight of its crossings with segments later on
	// the top line, less that with earlier ones. Its running sum gives cross.
	balance []int64
	cross   [][2]int64 // by vertex and line: the weight of the crossings that a cut after it would undo

	// What the pieces that changed since the last commit held then, end to end.
	before     lines
	keptBefore int64
	commits    int

	taken [2]lines // scratch
	rest  lines
}

// lines is the order of some segments on the top and on the bottom line.
type lines [2][]int32

// piece is one or more components of the solution.
type piece struct {
	lines
	kept    int64
	changed int // the number of commits before it last changed
}

func newDiagram(b *base) *diagram {
	n := b.n
	return &diagram{base: b, pieceOf: make([]*piece, n), at: make([][2]int32, n), balance: make([]int64, n), cross: make([][2]int64, n)}
}

func (d *diagram) load(m model.Model) {
	d.kept = 0
	d.store(lines{sortedBy(m, 0), sortedBy(m, 1)})
}

func (d *diagram) model() model.Model {
	m, start := make(model.Model, d.n), 0
	for v, p := range d.pieceOf {
		if d.at[v][0] == 0 {
			for _, u := range p.lines[0] {
				m[u] = model.Object{start + int(d.at[u][0]), start + int(d.at[u][1])}
			}
			start += len(p.lines[0])
		}
	}
	return m
}

// reorient splits the pieces that have come apart, since moves take time by the size of a piece.
func (d *diagram) reorient() {
	for v, p := range d.pieceOf {
		if d.at[v][0] == 0 && d.firstComponent(p.lines) != len(p.lines[0]) {
			d.kept -= p.kept
			d.store(p.lines)
		}
	}
	d.work += 10 * d.n
}

func (d *diagram) keeps(e int32) bool {
	u, v := d.g.Edge(int(e))
	return d.crosses(int32(u), int32(v))
}

func (d *diagram) settled(v int32) bool { return d.keepsAll(v, d.keeps) }

func (d *diagram) commit() {
	d.before, d.keptBefore = lines{d.before[0][:0], d.before[1][:0]}, d.kept
	d.commits++
}

// note is called before p changes.
func (d *diagram) note(p *piece) {
	if p.changed != d.commits {
		p.changed = d.commits
		d.before = lines{append(d.before[0], p.lines[0]...), append(d.before[1], p.lines[1]...)}
	}
}

func (d *diagram) rollBack() {
	d.store(d.before)
	d.kept = d.keptBefore
}

// firstComponent returns the size of the first component of l, whose places are set.
func (d *diagram) firstComponent(l lines) int {
	reach := int32(0)
	for i, v := range l[0] {
		if reach = max(reach, d.at[v][1]); int(reach) == i {
			return i + 1
		}
	}
	return 0
}

// store makes a piece of each component of l, and counts its weight as kept.
func (d *diagram) store(l lines) {
	for i, v := range l[1] {
		d.at[v][1] = int32(i)
	}
	start, reach := 0, int32(0)
	for i, v := range l[0] {
		if reach = max(reach, d.at[v][1]); int(reach) == i {
			d.addPiece(l[0][start:i+1], l[1][start:i+1])
			start = i + 1
		}
	}
}

func (d *diagram) addPiece(top, bottom []int32) {
	room := len(top) + 2
	space := make([]int32, 2*room)
	p := &piece{changed: d.commits, lines: lines{append(space[:0:room], top...), append(space[room:room], bottom...)}}
	for i, v := range top {
		d.pieceOf[v], d.balance[v] = p, 0
		d.at[v][0], d.at[bottom[i]][1] = int32(i), int32(i)
	}
	for _, v := range top {
		neighbors, edges := d.around(v)
		for i, u := range neighbors {
			if d.at[v][0] < d.at[u][0] && d.at[v][1] > d.at[u][1] && d.pieceOf[u] == p {
				d.count(v, u, d.units(edges[i]))
			}
		}
		d.work += 20 + 5*len(neighbors)
	}
	d.index(p)
	d.work += 120
}

// count adds a weight for the crossing of u with v, which is later on the top line.
func (d *diagram) count(u, v int32, weight int64) {
	d.balance[u] += weight
	d.balance[v] -= weight
	d.pieceOf[u].kept += weight
	d.kept += weight
}

// countAll adds the weights of all crossings of v, times sign.
func (d *diagram) countAll(v int32, sign int64) {
	neighbors, edges := d.around(v)
	for i, u := range neighbors {
		switch {
		case !d.crosses(u, v):
		case d.at[u][0] < d.at[v][0]:
			d.count(u, v, sign*d.units(edges[i]))
		default:
			d.count(v, u, sign*d.units(edges[i]))
		}
	}
	d.work += 8 * len(neighbors)
}

func (d *diagram) crosses(u, v int32) bool {
	return d.pieceOf[u] == d.pieceOf[v] && (d.at[u][0] < d.at[v][0]) != (d.at[u][1] < d.at[v][1])
}

// index sets the places and the prices of cuts in p.
func (d *diagram) index(p *piece) {
	var top, bottom int64
	for i, u := range p.lines[0] {
		v := p.lines[1][i]
		top, bottom = top+d.balance[u], bottom-d.balance[v]
		d.at[u][0], d.at[v][1] = int32(i), int32(i)
		d.cross[u][0], d.cross[v][1] = top, bottom
	}
	d.work += 3 * len(p.lines[0])
}

// relocate moves v to a spot, which was chosen with v still in its old place.
func (d *diagram) relocate(v int32, to spot) {
	from := d.pieceOf[v]
	for side, at := range d.at[v] {
		if to.piece == from && int(at) < to.at[side] {
			to.at[side]--
		}
	}
	if to.piece == from && to.at == [2]int{int(d.at[v][0]), int(d.at[v][1])} || to.piece == nil && len(from.lines[0]) == 1 {
		return
	}
	d.countAll(v, -1)
	if to.piece == nil {
		to.piece = &piece{}
	}
	d.note(from)
	d.note(to.piece)
	for side, at := range d.at[v] {
		from.lines[side] = slices.Delete(from.lines[side], int(at), int(at)+1)
		to.piece.lines[side] = slices.Insert(to.piece.lines[side], to.at[side], v)
	}
	d.pieceOf[v] = to.piece
	d.index(to.piece)
	d.countAll(v, 1)
	d.index(to.piece)
	if from != to.piece {
		d.index(from)
	}
	d.work += 80
}
