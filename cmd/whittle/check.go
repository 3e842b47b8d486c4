package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/draw"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

type checkCommand struct {
	bulk
	choice  classChoice
	picture string
}

// classChoice is the value of --class: one class, all of them, or if unset the usual ones.
type classChoice struct {
	classValue
	named, all bool
}

const allClasses = "all"

func (c *classChoice) Set(text string) error {
	c.all = strings.EqualFold(text, allClasses)
	if c.named = !c.all; c.all {
		return nil
	}
	return c.classValue.Set(text)
}

// classes returns those to test the graph for. The first is the one to draw.
func (c *classChoice) classes(it item) ([]whittle.Class, error) {
	switch class := whittle.Class(c.classValue); {
	case c.named:
		return []whittle.Class{class}, checkClass(it, class)
	case !c.all && !it.Graph.TwoMode():
		return model.Classes(), nil
	}
	classes := slices.DeleteFunc(model.AllClasses(), func(class whittle.Class) bool { return problem.Fits(it.Graph, class) != nil })
	if it.Graph.TwoMode() {
		slices.Reverse(classes) // the widest first
	}
	return classes, nil
}

func newCheck() *cobra.Command {
	c := new(checkCommand)
	cmd := &cobra.Command{
		Use:   "check [flags] GRAPH...",
		Short: "Say whether a graph is in a class, and show why",
		Long: `Say whether a graph is in a class as it stands. Yes comes with a model. No comes
with an obstruction: a minimal set of vertices that induces a non-member.

Without --class it tests the six classes from interval to circular-arc, and a
--two-mode table for convex and chain. --class all adds circle and chain to the six.

The exit status is 1 if any answer is no.`,
		Example: `  whittle check karate.gr
  whittle check --class interval --draw why.svg overlaps.csv
  whittle check --two-mode finds.csv
  nauty-geng 7 | whittle check --class permutation --json - | grep -c '"member":true'`,
		Args: someGraphs,
		RunE: c.run,
	}
	cmd.Flags().VarP(&c.choice, "class", "c", "the class to test for, or all")
	choices := []string{allClasses}
	for _, class := range model.AllClasses() {
		choices = append(choices, class.String())
	}
	complete(cmd, "class", choices)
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
	return c.bulk.run(paths, c.answer)
}

func (c *checkCommand) answer(ctx context.Context, it item) (text []byte, err error) {
	classes, err := c.choice.classes(it)
	if err != nil {
		return nil, err
	}
	if c.picture != "" && len(classes) > 1 {
		stderr.say(fmt.Sprintf("note: the picture is for the class %s; --class chooses another", classes[0]))
	}
	var drawErr error
	for i, class := range classes {
		r, recognizeErr := whittle.Recognize(ctx, it.Graph, class)
		if recognizeErr != nil {
			return text, unanswered(fmt.Errorf("%s: no answer for %s: %w", it.label(), class, cmp.Or(context.Cause(ctx), recognizeErr)))
		}
		if !r.Member {
			err = errNo
		}
		if i == 0 {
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
		return fmt.Appendf(b, "%s: no, %s on %s\n", r.Class, cmp.Or(r.ObstructionName, "obstruction"), obstructionText(it.Graph, r.Obstruction))
	}
	b = fmt.Appendf(b, "%s: yes\n", r.Class)
	if order := appendOrder(nil, it.Graph, r.Order); it.alone && order != nil {
		b = append(append(b, order...), '\n')
	}
	if it.alone && c.choice.named {
		b = append(b, memberPicture(it, r).Terminal(it.Graph, widthOf(os.Stdout))...)
	}
	return b
}

func obstructionText(g *graph.Graph, vertices []int) string {
	names := func(vertices []int) string {
		return list(vertices, summaryItems, ", ", func(v int) string { return label(g, v) })
	}
	if !g.TwoMode() {
		return names(vertices)
	}
	rows, _ := slices.BinarySearch(vertices, g.NumRows())
	return fmt.Sprintf("the rows %s and the columns %s", names(vertices[:rows]), names(vertices[rows:]))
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
