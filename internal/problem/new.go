package problem

import (
	"errors"
	"fmt"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/model"
)

// New returns the problem with the given costs. If they cannot all be summed
// exactly, it rounds them to the finest decimal place at which they can, and
// says so. Costs of changes that kind does not make play no part.
func New(g *graph.Graph, c model.Class, kind model.Problem, costs graph.Costs) (p *Problem, rounded bool, err error) {
	if err := validate(g, c, kind, costs); err != nil {
		return nil, false, err
	}
	if kind == model.EdgeDeletion && len(costs.Pairs) == 0 {
		return Deletion(g, c), false, nil
	}
	exact := decimalsOf(g, kind, costs)
	for decimals := exact; decimals >= 0; decimals-- {
		if p := price(g, c, kind, costs, decimals); p.total() <= graph.MaxUnits {
			return p.settle(), decimals < exact, nil
		}
	}
	return nil, false, graph.ErrOverflow
}

// decimalsOf returns the last decimal place of any cost that plays a part.
func decimalsOf(g *graph.Graph, kind model.Problem, costs graph.Costs) (decimals int) {
	use := func(plays bool, cost graph.Cost) {
		if plays && !cost.Forbidden {
			decimals = max(decimals, cost.Weight.Decimals())
		}
	}
	use(kind.DeletesEdges(), graph.Cost{Weight: g.WeightOf(1)})
	if costs.Add != nil {
		use(kind.AddsEdges(), *costs.Add)
	}
	for _, x := range costs.Pairs {
		adjacent := g.HasEdge(x.U, x.V)
		use(adjacent && kind.DeletesEdges() || !adjacent && kind.AddsEdges(), x.Cost)
	}
	for _, x := range costs.Vertices {
		use(kind.DeletesVertices(), x.Cost)
	}
	return decimals
}

// price returns the unfinished problem whose costs count the given decimal place.
func price(g *graph.Graph, c model.Class, kind model.Problem, costs graph.Costs, decimals int) *Problem {
	units := func(w graph.Weight) int64 {
		if count, ok := w.Units(decimals); ok {
			return count
		}
		return graph.MaxUnits + 1
	}
	p := &Problem{Graph: g, Class: c, Kind: kind, addCost: Forbidden, ceiling: Forbidden}
	unitsOf := func(cost graph.Cost) int64 {
		if cost.Forbidden {
			return Forbidden
		}
		return units(cost.Weight)
	}
	one := units(graph.Whole(1))
	if kind.AddsEdges() {
		if p.addCost = one; costs.Add != nil {
			p.addCost = unitsOf(*costs.Add)
		}
	}
	if kind.DeletesVertices() && len(costs.Vertices) > 0 {
		p.vertexCosts = slices.Repeat([]int64{one}, g.NumVertices())
		for _, x := range costs.Vertices {
			p.vertexCosts[x.V] = unitsOf(x.Cost)
		}
	}
	if kind.DeletesEdges() && (len(costs.Pairs) > 0 || decimals != g.Decimals()) {
		p.deleteCosts = make([]int64, g.NumEdges())
		for e := range p.deleteCosts {
			p.deleteCosts[e] = units(g.WeightOf(g.Units(e)))
		}
	}
	var listed []pair
	for _, x := range costs.Pairs {
		if e, adjacent := g.FindEdge(x.U, x.V); adjacent && kind.DeletesEdges() {
			p.deleteCosts[e] = unitsOf(x.Cost)
		} else if !adjacent && kind.AddsEdges() {
			listed = append(listed, pair{Change{int32(x.U), int32(x.V)}, unitsOf(x.Cost)})
		}
	}
	if listed != nil {
		p.listed, p.listedCosts = build(g.NumVertices(), listed)
	}
	if p.deleteCosts != nil || !kind.DeletesEdges() {
		p.Graph = must(g.WithUnits(nil, decimals))
	}
	return p
}

// Fits returns an error if g cannot be asked to be in the class.
func Fits(g *graph.Graph, c model.Class) error {
	switch {
	case !c.Valid():
		return fmt.Errorf("unknown class %v", c)
	case g.TwoMode() && class.Of(c).Modes&class.TwoMode == 0:
		return fmt.Errorf("class %v cannot take a two-mode graph", c)
	case !g.TwoMode() && class.Of(c).Modes&class.OneMode == 0:
		return fmt.Errorf("class %v needs a two-mode graph", c)
	}
	return nil
}

var errNegative = errors.New("a cost is negative")

func validate(g *graph.Graph, c model.Class, kind model.Problem, costs graph.Costs) error {
	if !kind.Valid() {
		return fmt.Errorf("unknown problem %v", kind)
	}
	if costs.Add != nil && negative(*costs.Add) {
		return errNegative
	}
	var seen map[Change]bool
	if count := len(costs.Pairs) + len(costs.Vertices); count > 0 {
		seen = make(map[Change]bool, count)
	}
	check := func(u, v int, cost graph.Cost) error {
		change := Change{int32(min(u, v)), int32(max(u, v))}
		switch {
		case min(u, v) < 0 || max(u, v) >= g.NumVertices():
			return fmt.Errorf("a cost names a vertex outside the %d of the graph", g.NumVertices())
		case negative(cost):
			return errNegative
		case seen[change]:
			return fmt.Errorf("a change of %q has two costs", g.Name(u))
		}
		seen[change] = true
		return nil
	}
	for _, x := range costs.Pairs {
		if err := check(x.U, x.V, x.Cost); err != nil {
			return err
		}
		if !(&Problem{Graph: g}).MayJoin(x.U, x.V) {
			return fmt.Errorf("%q and %q have a cost, but can never be adjacent", g.Name(x.U), g.Name(x.V))
		}
	}
	for _, x := range costs.Vertices {
		if err := check(x.V, x.V, x.Cost); err != nil {
			return err
		}
	}
	return Fits(g, c)
}

func negative(c graph.Cost) bool { return c.Weight.Compare(graph.Weight{}) < 0 }
