package hubsweep

import (
	"slices"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks"
	"github.com/whittle-solver/whittle/internal/problem"
)

// point is a place on the line, told by the hubs that have ended and those under way.
type point struct{ ended, active blocks.Set }

func (p point) started() blocks.Set { return p.ended | p.active }

// passed counts the hubs' ends that lie behind p.
func (p point) passed() int { return 2*p.ended.Len() + p.active.Len() }

// move starts or ends one hub, or crosses a piece in which some do.
type move struct {
	to               point
	component, piece int16
}

const noComponent = -1

// finds returns the pieces of component i that the move gives a place.
func (m move) finds(i int, l *component) needs {
	if int(m.component) == i {
		return l.leafAt(m.to.active).union(only(int(m.piece)))
	}
	return l.leafAt(m.to.active)
}

type sweep struct {
	*modulator
	job       *engine.Job
	bag       blocks.Bag // of the hubs
	labelSets map[point]*labelSet
	waiting   [][]*labelSet // by the ends passed
	steps     []step
}

// record returns what the best known solution keeps, or -1.
func (s *sweep) record() int64 { return s.graph.TotalUnits() - s.job.Bounds().Upper }

// run returns the best whole path, or nil if none beats the record.
func (s *sweep) run() (best *path, ok bool) {
	if !s.bag.Load(problem.Deletion(s.graph, s.job.Class), s.hubs) {
		return nil, false
	}
	s.labelSets, s.waiting = map[point]*labelSet{}, make([][]*labelSet, 2*len(s.hubs)+1)
	first, start := s.labelSet(point{}), path{step: step{before: -1}}
	for _, l := range s.components {
		o := l.settle(slices.Clone(l.options))
		first.potentials, start.units = append(first.potentials, o.potential), start.units+o.units
	}
	first.paths = append(first.paths, start)
	for passed := range s.waiting {
		for _, st := range s.waiting[passed] {
			held := s.pathBytes() * int64(len(st.paths))
			if !s.reduce(st) || !s.leave(st) {
				return nil, false
			}
			if st.ended.Len() == len(s.hubs) {
				best = &st.paths[0] // no component can gain any more, so it dominates the rest
			}
			st.paths, st.potentials = nil, nil
			s.job.Release(held)
		}
		s.job.Advance(float64(passed+1) / float64(len(s.waiting)))
	}
	return best, true
}

func (s *sweep) labelSet(at point) *labelSet {
	st := s.labelSets[at]
	if st == nil {
		st = &labelSet{point: at}
		s.labelSets[at], s.waiting[at.passed()] = st, append(s.waiting[at.passed()], st)
	}
	return st
}

// leave continues a label set's paths by every move, and reports whether to go on.
func (s *sweep) leave(st *labelSet) bool {
	const stepBytes, labelSetBytes = 40, 150
	first := len(s.steps)
	for _, p := range st.paths {
		s.steps = append(s.steps, p.step)
	}
	for _, m := range s.movesFrom(st.point) {
		if added := s.follow(st, first, m); !s.account(30*len(s.components)*(5+len(st.paths)), s.pathBytes()*int64(added)) {
			return false
		}
	}
	return s.account(0, labelSetBytes+stepBytes*int64(len(st.paths)))
}

// account spends work and memory, with what the components have used.
func (s *sweep) account(work int, bytes int64) bool {
	for _, l := range s.components {
		work, bytes, l.work, l.bytes = work+l.work, bytes+l.bytes, 0, 0
	}
	return s.job.Reserve(bytes) && s.job.Spend(work)
}

func (s *sweep) movesFrom(at point) (moves []move) {
	unstarted := blocks.Set(1<<len(s.hubs)-1) &^ at.started()
	for u := range (unstarted & s.bag.NearAll(at.active)).All() {
		moves = append(moves, move{to: point{at.ended, at.active | blocks.Only(u)}, component: noComponent})
	}
	for u := range at.active.All() {
		moves = append(moves, move{to: point{at.ended | blocks.Only(u), at.active &^ blocks.Only(u)}, component: noComponent})
	}
	for i, l := range s.components {
		for piece, b := range l.pieces {
			if b.Left != at.active {
				b = b.Mirrored()
			}
			if b.Left == at.active && !b.IsLeaf() && (b.Right&^b.Left | b.Dead).Within(unstarted) {
				moves = append(moves, move{point{at.ended | b.Left&^b.Right | b.Dead, b.Right}, int16(i), int16(piece)})
			}
		}
	}
	return moves
}

// follow continues a label set's paths, whose steps are numbered from first, by
// one move. It returns how many of them might still beat the record.
func (s *sweep) follow(from *labelSet, first int, m move) (added int) {
	meeting := s.bag.Among(m.to.active)
	met := s.bag.Weigh(meeting &^ s.bag.Among(from.active))
	// At best, all hubs that have not ended will meet.
	least := s.record() + 1 - s.bag.Weigh(s.bag.Among(^m.to.ended)&^meeting)
	found, lost := make([]needs, len(s.components)), make([]needs, len(s.components))
	for i, l := range s.components {
		found[i], lost[i] = m.finds(i, l), l.lostAt(m.to)
	}
	after := make([]potentialID, len(s.components))
	for k := range from.paths {
		before := s.potentialsOf(from, &from.paths[k])
		if m.component != noComponent && !s.components[m.component].wants(before[m.component], int(m.piece)) {
			continue // plain moves lead to the same point
		}
		next := path{units: from.paths[k].units + met, step: step{m, first + k}}
		for i, l := range s.components {
			o := l.after(before[i], found[i], lost[i])
			after[i], next.units, next.maxGain = o.potential, next.units+o.units, next.maxGain+l.maxGain(o.potential)
		}
		if next.units+next.maxGain >= least {
			to := s.labelSet(m.to)
			next.potentials = len(to.potentials)
			to.paths, to.potentials = append(to.paths, next), append(to.potentials, after...)
			added++
		}
	}
	return added
}

// movesTo returns the moves of a path, the last first.
func (s *sweep) movesTo(p *path) (moves []move) {
	for at := p.step; at.before >= 0; at = s.steps[at.before] {
		moves = append(moves, at.move)
	}
	return moves
}
