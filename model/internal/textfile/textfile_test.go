package textfile

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8":            "a°\nb\n",
		"mark and CRLF":    "\xef\xbb\xbfa°\r\nb\r\n",
		"Windows-1252, CR": "a\xb0\rb\r",
		"UTF-16 LE":        "\xff\xfea\x00\xb0\x00\r\x00\n\x00b\x00\n\x00",
		"UTF-16 BE, bare":  "\x00a\x00\xb0\x00\n\x00b\x00\n",
	} {
		got, err := io.ReadAll(NewReader(iotest.OneByteReader(strings.NewReader(saved)), 100))
		if err != nil || string(got) != "a°\nb\n" {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}

func TestLimitIsAnErrorNotATruncation(t *testing.T) {
	if _, err := io.ReadAll(NewReader(strings.NewReader("0123456789"), 9)); err == nil {
		t.Error("ten bytes passed a limit of nine")
	}
}

func TestExcerptDisarmsAndShortens(t *testing.T) {
	if got := Excerpt("a\x1b[2J\u009b\u202e\nθ"); got != "a?[2J?? θ" {
		t.Errorf("got %q", got)
	}
	if got := Excerpt(strings.Repeat("é", 500)); got != strings.Repeat("é", 79)+"…" {
		t.Errorf("got %q", got)
	}
}
