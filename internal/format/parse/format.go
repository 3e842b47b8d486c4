package parse

import (
	"slices"
)

// Format is the name of a file format.
type Format string

// The formats.
const (
	PACE          Format = "pace"
	DIMACS        Format = "dimacs"
	METIS         Format = "metis"
	EdgeList      Format = "edgelist"
	AdjacencyList Format = "adjlist"
	CSV           Format = "csv"
	TSV           Format = "tsv"
	Matrix        Format = "matrix"
	MatrixMarket  Format = "matrix-market"
	Graph6        Format = "graph6"
	Sparse6       Format = "sparse6"
	GML           Format = "gml"
	GraphML       Format = "graphml"
	GEXF          Format = "gexf"
	DOT           Format = "dot"
	Pajek         Format = "pajek"
	SIF           Format = "sif"
	JSON          Format = "json"
	PAF           Format = "paf"
	GFA           Format = "gfa"
	Workbook      Format = "xlsx"
)

// IsTable reports a format of rows and columns.
func (f Format) IsTable() bool {
	return f == EdgeList || f == CSV || f == TSV || f == Matrix || f == Workbook
}

// IsStream reports a format with one graph on each line.
func (f Format) IsStream() bool { return f == Graph6 || f == Sparse6 }

// HasAttributes reports a format with named columns or attributes.
func (f Format) HasAttributes() bool {
	return slices.Contains([]Format{EdgeList, CSV, TSV, Workbook, GML, GraphML, GEXF, DOT, JSON}, f)
}
