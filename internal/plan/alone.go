package plan

import (
	"context"
	"errors"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/treedec"
)

// SolveAlone runs one method on a decomposition of the graph as it is.
// With an error, the answer still has its width.
func (p *Planner) SolveAlone(ctx context.Context, name string, solve func(*engine.Job, *treedec.Decomposition) error) (Answer, error) {
	d := p.Decomposition
	if d == nil {
		d = treedec.Find(ctx, p.Graph, p.Seed)
	}
	p.logf(nil, "the %s engine, as asked, on a decomposition of width %d", name, d.Width())
	job := p.Machine.NewJob(p.Problem, engine.Setup{Seed: p.Seed})
	job.OnAdvance(func(fraction float64) { p.setPhase(name, fraction) })
	err := solve(job, d)
	if errors.Is(err, dp.ErrStopped) && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return Answer{Model: job.Bounds().Best, Lower: job.Bounds().Lower, Engines: []string{name}, Width: d.Width()}, err
}
