// Package report writes one HTML page with a scene, the matrix and the list of changes.
package report

import (
	"embed"
	"html/template"
	"io"
	"strings"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/svg"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

//go:embed *.html *.css *.js
var files embed.FS

// Changes is what the report knows of the changes beyond where they are. A
// change is two vertices of the graph, or a deleted vertex twice.
type Changes struct {
	Cost      func(u, v int) graph.Weight
	Certainty func(u, v int) Certainty // nil if nobody asked
	Note      string                   // sums the certainty up
}

// Certainty says whether every optimal solution makes a change.
type Certainty uint8

// The answers.
const (
	Uncertain Certainty = iota // some optimal solution does without it
	Undecided
	Certain
)

// page fills page.html.
type page struct {
	Scene     *scene.Scene
	Size      string
	Certainty string
	Noun      string // what a place is
	List      list
	Picture   template.HTML // empty for a table, whose picture is the matrix
	Style     template.CSS
	Script    template.JS
	Data      scriptData
}

// scriptData is what the page's script knows. Vertices go by place.
type scriptData struct {
	Names []string `json:"names"`
	// Runs holds the matrix right of its diagonal: for each row, the first and
	// last column of each run of edges that stay. Model order makes the runs few.
	Runs    [][][2]int `json:"runs"`
	Breaks  []int      `json:"breaks,omitempty"`
	Table   bool       `json:"table"`
	Rows    int        `json:"rows"` // of a table
	Deleted [][2]int   `json:"deleted,omitempty"`
	Added   [][2]int   `json:"added,omitempty"`
	Changes []change   `json:"changes,omitempty"`
	Partial bool       `json:"partial"` // some vertices are not drawn
}

// Write writes the page for a scene and the part of the graph that it shows.
func Write(w io.Writer, s *scene.Scene, c *layout.Selection, changes Changes) error {
	g := c.Graph
	p := page{
		Scene: s, Certainty: changes.Note, List: listOf(c, changes),
		Style:  template.CSS(embedded("page.css")),
		Script: template.JS(embedded("viewport.js", "model.js", "matrix.js", "list.js", "page.js")),
		Data: scriptData{
			Breaks: c.Breaks, Table: g.TwoMode(), Rows: c.Rows, Deleted: c.Deleted, Added: c.Added,
			Names: []string{}, Runs: [][][2]int{}, Partial: len(c.Vertices) < g.NumVertices(),
		},
	}
	p.Data.Changes = p.List.changes
	for i := range c.Vertices {
		p.Data.Names, p.Data.Runs = append(p.Data.Names, c.Name(i)), append(p.Data.Runs, layout.Runs(c.Kept(i)))
	}
	if g.TwoMode() {
		p.Noun, p.Size = "row or column", strings.Join([]string{
			typeset.Count(g.NumRows(), "row", "rows"), typeset.Count(g.NumVertices()-g.NumRows(), "column", "columns"),
			typeset.Count(g.NumEdges(), "non-empty cell", "non-empty cells"),
		}, ", ")
	} else {
		p.Noun, p.Size = "vertex", typeset.Count(g.NumVertices(), "vertex", "vertices")+", "+typeset.Count(g.NumEdges(), "edge", "edges")
		p.Picture = template.HTML(svg.Element(s)) // which has escaped the names
	}
	return template.Must(template.ParseFS(files, "page.html")).Execute(w, p)
}

func embedded(names ...string) (all []byte) {
	for _, name := range names {
		content, _ := files.ReadFile(name) // it is compiled in
		all = append(all, content...)
	}
	return all
}
