//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/format/resultjson"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
)

// hardGraph returns a graph that no run will prove, and its PACE text. The text
// has a loop, so that whittle prints a note just before it starts to solve.
func hardGraph() (*graph.Graph, io.Reader) {
	const n = 150
	random := testgraph.Gnp(testgraph.Rand(1), n, 0.3)
	text := fmt.Appendf(nil, "p tw %d %d\n1 1\n", n, random.NumEdges()+1)
	b := graph.NewBuilder(n, 1)
	for e := range random.NumEdges() {
		u, v := random.Edge(e)
		b.AddEdge(u, v)
		text = fmt.Appendln(text, u+1, v+1)
	}
	g, _ := b.Build() // a copy of a valid graph
	return g, bytes.NewReader(text)
}

// startUntilLine starts cmd and waits for the first line from one of its pipes.
func startUntilLine(t *testing.T, cmd *exec.Cmd, pipe func() (io.ReadCloser, error)) io.Closer {
	t.Helper()
	r, err := pipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(r).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestLimitsAndSignalsEndInAnAnswer(t *testing.T) {
	for name, test := range map[string]struct {
		limit  string
		signal os.Signal
	}{
		"time limit": {"0.1", nil}, "no time at all": {"1ns", nil}, "Ctrl-C": {"0", os.Interrupt},
		"SIGTERM": {"0", syscall.SIGTERM}, "SIGHUP": {"0", syscall.SIGHUP},
	} {
		t.Run(name, func(t *testing.T) {
			g, text := hardGraph()
			var out bytes.Buffer
			cmd := exec.CommandContext(t.Context(), "whittle", "solve", "--json", "--time-limit", test.limit, "-")
			cmd.Stdin, cmd.Stdout = text, &out
			startUntilLine(t, cmd, cmd.StderrPipe)
			if test.signal != nil {
				_ = cmd.Process.Signal(test.signal) // if it fails, so does Wait
			}
			if err := cmd.Wait(); err != nil {
				t.Fatal(err)
			}
			saved, err := resultjson.NewReader(&out, "stdout").Next()
			if err != nil {
				t.Fatal(err)
			}
			if r, err := saved.Verified(g, graph.Costs{}); err != nil || r.Optimal() {
				t.Errorf("want a valid answer without a proof, got error %v", err)
			}
		})
	}
}

// expectOnlyResult checks that the command has left one file in its folder: a result.
func expectOnlyResult(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	if err := cmd.Wait(); err != nil {
		t.Fatal(err)
	}
	files, _ := os.ReadDir(cmd.Dir) // if it fails, so does the next line
	result, err := os.ReadFile(filepath.Join(cmd.Dir, "result.json"))
	if err != nil || len(files) != 1 || !bytes.Contains(result, []byte(`"model"`)) {
		t.Fatalf("left %v, and %.60q (%v)", files, result, err)
	}
}

func TestHangUpLeavesTheResult(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "whittle", "solve", "--output", "result.json", "-")
	_, cmd.Stdin = hardGraph()
	cmd.Dir = t.TempDir()
	startUntilLine(t, cmd, cmd.StderrPipe)
	_ = cmd.Process.Signal(syscall.SIGHUP) // if it fails, the test never ends
	expectOnlyResult(t, cmd)
}

// The second graph is read only after the signal, which would have ended the run.
func TestNohupKeepsARunGoing(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "nohup", "whittle", "solve", "--json", "--class", "threshold", "../../examples/karate/karate.gr", "-")
	input, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	startUntilLine(t, cmd, cmd.StdoutPipe)
	if err := cmd.Process.Signal(syscall.SIGHUP); err != nil {
		t.Fatal(err)
	}
	time.Sleep(50 * time.Millisecond) // lets it arrive
	_, err = io.WriteString(input, "Bw\nBw\n")
	if err := errors.Join(err, input.Close(), cmd.Wait()); err != nil {
		t.Error(err)
	}
}

func TestClosedStandardErrorLosesNothing(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "whittle", "solve", "--time-limit", "0.05", "--output", "result.json", "-")
	_, cmd.Stdin = hardGraph()
	cmd.Dir, cmd.Stderr = t.TempDir(), w
	if err := errors.Join(r.Close(), cmd.Start(), w.Close()); err != nil {
		t.Fatal(err)
	}
	expectOnlyResult(t, cmd)
}

// triangles is an endless graph6 stream.
type triangles struct{}

func (triangles) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat("Bw\n", len(p)/3)), nil
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	var complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "whittle", "solve", "--json", "-")
	cmd.Stdin, cmd.Stderr = triangles{}, &complaints
	if err := startUntilLine(t, cmd, cmd.StdoutPipe).Close(); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); err == nil || complaints.Len() > 0 {
		t.Errorf("ended with %v and the message %q", err, &complaints)
	}
}

func TestSignalEndsAStreamThatIsWaitingForInput(t *testing.T) {
	var complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "whittle", "solve", "--json", "--class", "threshold", "../../examples/karate/karate.gr", "-")
	cmd.Stderr = &complaints
	if _, err := cmd.StdinPipe(); err != nil { // open, and never written to
		t.Fatal(err)
	}
	startUntilLine(t, cmd, cmd.StdoutPipe)
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != statusUnanswered || !strings.Contains(complaints.String(), "interrupted") {
		t.Errorf("ended with %v and the message %q", err, &complaints)
	}
}
