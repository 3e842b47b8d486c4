//go:build unix

package main

import (
	"os"
	"syscall"
)

// expendable returns file under a new descriptor. Go ends the process when
// descriptor 1 or 2 meets a closed pipe, but any other only gets an error, and
// the answer should not be lost for want of a reader of notes.
func expendable(file *os.File) *os.File {
	fd, err := syscall.Dup(int(file.Fd()))
	if err != nil {
		return file
	}
	syscall.CloseOnExec(fd)
	return os.NewFile(uintptr(fd), file.Name())
}
