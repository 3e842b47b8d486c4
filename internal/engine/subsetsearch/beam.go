package subsetsearch

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// space is a problem as a choice of items, one after the other. S is what the
// items so far mean to the rest, beyond the set that they form.
type space[S any] interface {
	// start returns the node without items, before each pass.
	start(b *beam[S]) node[S]
	// expand adds the children of a node to the beam, or enough of them to keep an optimum.
	expand(b *beam[S], parent *node[S])
	// covers reports whether a can end as cheaply as b, which has the same items.
	covers(a, b *node[S]) bool
	// model returns the solution that an order stands for.
	model(order []int) model.Model
}

// node is the first few items of an order.
type node[S any] struct {
	state  S
	placed set
	// cost is for the space to define. No solution through the node costs less than bound.
	// Of a solution and its mirror image, one costs no less than the mirror of any node on its way.
	cost, bound, mirror int64
	step
	next int32 // one more than the index of the next node with these items
}

// rank returns the bound that counts, since only one of two mirror images is needed.
func (n *node[S]) rank() int64 { return max(n.bound, n.mirror) }

// step leads back from a node to its parent in the layer before.
type step struct{ parent, item int32 }

const never = math.MaxInt64

// beam is a search, layer by layer, that keeps only the nodes with the least bounds.
type beam[S any] struct {
	job        *engine.Job
	space      space[S]
	stateBytes int // that a state points to
	width      int
	work       int

	upper   int64 // the cost to beat
	cutoff  int64 // the bound from which this layer takes no more nodes
	dropped int64 // the least bound of a node that was given up for lack of room

	current     int32 // the node being expanded
	layer, next []node[S]
	slots       []int32 // open addressing; one more than an index into next
	trail       [][]step
	bounds      []int64 // scratch
	reserved    int64
}

// search runs ever wider beams, until one drops nothing that could beat the best solution.
func search[S any](job *engine.Job, s space[S], stateBytes int) {
	b := &beam[S]{job: job, space: s, stateBytes: stateBytes, upper: never}
	for b.width = 1; b.pass(); b.width *= 3 {
		if job.Prove(min(b.dropped, b.upper)); b.dropped >= b.upper {
			return
		}
	}
}

// pass reports whether it came to the end.
func (b *beam[S]) pass() bool {
	b.job.Release(b.reserved)
	b.reserved, b.dropped, b.trail = 0, never, b.trail[:0]
	// Two layers of up to twice the width, with their slots and bounds.
	if !b.reserve(b.width * (4*(int(unsafe.Sizeof(node[S]{}))+b.stateBytes) + 48)) {
		return false
	}
	b.layer, b.next = make([]node[S], 0, 2*b.width), make([]node[S], 0, 2*b.width)
	b.slots = make([]int32, 1<<bits.Len(uint(4*b.width)))
	b.layer = append(b.layer, b.space.start(b))
	for len(b.layer) > 0 {
		b.cutoff = never
		for i := range b.layer {
			if !b.spend() {
				return false
			}
			if b.current = int32(i); b.layer[i].rank() < b.upper {
				b.space.expand(b, &b.layer[i])
			}
		}
		b.narrow()
		if !b.reserve(8 * len(b.next)) {
			return false
		}
		steps := make([]step, len(b.next))
		for i := range steps {
			steps[i] = b.next[i].step
		}
		b.trail, b.layer, b.next = append(b.trail, steps), b.next, b.layer[:0]
	}
	return b.spend() // an expansion may have been cut short
}

func (b *beam[S]) reserve(bytes int) bool {
	b.reserved += int64(bytes)
	return b.job.Reserve(int64(bytes))
}

// spend reports the work so far, and whether to go on.
func (b *beam[S]) spend() bool {
	ok := b.job.Spend(b.work + 10)
	b.work, b.upper = 0, min(b.upper, b.job.Bounds().Upper)
	return ok
}

