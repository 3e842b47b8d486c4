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

// version is the "format" field. It changes only when a field changes meaning.
const version = 1

const optimal, feasible = "optimal", "feasible"

// Origin says where a graph came from.
type Origin struct {
	// Input is the file's name, or "-" for standard input.
	Input string
	// Line is the graph's line in a stream of graphs, and otherwise 0.
	Line int
}

// Append appends the line for a solution of g.
func Append(b []byte, g *graph.Graph, r *whittle.Result, origin Origin) []byte {
	b = appendOpening(slices.Grow(b, likelySize(g, r)), r.Class)
	b = appendString(appendKey(b, "status"), status(r))
	b = append(appendKey(b, "cost"), r.Cost.String()...)
	b = append(appendKey(b, "lower_bound"), r.LowerBound.String()...)
	b = appendInt(appendKey(b, "vertices"), g.NumVertices())
	b = appendInt(appendKey(b, "edges"), g.NumEdges())
	b = strconv.AppendBool(appendKey(b, "weighted"), g.Weighted())
	b = append(appendKey(b, "deleted"), '[')
	for i, pair := range r.Deleted {
		b = appendNames(appendComma(b, i), g, pair[:])
	}
	b = appendModel(append(b, ']'), g, r.Model)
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
	return fields + len(r.Deleted)*(2*digits+8) + len(r.Model)*(3*digits+7)
}

// AppendRecognition appends the line that says whether g is in a class.
func AppendRecognition(b []byte, g *graph.Graph, r *whittle.Recognition, origin Origin) []byte {
	b = strconv.AppendBool(appendKey(appendOpening(b, r.Class), "member"), r.Member)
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

func appendOpening(b []byte, class model.Class) []byte {
	b = appendInt(append(b, `{"format":`...), version)
	return appendString(appendKey(b, "class"), class.String())
}

func appendClosing(b []byte, origin Origin) []byte {
	b = appendString(appendKey(b, "input"), origin.Input)
	if origin.Line > 0 {
		b = appendInt(appendKey(b, "line"), origin.Line)
	}
	return append(b, "}\n"...)
}

func appendModel(b []byte, g *graph.Graph, m model.Model) []byte {
	b = append(appendKey(b, "model"), '{')
	for v, object := range m {
		b = appendName(appendComma(b, v), g, v)
		b = appendInt(append(b, ":["...), object[0])
		b = append(appendInt(append(b, ','), object[1]), ']')
	}
	return append(b, '}')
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
