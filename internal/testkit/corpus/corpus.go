// Package corpus loads the reference data in the folder "shared" beside the
// repository: a census of small graphs, and real graphs with known bounds.
// Where the folder is absent, its functions skip the test.
package corpus

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// Long reports whether WHITTLE_LONG asks for the full form of sampled tests.
func Long() bool { return os.Getenv("WHITTLE_LONG") != "" }

// Path returns the path of a file in the folder, as in Path(t, "graphs/INDEX.tsv").
func Path(t testing.TB, name string) string {
	t.Helper()
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(root, "go.mod")) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
	}
	path := filepath.Join(root, "..", "shared", filepath.FromSlash(name))
	if !exists(path) {
		t.Skipf("../shared/%s is absent", name)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// table returns the first line of a file and the others, split into fields.
func table(t testing.TB, name, separator string) (header []string, rows [][]string) {
	t.Helper()
	text, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), separator))
	}
	return rows[0], rows[1:]
}

func number(t testing.TB, field string) int {
	n, err := strconv.Atoi(field)
	if err != nil {
		t.Fatal(err)
	}
	return n
}
