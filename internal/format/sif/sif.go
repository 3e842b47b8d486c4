// Package sif reads Cytoscape's simple interaction format.
package sif

import (
	"fmt"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
)

// Read reads lines of a source, an interaction type and any
// number of targets. If the file has tabs, spaces belong to the names.
func Read(p *parse.Parser) error {
	tabs := strings.Contains(p.Sample().Text, "\t")
	for {
		line, ok := p.NextFilled("")
		if !ok {
			return nil
		}
		fields := splitSIF(line, tabs)
		if len(fields) == 2 {
			return fmt.Errorf("expected a source, an interaction type and a target, found %s", scan.Quoted(line))
		}
		if err := p.Star(fields[0], fields[min(2, len(fields)):]); err != nil {
			return err
		}
	}
}

func splitSIF(line string, tabs bool) []string {
	if !tabs && !strings.Contains(line, "\t") {
		return scan.AppendFields(nil, line)
	}
	var fields []string
	for field := range strings.SplitSeq(line, "\t") {
		if field = strings.TrimSpace(field); field != "" {
			fields = append(fields, field)
		}
	}
	return fields
}

// Detect asks for the interaction types that Cytoscape's manual lists.
func Detect(s scan.Sample) bool {
	types := []string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts-with"}
	tabs, found := strings.Contains(s.Text, "\t"), false
	for line := range strings.Lines(s.Text) {
		if fields := splitSIF(strings.TrimSpace(line), tabs); len(fields) > 1 {
			if found = true; len(fields) == 2 || !slices.Contains(types, fields[1]) || scan.IsNumber(fields[2]) && !scan.IsNumber(fields[0]) {
				return false
			}
		}
	}
	return found
}
