package corpus

import (
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// Entry is one graph of the census.
type Entry struct {
	Graph6    string
	Graph     *graph.Graph
	Optimum   map[model.Class]int64
	Treewidth int
}

// Census returns all 13,598 graphs on 1 to 8 vertices, the smallest first.
func Census(t testing.TB) []Entry {
	t.Helper()
	header, rows := table(t, "census/edge-deletion.tsv", "\t")
	last := len(header) - 1
	entries := make([]Entry, len(rows))
	for i, row := range rows {
		entries[i] = Entry{row[0], testgraph.Graph6(row[0]), map[model.Class]int64{}, number(t, row[last])}
	}
	for column := 1; column < last; column++ {
		class := parseClass(t, header[column])
		for i, row := range rows {
			entries[i].Optimum[class] = int64(number(t, row[column]))
		}
	}
	return entries
}

// Infeasible stands for the optimum of a problem without a solution.
const Infeasible = -1

// Modifications returns the census for one problem in all one-mode classes, without treewidths.
func Modifications(t testing.TB, kind model.Problem) (entries []Entry) {
	t.Helper()
	header, rows := table(t, "census/modification.tsv", "\t")
	for _, row := range rows {
		if row[1] != kind.String() {
			continue
		}
		entry := Entry{Graph6: row[0], Graph: testgraph.Graph6(row[0]), Optimum: map[model.Class]int64{}}
		for column := 2; column < len(header); column++ {
			class := parseClass(t, header[column])
			if entry.Optimum[class] = Infeasible; row[column] != "-" {
				entry.Optimum[class] = int64(number(t, row[column]))
			}
		}
		entries = append(entries, entry)
	}
	return entries
}

// Sample returns count of the entries, always the same, or all of them in a [Long] run.
func Sample(entries []Entry, count int) []Entry {
	if Long() || count >= len(entries) {
		return entries
	}
	sample := make([]Entry, count)
	for i, pick := range testgraph.Rand(1).Perm(len(entries))[:count] {
		sample[i] = entries[pick]
	}
	return sample
}

func parseClass(t testing.TB, name string) model.Class {
	class, err := model.ParseClass(name)
	if err != nil {
		t.Fatal(err)
	}
	return class
}
