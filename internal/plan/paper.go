package plan

import (
	"context"
	"errors"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/engine/paper"
	"github.com/whittle-solver/whittle/treedec"
)

const paperName = "paper"

// SolveByPaper runs the paper's algorithm alone, on the graph as it is.
// With an error, the answer still has its width.
func (p *Planner) SolveByPaper(ctx context.Context) (Answer, error) {
	d := p.Decomposition
	if d == nil {
		d = treedec.Find(ctx, p.Graph, p.Seed)
	}
	p.logf(nil, "the paper's algorithm, as asked, on a decomposition of width %d", d.Width())
	job := p.Machine.NewJob(p.Graph, p.Class, p.Seed)
	job.OnAdvance(func(fraction float64) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.status.Phase, p.status.Fraction = paperName, fraction
	})
	err := paper.Solve(job, d)
	if errors.Is(err, dp.ErrStopped) && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return Answer{Model: job.Bounds().Best, Lower: job.Bounds().Lower, Engines: []string{paperName}, Width: d.Width()}, err
}
