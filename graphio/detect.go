package graphio

import (
	"errors"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/foreign"
	"github.com/whittle-solver/whittle/internal/format/nauty"
	"github.com/whittle-solver/whittle/internal/format/nodelink"
	"github.com/whittle-solver/whittle/internal/format/numbered"
	"github.com/whittle-solver/whittle/internal/format/overlap"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
	"github.com/whittle-solver/whittle/internal/format/sif"
	"github.com/whittle-solver/whittle/internal/format/table"
)

// detect tells the format. A signature in the content outranks the name; the
// name settles what the content leaves open.
func detect(p *parse.Parser, piped bool) (parse.Format, error) {
	if p.Named.IsStream() || p.Named == "" && !p.Opts.HasSides() && nauty.StartsStream(p) {
		return parse.Graph6, nil // each line then speaks for itself
	}
	s := p.Sample()
	if format, err := bySignature(s.Text, p.Named); format != "" || err != nil {
		return format, err
	}
	asTable := p.Opts.Source != "" // any text with columns can be read so
	if !asTable {
		if format, err := byRecords(s.Text, p); format != "" || err != nil {
			return format, err
		}
	}
	switch {
	case asTable && (p.Named == parse.PAF || p.Named == parse.GFA):
		return parse.TSV, nil
	case p.Named == parse.Workbook && strings.TrimSpace(s.Text) == "":
		return "", errors.New("the workbook is an empty file")
	case p.Named == parse.METIS && !numbered.LooksLikeMETIS(s) && table.IsPairList(s.Text):
		return "", scan.ErrorAt(0, "the name says METIS, but the lines look like an edge list: choose with --format metis or --format edgelist")
	case p.Named != "":
		return p.Named, nil
	case strings.TrimSpace(s.Text) == "" && s.Complete && piped:
		return parse.Graph6, nil // a filter that lets no graph through leaves an empty stream
	case p.Opts.HasSides() || asTable || p.Opts.Header || p.Opts.NoHeader || p.Opts.SkipColumns != "":
		return parse.EdgeList, nil
	case numbered.LooksLikeMETIS(s) && table.IsPairList(s.Text):
		return "", scan.ErrorAt(0, "this may be METIS or an edge list: choose with --format metis or --format edgelist")
	case numbered.LooksLikeMETIS(s):
		return parse.METIS, nil
	case sif.Detect(s):
		return parse.SIF, nil
	case nauty.IsMostly(s.Text):
		return parse.Graph6, nil
	}
	return parse.EdgeList, nil // or another table: its reader looks closer
}

// byRecords tells the formats that would pass for a table, but are none.
func byRecords(text string, p *parse.Parser) (parse.Format, error) {
	switch {
	case overlap.IsPAF(text):
		return parse.PAF, nil
	case overlap.IsGFA(text):
		return parse.GFA, nil
	case p.Named != "" && !p.Named.IsTable() && p.Named != parse.JSON:
		return "", nil
	}
	return "", foreign.Refuse(text, p.Extension, p.Opts.HasSides() || p.Named == parse.EdgeList)
}

func bySignature(text string, named parse.Format) (parse.Format, error) {
	text = strings.TrimSpace(text)
	first := firstStatement(text)
	words := strings.Fields(strings.ToLower(first[:min(len(first), 200)]))
	switch word := scan.At(words, 0); {
	case strings.HasPrefix(strings.ToLower(strings.TrimLeft(text[:min(len(text), 20)], "%")), "matrixmarket") && text[0] == '%':
		return parse.MatrixMarket, nil
	case strings.HasPrefix(text, "<") && hasElement(text, "graphml"):
		return parse.GraphML, nil
	case strings.HasPrefix(text, "<") && hasElement(text, "gexf"):
		return parse.GEXF, nil
	case named != parse.GraphML && named != parse.GEXF && (strings.HasPrefix(text, "<?xml") || strings.HasPrefix(word, "<!doctype") || word == "<html>"):
		return "", errors.New("this is XML or HTML, but neither GraphML nor GEXF")
	case strings.HasPrefix(text, "{") && strings.HasPrefix(strings.TrimSpace(text[1:]), `"`), nodelink.IsElementList(text):
		return parse.JSON, nil
	case word == "*vertices" || word == "*network":
		return parse.Pajek, nil
	case numbered.HasProblemLine(text):
		return parse.PACE, nil
	case isDecomposition(text):
		return "", errors.New("this is a tree decomposition: give it with --td, beside its graph")
	}
	return byKeyword(first), nil
}

// hasElement reports a start tag of that name, with or without a prefix.
func hasElement(text, name string) bool {
	for tag := range strings.SplitSeq(text, "<") {
		tag = tag[:strings.IndexAny(tag+">", " \t\n/>")]
		if tag == name || strings.HasSuffix(tag, ":"+name) {
			return true
		}
	}
	return false
}

// firstStatement skips the comments of any format.
func firstStatement(text string) string {
	for {
		switch text = strings.TrimSpace(text); {
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text, "*/")
		case strings.HasPrefix(text, "#") || strings.HasPrefix(text, "%") || strings.HasPrefix(text, "//"):
			_, text, _ = strings.Cut(text, "\n")
		default:
			return text
		}
	}
}

func isDecomposition(text string) bool {
	line, _ := scan.Text(text).NextFilled("c")
	return strings.HasPrefix(line, "s td ") && len(strings.Fields(line)) == 5
}

// byKeyword tells DOT from GML, which both start with "graph", and both from
// an edge list that has a vertex of that name.
func byKeyword(text string) parse.Format {
	for hasPrefixFold(text, "creator") || hasPrefixFold(text, "version") {
		_, text, _ = strings.Cut(text, "\n")
		text = firstStatement(text)
	}
	if hasPrefixFold(text, "strict") {
		text = firstStatement(text[len("strict"):])
	}
	if hasPrefixFold(text, "digraph") {
		text = text[len("di"):]
	}
	if !hasPrefixFold(text, "graph") {
		return ""
	}
	if text = firstStatement(text[len("graph"):]); strings.HasPrefix(text, "[") {
		return parse.GML
	}
	if strings.HasPrefix(text, `"`) {
		text = text[scan.QuotedLength(text):]
	} else {
		text = text[max(strings.IndexAny(text, " \t\n{"), 0):]
	}
	if text = firstStatement(text); strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "{'") {
		return parse.DOT
	}
	return ""
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
