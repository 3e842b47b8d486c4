package verify_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// posed is a claim with all that its problem is made of.
type posed struct {
	verify.Claim
	g     *graph.Graph
	class model.Class
	kind  model.Problem
	costs graph.Costs
}

// tamperings maps a part of the error, or "accepted" and a reason, to what causes it.
type tamperings map[string]func(*posed)

func (all tamperings) try(t *testing.T, right func() posed) {
	t.Helper()
	all["accepted"] = func(*posed) {}
	for want, tamper := range all {
		p, got := right(), "accepted"
		tamper(&p)
		if err := verify.Solution(testproblem.New(p.g, p.class, p.kind, p.costs), p.Claim); err != nil {
			got = err.Error()
		}
		if part, _, _ := strings.Cut(want, ":"); !strings.Contains(got, part) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

var forbidden, three = graph.Cost{Forbidden: true}, graph.Cost{Weight: graph.Whole(3)}

func TestTamperedEdits(t *testing.T) {
	tamperings{
		"the changes cost 2, not 1":        func(p *posed) { p.Cost = graph.Whole(1) },
		"cost 4, not 2":                    func(p *posed) { p.costs.Add = &three },
		"cost 6, not 2":                    func(p *posed) { p.costs.Pairs = []graph.PairCost{{U: 0, V: 2, Cost: three}, {U: 0, V: 4, Cost: three}} },
		"edge-deletion adds no edge":       func(p *posed) { p.kind = model.EdgeDeletion },
		"completion lists none":            func(p *posed) { p.kind = model.Completion },
		"editing deletes no vertex":        func(p *posed) { p.DeletedVertices = []int{4} },
		"their edge must stay":             func(p *posed) { p.costs.Pairs = []graph.PairCost{{U: 0, V: 4, Cost: forbidden}} },
		"must stay apart":                  func(p *posed) { p.costs.Add = &forbidden },
		`"0" and "2" are listed as added`:  func(p *posed) { p.costs.Pairs = []graph.PairCost{{U: 0, V: 2, Cost: forbidden}} },
		"added twice":                      func(p *posed) { p.Added = [][2]int{{0, 2}, {1, 3}, {2, 0}} },
		"already adjacent":                 func(p *posed) { p.Added[0] = [2]int{4, 0} },
		"joined to itself":                 func(p *posed) { p.Added[0] = [2]int{1, 1} },
		"added pair -1, 2 leaves":          func(p *posed) { p.Added[0] = [2]int{-1, 2} },
		"listed as added, but do not meet": func(p *posed) { p.Added[0] = [2]int{1, 3} },
		`"0" and "2" meet in the model`:    func(p *posed) { p.Added, p.Cost = nil, graph.Whole(1) },
		`"0" and "3" meet in the model`:    func(p *posed) { p.Model[3][0] = -1 },
		"not a threshold graph": func(p *posed) {
			p.g, p.class, p.Model = testgraph.Edges(4, [2]int{0, 1}), model.Threshold, model.Model{{0, 3}, {1, 2}, {4, 7}, {5, 6}}
			p.Deleted, p.Added, p.Cost = nil, [][2]int{{2, 3}}, graph.Whole(1)
		},
	}.try(t, func() posed {
		return posed{g: testgraph.Cycle(5), kind: model.Editing, Claim: verify.Claim{
			Deleted: [][2]int{{0, 4}}, Added: [][2]int{{2, 0}}, Cost: graph.Whole(2),
			Model: model.Model{{0, 3}, {1, 4}, {2, 6}, {5, 8}, {7, 9}},
		}}
	})
}

func TestTamperedVertexDeletions(t *testing.T) {
	for class, rest := range map[model.Class]model.Model{
		model.Interval:    {{0, 2}, {1, 4}, {3, 5}},
		model.Threshold:   {{1, 2}, {0, 5}, {3, 4}},
		model.Permutation: {{0, 1}, {2, 0}, {1, 2}},
		model.Circle:      {{2, 0}, {1, 4}, {3, 5}},
		model.Chain:       {{0, 0}, {1, 2}, {0, 1}},
	} {
		tamperings{
			"cost 3, not 2": func(p *posed) {
				p.costs.Vertices = []graph.VertexCost{{V: 3, Cost: graph.Cost{Weight: graph.Whole(2)}}}
			},
			"deleted, but must stay": func(p *posed) { p.costs.Vertices = []graph.VertexCost{{V: 3, Cost: forbidden}} },
			"deleted twice":          func(p *posed) { p.DeletedVertices[1] = 3 },
			"not among the 5":        func(p *posed) { p.DeletedVertices[1] = 5 },
			`"4" has no object`:      func(p *posed) { p.DeletedVertices, p.Cost = p.DeletedVertices[:1], graph.Whole(1) },
			"but has an object":      func(p *posed) { p.Model[3] = model.Object{8, 9} },
			"lists none":             func(p *posed) { p.Deleted = [][2]int{{2, 3}} },
			"adds no edge":           func(p *posed) { p.Added = [][2]int{{0, 2}} },
			"do not meet":            func(p *posed) { p.Model[1], p.Model[2] = p.Model[2], p.Model[1] },
			"but are not adjacent":   func(p *posed) { p.g = testgraph.Edges(5, [2]int{0, 1}) },
		}.try(t, func() posed {
			return posed{g: testgraph.Cycle(5), class: class, kind: model.VertexDeletion, Claim: verify.Claim{
				DeletedVertices: []int{3, 4}, Cost: graph.Whole(2), Model: append(slices.Clone(rest), model.Removed(), model.Removed()),
			}}
		})
	}
}

// table has the rows 0 and 1, and the columns 2 to 4, of which the last is empty.
func table(t *testing.T) *graph.Graph {
	g, err := testgraph.Edges(5, [2]int{0, 2}, [2]int{0, 3}, [2]int{1, 3}).AsTwoMode(2)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestTamperedWindows(t *testing.T) {
	tamperings{
		"accepted: an empty row": func(p *posed) { p.Model[1], p.Deleted, p.Cost = model.Object{9, 0}, [][2]int{{1, 3}}, graph.Whole(1) },
		"accepted: a deleted column": func(p *posed) {
			p.kind, p.Model[2], p.DeletedVertices, p.Cost = model.VertexDeletion, model.Removed(), []int{2}, graph.Whole(1)
		},
		"not a row and a column":        func(p *posed) { p.Added = [][2]int{{0, 1}} },
		`"2" and "4" are listed`:        func(p *posed) { p.Added = [][2]int{{4, 2}} },
		`column "3" is not a point`:     func(p *posed) { p.Model[3][1]++ },
		"both have an end at position":  func(p *posed) { p.Model[4] = p.Model[2] },
		`"1" and "4" meet in the model`: func(p *posed) { p.Model[1][1] = 7 },
		`"1" and "2" meet in the model`: func(p *posed) { p.Model[1][0] = 1 },
		`"0" and "3" are adjacent`:      func(p *posed) { p.Model[0][1] = 3 },
	}.try(t, func() posed {
		return posed{g: table(t), class: model.Convex, kind: model.Editing, Claim: verify.Claim{Model: model.Model{{0, 4}, {4, 6}, {1, 1}, {4, 4}, {7, 7}}}}
	})
	if verify.Model(testgraph.Edges(1), model.Convex, model.Model{{0, 0}}) == nil {
		t.Error("a convex model of a one-mode graph was accepted")
	}
}

func TestTamperedLevels(t *testing.T) {
	tamperings{
		"accepted: the sides swapped": func(p *posed) {
			for v, object := range p.Model {
				p.Model[v] = model.Object{1 - object[0], -object[1]}
			}
		},
		"on side 2":                     func(p *posed) { p.Model[4][0] = 2 },
		"lie on one side of the model":  func(p *posed) { p.Model[4] = model.Object{0, 9} },
		"on two sides of the model":     func(p *posed) { p.Model[1][0] = 1 },
		"both have an end at position":  func(p *posed) { p.Model[4][1] = 1 },
		`"1" and "2" meet in the model`: func(p *posed) { p.Model[2][1] = 5 },
	}.try(t, func() posed {
		return posed{g: table(t), class: model.Chain, Claim: verify.Claim{Model: model.Model{{0, 1}, {0, 3}, {1, 2}, {1, 4}, {1, 0}}}}
	})
}
