// Package unpack is the first stage of reading measurements. It turns the bytes of a file into
// a text, sheets, arrays or printed outputs, within the size limits, and knows nothing of counts.
package unpack

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/npy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/internal/xlsx"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
)

// Content is what the bytes of a file turn out to be. It is a text, or else one of the other parts.
type Content struct {
	Text    *bufio.Reader // in UTF-8 with LF line ends
	Head    string        // the beginning of text
	Sheets  []table.Sheet // of a workbook, or of a Markdown page beside its text
	Printed []Printed     // in a notebook
	Array   *npy.Array
	Archive []Member // of an .npz file
}

// Member is an array in an archive, or why it cannot be read.
type Member struct {
	Name  string
	Array npy.Array
	Err   error
}

// MaxBytes is the size of the largest file, or of all files together.
const MaxBytes = 256 << 20

// Unpacker opens the files of one experiment, within one limit for all of them.
type Unpacker struct {
	// files is for their bytes, and unpacked for what those unpack to.
	files, Unpacked *textfile.Budget
}

// New returns one that has read nothing yet.
func New() Unpacker {
	return Unpacker{textfile.NewBudget(MaxBytes), textfile.NewBudget(MaxBytes)}
}

// refusal is a kind of file that is known by how it begins, and is not read.
type refusal struct {
	recognises func(head string) bool
	advice     string
}

func startsWith(marks ...string) func(string) bool {
	return func(head string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(head, mark) })
	}
}

var (
	refusedBytes = []refusal{
		{lazy.Matching(`^MATLAB \d`), "this is a MATLAB file; in MATLAB, save a table with writetable(T, 'counts.csv'), " +
			"or in Python an array with numpy.save('counts.npy', scipy.io.loadmat(FILE)[NAME])"},
		{lazy.Matching(`^.HDF\r\n`), "this is an HDF5 file; in Python, save its counts with numpy.save('counts.npy', h5py.File(FILE)[NAME][()])"},
		{startsWith("\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"), "this is a Python pickle, which only Python can open; load it there, and save the counts with json.dump"},
		{startsWith("\xd0\xcf\x11\xe0"), "this is an .xls workbook or one with a password; save it as .xlsx or CSV"},
		{startsWith("PAR1\x15"), "this is a Parquet file; in Python, convert it with pandas.read_parquet(FILE).to_csv('counts.csv')"},
	}
	refusedTexts = []refusal{
		{func(head string) bool { return strings.TrimSpace(head) == "" }, "the file is empty"},
		{func(head string) bool { return strings.Contains(head, "\x00") }, "this is binary data of an unknown kind; save the counts as CSV, JSON, .npy or .xlsx"},
		{lazy.Matching(`^\s*[\w()]+=[01]{2,}(, [01]{2,})*\n`), "this is a printed Cirq result, whose strings are qubits and not shots; save it with cirq.to_json"},
		{lazy.Matching(`^\s*"[{\[]+\\"`), "this JSON was encoded twice, and is one long string; pass the counts themselves to json.dump, and not json.dumps of them"},
	}
)

func refuse(kinds []refusal, head string) error {
	if at := slices.IndexFunc(kinds, func(kind refusal) bool { return kind.recognises(head) }); at >= 0 {
		return errors.New(kinds[at].advice)
	}
	return nil
}

// Open finds out what a file holds. A text is read only as far as its head.
func (u Unpacker) Open(source io.Reader) (Content, error) {
	file := bufio.NewReader(u.files.Reader(source))
	if mark, _ := file.Peek(2); string(mark) == "\x1f\x8b" { // any error comes again below
		unzipped, err := gzip.NewReader(file)
		if err != nil {
			return Content{}, err
		}
		file = bufio.NewReader(u.Unpacked.Reader(unzipped))
	}
	mark, err := peek(file, 16)
	switch err = cmp.Or(err, refuse(refusedBytes, mark)); {
	case err != nil:
		return Content{}, err
	case strings.HasPrefix(mark, npy.Magic):
		a, err := npy.Read(file)
		return Content{Array: &a}, err
	case strings.HasPrefix(mark, "PK\x03\x04"):
		return u.readZip(file)
	}
	text := bufio.NewReaderSize(textfile.NewReader(file, MaxBytes), table.Window)
	head, err := peek(text, table.Window)
	switch err = cmp.Or(err, refuse(refusedTexts, head)); {
	case err != nil:
		return Content{}, err
	case isNotebook(head):
		return readNotebook(text)
	case isMarkdown(head):
		return readMarkdown(text)
	}
	return Content{Text: text, Head: head}, nil
}

func peek(from *bufio.Reader, bytes int) (string, error) {
	head, err := from.Peek(bytes)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return string(head), err
}

// readZip reads an .xlsx workbook or an .npz archive of arrays.
func (u Unpacker) readZip(source io.Reader) (Content, error) {
	file, err := io.ReadAll(source)
	if err != nil {
		return Content{}, err
	}
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return Content{}, errors.New("this workbook or archive is damaged or cut short")
	}
	// Package zip fails on a member that unpacks to more than it declares.
	for _, member := range archive.File {
		if err := u.Unpacked.Spend(int64(min(member.UncompressedSize64, MaxBytes+1))); err != nil {
			return Content{}, fmt.Errorf("unpacked, %w", err)
		}
	}
	switch {
	case xlsx.IsWorkbook(archive):
		sheets, err := xlsx.Read(archive, u.files)
		if err != nil {
			return Content{}, fmt.Errorf("this workbook cannot be read: %s", textfile.Excerpt(err.Error()))
		} else if len(sheets) == 0 {
			return Content{}, remarks.NoDataError("the workbook is empty")
		}
		return Content{Sheets: sheets}, nil
	case slices.ContainsFunc(archive.File, func(member *zip.File) bool { return strings.HasSuffix(member.Name, ".npy") }):
		return readMembers(archive)
	}
	return Content{}, errors.New("this archive is neither an .xlsx workbook nor an .npz file; unpack it, or save its table as CSV")
}

func readMembers(archive *zip.Reader) (Content, error) {
	members := make([]Member, len(archive.File))
	for i, file := range archive.File {
		packed, err := file.Open()
		if err != nil {
			return Content{}, err
		}
		members[i].Name = strings.TrimSuffix(file.Name, ".npy")
		members[i].Array, members[i].Err = npy.Read(packed)
	}
	return Content{Archive: members}, nil
}
