// Package terminal draws small models with box characters.
package terminal

import (
	"cmp"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

const (
	MaxVertices = 60
	maxRows     = 30
	maxLabel    = 20 // characters
	maxStep     = 6  // columns to a slot
)

// Intervals draws a with box characters, or returns "" if it does not fit.
func Intervals(a *layout.Arrangement, width int) string {
	for step := min((width-1)/(a.Slots-1), maxStep); step > 0; step-- {
		if bars, ok := textBars(a, step, width); ok {
			return textRows(a, bars)
		}
	}
	return ""
}

// textBar is an interval and its name as text, from a given column.
type textBar struct {
	column int
	text   string
}

// textBars puts each name inside its interval, or else after it. A name may
// come before it only when step can shrink no more.
func textBars(a *layout.Arrangement, step, width int) (bars []textBar, ok bool) {
	for i, o := range a.Objects {
		name := typeset.Shorten(a.Name(i), maxLabel)
		left, inside, size := o[0]*step, (o[1]-o[0])*step-1, typeset.Columns(name)
		bare := "├" + strings.Repeat("─", inside) + "┤"
		switch spare := inside - size; {
		case spare >= 0:
			bars = append(bars, textBar{left, "├" + strings.Repeat("─", spare/2) + name + strings.Repeat("─", spare-spare/2) + "┤"})
		case left+inside+2+size <= width:
			bars = append(bars, textBar{left, bare + name})
		case step == 1 && size <= left:
			bars = append(bars, textBar{left - size, name + bare})
		default:
			return nil, false
		}
	}
	return bars, true
}

func textRows(a *layout.Arrangement, bars []textBar) string {
	extents := make([]layout.Extent, len(bars))
	for i, b := range bars {
		end := b.column + typeset.Columns(b.text)
		if !strings.HasSuffix(b.text, "┤") {
			end++ // a name touches only its own interval
		}
		start := b.column
		if !strings.HasPrefix(b.text, "├") {
			start--
		}
		extents[i] = layout.Extent{Place: i, From: float64(start), To: float64(end)}
	}
	rows, depth := a.Pack(extents)
	if depth > maxRows {
		return ""
	}
	slices.SortFunc(extents, func(t, u layout.Extent) int { return cmp.Compare(t.From, u.From) })
	lines := make([]string, depth)
	for _, t := range extents {
		b, line := bars[t.Place], &lines[rows[t.Place]]
		*line += strings.Repeat(" ", b.column-typeset.Columns(*line)) + b.text
	}
	return strings.Join(lines, "\n") + "\n"
}
