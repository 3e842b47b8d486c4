package corpus

import (
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Instance describes one of the benchmark graphs. [Graph] loads it.
type Instance struct {
	Name, Group     string
	Vertices, Edges int
	Width           int // of a known decomposition; -1 if none is listed
	Bounds          map[model.Class]Bounds
}

// Bounds are the best known bounds on an optimum.
type Bounds struct{ Lower, Upper int64 }

// Instances lists the benchmark graphs.
func Instances(t testing.TB) []Instance {
	t.Helper()
	_, index := table(t, "graphs/INDEX.tsv", "\t")
	instances := make([]Instance, len(index))
	byName := make(map[string]Instance)
	for i, row := range index {
		in := Instance{row[0], row[1], number(t, row[2]), number(t, row[3]), -1, map[model.Class]Bounds{}}
		if row[5] != "-" {
			in.Width = number(t, row[5])
		}
		instances[i], byName[in.Name] = in, in
	}
	_, optima := table(t, "graphs/optima.tsv", "\t")
	for _, row := range optima {
		byName[row[0]].Bounds[parseClass(t, row[1])] = Bounds{int64(number(t, row[2])), int64(number(t, row[3]))}
	}
	return instances
}

// Graph loads a benchmark graph by name, as in Graph(t, "social-karate").
func Graph(t testing.TB, name string) *graph.Graph {
	t.Helper()
	header, rows := table(t, "graphs/"+name+".gr", " ")
	b := graph.NewBuilder(number(t, header[2]), 1)
	for _, row := range rows {
		b.AddEdge(number(t, row[0])-1, number(t, row[1])-1)
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}
