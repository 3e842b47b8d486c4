package graphio

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/whittle-solver/whittle/internal/format/dot"
	"github.com/whittle-solver/whittle/internal/format/emit"
	"github.com/whittle-solver/whittle/internal/format/nauty"
	"github.com/whittle-solver/whittle/internal/format/nodelink"
	"github.com/whittle-solver/whittle/internal/format/numbered"
	"github.com/whittle-solver/whittle/internal/format/overlap"
	"github.com/whittle-solver/whittle/internal/format/parse"
	"github.com/whittle-solver/whittle/internal/format/scan"
	"github.com/whittle-solver/whittle/internal/format/sif"
	"github.com/whittle-solver/whittle/internal/format/table"
)

// Format is the name of a file format.
type Format string

// The formats.
const (
	PACE          = Format(parse.PACE)
	DIMACS        = Format(parse.DIMACS)
	METIS         = Format(parse.METIS)
	EdgeList      = Format(parse.EdgeList)
	AdjacencyList = Format(parse.AdjacencyList)
	CSV           = Format(parse.CSV)
	TSV           = Format(parse.TSV)
	Matrix        = Format(parse.Matrix)
	MatrixMarket  = Format(parse.MatrixMarket)
	Graph6        = Format(parse.Graph6)
	Sparse6       = Format(parse.Sparse6)
	GML           = Format(parse.GML)
	GraphML       = Format(parse.GraphML)
	GEXF          = Format(parse.GEXF)
	DOT           = Format(parse.DOT)
	Pajek         = Format(parse.Pajek)
	SIF           = Format(parse.SIF)
	JSON          = Format(parse.JSON)
	PAF           = Format(parse.PAF)
	GFA           = Format(parse.GFA)
	Workbook      = Format(parse.Workbook)
)

// A codec ties a format to its code.
type codec struct {
	format     Format
	extensions string                    // they serve as other names too
	read       func(*parse.Parser) error // nil for the formats that the Reader streams
	write      func(*emit.Output) error  // nil if the format is only read
}

var codecs = []codec{
	{PACE, "gr", numbered.ReadPACE, numbered.WritePACE},
	{DIMACS, "col clq", numbered.ReadPACE, numbered.WriteDIMACS},
	{METIS, "graph", numbered.ReadMETIS, nil},
	{EdgeList, "edges el ncol konect snap edge-list", table.Read, table.WriteEdgeList},
	{AdjacencyList, "", table.ReadLists, nil},
	{CSV, "", table.Read, table.WriteCSV},
	{TSV, "tab tab2 tab3", table.Read, table.WriteTSV},
	{Matrix, "adjacency", table.Read, nil},
	{MatrixMarket, "mtx mm matrixmarket", numbered.ReadMatrixMarket, numbered.WriteMatrixMarket},
	{Graph6, "g6", nil, nauty.WriteGraph6},
	{Sparse6, "s6", nil, nauty.WriteSparse6},
	{GML, "", nodelink.ReadGML, nodelink.WriteGML},
	{GraphML, "graphmlz", nodelink.ReadGraphML, nodelink.WriteGraphML},
	{GEXF, "", nodelink.ReadGEXF, nodelink.WriteGEXF},
	{DOT, "gv", dot.Read, dot.Write},
	{Pajek, "net paj", numbered.ReadPajek, numbered.WritePajek},
	{SIF, "", sif.Read, nil},
	{JSON, "node-link cyjs", nodelink.ReadJSON, nodelink.WriteJSON},
	{PAF, "", overlap.ReadPAF, nil},
	{GFA, "gfa1 gfa2", overlap.ReadGFA, nil},
	{Workbook, "xlsm", table.Read, nil},
}

// Formats returns all formats that can be read.
func Formats() []Format { return formatsWhere(func(codec) bool { return true }) }

// ParseFormat finds a format by its name or a usual file extension, in any case.
// The empty name and "auto" give the empty format, which asks for detection.
func ParseFormat(name string) (Format, error) {
	if c, ok := findCodec(name); ok || name == "" || name == "auto" {
		return c.format, nil
	}
	return "", fmt.Errorf("unknown format %q: use one of %s", name, joinFormats(Formats()))
}

func findCodec(name string) (codec, bool) {
	name = strings.TrimPrefix(strings.ToLower(name), ".")
	for _, c := range codecs {
		if name == string(c.format) || slices.Contains(strings.Fields(c.extensions), name) {
			return c, true
		}
	}
	return codec{}, false
}

// extensionOf returns, in lower case and without the dot, the extension before that of any compression.
func extensionOf(path string) string {
	if _, packed := scan.PackerByName(path); packed {
		path = strings.TrimSuffix(path, filepath.Ext(path))
	}
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// formatByName returns the format that a file's name suggests, if any.
func formatByName(path string) Format {
	c, _ := findCodec(extensionOf(path))
	return c.format
}

func formatsWhere(accept func(codec) bool) []Format {
	var formats []Format
	for _, c := range codecs {
		if accept(c) {
			formats = append(formats, c.format)
		}
	}
	return formats
}

func joinFormats(formats []Format) string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = string(f)
	}
	return strings.Join(names, ", ")
}

func (c codec) usualExtension() Format {
	if first, _, _ := strings.Cut(c.extensions, " "); first != "" && !parse.Format(c.format).HasAttributes() {
		return Format(first)
	}
	return c.format
}
