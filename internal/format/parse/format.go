package parse

import (
	"cmp"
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
)

func (f Format) IsTable() bool  { return f == EdgeList || f == CSV || f == TSV || f == Matrix }
func (f Format) IsStream() bool { return f == Graph6 || f == Sparse6 }

// HasAttributes reports a format with named columns or attributes.
func (f Format) HasAttributes() bool {
	return slices.Contains([]Format{EdgeList, CSV, TSV, GML, GraphML, GEXF, DOT, JSON}, f)
}

func (o Options) EndKeys() [2]string {
	return [2]string{cmp.Or(o.Source, "source"), cmp.Or(o.Target, "target")}
}

// Options are those of package graphio, which explains them.
type Options struct {
	Format                       Format
	Encoding                     string
	Source, Target, WeightColumn string
	Weights, Incidence           bool
}
