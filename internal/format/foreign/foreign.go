// Package foreign recognises formats that whittle does not read, so that they
// are refused by name and not taken for a list of edges.
package foreign

import (
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/whittle-solver/whittle/internal/format/scan"
)

// A format is told by its extension or by the start of its text.
type format struct {
	name, extensions string
	matches          func(lines []string) bool
	wayOut           string
}

const (
	fromCytoscape = "export the network from Cytoscape as GraphML, SIF or Cytoscape.js JSON"
	listOverlaps  = "list the pairs that overlap, as PAF or as two columns of names"
	saveAsGraphML = "save it as GraphML"
)

var formats = []format{
	{"Cytoscape CX", "cx cx2", isCX, fromCytoscape},
	{"JSON, but neither node-link nor Cytoscape.js JSON", "", isJSON, `give an object with the arrays "nodes" and "links", or save the edges as CSV`},
	{"UCINET DL", "dl", isDL, "export it from UCINET as a Pajek file"},
	{"NetDraw VNA", "vna", startsWith("*node data", "*tie data", "*node properties"), "export it as a Pajek file"},
	{"LGL", "lgl", isLGL, "convert it to NCOL or GraphML, with igraph for one"},
	{"GUESS GDF", "gdf", startsWith("nodedef>"), saveAsGraphML},
	{"Tulip TLP", "tlp", startsWith("(tlp "), "save it as GML"},
	{"a LEDA graph", "gw leda", startsWith("leda.graph"), "save it as GML"},
	{"the Trivial Graph Format", "", isTGF, saveAsGraphML},
	{"SAM, which holds alignments", "sam", startsWith("@hd\tvn:", "@sq\tsn:"), "have the mapper write PAF"},
	{"VCF, which holds variants and no graph", "vcf", startsWith("##fileformat=vcf"), "list the edges as two columns of names"},
	{"GFF, which holds intervals and no graph", "gff gff3 gtf", startsWith("##gff-version"), listOverlaps},
	{"FASTA or FASTQ, which holds sequences and no graph", "fasta fastq", isSequences, "find their overlaps with a mapper that writes PAF"},
	{"NEXUS", "nex nexus", startsWith("#nexus"), "list the edges as two columns of names"},
}

var bed = format{"BED, which holds intervals and no graph", "bed", isBED, listOverlaps}

// Refuse returns an error if the sample or the extension shows such a format.
// If the sample is known to be some table, it does not go by the look of its columns.
func Refuse(sample, extension string, isTable bool) error {
	var lines []string
	for line := range strings.Lines(sample) {
		if line = strings.TrimSpace(line); line != "" && len(lines) < 200 {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 {
		return nil
	}
	known := formats
	if !isTable || extension == bed.extensions {
		known = append(slices.Clip(known), bed)
	}
	i := slices.IndexFunc(known, func(f format) bool { return f.matches(lines) })
	if i < 0 {
		i = slices.IndexFunc(known, func(f format) bool { return slices.Contains(strings.Fields(f.extensions), extension) })
	}
	if i < 0 {
		return nil
	}
	return scan.ErrorAt(0, "this is %s; whittle does not read it: %s", known[i].name, known[i].wayOut)
}

func startsWith(prefixes ...string) func([]string) bool {
	return func(lines []string) bool {
		first := strings.ToLower(lines[0][:min(len(lines[0]), 40)])
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(first, prefix) })
	}
}

// isJSON asks that the text, as far as it goes, be arrays or objects.
func isJSON(lines []string) bool {
	if lines[0][0] != '[' && lines[0][0] != '{' {
		return false
	}
	if len(lines[0]) < 200 && strings.Contains(lines[0], "] [") { // names such as [1]
		return false
	}
	decoder := json.NewDecoder(strings.NewReader(strings.Join(lines, "\n")))
	for {
		if _, err := decoder.Token(); err != nil {
			return err == io.EOF || err == io.ErrUnexpectedEOF
		}
	}
}

func isCX(lines []string) bool {
	return isJSON(lines) && slices.ContainsFunc(lines, func(line string) bool {
		return strings.Contains(line, `"numberVerification"`) || strings.Contains(line, `"CXVersion"`) || strings.Contains(line, `"metaData"`) || strings.Contains(line, `"@id"`)
	})
}

