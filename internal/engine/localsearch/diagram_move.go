package localsearch

import "slices"

// spot is a gap on each line of a piece, or a piece of its own if that is nil.
type spot struct {
	piece *piece
	at    [2]int
	score float64
}

func (d *diagram) move(v int32) {
	neighbors := d.g.Neighbors(int(v))
	if len(neighbors) == 0 {
		return
	}
	d.focus(v)
	d.toFocus[v] = 0 // v need not be taken out first: it may cross its old self
	best := spot{score: d.noisy(0)}
	d.price(d.pieceOf[v], &best)
	if other := d.pieceOf[neighbors[d.draw(len(neighbors))]]; other != d.pieceOf[v] {
		d.price(other, &best)
	}
	d.toFocus[v] = none
	d.unfocus(v)
	d.relocate(v, best)
	for range splicesPerMove {
		d.splice(v)
	}
	d.work += 40 + 4*len(neighbors)
}

// price considers each spot of p where the moving vertex would cross only
// neighbours, that is, where the same non-neighbours lie before it on both lines.
// Such spots come in blocks: a stretch of neighbours on each line.
func (d *diagram) price(p *piece, best *spot) {
	top, bottom := p.lines[0], p.lines[1]
	var gain int64
	reach := -1 // the last place on the bottom line of the non-neighbours passed on the top line
	for i, j := 0, 0; i <= len(top); i, j = i+1, j+1 {
		corner, cornerGain := [2]int{i, j}, gain
		for ; i < len(top) && d.toFocus[top[i]] != none; i++ {
			gain += d.pass(top[i], 1, j)
		}
		for ; j < len(top) && d.toFocus[bottom[j]] != none; j++ {
			gain += d.pass(bottom[j], 0, i)
		}
		if reach < corner[1] && (gain > 0 || corner != [2]int{i, j}) {
			d.priceBlock(p, corner, [2]int{i, j}, cornerGain, best)
		}
		if i < len(top) {
			reach = max(reach, int(d.at[top[i]][1]))
		}
	}
	d.work += 5 * len(top)
}

// pass returns the gain of moving past u on one line, while in a given gap of the other.
func (d *diagram) pass(u int32, other, gap int) int64 {
	if int(d.at[u][other]) < gap {
		return -d.toFocus[u]
	}
	return d.toFocus[u]
}

// priceBlock considers the spots between two corners, given the gain at the first.
func (d *diagram) priceBlock(p *piece, from, to [2]int, rowGain int64, best *spot) {
	for i := from[0]; i <= to[0]; i++ {
		gain := rowGain
		for j := from[1]; j <= to[1]; j++ {
			if gain > 0 && d.mayBeat(gain, best.score) {
				if score := d.noisy(gain); score > best.score {
					*best = spot{p, [2]int{i, j}, score}
				}
			}
			if j < to[1] {
				gain += d.pass(p.lines[1][j], 0, i)
			}
		}
		if i < to[0] {
			rowGain += d.pass(p.lines[0][i], 1, from[1])
		}
	}
	d.work += 20 + 7*(to[0]-from[0]+1)*(to[1]-from[1]+1)
}

// slice is the segments up to a vertex on one line, or from it on.
type slice struct {
	vertex int32
	side   int
	upTo   bool
	loss   int64 // of cutting them off
}

// splice tries to restore a deleted edge at v, by cutting off a slice that
// ends in v and one that ends in the neighbour, and crossing those ends.
func (d *diagram) splice(v int32) {
	neighbors, edges := d.around(v)
	i := d.draw(len(neighbors))
	if d.work += 10; d.crosses(v, neighbors[i]) {
		return
	}
	a, b := d.slice(v), d.slice(neighbors[i])
	if d.work += 70; !d.accepts(d.units(edges[i]) - a.loss - b.loss) {
		return
	}
	// Long pieces are tried the more rarely the longer they are, which bounds the expected work.
	const shortPiece = 64
	if d.draw(len(d.pieceOf[a.vertex].lines[0])+len(d.pieceOf[b.vertex].lines[0])) > shortPiece {
		return
	}
	if d.inside(a, b.vertex) {
		if a, b = b, a; d.inside(a, b.vertex) {
			return
		}
	}
	left, right := d.take(a, &d.taken[0], true), d.take(b, &d.taken[1], false)
	seam := len(left[0])
	left[0], left[1] = append(left[0], right[0]...), append(left[1], right[1]...)
	left[0][seam-1], left[0][seam] = b.vertex, a.vertex
	d.store(*left)
}

// slice picks a cheap one of the four slices that end in v.
func (d *diagram) slice(v int32) (best slice) {
	var bestScore float64
	for side, at := range d.at[v] {
		var before int64
		if at > 0 {
			before = d.cross[d.pieceOf[v].lines[side][at-1]][side]
		}
		if score := d.noisy(-before); side == 0 || score > bestScore {
			best, bestScore = slice{v, side, false, before}, score
		}
		if score := d.noisy(-d.cross[v][side]); score > bestScore {
			best, bestScore = slice{v, side, true, d.cross[v][side]}, score
		}
	}
	return best
}

func (d *diagram) inside(s slice, u int32) bool {
	return u == s.vertex || d.pieceOf[u] == d.pieceOf[s.vertex] && (d.at[u][s.side] < d.at[s.vertex][s.side]) == s.upTo
}

// take moves a slice out of the diagram, turned so that its vertex is last, or else first, on the top line.
func (d *diagram) take(s slice, out *lines, last bool) *lines {
	p := d.pieceOf[s.vertex]
	d.note(p)
	for side, line := range p.lines {
		taken, rest := out[side^s.side][:0], d.rest[side][:0]
		for _, u := range line {
			if d.inside(s, u) {
				taken = append(taken, u)
			} else {
				rest = append(rest, u)
			}
		}
		if s.upTo != last {
			slices.Reverse(taken)
		}
		out[side^s.side], d.rest[side] = taken, rest
	}
	d.kept -= p.kept
	d.store(d.rest)
	d.work += 10 * len(p.lines[0])
	return out
}
