// Package literal streams JSON, and the Python literals that an SDK prints, such
// as Counter({'01': 5}). Unlike encoding/json it knows the line of every value.
package literal

import (
	"bufio"
	"cmp"
	"regexp"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
)

// MaxDepth is how deeply values may be nested.
const MaxDepth = 32

// Kind is the type of a value.
type Kind int

// The kinds of value.
const (
	Atom Kind = iota // a number, or a word such as null
	String
	List
	Object
)

// Value is a value. The members of a list or an object come from [Scanner.Each].
type Value struct {
	Kind Kind
	Text string // of an atom or a string
	Line int
}

// Visit takes one value. The key is that of an object's member, and else empty.
type Visit func(key, value Value) error

// Scanner reads values from text.
type Scanner struct {
	source
	depth  int
	closer byte // of the list or object that was just begun
}

// NewScanner returns a scanner at the start of text, whose lines end in LF.
func NewScanner(text *bufio.Reader) *Scanner { return &Scanner{source: source{text: text, line: 1}} }

var assigned = regexp.MustCompile(`(\w+)['"]?\s*[:=]\s*([\w.]+\()*\s*$`)

// Documents visits each list and object at the top, and passes over the text
// between them. The key is the name, if there is one, in "name = […]".
func (s *Scanner) Documents(visit Visit) error {
	var before []byte
	for {
		switch c := s.peek(); {
		case s.ended:
			return s.err
		case c == '{' || c == '[':
			key := Value{Kind: String}
			if name := assigned.FindSubmatch(before[max(len(before)-2000, 0):]); name != nil {
				key.Text = string(name[1])
			}
			if err := s.value(key, visit); err != nil {
				return err
			}
			before = before[:0]
		case c == '}' || c == ']':
			return s.unexpected("a list or an object")
		case c == '#' || c == '\n':
			s.skipLine()
			before = before[:0]
		default:
			before = append(before, s.next())
		}
	}
}

// Each visits the members of the list or object that is being visited. One whose
// visitor does not call Each is skipped.
func (s *Scanner) Each(visit Visit) error {
	closer := s.closer
	if s.closer = 0; closer == 0 {
		return nil
	}
	if s.depth++; s.depth > MaxDepth {
		return textfile.Faultf(s.line, "values are nested deeper than the limit of %d", MaxDepth)
	}
	for s.skipSpace() != closer {
		var key Value
		if closer == '}' {
			if err := s.value(Value{}, func(_, v Value) error { key = v; return nil }); err != nil {
				return err
			}
			if s.skipSpace() != ':' {
				return s.unexpected("a colon")
			}
			s.next()
		}
		if err := s.value(key, visit); err != nil {
			return err
		}
		if c := s.skipSpace(); c == ',' {
			s.next()
		} else if c != closer {
			return s.unexpected("a comma or " + string(closer))
		}
	}
	s.next()
	s.depth--
	return nil
}

func (s *Scanner) value(key Value, visit Visit) error {
	c := s.skipSpace()
	value := Value{Line: s.line}
	switch c {
	case '{', '[', '(':
		if value.Kind = List; c == '{' {
			value.Kind = Object
		}
		s.closer = "}])"[strings.IndexByte("{[(", s.next())]
		if err := visit(key, value); err != nil {
			return err
		}
		return s.Each(func(_, _ Value) error { return nil })
	case '"', '\'':
		var closed bool
		if value.Text, closed = s.quoted(); !closed {
			return cmp.Or(s.err, textfile.Faultf(value.Line, "a quotation mark is not closed"))
		}
		value.Kind = String
	default:
		if value.Text = s.atom(); value.Text == "" {
			return s.unexpected("a value")
		}
		if s.peek() == '(' {
			return s.call(key, visit)
		}
	}
	return visit(key, value)
}

// call reads what follows a name such as np.array as its first argument.
func (s *Scanner) call(key Value, visit Visit) error {
	s.next()
	s.closer = ')'
	arguments := 0
	return s.Each(func(_, argument Value) error {
		if arguments++; arguments > 1 {
			return nil
		}
		return visit(key, argument)
	})
}

func (s *Scanner) unexpected(wanted string) error {
	if s.ended {
		return cmp.Or(s.err, textfile.Faultf(s.line, "the file ends where %s should follow; it seems to be cut short", wanted))
	}
	found, _, _ := s.text.ReadRune()
	return textfile.Faultf(s.line, "%s should stand in place of %s", wanted, textfile.Quoted(string(found)))
}
