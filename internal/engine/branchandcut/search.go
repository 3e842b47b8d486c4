package branchandcut

import (
	"cmp"
	"container/heap"
)

type fixing struct {
	variable int32
	value    int8
}

// node is the part of the search in which its fixings and those of its ancestors hold.
type node struct {
	parent   *node
	fixings  []fixing
	limit    int64   // proved
	estimate float64 // of the relaxation
	depth    int
	start    *warmStart
}

// nodeBytes is the memory of a node's two children. It is never counted as given back.
const nodeBytes = 200

// frontier is a heap of nodes: the highest limit first, and of those the most promising.
type frontier []*node

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(a, b int) { f[a], f[b] = f[b], f[a] }
func (f frontier) Less(a, b int) bool {
	return cmp.Or(cmp.Compare(f[a].limit, f[b].limit), cmp.Compare(f[a].estimate, f[b].estimate)) > 0
}
func (f *frontier) Push(n any) { *f = append(*f, n.(*node)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// search is the tree, which all workers share.
type search struct {
	*program
	open    frontier
	history []history
	workers []*worker
}

// run takes the node with the highest limit first, so that the lower bound rises as it goes.
func (s *search) run() {
	s.open = frontier{{limit: s.total}}
	first, start := s.worker(0), s.spent()
	for first.next != nil || s.unfinished() {
		if first.next == nil {
			s.prove(s.open[0].limit)
		}
		if len(s.open) > 0 && s.job.Machine().Threads() > 1 && s.spent()-start > parallelFrom {
			s.searchInParallel()
		} else {
			first.step()
		}
		if s.stopped {
			return
		}
	}
	s.prove(s.incumbent())
}

func (s *search) unfinished() bool { return len(s.open) > 0 && s.open[0].limit > s.incumbent() }

// worker returns the one with a number.
func (s *search) worker(i int) *worker {
	for len(s.workers) <= i {
		s.workers = append(s.workers, &worker{search: s, lp: s.method.relax(s.program)})
		s.copies++
	}
	return s.workers[i]
}

// step visits the child that the worker is to go on with, or else the best open node.
func (w *worker) step() {
	if w.next == nil {
		if !w.unfinished() {
			return
		}
		w.next = heap.Pop(&w.open).(*node)
	}
	w.next = w.visit(w.next)
}

func (w *worker) postpone(n *node) {
	n.start = w.lp.save()
	heap.Push(&w.open, n)
}
