package literal

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
)

// source is text that is read a byte at a time. At its end every byte is zero.
type source struct {
	text   *bufio.Reader
	line   int
	ended  bool
	err    error // why it ended, unless at the end of the file
	buffer []byte
}

func (s *source) peek() byte {
	head, err := s.text.Peek(1)
	if err == nil {
		return head[0]
	}
	if s.ended = true; !errors.Is(err, io.EOF) {
		s.err = err
	}
	return 0
}

func (s *source) next() byte {
	c := s.peek()
	if c == '\n' {
		s.line++
	}
	_, _ = s.text.Discard(1) // peek has seen any error
	return c
}

func (s *source) skipLine() {
	for s.next() != '\n' && !s.ended {
		continue
	}
}

// skipSpace passes over white space and comments, and returns the byte after them.
func (s *source) skipSpace() byte {
	for {
		switch c := s.peek(); c {
		case ' ', '\t', '\n':
			s.next()
		case '#', '/':
			s.skipLine()
		default:
			return c
		}
	}
}

func (s *source) quoted() (text string, closed bool) {
	quote, escapes := s.next(), false
	for s.buffer = s.buffer[:0]; ; {
		switch c := s.next(); {
		case s.ended || c == '\n':
			return "", false
		case c == '\\':
			s.buffer, escapes = append(s.buffer, c, s.next()), true
		case c != quote:
			s.buffer = append(s.buffer, c)
		case escapes:
			if text, err := strconv.Unquote(`"` + string(s.buffer) + `"`); err == nil {
				return text, true
			}
			fallthrough
		default:
			return string(s.buffer), true
		}
	}
}

// atom keeps the spaces inside it, which a complex number may have.
func (s *source) atom() string {
	for s.buffer = s.buffer[:0]; strings.IndexByte(",:{}[]()\"'#\n", s.peek()) < 0 && !s.ended; {
		s.buffer = append(s.buffer, s.next())
	}
	return string(bytes.TrimSpace(s.buffer))
}
