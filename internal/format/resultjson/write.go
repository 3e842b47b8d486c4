// Package resultjson writes and reads the JSON form of results, one object a
// line, as docs/results.md defines it.
//
// The writer appends bytes by hand, because a stream of small graphs spends as
// long on printing as on solving. The reader is strict, because what it
// returns is about to be called verified.
package resultjson

import (
	"fmt"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// The "format" field changes only when a reader of an older one would misjudge a
// result. Whatever format 1 can say is written in it for good.
const firstFormat, latestFormat = 1, 2

const optimal, feasible, infeasible = "optimal", "feasible", "infeasible"

// Origin says where a graph came from.
type Origin struct {
	// Input is the file's name, or "-" for standard input.
	Input string
	// Line is the graph's line in a stream of graphs, and otherwise 0.
	Line int
	// Solution numbers several results for one graph from 1, and is otherwise 0.
	Solution int
}

// Question is what was asked about a graph.
type Question struct {
	Class   model.Class
	Problem model.Problem
	Costs   graph.Costs
}

// priced reports whether a list of costs was given, even an empty one.
func (q Question) priced() bool { return q.Costs.Pairs != nil || q.Costs.Vertices != nil }

func (q Question) format(g *graph.Graph) int {
	if q.Problem == model.EdgeDeletion && q.Class <= model.CircularArc && !q.priced() && !g.TwoMode() {
		return firstFormat
	}
	return latestFormat
}

func (q Question) appendOpening(b []byte, g *graph.Graph, status string) []byte {
	if b = appendOpening(b, q.format(g), q.Class); q.format(g) > firstFormat {
		b = appendString(appendKey(b, "problem"), q.Problem.String())
	}
	return appendString(appendKey(b, "status"), status)
}

// appendInput describes the input well enough to read it again in the same way.
func (q Question) appendInput(b []byte, g *graph.Graph) []byte {
	b = appendInt(appendKey(b, "vertices"), g.NumVertices())
	b = appendInt(appendKey(b, "edges"), g.NumEdges())
	b = strconv.AppendBool(appendKey(b, "weighted"), g.Weighted())
	if g.TwoMode() {
		b = append(appendKey(b, "two_mode"), "true"...)
	}
	if q.priced() {
		b = append(appendKey(b, "priced"), "true"...)
	}
	if add := q.Costs.Add; add != nil && q.Problem.AddsEdges() {
		if b = appendKey(b, "add_cost"); add.Forbidden {
			return appendString(b, add.String())
		}
		b = append(b, add.String()...)
	}
	return b
}

// AppendInfeasible appends the line for a question that is proved to have no solution.
func AppendInfeasible(b []byte, g *graph.Graph, q Question, origin Origin) []byte {
	return appendClosing(q.appendInput(q.appendOpening(b, g, infeasible), g), origin)
}

// Append appends the line for a solution of g.
func Append(b []byte, g *graph.Graph, r *whittle.Result, origin Origin) []byte {
	q := Question{r.Class, r.Problem, r.Costs}
	b = q.appendOpening(slices.Grow(b, likelySize(g, r)), g, status(r))
	b = append(appendKey(b, "cost"), r.Cost.String()...)
	b = append(appendKey(b, "lower_bound"), r.LowerBound.String()...)
	if b = q.appendInput(b, g); r.RoundedTo != (graph.Weight{}) {
		b = append(appendKey(b, "rounded_to"), r.RoundedTo.String()...)
	}
	if b = appendChanges(appendKey(b, "deleted"), g, r.Deleted); q.format(g) > firstFormat {
		b = appendChanges(appendKey(b, "added"), g, r.Added)
		b = appendNames(appendKey(b, "deleted_vertices"), g, r.DeletedVertices)
	}
	if c := r.Certainty; c != nil {
		b = appendChanges(appendKey(b, "certain"), g, c.Certain)
		b = appendChanges(appendKey(b, "undecided"), g, c.Undecided)
	}
	if r.Order != nil {
		b = appendNames(appendKey(b, "order"), g, r.Order)
	}
	b = appendModel(b, g, r.Model)
	b = appendString(appendKey(b, "engine"), r.Engine)
	if b = appendKey(b, "width"); r.Width < 0 {
		b = append(b, "null"...)
	} else {
		b = appendInt(b, r.Width)
	}
	b = strconv.AppendFloat(appendKey(b, "seconds"), float64(r.Elapsed.Microseconds())/1e6, 'f', -1, 64)
	return appendClosing(b, origin)
}

// likelySize is enough for a line whose names are numbers. A long line that
// had to grow would be copied several times over.
func likelySize(g *graph.Graph, r *whittle.Result) int {
	const fields = 300
	digits := len(strconv.Itoa(2 * g.NumVertices()))
	return fields + (len(r.Deleted)+len(r.Added))*(2*digits+8) + len(r.Model)*(3*digits+7) + (len(r.Order)+len(r.DeletedVertices))*(digits+3)
}

// AppendRecognition appends the line that says whether g is in a class.
func AppendRecognition(b []byte, g *graph.Graph, r *whittle.Recognition, origin Origin) []byte {
	b = strconv.AppendBool(appendKey(appendOpening(b, Question{Class: r.Class}.format(g), r.Class), "member"), r.Member)
	if r.Order != nil {
		b = appendNames(appendKey(b, "order"), g, r.Order)
	}
	if r.Member {
		return appendClosing(appendModel(b, g, r.Model), origin)
	}
	b = appendNames(appendKey(b, "obstruction"), g, r.Obstruction)
	if r.ObstructionName != "" {
		b = appendString(appendKey(b, "obstruction_name"), r.ObstructionName)
	}
	return appendClosing(b, origin)
}

// Info is the size and shape of a graph.
type Info struct {
	Format                             string
	Vertices, Edges, Components, Width int
}

// AppendInfo appends the line that describes a graph.
func AppendInfo(b []byte, info Info, origin Origin) []byte {
	b = appendString(append(b, `{"format":`...), info.Format)
	b = appendInt(appendKey(b, "vertices"), info.Vertices)
	b = appendInt(appendKey(b, "edges"), info.Edges)
	b = appendInt(appendKey(b, "components"), info.Components)
	b = appendInt(appendKey(b, "width"), info.Width)
	return appendClosing(b, origin)
}

func status(r *whittle.Result) string {
	if r.Optimal() {
		return optimal
	}
	return feasible
}

func appendOpening(b []byte, format int, class model.Class) []byte {
	b = appendInt(append(b, `{"format":`...), format)
	return appendString(appendKey(b, "class"), class.String())
}

func appendClosing(b []byte, origin Origin) []byte {
	b = appendString(appendKey(b, "input"), origin.Input)
	if origin.Line > 0 {
		b = appendInt(appendKey(b, "line"), origin.Line)
	}
	if origin.Solution > 0 {
		b = appendInt(appendKey(b, "solution"), origin.Solution)
	}
	return append(b, "}\n"...)
}

func appendModel(b []byte, g *graph.Graph, m model.Model) []byte {
	b = append(appendKey(b, "model"), '{')
	start := len(b)
	for v, object := range m {
		if object.IsRemoved() {
			continue
		}
		b = appendName(appendComma(b, len(b)-start), g, v)
		b = appendInt(append(b, ":["...), object[0])
		b = append(appendInt(append(b, ','), object[1]), ']')
	}
	return append(b, '}')
}

// appendChanges writes a pair as two names, and the deletion of a vertex as one.
func appendChanges(b []byte, g *graph.Graph, changes [][2]int) []byte {
	b = append(b, '[')
	for i, pair := range changes {
		if b = appendComma(b, i); pair[0] == pair[1] {
			b = appendName(b, g, pair[0])
		} else {
			b = appendNames(b, g, pair[:])
		}
	}
	return append(b, ']')
}

func appendNames(b []byte, g *graph.Graph, vertices []int) []byte {
	b = append(b, '[')
	for i, v := range vertices {
		b = appendName(appendComma(b, i), g, v)
	}
	return append(b, ']')
}

// appendName is [appendString] for the name of v, and quick if nothing in it needs a closer look.
func appendName(b []byte, g *graph.Graph, v int) []byte {
	start := len(b)
	b = g.AppendName(append(b, '"'), v)
	for _, c := range b[start+1:] {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			return appendString(b[:start], g.Name(v))
		}
	}
	return append(b, '"')
}

// appendKey starts a field that is not the first.
func appendKey(b []byte, key string) []byte {
	return append(append(append(b, `,"`...), key...), `":`...)
}

// appendComma goes before item i of a list.
func appendComma(b []byte, i int) []byte {
	if i == 0 {
		return b
	}
	return append(b, ',')
}

func appendInt(b []byte, n int) []byte { return strconv.AppendInt(b, int64(n), 10) }

// appendString escapes more than JSON demands: whatever a terminal would act
// on, and whatever some readers take for the end of a line.
func appendString(b []byte, s string) []byte {
	b = append(b, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case ' ' <= r && r <= '~':
			b = append(b, byte(r))
		case unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control):
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}
