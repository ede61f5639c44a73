package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestImportsPointOneWay(t *testing.T) {
	const module = "github.com/symscope/symscope/"
	layers := map[string]struct{ ours, banned []string }{
		"main.go": {ours: []string{"tui"}},
		"tui":     {ours: []string{"tui", "model", "themes"}},
		"model":   {ours: []string{"model", "physics"}, banned: []string{"charm.land/", "github.com/charmbracelet/", "image/color"}},
		"physics": {ours: []string{"physics"}, banned: []string{"charm.land/", "github.com/charmbracelet/", "github.com/spf13/", "os", "flag"}},
		"themes":  {banned: []string{"charm.land/", "github.com/charmbracelet/"}},
	}
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		top, _, _ := strings.Cut(filepath.ToSlash(path), "/")
		layer, known := layers[top]
		if !known {
			t.Errorf("%s is in no layer", path)
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			inside, ours := strings.CutPrefix(imported, module)
			other, _, _ := strings.Cut(inside, "/")
			if ours && !slices.Contains(layer.ours, other) ||
				slices.ContainsFunc(layer.banned, func(prefix string) bool { return strings.HasPrefix(imported, prefix) }) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
