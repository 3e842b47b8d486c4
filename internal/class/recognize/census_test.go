package recognize

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

var oneMode = append(model.Classes(), model.Circle, model.Chain)

func TestAgainstBruteForce(t *testing.T) {
	for seed := range 150 {
		r := seeded(seed)
		g := testgraph.Gnp(r, 5+r.IntN(2), r.Float64())
		for _, class := range oneMode {
			if got, want := certify(t, g, class) == nil, brute.Solve(problem.Deletion(g, class)) == 0; got != want {
				t.Fatalf("%v of %s: member is %v, want %v", class, testgraph.Describe(g), got, want)
			}
		}
	}
}

func TestCensus(t *testing.T) {
	census := corpus.Modifications(t, model.EdgeDeletion)
	for _, entry := range corpus.Sample(census, 2000) {
		for _, class := range oneMode {
			certify(t, entry.Graph, class)
		}
	}
	for _, entry := range census {
		for _, class := range oneMode {
			if got, want := isMember(t, entry.Graph, class), entry.Optimum[class] == 0; got != want {
				t.Fatalf("%v of %s: member is %v, want %v", class, entry.Graph6, got, want)
			}
		}
	}
}

func TestCountsOnNineVertices(t *testing.T) {
	if !corpus.Long() {
		t.Skip("set WHITTLE_LONG=1 to run this test")
	}
	listing, err := exec.Command("nauty-geng", "-q", "9").Output()
	if err != nil {
		t.Skipf("nauty-geng is needed: %v", err)
	}
	var counts [8]int
	r := seeded(1)
	for line := range strings.FieldsSeq(string(listing)) {
		g := testgraph.Relabel(r, testgraph.Graph6(line))
		for _, class := range oneMode {
			if certify(t, g, class) == nil {
				counts[class]++
			}
		}
	}
	if want := [8]int{10344, 1389, 719, 256, 50723, 37704, 127954, 136}; counts != want {
		t.Errorf("members of %v: got %v, want %v", oneMode, counts, want)
	}
}
