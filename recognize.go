package whittle

import (
	"context"
	"errors"
	"fmt"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/arrange"
	"github.com/whittle-solver/whittle/internal/class/recognize"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// Recognition says whether a graph is in a class, and shows why.
type Recognition struct {
	Class  Class
	Member bool
	// Model has a member as its intersection graph.
	Model model.Model
	// Order lists, for a two-mode member, the columns and then the rows in the order of Model.
	Order []int
	// Obstruction lists, for a non-member, vertices in increasing order that
	// induce a non-member, and a member if any one of them is left out.
	Obstruction []int
	// ObstructionName is the obstruction's usual name, such as "hole", "claw"
	// or "P4". It is empty if there is none.
	ObstructionName string
}

// Recognize decides whether g is in the class, in polynomial time. Weights play
// no part. If ctx ends before there is an answer, it returns the context's error.
// A two-mode graph can be asked for [Convex] and [Chain], any other for all but [Convex].
func Recognize(ctx context.Context, g *graph.Graph, class Class) (*Recognition, error) {
	if g == nil {
		return nil, errors.New("no graph to recognize")
	}
	if err := problem.Fits(g, class); err != nil {
		return nil, err
	}
	running := func(int) bool { return ctx.Err() == nil }
	m, vertices, err := recognize.Certify(g, class, running)
	if err != nil {
		return nil, ctx.Err()
	}
	if vertices == nil {
		if err := verify.Model(g, class, m); err != nil {
			return nil, fmt.Errorf("internal error: the %v model is wrong: %w", class, err)
		}
		r := &Recognition{Class: class, Member: true, Model: m}
		if g.TwoMode() {
			r.Order = arrange.Order(problem.Deletion(g, class), m)
		}
		return r, nil
	}
	r := &Recognition{Class: class, Obstruction: make([]int, len(vertices)), ObstructionName: recognize.Name(g, class, vertices)}
	for i, v := range vertices {
		r.Obstruction[i] = int(v)
	}
	return r, nil
}
