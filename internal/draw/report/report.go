// Package report writes one HTML page with a scene, the matrix and the list of changes.
package report

import (
	"embed"
	"html/template"
	"io"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw/layout"
	"github.com/whittle-solver/whittle/internal/draw/scene"
	"github.com/whittle-solver/whittle/internal/draw/svg"
	"github.com/whittle-solver/whittle/internal/draw/typeset"
)

//go:embed *.html *.css *.js
var files embed.FS

// page fills page.html.
type page struct {
	Scene   *scene.Scene
	Size    string
	Picture template.HTML
	Style   template.CSS
	Script  template.JS
	Data    scriptData
}

// scriptData is what the page's script knows. Vertices go by place.
type scriptData struct {
	Names []string `json:"names"`
	// Runs holds the matrix right of its diagonal: for each row, the first and
	// last column of each run of input edges. Model order makes the runs few.
	Runs     [][][2]int    `json:"runs"`
	Deleted  []deletedEdge `json:"deleted"`
	Weighted bool          `json:"weighted"`
	Partial  bool          `json:"partial"` // some vertices are not drawn
}

type deletedEdge struct {
	U      int    `json:"u"`
	V      int    `json:"v"`
	Weight string `json:"weight,omitempty"` // text, to stay exact
	Common int    `json:"common"`           // neighbours in the input
}

// Write writes the page for a scene and the part of the graph that it shows.
func Write(w io.Writer, s *scene.Scene, c *layout.Selection) error {
	return template.Must(template.ParseFS(files, "page.html")).Execute(w, page{
		Scene:   s,
		Size:    typeset.Count(c.Graph.NumVertices(), "vertex", "vertices") + ", " + typeset.Count(c.Graph.NumEdges(), "edge", "edges"),
		Picture: template.HTML(svg.Element(s)), // which has escaped the names
		Style:   template.CSS(embedded("page.css")),
		Script:  template.JS(embedded("viewport.js", "model.js", "matrix.js", "table.js", "page.js")),
		Data:    dataOf(c),
	})
}

func embedded(names ...string) (all []byte) {
	for _, name := range names {
		content, _ := files.ReadFile(name) // it is compiled in
		all = append(all, content...)
	}
	return all
}

func dataOf(c *layout.Selection) scriptData {
	g, n := c.Graph, len(c.Vertices)
	data := scriptData{
		Names:    make([]string, n),
		Runs:     make([][][2]int, n),
		Deleted:  make([]deletedEdge, len(c.Deleted)),
		Weighted: g.Weighted(),
		Partial:  n < g.NumVertices(),
	}
	for i := range n {
		data.Names[i], data.Runs[i] = c.Name(i), runs(c.Later(i))
	}
	for k, pair := range c.Deleted {
		u, v := c.Vertices[pair[0]], c.Vertices[pair[1]]
		data.Deleted[k] = deletedEdge{U: pair[0], V: pair[1], Common: commonNeighbors(g, u, v)}
		if e, ok := g.FindEdge(u, v); ok && g.Weighted() {
			data.Deleted[k].Weight = g.WeightOf(g.Units(e)).String()
		}
	}
	return data
}

// runs returns the first and last of each stretch of consecutive numbers.
func runs(sorted []int) [][2]int {
	found := [][2]int{}
	for _, j := range sorted {
		if last := len(found) - 1; last >= 0 && found[last][1] == j-1 {
			found[last][1] = j
		} else {
			found = append(found, [2]int{j, j})
		}
	}
	return found
}

func commonNeighbors(g *graph.Graph, u, v int) (common int) {
	if g.Degree(u) > g.Degree(v) {
		u, v = v, u
	}
	for _, w := range g.Neighbors(u) {
		if g.HasEdge(int(w), v) {
			common++
		}
	}
	return common
}
