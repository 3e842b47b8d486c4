package graphio

import (
	"cmp"
	"io"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/table"
	"github.com/whittle-solver/whittle/model"
)

// ReadCosts reads what it costs to change g, and returns it with notes on what
// was assumed. Each row has two names and the cost of changing that pair or, if
// the problem deletes vertices, one name and the cost of deleting it. The cost
// "inf" forbids the change. In a two-mode graph the names may lack their
// prefixes, and then the row comes first.
//
// The table may be in any form that [Read] takes. Of a workbook, the sheet
// "costs" is read, or else its only one. Of the options, only Encoding and
// MemoryLimit apply, so those that g was read with will do.
func ReadCosts(r io.Reader, name string, g *graph.Graph, problem model.Problem, opts Options) (costs graph.Costs, notes []string, err error) {
	reader := NewReader(r, name, Options{Encoding: opts.Encoding, MemoryLimit: opts.MemoryLimit})
	p := &reader.parser
	if err = reader.openText("costs"); err == nil {
		costs, err = table.ReadCosts(p, g, !problem.DeletesVertices())
	}
	if err = cmp.Or(err, p.Failure()); err != nil {
		return graph.Costs{}, nil, reader.fail(err)
	}
	reader.noteEncoding()
	return costs, p.Notes, nil
}
