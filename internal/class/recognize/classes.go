package recognize

import "github.com/whittle-solver/whittle/model"

// Recognizer decides membership in one class.
type Recognizer struct {
	model func(*search, piece) (model.Model, bool)
	// obstruction returns the input's vertices of a minimal obstruction in a non-member.
	obstruction func(*search, piece) []int32
	// name returns the usual name of a minimal obstruction, or "".
	name func(*search, piece) string
	// onePass says that one pass over the graph decides, so that renumbering it would not pay.
	onePass bool
}

var table = [...]*Recognizer{
	model.Interval:         intervals(false),
	model.ProperInterval:   intervals(true),
	model.TriviallyPerfect: inOnePass(func(s *search, p piece) (model.Model, []int32) { return s.nestedModel(p.adjacency, false) }),
	model.Threshold:        inOnePass(func(s *search, p piece) (model.Model, []int32) { return s.nestedModel(p.adjacency, true) }),
	model.Permutation:      {model: (*search).permutationModel, obstruction: (*search).permutationObstruction, name: (*search).nameOrComplement},
	model.CircularArc:      {model: (*search).arcModel, obstruction: (*search).arcObstruction, name: (*search).arcName},
	model.Circle:           {model: (*search).circleModel, obstruction: (*search).circleObstruction, name: (*search).circleName},
	model.Chain:            inOnePass((*search).chainModel),
	model.Convex:           {model: (*search).convexModel, obstruction: (*search).convexObstruction, name: (*search).tuckerName},
}

func intervals(proper bool) *Recognizer {
	return &Recognizer{
		model:       func(s *search, p piece) (model.Model, bool) { return s.intervalModel(p.adjacency, proper) },
		obstruction: func(s *search, p piece) []int32 { return s.intervalObstruction(p, proper) },
		name:        func(_ *search, p piece) string { return intervalName(p.adjacency) },
	}
}

// inOnePass returns the recogniser of a class with a few small obstructions, one of which certify returns if there is no model.
func inOnePass(certify func(*search, piece) (model.Model, []int32)) *Recognizer {
	return &Recognizer{
		model: func(s *search, p piece) (model.Model, bool) {
			m, obstruction := certify(s, p)
			return m, obstruction == nil
		},
		obstruction: func(s *search, p piece) []int32 {
			_, obstruction := certify(s, p)
			return p.originals(obstruction)
		},
		name:    func(_ *search, p piece) string { return smallName(p.adjacency) },
		onePass: true,
	}
}
