package arrange

import (
	"cmp"
	"slices"
)

// Work is counted in visits to a link, of a few nanoseconds each.
const (
	baseWork    = 4 << 20
	workPerLink = 16
	mostPasses  = 4
)

// search shortens links by going down a tree. It keeps track of the vertices that have one.
type search struct {
	*tree
	spans []span
	// The links of v are links[firstLink[v]:firstLink[v+1]], each with v as its u.
	links     []link
	firstLink []int32
	child     []int32 // by vertex, 1 + the child of the present node that holds it, or 0
	siblings  siblings
	work      int // left
}

// task is a node, the place where it starts, and the vertices with links that lie within it.
type task struct {
	node, start int32
	vertices    []int32
}

// shorten rearranges the tree, and reports whether that changed anything.
func shorten(t *tree, l line, links []link) (changed bool) {
	s := &search{tree: t, spans: slices.Clone(l.spans), work: baseWork + workPerLink*len(links)}
	linked := s.index(links)
	// Rearranging the inside of a part can change where the part is best placed.
	for range mostPasses {
		improved := false
		for queue := []task{{t.root(), 0, slices.Clone(linked)}}; len(queue) > 0 && s.work > 0; {
			next := queue[0]
			improved = s.arrange(next) || improved
			queue = s.appendChildren(queue[1:], next)
		}
		if !improved {
			break
		}
		changed = true
	}
	return changed
}

// index files each link under both its ends, and returns the vertices that have one.
func (s *search) index(links []link) (linked []int32) {
	n := len(s.spans)
	space := make([]int32, 3*n+2)
	s.child, linked, s.firstLink = space[:n], space[n:n:2*n], space[2*n:]
	for _, k := range links {
		s.firstLink[k.u+2]++
		s.firstLink[k.v+2]++
	}
	for v := range n {
		if s.firstLink[v+2] > 0 {
			linked = append(linked, int32(v))
		}
		s.firstLink[v+2] += s.firstLink[v+1]
	}
	s.links = make([]link, 2*len(links))
	for _, k := range links {
		for range 2 {
			s.links[s.firstLink[k.u+1]] = k
			s.firstLink[k.u+1]++
			k.u, k.v = k.v, k.u
		}
	}
	return linked
}

// distribute sorts the vertices of a task by child, and leaves out those that span several.
func (s *search) distribute(t task, visit func(index int, start int32, vertices []int32)) {
	slices.SortFunc(t.vertices, func(u, v int32) int { return cmp.Compare(s.spans[u].lo, s.spans[v].lo) })
	rest, start := t.vertices, t.start
	for i, child := range s.open(t.node).children {
		end, count, inside := start+s.nodes[child].width, 0, 0
		for ; count < len(rest) && s.spans[rest[count]].lo < end; count++ {
			if s.spans[rest[count]].hi <= end {
				rest[inside], rest[count] = rest[count], rest[inside]
				inside++
			}
		}
		visit(i, start, rest[:inside])
		rest, start = rest[count:], end
	}
	s.work -= 4*len(t.vertices) + len(s.nodes[t.node].children)
}

func (s *search) appendChildren(queue []task, t task) []task {
	s.distribute(t, func(i int, start int32, vertices []int32) {
		if child := s.nodes[t.node].children[i]; len(vertices) > 0 && s.nodes[child].children != nil {
			queue = append(queue, task{child, start, vertices})
		}
	})
	return queue
}

// arrange orders and mirrors the children of one node, and reports whether it changed any.
func (s *search) arrange(t task) bool {
	n, row := s.open(t.node), &s.siblings
	row.reset(t.start, len(n.children))
	s.distribute(t, func(i int, _ int32, vertices []int32) {
		row.add(n.children[i], s.nodes[n.children[i]].width, vertices)
		for _, v := range vertices {
			s.child[v] = int32(i + 1)
		}
	})
	for i := range n.children {
		s.attach(int32(i + 1))
	}
	for _, v := range t.vertices {
		s.child[v] = outside
	}
	// A node gets a share of the work that is left, by its share of the links.
	allowed := int(float64(s.work) / 2 * float64(len(row.pulls)+1) / float64(len(s.links)+1))
	row.work = allowed
	improved := row.improve(n.free)
	if s.work -= allowed - row.work; !improved {
		return false
	}
	for i, index := range row.order {
		it := &row.items[index]
		if n.children[i] = it.node; it.sign < 0 {
			s.mirror(it.node)
		}
		for _, v := range it.vertices {
			middle, width := it.middle+it.sign*(s.spans[v].middle()-it.oldMiddle), s.spans[v].hi-s.spans[v].lo
			s.spans[v] = span{(middle - width) / 2, (middle + width) / 2}
		}
	}
	return true
}

// attach lists the links that leave an item.
func (s *search) attach(index int32) {
	row := &s.siblings
	offset := func(v int32) int32 { return s.spans[v].middle() - row.items[s.child[v]].middle }
	it := &row.items[index]
	it.firstPull = int32(len(row.pulls))
	for _, v := range it.vertices {
		links := s.links[s.firstLink[v]:s.firstLink[v+1]]
		s.work -= len(links)
		for _, k := range links {
			if s.child[k.v] != index {
				row.pulls = append(row.pulls, pull{offset(v), s.child[k.v], offset(k.v), float32(k.weight)})
			}
		}
	}
	it.endPull = int32(len(row.pulls))
}
