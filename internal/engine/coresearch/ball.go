package coresearch

// nearbyDistance reaches across every obstruction to interval graphs but the long ones.
const nearbyDistance = 3

// ball lists the vertices of the host near one vertex at a time. It leaves out
// those that share the literals of an earlier one, whose rules would be copies.
type ball struct {
	f          *formula
	acrossSpan bool    // on a circle, whether paths may use the span, which makes all vertices near
	inside     []bool  // by vertex
	members    []int32 // the centre first
}

func newBall(f *formula) *ball {
	return &ball{f: f, inside: make([]bool, f.host.NumVertices())}
}

// around returns the other vertices near the centre.
func (b *ball) around(centre int32) []int32 {
	for _, v := range b.members {
		b.inside[v] = false
	}
	b.members = b.members[:0]
	if b.isCopy(centre) {
		return nil
	}
	b.members, b.inside[centre] = append(b.members, centre), true
	for next, distance := 0, 0; distance < nearbyDistance; distance++ {
		for end := len(b.members); next < end; next++ {
			if v := b.members[next]; b.acrossSpan || !b.f.cut.framing(v) {
				b.extend(v)
			}
		}
	}
	b.inside[centre] = false
	return b.members[1:]
}

func (b *ball) extend(v int32) {
	neighbors := b.f.host.Neighbors(int(v))
	for _, w := range neighbors {
		if !b.inside[w] && !b.isCopy(w) {
			b.members, b.inside[w] = append(b.members, w), true
		}
	}
	b.f.job.Spend(10 + 4*len(neighbors))
}

// holds reports whether v is among the vertices that around last returned.
func (b *ball) holds(v int32) bool { return b.inside[v] }

// isCopy is false on a circle, where twins may differ in the host.
func (b *ball) isCopy(v int32) bool { return b.f.cut == nil && b.f.leader[v] != v }

// jumpsAtMost reports whether at most about limit edges lie near a vertex, summed over all vertices.
func (b *ball) jumpsAtMost(limit int) bool {
	g, ends := b.f.host, 0
	if g.NumVertices()*g.NumEdges() <= limit {
		return true
	}
	for u := range int32(g.NumVertices()) {
		for _, v := range b.around(u) {
			if !b.f.cut.framing(v) {
				ends += g.Degree(int(v))
			}
		}
		if ends > 2*limit || !b.f.Settle() {
			return false
		}
	}
	return true
}
