package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A costTable reads rows of one or two names and a cost.
type costTable struct {
	*table
	g        *graph.Graph
	vertices map[string]int
	names    []int // the columns
	cost     int
	width    int // that no row may exceed
	seen     map[[2]int]bool
	costs    graph.Costs
}

// ReadCosts reads what it costs to change pairs of vertices of g, or else to delete vertices.
func ReadCosts(p *parse.Parser, g *graph.Graph, pairs bool) (graph.Costs, error) {
	c := costTable{table: newTable(p), g: g, vertices: map[string]int{}, names: []int{0}, cost: 1, seen: map[[2]int]bool{}}
	if pairs {
		c.names, c.cost = []int{0, 1}, 2
	}
	for v := range g.NumVertices() {
		name := g.Name(v)
		if c.vertices[name] = v; isMarkedName(c.label(v)) {
			c.rows.comments.learn(c.label(v)[0])
		}
	}
	if err := c.open(); err != nil || len(c.head) == 0 {
		return graph.Costs{}, err
	}
	if err := c.findLayout(); err != nil {
		return graph.Costs{}, err
	}
	c.learnNotation(c.cost, c.cost+1)
	err := c.each(c.readRow)
	return c.costs, err
}

func (c *costTable) label(v int) string {
	switch {
	case !c.g.TwoMode():
		return c.g.Name(v)
	case v < c.g.NumRows():
		return strings.TrimPrefix(c.g.Name(v), graph.RowPrefix)
	}
	return strings.TrimPrefix(c.g.Name(v), graph.ColumnPrefix)
}

// isHeader knows more than a reader of graphs can: a header has no cost, and does not start with a vertex.
func (c *costTable) isHeader(r row) bool {
	known := func(cell string) bool { return len(c.candidates(cell)) > 0 }
	if isCorner(r.cells[0]) || lacksCorner(c.head) && !known(r.cells[0]) {
		return true
	}
	last := scan.At(r.cells, c.cost)
	if _, err := graph.ParseCost(last); err == nil || scan.IsNumber(last) {
		return len(c.head) > 1 && slices.Equal(r.cells, []string{"0", "1", "2"}[:c.cost+1]) && !known("0") // from pandas
	}
	return slices.ContainsFunc(r.cells, isCostHeading) || !slices.ContainsFunc(r.cells[:min(c.cost, len(r.cells))], known)
}

func isCostHeading(cell string) bool {
	return plainHeading(cell) == "cost" || plainHeading(cell) == "price"
}

func (c *costTable) findLayout() error {
	if c.width = c.cost + 1; !c.isHeader(c.head[0]) {
		return nil
	}
	c.addCorner()
	first := c.head[0]
	header := first.cells[:first.width()]
	c.head, c.width = c.head[1:], len(header)
	var others []int
	for i, heading := range header {
		if i > 0 || !isCorner(heading) || len(header) == len(c.names)+1 {
			others = append(others, i)
		}
	}
	c.cost = slices.IndexFunc(header, isCostHeading)
	if c.cost < 0 && len(others) == len(c.names)+1 {
		c.cost = others[len(others)-1]
		if i := findHeading(header, "weight"); i >= 0 {
			c.cost = i
		}
	}
	others = slices.DeleteFunc(others, func(i int) bool { return i == c.cost })
	source, target, named := findEnds(header)
	switch {
	case c.cost < 0 || len(others) < len(c.names), len(c.names) == 1 && (named || len(others) > 1 && others[1] < c.cost):
		return &scan.Error{Line: first.line, Err: c.wrongShape(header)}
	case named:
		c.names = []int{source, target}
	default:
		c.names = others[:len(c.names)]
	}
	if !slices.ContainsFunc(header, isCostHeading) && !named {
		c.Note("line %d was taken for a header", first.line)
	}
	return nil
}

func (c *costTable) wrongShape(cells []string) error {
	want := "two names and a cost"
	if len(c.names) == 1 {
		want = "one name and a cost, since vertices are deleted"
	}
	return fmt.Errorf("expected %s, found %s", want, scan.Quoted(strings.Join(cells, " ")))
}

