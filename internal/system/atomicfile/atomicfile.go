// Package atomicfile writes files so that a failure leaves the old file whole.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write gives path the content that fill writes, or leaves it as it was. The
// writer is buffered. An existing file keeps its permissions and, where the
// system allows, its owner, and a symbolic link keeps pointing at it. A device
// or pipe is written in place.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = replace(path, nil, fill)
	case err != nil:
	case !old.Mode().IsRegular() || strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/"):
		err = writeInPlace(path, fill)
	default:
		if err = checkWritable(path); err == nil {
			err = replace(path, old, fill)
		}
	}
	if err == nil {
		return nil
	}
	if pathErr, ok := err.(*fs.PathError); ok {
		err = pathErr.Err // the temporary name means nothing to the user
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// checkWritable respects a read-only file, which renaming would not.
func checkWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func replace(path string, old fs.FileInfo, fill func(io.Writer) error) error {
	dir, name, err := resolve(path)
	if err != nil {
		return err
	}
	temp := filepath.Join(dir, ".whittle-"+rand.Text())
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	renamed := false
	defer func() {
		if !renamed { // the first failure is the one to report
			_ = file.Close()
			_ = os.Remove(temp)
		}
	}()
	if old != nil {
		keepOwner(file, old)
		if err := file.Chmod(old.Mode().Perm()); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
	}
	if err := fillBuffered(file, fill); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	err = os.Rename(temp, filepath.Join(dir, name))
	renamed = err == nil
	return err
}

func writeInPlace(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	if err := fillBuffered(file, fill); err != nil {
		_ = file.Close()
		return err
	}
	return file.Close()
}

func fillBuffered(file *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(file, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}
