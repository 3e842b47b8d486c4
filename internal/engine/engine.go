// Package engine is the contract between the planner and the methods it runs,
// each of which is a package below this one.
//
// An [Engine] says which problems it takes and how promising it is. Its Run is a
// plain function of a [Job]. It reports solutions and lower bounds as it finds
// them, and accounts for its work and memory as it goes. Work is counted, never
// timed, so a run repeats exactly.
package engine

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Engine describes one method.
type Engine struct {
	// Name is what results and progress call it.
	Name string
	// Takes reports whether Run handles the problem. It gets no other.
	Takes func(*problem.Problem) bool
	// Suits, if not nil, reports whether a problem that it takes is worth starting on.
	Suits func(*problem.Problem) bool
	// Run works until it has nothing more to give or [Job.Spend] says stop.
	Run func(*Job)
	// Share weighs its claim on the next round of a [Portfolio]. Zero sits it out.
	Share func(Standing) float64
	// Outlook is set by an engine that can tell beforehand how long it will take.
	Outlook func(Standing) Outlook
	// First, if not nil, returns a solution in near-linear time, or nil. The planner
	// asks for it when time has run out before there was any. Once halted, it hurries.
	First func(p *problem.Problem, halted func() bool) model.Model
	// Direct, if not nil, is tried before any portfolio is set up. It returns an
	// optimal solution, or nil and the ceiling if there is none. Or it gives up,
	// sooner than the others could get going.
	Direct func(*problem.Problem) (m model.Model, cost int64, ok bool)
}

// Joins reports whether the engine belongs in the problem's portfolio.
func (e Engine) Joins(p *problem.Problem) bool { return e.Takes(p) && (e.Suits == nil || e.Suits(p)) }
