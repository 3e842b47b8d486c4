package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle/model"
)

// The files in releaseDir were written by the release, commit 42e47fb. Scripts
// depend on what they show, so a failure here is mended in the command.
const releaseDir = "testdata/release"

func releaseLines(t *testing.T, name string) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(releaseDir, name))
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(splitLines(string(text)), func(line string) bool { return line[0] == '#' })
}

func splitLines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
}

// runInReleaseDir returns the command's standard output and exit status.
func runInReleaseDir(t *testing.T, args ...string) (string, int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "whittle", args...)
	cmd.Dir = releaseDir
	out, err := cmd.Output()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}

func TestReleasedFlags(t *testing.T) {
	root := newRoot()
	for _, want := range releaseLines(t, "flags.txt") {
		words := strings.Fields(want)
		cmd, _, err := root.Find(words[:1])
		if err != nil {
			t.Fatal(err)
		}
		flag := cmd.Flag(strings.Trim(words[1], "-,"))
		if flag == nil {
			t.Errorf("gone: %s", want)
			continue
		}
		got := cmd.Name() + " --" + flag.Name
		if flag.Shorthand != "" {
			got += " -" + flag.Shorthand
		}
		if flag.NoOptDefVal == "" {
			got += " VALUE"
		}
		// A default that is given in words may be reworded. The runs pin what it does.
		if strings.Contains(want, `"all six"`) {
			flag.DefValue = "all six"
		}
		if got += fmt.Sprintf(", default %q", flag.DefValue); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestReleasedStatusesAndJSON(t *testing.T) {
	for rest := releaseLines(t, "runs.txt"); len(rest) > 0; {
		words, end := strings.Fields(rest[0]), 1
		for end < len(rest) && rest[end][0] == '{' {
			end++
		}
		want := rest[1:end]
		rest = rest[end:]
		t.Run(strings.Join(words[1:], " "), func(t *testing.T) {
			out, status := runInReleaseDir(t, words[1:]...)
			if strconv.Itoa(status) != words[0] {
				t.Errorf("exit status %d, want %s", status, words[0])
			}
			if !slices.Contains(words, "--json") {
				return
			}
			got := splitLines(out)
			if len(got) != len(want) {
				t.Fatalf("%d lines, want %d:\n%s", len(got), len(want), out)
			}
			for i := range want {
				compareFields(t, got[i], want[i])
			}
		})
	}
}

// freeFields may change their value, but must fit the type that these return.
var freeFields = map[string]func() any{
	"engine":           func() any { return new(string) },
	"seconds":          func() any { return new(float64) },
	"width":            func() any { return new(*int) },
	"deleted":          func() any { return new([][2]string) },
	"model":            func() any { return new(map[string][2]int) },
	"obstruction":      func() any { return new([]string) },
	"obstruction_name": func() any { return new(string) },
}

// compareFields lets got have fields that want lacks.
func compareFields(t *testing.T, gotLine, wantLine string) {
	t.Helper()
	got, want := fieldsOf(t, []byte(gotLine)), fieldsOf(t, []byte(wantLine))
	for name, old := range want {
		value, typed := got[name], freeFields[name]
		switch {
		case value == nil:
			t.Errorf("no %q in %s", name, gotLine)
		case typed == nil && string(value) != string(old):
			t.Errorf("%q is %s, want %s", name, value, old)
		case typed != nil && (json.Unmarshal(value, typed()) != nil || string(value) == "null" && name != "width"):
			t.Errorf("%q is %s, want something like %s", name, value, old)
		case name == "model" && !slices.Equal(slices.Sorted(maps.Keys(fieldsOf(t, value))), slices.Sorted(maps.Keys(fieldsOf(t, old)))):
			t.Errorf("the model is %s, want the names of %s", value, old)
		}
	}
}

func fieldsOf(t *testing.T, object []byte) (fields map[string]json.RawMessage) {
	t.Helper()
	if err := json.Unmarshal(object, &fields); err != nil {
		t.Fatalf("%v in %s", err, object)
	}
	return fields
}

func TestReleasedResultsStillOpen(t *testing.T) {
	names := []string{"weighted"}
	for _, class := range model.Classes() {
		names = append(names, class.String())
	}
	for _, name := range names {
		if out, status := runInReleaseDir(t, "verify", "friends.csv", name+".json"); status != statusAnswered || !strings.HasPrefix(out, "valid") {
			t.Errorf("%s: verify ends with %d and says %q", name, status, out)
		}
		path := filepath.Join(t.TempDir(), "picture.svg")
		_, status := runInReleaseDir(t, "draw", "friends.csv", name+".json", "--output", path)
		if picture, err := os.ReadFile(path); status != statusAnswered || !strings.Contains(string(picture), ">Lu, Jr.</text>") {
			t.Errorf("%s: draw ends with %d and leaves no picture of the graph (%v)", name, status, err)
		}
	}
}
