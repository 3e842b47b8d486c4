package terminal

import (
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

const (
	MaxTableRows   = 40
	maxColumnLabel = 10 // characters, one to a line
)

// Table draws a two-mode graph with a character to a cell, or returns "" if it does not fit.
func Table(c *layout.Selection, width int) string {
	labels, gutter := make([]string, c.Rows), 0
	for row := range labels {
		labels[row] = typeset.Shorten(c.Name(row), maxLabel)
		gutter = max(gutter, typeset.Columns(labels[row]))
	}
	headings, height := make([][]string, len(c.Vertices)), 0
	least := 1 // columns to a cell
	for j := c.Rows; j < len(headings); j++ {
		headings[j] = characters(typeset.Shorten(c.Name(j), maxColumnLabel))
		height = max(height, len(headings[j]))
		for _, char := range headings[j] {
			least = max(least, typeset.Columns(char))
		}
	}
	step := min(2, (width-gutter-2)/max(len(headings)-c.Rows, 1))
	if step < least {
		return ""
	}
	var lines []string
	addLine := func(label string, cell func(column int) string) {
		line := strings.Repeat(" ", gutter-typeset.Columns(label)) + label + " "
		for j := c.Rows; j < len(headings); j++ {
			if slices.Contains(c.Breaks, j) {
				line += "│"
			}
			line += padded(cell(j), step)
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	for up := height; up > 0; up-- {
		addLine("", func(j int) string {
			if up > len(headings[j]) {
				return ""
			}
			return headings[j][len(headings[j])-up]
		})
	}
	for row, label := range labels {
		if slices.Contains(c.Breaks, row) {
			addLine("", func(int) string { return strings.Repeat("─", step) })
		}
		addLine(label, func(j int) string { return cell(c, row, j) })
	}
	return finish(lines, width, key{len(c.Added), "○ filled gap"}, key{len(c.Deleted), "× dropped cell"})
}

func cell(c *layout.Selection, row, column int) string {
	switch {
	case layout.Has(c.Added, row, column):
		return "○"
	case layout.Has(c.Deleted, row, column):
		return "×"
	case c.Graph.HasEdge(c.Vertices[row], c.Vertices[column]):
		return "■"
	}
	return "·"
}

// characters splits text, leaving accents with their letters.
func characters(text string) (chars []string) {
	for _, r := range text {
		if last := len(chars) - 1; last >= 0 && typeset.Columns(string(r)) == 0 {
			chars[last] += string(r)
		} else {
			chars = append(chars, string(r))
		}
	}
	return chars
}

func padded(text string, columns int) string {
	return text + strings.Repeat(" ", max(columns-typeset.Columns(text), 0))
}
