package whittle_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

func TestWholeCensus(t *testing.T) {
	for _, kind := range model.Problems() {
		t.Run(kind.String(), func(t *testing.T) {
			t.Parallel()
			census, options := corpus.Modifications(t, kind), whittle.Options{Problem: kind, Threads: 1}
			if testing.Short() {
				census = corpus.Sample(census, 100)
			}
			for _, entry := range census {
				for class, want := range entry.Optimum {
					if want != corpus.Infeasible {
						wantOptimum(t, entry.Graph, class, options, want)
					} else if _, err := whittle.Solve(t.Context(), entry.Graph, class, options); !errors.Is(err, whittle.ErrInfeasible) {
						t.Fatalf("%v of %s: got %v, want no solution", class, entry.Graph6, err)
					}
				}
			}
		})
	}
}

// pricedCase is a line of the census with costs. Its vertices are 1 to 7.
type pricedCase struct {
	Problem whittle.Problem
	Class   whittle.Class `json:"kind"`
	Edges   [][2]int
	AddCost json.RawMessage `json:"add_cost"`
	Costs   [][]json.RawMessage
	Cost    *graph.Weight
	Optima  int
	Certain []json.RawMessage
}

func parseCost(t *testing.T, text json.RawMessage) graph.Cost {
	cost, err := graph.ParseCost(strings.Trim(string(text), `"`))
	if err != nil {
		t.Fatal(err)
	}
	return cost
}

func (c pricedCase) options(t *testing.T) whittle.Options {
	costs := graph.Costs{Add: new(parseCost(t, c.AddCost))}
	for _, row := range c.Costs {
		u, cost := int(row[0][0]-'1'), parseCost(t, row[len(row)-1])
		if len(row) == 2 {
			costs.Vertices = append(costs.Vertices, graph.VertexCost{V: u, Cost: cost})
		} else {
			costs.Pairs = append(costs.Pairs, graph.PairCost{U: u, V: int(row[1][0] - '1'), Cost: cost})
		}
	}
	return whittle.Options{Problem: c.Problem, Costs: costs, Certain: true, Threads: 1}
}

func TestPricedCensus(t *testing.T) {
	data, err := os.ReadFile(corpus.Path(t, "census/priced.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c pricedCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		for i, e := range c.Edges {
			c.Edges[i] = [2]int{e[0] - 1, e[1] - 1}
		}
		results, all, err := whittle.Solutions(t.Context(), testgraph.Edges(7, c.Edges...), c.Class, c.options(t), c.Optima)
		if c.Cost == nil && errors.Is(err, whittle.ErrInfeasible) {
			continue
		} else if err != nil || c.Cost == nil {
			t.Fatalf("%sgot %v", line, err)
		}
		var got, want []string
		for _, pair := range results[0].Certainty.Certain {
			if got = append(got, fmt.Sprintf("[%d,%d]", pair[0]+1, pair[1]+1)); pair[0] == pair[1] {
				got[len(got)-1] = fmt.Sprintf("[%d]", pair[0]+1)
			}
		}
		for _, change := range c.Certain {
			want = append(want, string(change))
		}
		if slices.Sort(want); results[0].Cost != *c.Cost || !all || len(results) != c.Optima || !slices.Equal(got, want) {
			t.Fatalf("%sgot cost %v, %d optima (all: %v), and certain %v", line, results[0].Cost, len(results), all, got)
		}
	}
}
