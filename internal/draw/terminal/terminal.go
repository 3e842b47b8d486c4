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

// Intervals draws a with box characters, or returns "" if it does not fit. Under
// the intervals come the removed vertices, and the changed edges if some are added.
func Intervals(a *layout.Arrangement, width int) string {
	for step := min((width-1)/(a.Slots-1), maxStep); step > 0; step-- {
		bars, ok := textBars(a, step, width)
		if !ok {
			continue
		}
		lines := textRows(bars, a.Pack)
		if len(lines) > maxRows {
			return ""
		}
		lines = append(lines, removedLines(a, width)...)
		if changes := changeRows(a, step, width); len(changes) > 0 && len(lines)+len(changes) <= maxRows {
			return finish(append(lines, changes...), width, key{len(a.Added), "+++ added overlap"}, key{len(a.Deleted), "··· deleted edge"})
		}
		return finish(lines, width)
	}
	return ""
}

// key explains a mark that is used so many times.
type key struct {
	uses int
	text string
}

// finish joins the lines, and the keys that are used and fit.
func finish(lines []string, width int, keys ...key) string {
	var texts []string
	for _, k := range keys {
		if k.uses > 0 {
			texts = append(texts, k.text)
		}
	}
	if line := "(" + strings.Join(texts, ", ") + ")"; len(texts) > 0 && typeset.Columns(line) <= width {
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n") + "\n"
}

func label(a *layout.Arrangement, i int) string { return typeset.Shorten(a.Name(i), maxLabel) }

// removedLines says what each removed vertex touched, as far as the width allows.
func removedLines(a *layout.Arrangement, width int) (lines []string) {
	for i := range a.Vertices {
		if !a.Removed[i] {
			continue
		}
		var touched []string
		for j := range a.Vertices {
			if layout.Has(a.Deleted, i, j) {
				touched = append(touched, label(a, j))
			}
		}
		line := "× " + label(a, i)
		if len(touched) > 0 {
			line += " touched " + strings.Join(touched, ", ")
		}
		for chars := characters(line); typeset.Columns(line) > width; line = strings.Join(chars, "") + "…" {
			chars = chars[:len(chars)-1]
		}
		lines = append(lines, line)
	}
	return lines
}

// changeRows marks each added edge along its overlap, and each deleted one across
// its gap. It returns nothing if no edge is added, or a mark's names do not fit.
func changeRows(a *layout.Arrangement, step, width int) []string {
	if len(a.Added) == 0 {
		return nil
	}
	var marks []textBar
	for k, e := range slices.Concat(a.Added, a.Deleted) {
		p, q := a.Objects[e[0]], a.Objects[e[1]]
		from, to, char := max(p[0], q[0])*step, min(p[1], q[1])*step, "+"
		if k >= len(a.Added) {
			from, to, char = to, from, "·"
		}
		mark, names := strings.Repeat(char, to-from+1), label(a, e[0])+"–"+label(a, e[1])
		switch size := typeset.Columns(names); {
		case to+1+size <= width:
			marks = append(marks, textBar{from, mark + names})
		case size <= from:
			marks = append(marks, textBar{from - size, names + mark})
		default:
			return nil
		}
	}
	return textRows(marks, layout.PackInOrder)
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
		if a.Removed[i] {
			continue
		}
		name := label(a, i)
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

func textRows(bars []textBar, pack func([]layout.Extent) (rows []int, depth int)) []string {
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
	rows, depth := pack(extents)
	slices.SortFunc(extents, func(t, u layout.Extent) int { return cmp.Compare(t.From, u.From) })
	lines := make([]string, depth)
	for _, t := range extents {
		b, line := bars[t.Place], &lines[rows[t.Place]]
		*line += strings.Repeat(" ", b.column-typeset.Columns(*line)) + b.text
	}
	return lines
}
