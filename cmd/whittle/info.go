package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/internal/draw"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
	"github.com/whittle-solver/whittle/treedec"
)

type infoCommand struct{ bulk }

func newInfo() *cobra.Command {
	c := new(infoCommand)
	cmd := &cobra.Command{
		Use:   "info [flags] GRAPH...",
		Short: "Show how a file was read: format, size, components and width",
		Long: `Show the format that was found, the size of the graph, its number of components,
and the width of a tree decomposition, which bounds the treewidth from above.`,
		Example: `  whittle info karate.gr
  whittle info --json --incidence graves.csv`,
		Args: someGraphs,
		RunE: func(_ *cobra.Command, paths []string) error {
			if err := checkOutputs(paths, c.output); err != nil {
				return err
			}
			return c.run(paths, c.answer)
		},
	}
	c.register(cmd)
	return cmd
}

func (c *infoCommand) answer(ctx context.Context, it item) ([]byte, error) {
	g := it.Graph
	info := resultjson.Info{
		Format: string(it.Format), Vertices: g.NumVertices(), Edges: g.NumEdges(),
		Components: len(g.Components()), Width: treedec.Find(ctx, g, 0).Width(),
	}
	if c.wantsJSON() {
		return resultjson.AppendInfo(nil, info, it.origin()), nil
	}
	return fmt.Appendf(nil, "%s: %s, %s, %s, width %d\n", draw.SafeName(it.label()),
		info.Format, size(g), counted(info.Components, "component", "components"), info.Width), nil
}
