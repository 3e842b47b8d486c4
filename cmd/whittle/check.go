package main

import (
	"cmp"
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/internal/draw"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
	"github.com/whittle-solver/whittle/model"
)

type checkCommand struct {
	bulk
	class   whittle.Class // the one to draw
	classes []whittle.Class
	picture string
}

func newCheck() *cobra.Command {
	c := new(checkCommand)
	cmd := &cobra.Command{
		Use:   "check [flags] GRAPH...",
		Short: "Say whether a graph is in a class, and show why",
		Long: `Say whether a graph is in a class as it stands. Yes comes with a model. No comes
with an obstruction: a minimal set of vertices that induces a non-member.

The exit status is 1 if any answer is no.`,
		Example: `  whittle check karate.gr
  whittle check --class interval --draw why.svg overlaps.csv
  nauty-geng 7 | whittle check --class permutation --json - | grep -c '"member":true'`,
		Args: someGraphs,
		RunE: c.run,
	}
	registerClass(cmd, &c.class, "the class to test for")
	cmd.Flag("class").DefValue = "all six"
	cmd.Flags().StringVar(&c.picture, "draw", "", "draw the model or obstruction in a .svg, .html or .tex `file`")
	c.register(cmd)
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, paths []string) error {
	c.forOneGraph(cmd, "draw")
	if err := cmp.Or(checkPictureFormat(c.picture), checkOutputs(paths, c.picture, c.output)); err != nil {
		return err
	}
	if c.classes = model.Classes(); cmd.Flags().Changed("class") {
		c.classes = []whittle.Class{c.class}
	} else if c.picture != "" {
		stderr.say(fmt.Sprintf("note: the picture is for the class %s; --class chooses another", c.class))
	}
	return c.bulk.run(paths, c.answer)
}

func (c *checkCommand) answer(ctx context.Context, it item) (text []byte, err error) {
	var drawErr error
	for _, class := range c.classes {
		r, recognizeErr := whittle.Recognize(ctx, it.Graph, class)
		if recognizeErr != nil {
			return text, unanswered(fmt.Errorf("%s: no answer for %s: %w", it.label(), class, cmp.Or(context.Cause(ctx), recognizeErr)))
		}
		if !r.Member {
			err = errNo
		}
		if class == c.class {
			drawErr = writePicture(c.picture, it, recognitionPicture(it, r))
		}
		text = c.appendText(text, it, r)
	}
	return text, cmp.Or(drawErr, err)
}

func (c *checkCommand) appendText(b []byte, it item, r *whittle.Recognition) []byte {
	if c.wantsJSON() {
		return resultjson.AppendRecognition(b, it.Graph, r, it.origin())
	}
	if !it.alone {
		b = fmt.Appendf(b, "%s: ", draw.SafeName(it.label()))
	}
	if !r.Member {
		names := list(r.Obstruction, summaryItems, ", ", func(v int) string { return draw.SafeName(it.Graph.Name(v)) })
		return fmt.Appendf(b, "%s: no, %s on %s\n", r.Class, cmp.Or(r.ObstructionName, "obstruction"), names)
	}
	b = fmt.Appendf(b, "%s: yes\n", r.Class)
	if it.alone && len(c.classes) == 1 {
		b = append(b, memberPicture(it, r).Terminal(it.Graph, widthOf(os.Stdout))...)
	}
	return b
}

func recognitionPicture(it item, r *whittle.Recognition) picture {
	if r.Member {
		return memberPicture(it, r)
	}
	return draw.Obstruction{Class: r.Class, Name: r.ObstructionName, Vertices: r.Obstruction, Source: it.title()}
}

func memberPicture(it item, r *whittle.Recognition) draw.Solution {
	return draw.Solution{Class: r.Class, Model: r.Model, Source: it.title()}
}
