package coresearch

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// encoding names the rules that the search knows for a class. Whatever they let
// through is forbidden one obstruction at a time, so a class may have none.
type encoding struct {
	share      float64 // how well it has been measured to do on edges
	outclassed bool    // in edge deletion, where another engine is exact and far faster

	wedges     wedgeRule  // edges have arrows that obey this
	reversible bool       // and still do when all are turned round
	triples    tripleRule // each edge and third vertex obey this
	sides      bool       // the complement is a comparability graph
	chordal    bool       // there is no hole
	cut        bool       // the other rules hold once the circle is cut open

	// stretches says that an object may shrink to any of its points, and grow to cover one that it meets.
	stretches bool
	// stars says that an object meets at most two that miss each other.
	stars bool
	// onlyDense says that obstructions alone do better, unless edges of a dense graph must change.
	onlyDense bool
}

var encodings = map[model.Class]encoding{
	model.Interval:         {share: 0.8, sides: true, chordal: true, stretches: true},
	model.ProperInterval:   {share: 1.2, wedges: staggered, reversible: true, chordal: true, stars: true},
	model.TriviallyPerfect: {share: 1, wedges: nested, stretches: true},
	model.Threshold:        {share: 0.3, outclassed: true, triples: vicinal},
	model.Permutation:      {share: 0.8, wedges: transitive, reversible: true, sides: true},
	model.CircularArc:      {share: 0.8, sides: true, chordal: true, stretches: true, cut: true},
	model.Circle:           {share: 0.8, triples: naji, onlyDense: true},
	model.Chain:            {share: 0.3, triples: vicinalWithinSides},
	model.Convex:           {share: 0.5, triples: consecutive},
}

// The symmetries of the formula.
const (
	mirrorSides = iota
	reverseArrows
)

// bare leaves all to the obstructions.
var bare = encoding{share: 0.8}

func encodingOf(p *problem.Problem) encoding {
	dense := !p.Kind.DeletesVertices() && p.Graph.NumEdges() >= 3*p.Graph.NumVertices()
	if e, ok := encodings[p.Class]; ok && (!e.cut || canCut(p)) && (!e.onlyDense || dense) {
		return e
	}
	return bare
}