func (c *costTable) readRow(cells []string) error {
	if scan.At(cells, c.cost) == "" || slices.Max(c.names) >= len(cells) || (row{cells: cells}).width() > c.width {
		return c.wrongShape(cells)
	}
	first, second := cells[c.names[0]], cells[c.names[len(c.names)-1]]
	u, v, err := c.findPair(first, second)
	if err != nil {
		return err
	}
	cost, err := c.parseCost(cells[c.cost])
	key := [2]int{min(u, v), max(u, v)}
	switch {
	case err != nil:
		return err
	case c.seen[key] && u == v:
		return fmt.Errorf("%s already has a cost", scan.Quoted(first))
	case c.seen[key]:
		return fmt.Errorf("the pair %s and %s is repeated: it already has a cost", scan.Quoted(first), scan.Quoted(second))
	case u == v:
		c.costs.Vertices = append(c.costs.Vertices, graph.VertexCost{V: v, Cost: cost})
	default:
		c.costs.Pairs = append(c.costs.Pairs, graph.PairCost{U: key[0], V: key[1], Cost: cost})
	}
	c.seen[key] = true
	return c.Hold(costBytes)
}

const costBytes = 128 // in the list and in the map

func (c *costTable) parseCost(cell string) (graph.Cost, error) {
	number, err := c.notation.plain(cell)
	if err != nil {
		return graph.Cost{}, err
	}
	cost, err := graph.ParseCost(number)
	if errors.Is(err, graph.ErrOverflow) {
		cost.Weight, _, err = graph.ParseNearestWeight(number)
		c.Note("costs with more than 18 digits were rounded")
	}
	switch {
	case err == nil || errors.Is(err, graph.ErrOverflow):
		return cost, err
	case strings.HasPrefix(cell, "-") && len(cell) > 1:
		return cost, fmt.Errorf("the cost %s is negative", scan.Quoted(cell))
	}
	return cost, fmt.Errorf("the cost %s is neither a number nor inf", scan.Quoted(cell))
}

// candidates returns the vertices that a name may stand for, a row before a column.
func (c *costTable) candidates(name string) (found []int) {
	if v, ok := c.vertices[name]; ok {
		return []int{v}
	}
	for _, prefix := range []string{graph.RowPrefix, graph.ColumnPrefix} {
		if v, ok := c.vertices[prefix+name]; ok && c.g.TwoMode() {
			found = append(found, v)
		}
	}
	return found
}

// findPair returns one vertex twice if the rows have one name.
func (c *costTable) findPair(first, second string) (u, v int, err error) {
	us, vs := c.candidates(first), c.candidates(second)
	switch {
	case len(us) == 0:
		return 0, 0, fmt.Errorf("unknown name: the graph has no vertex %s", scan.Quoted(first))
	case len(vs) == 0:
		return 0, 0, fmt.Errorf("unknown name: the graph has no vertex %s", scan.Quoted(second))
	case len(c.names) == 1 && len(us) > 1:
		return 0, 0, fmt.Errorf("%s is both a row and a column: put %q or %q before it", scan.Quoted(first), graph.RowPrefix, graph.ColumnPrefix)
	case len(c.names) == 1:
		return us[0], us[0], nil
	case !c.g.TwoMode() && us[0] == vs[0]:
		return 0, 0, fmt.Errorf("%s is paired with itself", scan.Quoted(first))
	case !c.g.TwoMode():
		return us[0], vs[0], nil
	}
	rows := c.g.NumRows()
	if u, v = us[0], vs[len(vs)-1]; u < rows && v >= rows {
		return u, v, nil
	}
	if u, v = vs[0], us[len(us)-1]; u < rows && v >= rows {
		return u, v, nil
	}
	return 0, 0, fmt.Errorf("%s and %s are not a row and a column", scan.Quoted(first), scan.Quoted(second))
}
