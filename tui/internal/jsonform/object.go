// Package jsonform serves --format json and saved JSON files: it gives the form
// that tables and pictures have in a document.
package jsonform

import (
	"bufio"
	"encoding/json"
	"strings"

	"github.com/symscope/symscope/model/report"
)

// Member is one key of an object with its value.
type Member struct {
	Key   string
	Value any
}

// Object is a JSON object that keeps its keys in order.
type Object []Member

// Write writes the object. Package json would hold all of it in memory, and scan it again
// at every level of nesting, which for a map of the sphere takes longer than the physics.
func (o Object) Write(to *bufio.Writer) error {
	return writeAll(to, "{}", o, func(to *bufio.Writer, member Member) error {
		if strings.Trim(member.Key, "abcdefghijklmnopqrstuvwxyz_") == "" { // nearly every key, and it needs no escapes
			_, _ = to.Write(append(append(append(to.AvailableBuffer(), '"'), member.Key...), '"', ':'))
		} else {
			_, _ = to.Write(append(report.Text(member.Key).AppendJSON(nil), ':'))
		}
		return writeValue(to, member.Value)
	})
}

// writeValue also returns the error of any earlier write, which the writer keeps.
func writeValue(to *bufio.Writer, value any) (err error) {
	switch value := value.(type) {
	case Object:
		return value.Write(to)
	case []Object:
		return writeAll(to, "[]", value, func(to *bufio.Writer, item Object) error { return item.Write(to) })
	case []report.Value:
		return writeAll(to, "[]", value, writeReported)
	case report.Value:
		return writeReported(to, value)
	case *report.Value:
		return writeReported(to, *value)
	}
	encoded, err := json.Marshal(value)
	if err == nil {
		_, err = to.Write(encoded)
	}
	return err
}

func writeReported(to *bufio.Writer, value report.Value) error {
	_, err := to.Write(value.AppendJSON(to.AvailableBuffer()))
	return err
}

// writeAll writes items between two brackets, with commas between them.
func writeAll[T any](to *bufio.Writer, brackets string, items []T, writeOne func(*bufio.Writer, T) error) error {
	_ = to.WriteByte(brackets[0])
	for i, item := range items {
		if i > 0 {
			_ = to.WriteByte(',')
		}
		if err := writeOne(to, item); err != nil {
			return err
		}
	}
	return to.WriteByte(brackets[1])
}

// With returns o with one more member.
func (o Object) With(key string, value any) Object { return append(o, Member{key, value}) }

// Records returns one object for each row of a table.
func Records(table *report.Table) []Object {
	rows := make([]Object, len(table.Rows))
	for r, row := range table.Rows {
		rows[r] = make(Object, len(row))
		for c, column := range table.Columns {
			rows[r][c] = Member{column.Key, &row[c]}
		}
	}
	return rows
}
