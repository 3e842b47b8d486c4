package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// Same reports whether two paths lead to one regular file, or would once it is written.
func Same(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && first.Mode().IsRegular() && os.SameFile(first, second)
	}
	dirA, nameA, errA := resolve(a)
	dirB, nameB, errB := resolve(b)
	ignoresCase := runtime.GOOS == "windows" || runtime.GOOS == "darwin" // as they come
	if errA != nil || errB != nil || nameA != nameB && (!ignoresCase || !strings.EqualFold(nameA, nameB)) {
		return false
	}
	first, errA = os.Stat(dirA)
	second, errB = os.Stat(dirB)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// resolve returns the folder, free of links, and the name of the file that
// opening path would reach or create.
//
// No path is cleaned before its links are followed, as [filepath.Dir] and
// [filepath.Join] would: "runs/.." is the parent of where runs points, and an
// error if there is no runs. Only Windows itself goes by the spelling.
func resolve(path string) (dir, name string, err error) {
	const maxLinks = 255
	for range maxLinks {
		if runtime.GOOS == "windows" {
			path = filepath.Clean(path)
		}
		if dir, name = filepath.Split(path); name == "" {
			return "", "", fs.ErrNotExist
		}
		if dir, err = filepath.EvalSymlinks(dir + "."); err != nil {
			return "", "", err
		}
		if path, err = os.Readlink(filepath.Join(dir, name)); err != nil {
			return dir, name, nil
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path
		}
	}
	return "", "", errors.New("too many levels of symbolic links")
}
