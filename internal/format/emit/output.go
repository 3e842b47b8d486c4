// Package emit is what the writers of all formats share.
package emit

import (
	"bufio"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
	"github.com/whittle-solver/whittle/model"
)

func FitsCell(name string) bool { return name != "" && SurvivesCleaning(name) }

// SurvivesCleaning reports whether a name, written as it is, reads back the same.
func SurvivesCleaning(name string) bool {
	return !strings.ContainsAny(name, "\x00\r\x1a"+scan.ByteOrderMark) && strings.ToValidUTF8(name, "") == name
}

// An Output is what each format's writer works with.
type Output struct {
	*graph.Graph
	W           *bufio.Writer
	Model       model.Model
	ModelFields []string // the names of an object's two integers; nil when unmarked
	Deleted     []bool
}

func (o *Output) Mark(class model.Class, objects model.Model, deleted []int) error {
	if len(objects) != o.NumVertices() {
		return errors.New("the model does not have one object for each vertex")
	}
	o.Model, o.Deleted = objects, make([]bool, o.NumEdges())
	for _, e := range deleted {
		if e < 0 || e >= o.NumEdges() {
			return fmt.Errorf("the graph has no edge %d", e)
		}
		o.Deleted[e] = true
	}
	switch class {
	case model.Permutation:
		o.ModelFields = []string{"top", "bottom"}
	case model.CircularArc:
		o.ModelFields = []string{"arc_start", "arc_end"} // Gephi takes "start" and "end" for times
	default:
		o.ModelFields = []string{"left", "right"}
	}
	return nil
}

func (o *Output) Marked() bool { return o.ModelFields != nil }

func (o *Output) Printf(format string, args ...any) {
	_, _ = fmt.Fprintf(o.W, format, args...) // Flush reports errors
}

// WeightAfter returns the prefix and the weight of e, or nothing in an unweighted graph.
func (o *Output) WeightAfter(prefix string, e int) string {
	if !o.Weighted() {
		return ""
	}
	return prefix + o.Weight(e)
}

func (o *Output) Weight(e int) string { return o.WeightOf(o.Units(e)).String() }

// SpellNames returns every name as spell writes it, or an error for the first
// name that the format cannot hold.
func (o *Output) SpellNames(format parse.Format, spell func(string) (string, bool)) ([]string, error) {
	names := make([]string, o.NumVertices())
	for v := range names {
		var ok bool
		if names[v], ok = spell(o.Name(v)); !ok {
			return nil, fmt.Errorf("%s cannot hold the name %s: use JSON", format, strconv.Quote(o.Name(v)))
		}
	}
	return names, nil
}
