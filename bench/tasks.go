package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/whittle-solver/whittle/model"
)

// caseID names one graph in one class.
type caseID struct {
	graph, class string
}

// task is a case ready to run.
type task struct {
	caseID
	group, path string
	limit       time.Duration
	problem     model.Problem
}

// selection holds the flags that choose cases from a folder.
type selection struct {
	graphs, groups []string
	caseFile       string
}

func (sel *selection) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringSliceVar(&sel.graphs, "graph", nil, "only graphs whose name holds one of these `words`")
	flags.StringSliceVar(&sel.groups, "group", nil, "only these `groups`, by the group column of the folder's INDEX.tsv")
	flags.StringVar(&sel.caseFile, "cases", "", "only the cases in `file`, whose lines start with a graph and a class")
}

// tasks returns the chosen cases among the folder's .gr files.
func (sel *selection) tasks(s *settings, folder string) ([]task, error) {
	classes, classErr := s.classesOr(model.Classes()...)
	listed, listErr := readCaseList(sel.caseFile)
	groups, indexErr := readGroups(filepath.Join(folder, "INDEX.tsv"))
	files, folderErr := os.ReadDir(folder)
	if err := cmp.Or(classErr, listErr, indexErr, folderErr); err != nil {
		return nil, err
	}
	var tasks []task
	for _, file := range files {
		name, isGraph := strings.CutSuffix(file.Name(), ".gr")
		group := cmp.Or(groups[name], "ungrouped")
		if !isGraph || !sel.admits(name, group) {
			continue
		}
		for _, class := range classes {
			if id := (caseID{name, class.String()}); listed(id) {
				tasks = append(tasks, task{id, group, filepath.Join(folder, file.Name()), cmp.Or(s.limit, defaultLimit), s.problem})
			}
		}
	}
	if len(tasks) == 0 {
		return nil, fmt.Errorf("%s: no .gr file matches", folder)
	}
	return tasks, nil
}

func (sel *selection) admits(name, group string) bool {
	inName := func(word string) bool { return strings.Contains(name, word) }
	return (len(sel.graphs) == 0 || slices.ContainsFunc(sel.graphs, inName)) &&
		(len(sel.groups) == 0 || slices.Contains(sel.groups, group))
}

// readCaseList returns a test for being listed in the file. With no file, every case is.
func readCaseList(path string) (func(caseID) bool, error) {
	if path == "" {
		return func(caseID) bool { return true }, nil
	}
	text, err := os.ReadFile(path)
	listed := make(map[caseID]bool)
	for line := range strings.Lines(string(text)) {
		if fields := strings.Fields(line); len(fields) >= 2 {
			listed[caseID{fields[0], fields[1]}] = true
		}
	}
	return func(id caseID) bool { return listed[id] }, err
}

// readGroups returns each graph's group, and none if there is no such index.
func readGroups(path string) (map[string]string, error) {
	records, err := readTSV(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	groups := make(map[string]string)
	name, group := slices.Index(records[0], "graph"), slices.Index(records[0], "group")
	if name >= 0 && group >= 0 {
		for _, record := range records[1:] {
			groups[record[name]] = record[group]
		}
	}
	return groups, nil
}
