package cliquerecursion

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

const (
	maxMemoBytes   = 256 << 20
	memoEntryBytes = 64
)

func keepThreshold(job *engine.Job, g *graph.Graph) {
	draw := func(clique []int32) model.Model {
		if g != job.Graph {
			return invert(nest(g, clique), clique)
		}
		return nest(g, clique)
	}
	job.Offer(draw(greedyClique(g)))
	if !job.Spend(30 * (g.NumVertices() + g.NumEdges())) {
		return
	}
	s := &search{job: job, g: g, total: g.TotalUnits(), draw: draw, subsets: newSubsets(g), memo: map[string]int64{}}
	if s.explore() {
		job.Prove(s.total - s.best())
	}
}

type search struct {
	*subsets
	job   *engine.Job
	g     *graph.Graph
	total int64
	draw  func(clique []int32) model.Model

	stack  []node
	clique []int32
	found  []int32 // the best clique, while it waits to be offered
	kept   int64   // the most that a clique of this search has kept

	memo      map[string]int64 // the most kept on arriving at a set
	memoBytes int64
	key       []byte
}

// node is the set of common neighbours of the clique's first vertices.
type node struct {
	set      []int32
	size     int   // of the clique
	kept     int64 // by the clique
	branches []branch
}

// branch is a choice of the clique's next vertex.
type branch struct {
	vertex int32
	gain   int64 // the weight of its edges into the set
	bound  int64 // no less than the best for the set with this vertex first
}

func (s *search) best() int64 { return max(s.kept, s.total-s.job.Bounds().Upper) }

// explore reports whether it searched everything.
func (s *search) explore() bool {
	defer s.offer()
	all := make([]int32, s.g.NumVertices())
	for v := range all {
		all[v] = int32(v)
	}
	offered := s.job.Spent()
	for ok := s.visit(all, 0); ok; {
		if s.job.Spent()-offered > int64(100*(len(all)+s.g.NumEdges())) {
			s.offer()
			offered = s.job.Spent()
		}
		if len(s.stack) == 0 {
			return true
		}
		ok = s.advance() && s.job.Spend(s.takeWork())
	}
	return false
}

func (s *search) offer() {
	if s.found != nil {
		s.job.Offer(s.draw(s.found))
		s.found = nil
	}
}

// advance takes the next branch of the deepest node, or leaves that node.
// It reports false when memory is refused.
func (s *search) advance() bool {
	top := &s.stack[len(s.stack)-1]
	if len(top.branches) == 0 || top.kept+top.branches[0].bound <= s.best() {
		s.leave(top.set)
		s.job.Release(nodeBytes(top.set))
		s.stack = s.stack[:len(s.stack)-1]
		return true
	}
	next := top.branches[0]
	top.branches = top.branches[1:]
	if len(s.stack) == 1 { // branches come in falling order of bound
		s.job.Prove(s.total - top.kept - next.bound)
	}
	s.clique = append(s.clique[:top.size], next.vertex)
	return s.visit(s.neighbors(next.vertex, top.set), top.kept+next.gain)
}

// visit pushes the node for a set, unless nothing better can come of it.
// It reports false when memory is refused.
func (s *search) visit(set []int32, kept int64) bool {
	if s.seen(set, kept) {
		return true
	}
	s.enter(set)
	inside := s.measure(set)
	if kept+inside <= s.best() {
		s.leave(set)
		return true
	}
	set, s.clique = s.peel(set, s.clique)
	rest := s.measure(set)
	if kept += inside - rest; kept > s.best() {
		s.kept, s.found = kept, slices.Clone(s.clique)
	}
	branches := s.branches(set, rest, s.best()-kept)
	slices.SortFunc(branches, func(a, b branch) int {
		return cmp.Or(cmp.Compare(b.bound, a.bound), cmp.Compare(b.gain, a.gain))
	})
	s.stack = append(s.stack, node{set: set, size: len(s.clique), kept: kept, branches: branches})
	return s.job.Reserve(nodeBytes(set))
}

func nodeBytes(set []int32) int64 { return int64(32 * len(set)) }

// seen reports whether the set was reached before with at least as much kept.
// What can follow depends on the set alone, so this visit would add nothing.
func (s *search) seen(set []int32, kept int64) bool {
	if len(s.stack) < 2 {
		return false
	}
	s.key = s.key[:0]
	for _, v := range set {
		s.key = binary.AppendUvarint(s.key, uint64(v))
	}
	s.work += 150
	before, ok := s.memo[string(s.key)]
	if ok && before >= kept {
		return true
	}
	if !ok {
		bytes := int64(len(s.key) + memoEntryBytes)
		if s.memoBytes > maxMemoBytes || !s.job.Reserve(bytes) {
			s.job.Release(s.memoBytes)
			s.memo, s.memoBytes = map[string]int64{}, 0
			return false
		}
		s.memoBytes += bytes
	}
	s.memo[string(s.key)] = kept
	return false
}
