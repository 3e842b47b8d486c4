package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/branchandcut"
	"github.com/whittle-solver/whittle/internal/engine/cliquerecursion"
	"github.com/whittle-solver/whittle/internal/engine/coresearch"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram"
	"github.com/whittle-solver/whittle/internal/engine/hubsweep"
	"github.com/whittle-solver/whittle/internal/engine/localsearch"
	"github.com/whittle-solver/whittle/internal/engine/ordersearch"
	"github.com/whittle-solver/whittle/internal/engine/packing"
	"github.com/whittle-solver/whittle/internal/engine/regions"
	"github.com/whittle-solver/whittle/model"
)

// The engines' names, as results and progress show them.
const (
	recognitionName = "recognition"
	tinyName        = "order-search"
	thresholdName   = "clique-recursion"
	narrowName      = "dynamic-program"
	localName       = "local-search"
	packingName     = "packing"
	regionsName     = "regions"
	coresName       = "core-search"
	cutsName        = "branch-and-cut"
	hubsName        = "hub-sweep"
)

// lineup is the engines of one part, and the policy that shares work between them.
type lineup struct {
	part    *part
	narrow  *dynamicprogram.Engine
	contest *engine.Contest
}

func (p *Planner) newLineup(pt *part) *lineup {
	l := &lineup{part: pt, narrow: &dynamicprogram.Engine{Width: -1}}
	if p.given != nil {
		l.narrow.Order = p.orderOf(pt)
	}
	if p.Log != nil {
		l.narrow.Log = func(line string) { p.logf(pt, "%s", line) }
	}
	l.contest = p.Machine.NewContest(pt.graph, pt.class, p.Seed, pt.bounds, l.entrants())
	return l
}

// orderOf restricts the user's elimination order to a part, which makes it no wider.
func (p *Planner) orderOf(pt *part) []int32 {
	position := make([]int32, pt.graph.NumVertices())
	for i, v := range pt.vertices {
		position[pt.standInOf(i)] = p.given.Position[v]
	}
	order := allVertices(pt.graph)
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(position[a], position[b]) })
	return order
}

func (l *lineup) entrants() []engine.Entrant {
	whole := func(engine.Record) float64 { return 1 }
	if l.part.class == model.Threshold {
		return []engine.Entrant{{Name: thresholdName, Run: cliquerecursion.Run, Share: whole}}
	}
	habit := habits[l.part.class]
	entrants := []engine.Entrant{
		{Name: recognitionName, Run: recognition, Share: whole},
		{Name: narrowName, Run: l.narrow.Run, Share: l.narrowShare},
		{Name: localName, Run: localsearch.Run, Share: l.localShare},
		{Name: cutsName, Run: branchandcut.Run, Share: l.rival(habit.cuts)},
		{Name: coresName, Run: coresearch.Run, Share: l.rival(habit.cores)},
		{Name: hubsName, Run: hubsweep.Run, Share: l.hubsShare},
		{Name: packingName, Run: packing.Run, Share: l.helper(0.2)},
		{Name: regionsName, Run: regions.Run, Share: l.regionsShare},
	}
	if l.part.graph.NumVertices() <= habit.tiny {
		entrants = append(entrants, engine.Entrant{Name: tinyName, Run: ordersearch.Run, Share: l.rival(1.5)})
	}
	return entrants
}

// solveTiny tries the search over orders, for no longer than the other engines need to start.
func (p *Planner) solveTiny(g *graph.Graph, class model.Class) (m model.Model, cost int64, ok bool) {
	const sure, likely = 11, 16
	switch n := g.NumVertices(); {
	case p.given != nil || n > likely:
		return nil, 0, false
	case n > sure:
		return ordersearch.Solve(g, class, 1e6)
	}
	return ordersearch.Solve(g, class, 20e6)
}

// recognition is the engine for graphs that are in the class already.
func recognition(job *engine.Job) {
	m, member, err := recognize.ModelWithin(job.Graph, job.Class, job.Spend)
	if err != nil {
		return
	}
	if member {
		job.Offer(m)
		return
	}
	lightest := job.Graph.TotalUnits()
	for e := range job.Graph.NumEdges() {
		lightest = min(lightest, job.Graph.Units(e))
	}
	job.Prove(lightest) // some edge has to go
}

// account lists the work of each engine that did any.
func (l *lineup) account() string {
	var items []string
	for _, entrant := range l.entrants() {
		if record, _ := l.contest.Record(entrant.Name); record.Spent > 0 {
			items = append(items, fmt.Sprintf("%s %.3f", entrant.Name, float64(record.Spent)/1e9))
		}
	}
	return strings.Join(items, ", ")
}
