package outfile_test

import (
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/symscope/symscope/model/outfile"
)

func TestNothingIsLostOrLeftHalfWritten(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "plan.json")
	for _, step := range []struct {
		name, text string
		force      bool
		failure    error
		succeeds   bool
		want       string
	}{
		{"new file", "first", false, nil, true, "first"},
		{"no force", "second", false, nil, false, "first"},
		{"full disk", "half", true, syscall.ENOSPC, false, "first"},
		{"force", "third", true, nil, true, "third"},
	} {
		err := outfile.Write(path, step.force, func(w io.Writer) error {
			_, _ = io.WriteString(w, step.text)
			return step.failure
		})
		got, _ := os.ReadFile(path)
		files, _ := os.ReadDir(folder)
		if (err == nil) != step.succeeds || string(got) != step.want || len(files) != 1 {
			t.Errorf("%s: error %v, content %q, %d files", step.name, err, got, len(files))
		}
	}
}
