package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/whittle-solver/whittle/internal/system/atomicfile"
)

// checkOutputs refuses, before any long work, paths that would replace an
// input or each other, or that cannot be written. It skips empty paths.
// The last output is the main one, which without a path goes to standard output.
func checkOutputs(inputs []string, outputs ...string) error {
	var targets []string
	last := outputs[len(outputs)-1]
	printing := last == "" || last == standardStream
	for _, path := range outputs {
		if path == "" || path == standardStream {
			continue
		}
		if slices.ContainsFunc(inputs, func(input string) bool { return isInput(path, input) }) {
			return fmt.Errorf("%s is an input, and whittle never replaces one", path)
		}
		if slices.ContainsFunc(targets, func(other string) bool { return other == path || atomicfile.Same(other, path) }) {
			return fmt.Errorf("%s is named for two outputs", path)
		}
		if printing && isRedirected(os.Stdout, path) {
			return fmt.Errorf("%s is named for an output, and standard output goes there too", path)
		}
		targets = append(targets, path)
		if err := tryWriting(path); err != nil {
			return unanswered(err)
		}
	}
	return nil
}

func isInput(path, input string) bool {
	if input != standardStream {
		_, err := os.Stat(input) // a missing input gets an error of its own
		return err == nil && atomicfile.Same(path, input)
	}
	return isRedirected(os.Stdin, path)
}

// isRedirected reports whether a standard stream is the regular file at path.
func isRedirected(stream *os.File, path string) bool {
	redirected, streamErr := stream.Stat()
	target, err := os.Stat(path)
	return streamErr == nil && err == nil && target.Mode().IsRegular() && os.SameFile(redirected, target)
}

// errAbandoned ends a write so that the old file stays.
var errAbandoned = errors.New("abandoned")

// tryWriting begins a write and abandons it.
func tryWriting(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil // the reader of a pipe would take the trial for the end
	}
	if err := atomicfile.Write(path, func(io.Writer) error { return errAbandoned }); !errors.Is(err, errAbandoned) {
		return err
	}
	return nil
}

// writeOutput writes a file atomically, or standard output if there is no path.
func writeOutput(path string, fill func(io.Writer) error) error {
	if path != "" && path != standardStream {
		return unanswered(atomicfile.Write(path, fill))
	}
	w := &promptWriter{buffer: bufio.NewWriterSize(os.Stdout, 64<<10)}
	err := fill(w)
	if flushErr := w.flush(); flushErr != nil {
		err = flushErr
	}
	return unanswered(err)
}

// promptWriter buffers, but not for long: a fast stream costs few system
// calls, and a slow one shows each result as it comes.
type promptWriter struct {
	mu      sync.Mutex
	buffer  *bufio.Writer
	pending bool
}

func (w *promptWriter) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.pending {
		w.pending = true
		time.AfterFunc(50*time.Millisecond, func() { _ = w.flush() }) // the buffer keeps the error
	}
	return w.buffer.Write(p)
}

func (w *promptWriter) flush() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.pending = false
	return w.buffer.Flush()
}

// isClosedPipe matters where SIGPIPE has not ended the process already.
func isClosedPipe(err error) bool {
	const brokenPipe, pipeClosing = syscall.Errno(109), syscall.Errno(232) // Windows's codes
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, pipeClosing))
}
