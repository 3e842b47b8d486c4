package draw

import (
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// weightedPath is a path on the awkward names, with three edges more to delete.
func weightedPath(t *testing.T) (*graph.Graph, Solution) {
	var b graph.Builder
	for v := range awkwardNames {
		if b.Vertex(awkwardName(v)); v > 0 {
			b.AddWeightedEdge(v-1, v, graph.Whole(50))
		}
	}
	s := Solution{Model: pathModel(model.Interval, len(awkwardNames)), Deleted: [][2]int{{0, 4}, {2, 4}, {3, 8}}, Cost: graph.Whole(21), Source: "<i>.csv"}
	for k, weight := range []int64{10, 2, 9} {
		b.AddWeightedEdge(s.Deleted[k][0], s.Deleted[k][1], graph.Whole(weight))
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g, s
}

func (b *browser) search(query string) {
	b.press("Escape")
	b.eval(`document.activeElement.blur()`)
	b.press("/")
	b.call("Input.insertText", params{"text": query})
}

const (
	litNames = `texts(".figures .lit title")`
	// Whether the matrix has a pixel of the colour that lights a vertex.
	matrixIsLit = `(c => new Uint32Array(c.getContext("2d").getImageData(0, 0, c.width, c.height).data.buffer).includes(0xff4dd8ff))(
		(c => { const copy = new OffscreenCanvas(c.width, c.height); copy.getContext("2d").drawImage(c, 0, 0); return copy })(one("canvas")))`
	viewBox = `one("#overlay").getAttribute("viewBox")`
)

func TestReportInChromium(t *testing.T) {
	tab := startBrowser(t)
	g, s := weightedPath(t)
	page := render(t, s, HTML, g)
	step := func(name string, steps func(b *browser)) {
		t.Run(name, func(t *testing.T) {
			tab.t, tab.problems = t, nil
			steps(tab)
			if len(tab.problems) > 0 {
				t.Errorf("the console shows:\n%s", strings.Join(tab.problems, "\n"))
			}
		})
	}

	step("search", func(b *browser) {
		b.open(page, 1200)
		b.expect(litNames, "")
		b.expect(matrixIsLit, "false")
		b.search("東")
		b.expect(litNames, "東京")
		b.expect(`getComputedStyle(one(".figures .lit path")).fill`, "rgb(255, 216, 77)")
		b.expect(`texts(".figures .kept title")`, `50%_x,\x1b[31mred`)
		b.expect(`texts(".figures .lost title")`, "<script>,a&b")
		b.expect(`texts(".deleted .lit").length`, "2")
		b.expect(`texts("tr.lit button")`, "<script>,東京,a&b,東京")
		b.expect(matrixIsLit, "true")
		b.search("nobody")
		b.expect(litNames, "")
		b.expect(`texts("#details")`, "No vertex matches “nobody”.")
	})

	step("names stay text", func(b *browser) {
		for _, name := range awkwardNames {
			b.search(name[1])
			b.expect(`texts("#details b, .figures .lit text")`, name[1]+","+name[1])
		}
		b.expect(`document.title`, "<i>.csv: Interval model")
		b.expect(`texts("script, i").length`, "1")
	})

	step("pointing", func(b *browser) {
		b.open(page, 1200)
		b.mouse(`[data-place="2"] text`, "mouseMoved")
		b.expect(litNames, "a&b")
		b.mouse("h1", "mouseMoved")
		b.expect(litNames, "")
		b.click("tbody button")
		b.mouse("h1", "mouseMoved")
		b.expect(litNames, "<script>")
	})

	step("sorting", func(b *browser) {
		b.click(`[data-sort=cost]`)
		b.expect(`texts("td:nth-child(3)")`, "2,9,10")
		b.expect(`texts("td:nth-child(4)")`, "1,0,0")
		b.click(`[data-sort=cost]`)
		b.expect(`texts("td:nth-child(3)")`, "10,9,2")
	})

	step("keyboard on a narrow screen", func(b *browser) {
		b.open(page, 360)
		b.eval(`one("#model .view").focus()`)
		for _, key := range []string{"+", "ArrowRight", "0"} {
			before := b.eval(viewBox)
			if b.press(key); b.eval(viewBox) == before {
				b.t.Errorf("%s does not move the picture", key)
			}
		}
		b.press("n")
		b.press("n")
		b.expect(litNames, "</script><b>x")
		b.expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
	})

	step("many deleted edges", func(b *browser) {
		g, s := planted(testgraph.Rand(9), model.Interval, pathModel(model.Interval, 200), 900, strconv.Itoa)
		b.open(render(b.t, s, HTML, g), 1200)
		b.expect(`texts("tbody tr").length`, "300")
		b.search("199")
		b.expect(`texts("tr.lit").length`, strconv.Itoa(g.Degree(199)-1))
		b.click("#more")
		b.expect(`texts("tbody tr").length`, strconv.Itoa(len(s.Deleted)))
	})

	step("added edges, costs and certainty", func(b *browser) {
		s := Solution{
			Problem: model.Editing, Model: model.Model{{0, 5}, {1, 3}, {2, 7}, {6, 9}, {8, 10}},
			Added: [][2]int{{0, 2}}, Deleted: [][2]int{{0, 4}}, CertaintyAsked: true, Certain: [][2]int{{2, 0}}, Undecided: [][2]int{{0, 4}},
			CostOf: func(u, v int) graph.Weight { return graph.Whole(int64(u + v)) },
		}
		b.open(render(b.t, s, HTML, testgraph.Cycle(5)), 1200)
		b.expect(`texts("td")`, "0,2,○ added,2,1,yes,0,4,✕ deleted,4,0,undecided")
		b.expect(`[texts(".added .certain").length, texts(".deleted .certain").length]`, "1,0")
		b.expect(`texts("tr.certain button")`, "0,2")
		b.expect(`texts("header > .note")`, "Certain, that is, in every optimal solution: 1 of 2 changes. A limit left 1 undecided.")
		b.click(`[data-sort=certain]`)
		b.expect(`texts("td:nth-child(3)")`, "✕ deleted,○ added")
		b.search("0")
		b.expect(`[".kept", ".lost", ".gained"].map(kind => texts(".figures " + kind + " title"))`, "1,4,2")
		b.expect(`[texts(".deleted .lit").length, texts(".added .lit").length]`, "1,1")
	})

	step("deleted vertices", func(b *browser) {
		s := Solution{
			Problem: model.VertexDeletion, Model: append(pathModel(model.Interval, 4), model.Removed()),
			CertaintyAsked: true, Certain: [][2]int{{4, 4}},
		}
		b.open(render(b.t, s, HTML, testgraph.Cycle(5)), 1200)
		b.expect(`texts("#list h2, td")`, "Deleted vertices,4,2,yes")
		b.click("tbody button")
		b.expect(`texts(".figures .lost title")`, "0,3")
	})

	step("table", func(b *browser) {
		g, s := plantedTable(testgraph.Rand(13), model.Convex, model.Editing, 5, 9, 100)
		b.open(render(b.t, s, HTML, g), 1200)
		b.expect(`texts("tbody tr").length`, strconv.Itoa(s.numChanges()))
		b.expect(matrixIsLit, "false")
		b.search("3")
		b.expect(`texts("#details b")`, "row 3")
		b.search("column 3")
		b.expect(`texts("#details b")`, "column 3")
		b.expect(matrixIsLit, "true")
		g, s = awkwardTable(model.VertexDeletion)
		b.open(render(b.t, s, HTML, g), 360)
		b.expect(`texts("tbody tr").length`, strconv.Itoa(s.numChanges()))
		b.expect(`texts("script, b").length`, "1")
	})

	step("obstruction and empty graph", func(b *browser) {
		b.open(render(b.t, Obstruction{Name: "hole", Vertices: []int{0, 1, 2, 3}}, HTML, testgraph.Cycle(4)), 1200)
		b.search("2")
		b.expect(`texts(".figures .kept title").sort()`, "1,3")
		b.open(render(b.t, Solution{}, HTML, testgraph.Edges(0)), 1200)
		b.press("n")
		b.expect(litNames, "")
	})
}