// admits reports whether a child is good enough for the layer.
func (b *beam[S]) admits(n *node[S]) bool {
	bound := n.rank()
	if bound >= b.cutoff {
		b.dropped = min(b.dropped, bound)
		return false
	}
	return bound < b.upper
}

// child returns the node that follows parent by one item.
func (b *beam[S]) child(parent *node[S], item int, state S, cost int64) node[S] {
	return node[S]{
		state: state, placed: parent.placed.or(only(item)), cost: cost,
		bound: parent.bound, mirror: parent.mirror, step: step{b.current, int32(item)},
	}
}

// offer reports a node as a solution of its cost.
func (b *beam[S]) offer(n *node[S]) {
	if n.cost >= b.upper {
		return
	}
	order, at := make([]int, n.placed.size()), n.step
	for i := len(order) - 1; i >= 0; i-- {
		if order[i] = int(at.item); i > 0 {
			at = b.trail[i-1][at.parent]
		}
	}
	b.upper, b.work = n.cost, b.work+100*(b.job.Graph.NumVertices()+b.job.Graph.NumEdges())
	b.job.Offer(b.space.model(order))
}

// slot returns the head of the list of nodes with the given items.
func (b *beam[S]) slot(placed set) *int32 {
	b.work += 20 + min(b.width>>10, 100) // large layers outgrow the caches
	mask := len(b.slots) - 1
	i := int(placed.hash() >> bits.LeadingZeros64(uint64(mask)))
	for b.slots[i] != 0 && b.next[b.slots[i]-1].placed != placed {
		i = (i + 1) & mask
	}
	return &b.slots[i]
}

// maxRivals is how many nodes with the same items a new one is compared with.
const maxRivals = 48

// absorbs reports whether the layer has a node that covers n, which then stands for both.
func (b *beam[S]) absorbs(n *node[S]) bool {
	for at, left := *b.slot(n.placed), maxRivals; at != 0 && left > 0; at, left = b.next[at-1].next, left-1 {
		b.work += 5 + b.stateBytes/16
		if rival := &b.next[at-1]; b.space.covers(rival, n) {
			rival.mirror = min(rival.mirror, n.mirror)
			return true
		}
	}
	return false
}

// add puts in the layer a child that it admits and does not absorb, in the place of those that it covers.
func (b *beam[S]) add(n node[S]) {
	head := b.slot(n.placed)
	for link, left := head, maxRivals; *link != 0 && left > 0; left-- {
		b.work += 5 + b.stateBytes/16
		if rival := &b.next[*link-1]; b.space.covers(&n, rival) {
			n.mirror, rival.bound, *link = min(n.mirror, rival.mirror), never, rival.next
		} else {
			link = &rival.next
		}
	}
	n.next, *head = *head, int32(len(b.next)+1)
	if b.next = append(b.next, n); len(b.next) == cap(b.next) {
		b.narrow()
		for i := range b.next {
			head := b.slot(b.next[i].placed)
			b.next[i].next, *head = *head, int32(i+1)
		}
	}
}

// narrow cuts the layer down to the width, and empties the slots.
func (b *beam[S]) narrow() {
	clear(b.slots)
	b.work += len(b.slots)/8 + 20*len(b.next)
	b.next = slices.DeleteFunc(b.next, func(n node[S]) bool { return n.rank() >= b.upper })
	if len(b.next) <= b.width {
		return
	}
	b.bounds = b.bounds[:0]
	for i := range b.next {
		b.bounds = append(b.bounds, b.next[i].rank())
	}
	slices.Sort(b.bounds)
	b.work += 50 * len(b.next)
	b.cutoff = b.bounds[b.width]
	b.dropped = min(b.dropped, b.cutoff)
	lesser, _ := slices.BinarySearch(b.bounds, b.cutoff)
	ties := b.width - lesser
	b.next = slices.DeleteFunc(b.next, func(n node[S]) bool {
		if n.rank() == b.cutoff {
			ties--
			return ties < 0
		}
		return n.rank() > b.cutoff
	})
}