// isDL looks for "DL N=5" in any spacing.
func isDL(lines []string) bool {
	top := strings.ToLower(strings.Join(lines[:min(len(lines), 3)], " "))
	words := strings.FieldsFunc(top[:min(len(top), 200)], func(r rune) bool { return r == ' ' || r == '\t' || r == ',' || r == '=' })
	return scan.At(words, 0) == "dl" && slices.Contains([]string{"n", "nr", "nc", "nm", "format"}, scan.At(words, 1)) &&
		(strings.Contains(top, "=") || slices.ContainsFunc(lines, func(line string) bool { return strings.EqualFold(line, "data:") }))
}

// isLGL looks for lines "# NAME", each above that vertex's neighbours. An edge
// list with one-word comments has two names in a row, and never those words.
func isLGL(lines []string) bool {
	hubs, neighbors, alone, named := map[string]bool{}, []string(nil), true, true
	for i, line := range lines {
		switch words := strings.Fields(line); {
		case len(words) == 2 && words[0] == "#":
			hubs[words[1]] = true
		case i == 0 || line[0] == '#' || len(words) > 2 || len(words) == 2 && !scan.IsNumber(words[1]) || strings.ContainsAny(line, ",;|"):
			return false
		default:
			neighbors, alone, named = append(neighbors, words[0]), alone && len(words) == 1, named && !scan.IsNumber(words[0])
		}
	}
	return len(hubs) > 1 && len(neighbors) > 0 && (alone || named || slices.ContainsFunc(neighbors, func(name string) bool { return hubs[name] }))
}

// isTGF looks for numbered nodes, a line "#", and then edges among those numbers.
func isTGF(lines []string) bool {
	split := slices.Index(lines, "#")
	ids := map[string]bool{}
	for _, line := range lines[:max(split, 0)] {
		words := strings.Fields(line)
		if !scan.IsDigits(words[0]) || ids[words[0]] || scan.IsNumber(scan.At(words, 1)) {
			return false
		}
		ids[words[0]] = true
	}
	return split > 1 && scan.Every(lines[split+1:], func(line string) bool {
		words := strings.Fields(line)
		return ids[words[0]] && ids[scan.At(words, 1)]
	})
}

func isSequences(lines []string) bool {
	return len(lines) > 1 && (lines[0][0] == '>' || lines[0][0] == '@') && len(lines[1]) > 7 &&
		!strings.ContainsFunc(lines[1], func(r rune) bool { return !unicode.IsLetter(r) })
}

// isBED looks for a chromosome, a start and a later end. As edges, these would
// be stars around the chromosomes, with the starts for leaves.
func isBED(lines []string) bool {
	chromosomes, starts, rows, named := map[string]bool{}, map[int]bool{}, 0, true
	largest, tracked := 0, strings.HasPrefix(lines[0], "track ") || strings.HasPrefix(lines[0], "browser ")
	for _, line := range lines[:max(len(lines)-1, min(len(lines), 100))] { // the last may be cut
		words := strings.Fields(line)
		if line[0] == '#' || rows == 0 && (words[0] == "track" || words[0] == "browser" || strings.HasPrefix(strings.ToLower(words[0]), "chrom")) {
			continue
		}
		start, startErr := strconv.Atoi(scan.At(words, 1))
		end, endErr := strconv.Atoi(scan.At(words, 2))
		if startErr != nil || endErr != nil || start > end {
			return false
		}
		chromosomes[words[0]], starts[start], rows, largest = true, true, rows+1, max(largest, end)
		named = named && (strings.HasPrefix(strings.ToLower(words[0]), "chr") || len(words) > 5 && (words[5] == "+" || words[5] == "-"))
	}
	textual := !slices.ContainsFunc(slices.Collect(maps.Keys(chromosomes)), scan.IsNumber)
	return rows > 0 && (named || tracked) || rows > 2 && largest >= 100 && textual && 2*len(chromosomes) <= rows && 10*len(starts) > 9*rows
}
