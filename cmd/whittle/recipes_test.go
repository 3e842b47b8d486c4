//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// dyingGenerator stands in for nauty-geng. The first time it makes part 3, it dies halfway.
const dyingGenerator = `#!/bin/sh
echo Cr
case $3 in 3/*) [ -e died ] || { touch died; kill -KILL $$; } ;; esac
echo Bw
`

// recipe returns a function that runs the manual's one shell example with the
// given word, in a new folder, and returns its output and the finished parts.
func recipe(t *testing.T, word string, env ...string) func() (out string, parts int, err error) {
	manual, err := os.ReadFile("../../docs/bulk.md")
	if err != nil {
		t.Fatal(err)
	}
	var script string
	for block := range strings.SplitSeq(string(manual), "```") {
		if code, ok := strings.CutPrefix(block, "sh\n"); ok && strings.Contains(code, word) {
			script = code
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "nauty-geng"), []byte(dyingGenerator), 0o700); err != nil || script == "" {
		t.Fatalf("no recipe with %q, or %v", word, err)
	}
	return func() (string, int, error) {
		cmd := exec.CommandContext(t.Context(), "bash", "-c", script)
		cmd.Dir, cmd.Env = dir, append(append(os.Environ(), env...), "HOME="+dir, "PATH="+dir+":"+os.Getenv("PATH"))
		out, err := cmd.Output()
		parts, _ := filepath.Glob(filepath.Join(dir, "part-*.json")) // the pattern is valid
		return strings.Join(strings.Fields(string(out)), " "), len(parts), err
	}
}

func TestParallelRecipeRedoesAJobWhoseGeneratorDied(t *testing.T) {
	if version, _ := exec.Command("parallel", "--version").Output(); !strings.HasPrefix(string(version), "GNU") {
		t.Skip("no GNU parallel on PATH")
	}
	run := recipe(t, "--joblog")
	if out, parts, err := run(); err == nil || parts != 15 || out != "" {
		t.Errorf("the first run left %d parts, printed %q and ended with %v", parts, out, err)
	}
	if out, parts, err := run(); err != nil || parts != 16 || out != `16 "cost":0 16 "cost":1` {
		t.Errorf("the second run left %d parts, printed %q and ended with %v", parts, out, err)
	}
}

func TestSlurmRecipeLeavesNoPartWhenItsGeneratorDies(t *testing.T) {
	run := recipe(t, "#SBATCH", "SLURM_ARRAY_TASK_ID=3", "SLURM_CPUS_PER_TASK=1")
	for want := range 2 {
		if _, parts, err := run(); parts != want || (err == nil) != (want == 1) {
			t.Errorf("run %d left %d parts and ended with %v", want+1, parts, err)
		}
	}
}
