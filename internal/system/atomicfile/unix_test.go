//go:build unix

package atomicfile

import (
	"os"
	"syscall"
	"testing"
)

// inLinkedTree moves to a folder with a file g, a link runs to ../far/runs, and
// links that lead to files yet to be made.
func inLinkedTree(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("far/runs", 0o777))
	must(t, os.Mkdir("here", 0o777))
	t.Chdir("here")
	must(t, Write("g", text("input")))
	for link, target := range map[string]string{"runs": "../far/runs", "soon": "new", "through": "runs/../g", "loop": "loop"} {
		must(t, os.Symlink(target, link))
	}
}

const inLinkedTreeFiles = 5

func TestDotsFollowLinks(t *testing.T) {
	for _, path := range []string{"runs/../g", "through"} {
		t.Run(path, func(t *testing.T) {
			inLinkedTree(t)
			must(t, Write(path, text("output")))
			expect(t, "g", "input", inLinkedTreeFiles)
			expect(t, "../far/g", "output", 2)
		})
	}
}

func TestPathsThatTheSystemRefuses(t *testing.T) {
	inLinkedTree(t)
	for _, path := range []string{"missing/../g", "g/", "g/.", "g/../g", "new/", "loop"} {
		if err := Write(path, text("output")); err == nil {
			t.Errorf("%s was written", path)
		}
		expect(t, "g", "input", inLinkedTreeFiles)
	}
}

func TestSameComparesFiles(t *testing.T) {
	inLinkedTree(t)
	must(t, os.Link("g", "hard"))
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"g", "hard", true},
		{"g", "runs/../../here/g", true},
		{"g", "runs/../g", false},
		{"new", "soon", true},
		{"new", "../here/new", true},
		{"runs/new", "../far/runs/new", true},
		{"through", "../far/g", true},
		{"new", "runs/../new", false},
		{"new", "other", false},
		{"new", "missing/../new", false},
	} {
		if Same(c.a, c.b) != c.want || Same(c.b, c.a) != c.want {
			t.Errorf("Same(%q, %q) should be %t", c.a, c.b, c.want)
		}
	}
}

func TestKeepsTheOwner(t *testing.T) {
	inLinkedTree(t)
	if err := os.Chown("g", 1234, 5678); err != nil {
		t.Skip("cannot give a file away:", err)
	}
	must(t, Write("g", text("output")))
	info, err := os.Stat("g")
	must(t, err)
	if stat := info.Sys().(*syscall.Stat_t); stat.Uid != 1234 || stat.Gid != 5678 {
		t.Errorf("the owner is now %d:%d", stat.Uid, stat.Gid)
	}
}
