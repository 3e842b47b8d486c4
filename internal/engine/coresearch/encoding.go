package coresearch

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// encoding names the rules that the search knows for a class. Whatever they let
// through is forbidden one obstruction at a time, so a class may have none.
type encoding struct {
	share      float64 // how well it has been measured to do
	outclassed bool    // in edge deletion, where another engine is exact and far faster

	wedges  wedgeRule // edges have arrows that obey this
	sides   bool      // the complement is a comparability graph
	chordal bool      // there is no hole
	cut     bool      // the other rules hold once the circle is cut open

	// stretches says that an object may shrink to any of its points, and grow to cover one that it meets.
	stretches bool
	stars     bool // an object meets at most two that miss each other
}

var encodings = map[model.Class]encoding{
	model.Interval:         {share: 0.8, sides: true, chordal: true, stretches: true},
	model.ProperInterval:   {share: 1.2, wedges: staggered, chordal: true, stars: true},
	model.TriviallyPerfect: {share: 1, wedges: nested, stretches: true},
	model.Threshold:        {share: 0.3, outclassed: true, wedges: nested},
	model.Permutation:      {share: 0.8, wedges: transitive, sides: true},
	model.CircularArc:      {share: 0.8, sides: true, chordal: true, stretches: true, cut: true},
}

// bare leaves all to the obstructions.
var bare = encoding{share: 0.5}

func encodingOf(p *problem.Problem) encoding {
	if e, ok := encodings[p.Class]; ok && (!e.cut || canCut(p)) {
		return e
	}
	return bare
}
