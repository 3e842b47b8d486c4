package whittle_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"testing"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
)

// A square with a tail fits on a circle, but not on a line.
func ExampleRecognize() {
	g, err := graph.New(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {3, 4}})
	if err != nil {
		log.Fatal(err)
	}
	for _, class := range []whittle.Class{whittle.Interval, whittle.CircularArc} {
		r, err := whittle.Recognize(context.Background(), g, class)
		if err != nil {
			log.Fatal(err)
		}
		if r.Member {
			fmt.Printf("%v: yes, with a model of %d arcs\n", class, len(r.Model))
		} else {
			fmt.Printf("%v: no, %s %v\n", class, r.ObstructionName, r.Obstruction)
		}
	}
	// Output:
	// interval: no, hole [0 1 2 3]
	// circular-arc: yes, with a model of 5 arcs
}

func TestRecognizeStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := whittle.Recognize(ctx, testgraph.Cycle(5000), whittle.CircularArc); r != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v and %v, want only context.Canceled", r, err)
	}
}

func TestRecognizeRefusesBadArguments(t *testing.T) {
	if _, err := whittle.Recognize(t.Context(), nil, whittle.Interval); err == nil {
		t.Error("a nil graph was accepted")
	}
	if _, err := whittle.Recognize(t.Context(), testgraph.Cycle(4), whittle.Class(99)); err == nil {
		t.Error("an unknown class was accepted")
	}
	if _, err := whittle.Recognize(t.Context(), testgraph.Cycle(4), whittle.Convex); err == nil {
		t.Error("a one-mode graph was tested for convexity")
	}
	if _, err := whittle.Recognize(t.Context(), testgraph.Nested(testgraph.Rand(1), 2, 2), whittle.Interval); err == nil {
		t.Error("a table was tested for a one-mode class")
	}
}
