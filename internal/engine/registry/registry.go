// Package registry lists the engines. The planner runs, and the tests
// cross-check, whatever stands here.
package registry

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/branchandcut"
	"github.com/whittle-solver/whittle/internal/engine/cliquerecursion"
	"github.com/whittle-solver/whittle/internal/engine/coresearch"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram"
	"github.com/whittle-solver/whittle/internal/engine/hubsweep"
	"github.com/whittle-solver/whittle/internal/engine/localsearch"
	"github.com/whittle-solver/whittle/internal/engine/ordersearch"
	"github.com/whittle-solver/whittle/internal/engine/packing"
	"github.com/whittle-solver/whittle/internal/engine/recognition"
	"github.com/whittle-solver/whittle/internal/engine/regions"
	"github.com/whittle-solver/whittle/internal/engine/subsetsearch"
)

// Engines holds all that the planner chooses among. Of two with equal shares, the earlier goes first.
var Engines = []engine.Engine{
	recognition.Engine,
	cliquerecursion.Engine,
	dynamicprogram.Engine,
	localsearch.Engine,
	branchandcut.Engine,
	coresearch.Engine,
	hubsweep.Engine,
	packing.Engine,
	regions.Engine,
	ordersearch.Engine,
	subsetsearch.Engine,
}
