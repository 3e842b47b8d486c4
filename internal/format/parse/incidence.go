package parse

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// An Incidence is a table of objects by features. It becomes a two-mode graph,
// or the graph of the objects that share a feature.
type Incidence struct {
	Rows, Columns Side
	p             *Parser
	cells         [][2]int32     // row and column
	amounts       []graph.Weight // by cell, for a two-mode graph
}

const cellBytes = 48 // listed, and then indexed by row and by column

// NewIncidence returns an empty table, which [Incidence.Finish] turns into p's graph.
func NewIncidence(p *Parser) *Incidence {
	return &Incidence{p: p, Rows: Side{budget: &p.Budget}, Columns: Side{budget: &p.Budget}}
}

// A Side is the rows or the columns of a table. They go all by label or all by number.
type Side struct {
	budget *scan.Budget
	n      int
	labels []string
	index  map[string]int
}

// Len returns the number of members.
func (s *Side) Len() int { return s.n }

// Number gives the side n members, labelled from 1.
func (s *Side) Number(n int) { s.n, s.labels, s.index = n, nil, nil }

// Find returns the member with the given label, adding it if it is new.
func (s *Side) Find(label string) (int, error) {
	if i, ok := s.index[label]; ok {
		return i, nil
	}
	if s.n == scan.MaxVertices {
		return 0, scan.ErrVertices
	}
	if s.index == nil {
		s.index = map[string]int{}
	}
	label = strings.Clone(label)
	s.index[label], s.labels = s.n, append(s.labels, label)
	s.n++
	return s.n - 1, s.budget.Hold(nameBytes + len(label))
}

// Label gives the side the given members, if they differ. Otherwise it notes that they stay numbered.
func (in *Incidence) Label(s *Side, labels []string) error {
	s.Number(0)
	for i, label := range labels {
		if j, err := s.Find(label); err != nil {
			return err
		} else if j != i {
			in.p.Note("two rows or two columns are labelled %s, so that side goes by numbers", scan.Quoted(label))
			s.Number(len(labels))
			break
		}
	}
	return nil
}

func (s *Side) label(i int) string {
	if s.labels == nil {
		return strconv.Itoa(i + 1)
	}
	return s.labels[i]
}

// Add fills a cell with an amount as the input spells it, "" if there is none.
func (in *Incidence) Add(row, column int, amount string) error {
	if len(in.cells) == scan.MaxEdges {
		return scan.ErrEdges
	}
	in.cells = append(in.cells, [2]int32{int32(row), int32(column)})
	if !in.p.Opts.TwoMode {
		return in.p.Hold(cellBytes)
	}
	w, err := in.p.weight(amount)
	if !in.p.Opts.Weights && amount != "" && amount != "1" {
		var unfit error
		if w, _, unfit = graph.ParseNearestWeight(amount); unfit != nil {
			w = graph.Whole(1)
			in.p.Note("amounts that cannot be weights, such as negative ones, count as 1")
		}
	}
	in.amounts = append(in.amounts, w)
	return cmp.Or(err, in.p.Hold(cellBytes+weightBytes))
}

// Finish hands the graph to the parser.
func (in *Incidence) Finish() error {
	if in.p.sided = true; in.p.Opts.Transpose {
		in.Rows, in.Columns = in.Columns, in.Rows
		for i, cell := range in.cells {
			in.cells[i] = [2]int32{cell[1], cell[0]}
		}
	}
	finish := in.project
	if in.p.Opts.TwoMode {
		finish = in.joinSides
	}
	if err := finish(); err != nil {
		return &scan.Error{Err: err}
	}
	return nil
}
