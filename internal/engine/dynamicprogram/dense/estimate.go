package dense

import "github.com/whittle-solver/whittle/internal/elimination"

// Estimate returns the work of the program along a forest, in about nanoseconds.
func (g *Geometry) Estimate(forest *elimination.Forest) (work float64) {
	// For intervals: the terms of a step by its children with three vertices, and its other work.
	terms := [maxChildren + 1]float64{1e3, 6e3, 70e3, 530e3}
	const catalogs, perStep, compiling = 20e6, 40e3, 100
	s := newSchedule(forest)
	counts := make([]float64, bundle+1)
	for _, step := range s.steps {
		counts[step.shape]++
	}
	for i, shape := range s.shapes {
		wide := 0
		for _, scope := range shape.scopes {
			wide += scope.Len() / MaxWidth
		}
		if shape.scope().Len() == MaxWidth && shape.children > 0 {
			work += terms[wide]*(compiling+counts[i]) + perStep*counts[i]
		}
	}
	if work += catalogs; g.oriented {
		const orientations = 5
		work *= orientations
	}
	return work + 1e3*float64(len(s.steps))
}
