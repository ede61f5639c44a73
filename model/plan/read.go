package plan

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/lms"
)

const (
	version  = 1 // of a CSV plan, and the schema of a JSON one
	maxBytes = 64 << 20
)

// File is the parameter that names a plan.
var File = scenario.File(scenario.Spec{
	Name: "plan", Label: "Plan", Unset: "none", Help: "plan from symscope plan, for the settings in order, N and the target", Explain: explainFile,
})

// Read is [ReadContext] for a caller that has no context.
func Read(s scenario.Scenario) (Plan, error) { return ReadContext(context.Background(), s) }

// ReadContext reads the plan that the scenario's [File] names, as JSON or CSV.
func ReadContext(ctx context.Context, s scenario.Scenario) (Plan, error) {
	path := File.Of(s)
	text, err := textfile.ReadContext(ctx, path, maxBytes, textfile.UseOf(s.Stdin()))
	var p Plan
	if err == nil {
		p, err = parse(text)
	}
	if err != nil {
		return Plan{}, cmp.Or(ctx.Err(), error(&scenario.InputError{Reason: "--plan " + textfile.Blame(path, err)}))
	}
	return p, nil
}

func parse(text string) (p Plan, err error) {
	parseFormat := parseCSV
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		parseFormat = parseJSON
	}
	target, settings, err := parseFormat(text)
	if err != nil {
		return p, err
	}
	if len(settings) == 0 || len(settings) > lms.MaxAxes {
		return p, fmt.Errorf("a plan must have 1 to %d settings", lms.MaxAxes)
	}
	p.Settings = settings
	p.Target, p.Qubits, err = ParseTarget(target)
	if slices.ContainsFunc(settings, func(setting Setting) bool { return len(setting.Coefficients) != p.Qubits+1 }) {
		for i := range settings {
			settings[i].Coefficients = nil
		}
	}
	return p, err
}

func checkVersion(found string) error {
	if found == "" {
		return errors.New("the version is missing")
	}
	if x, err := strconv.ParseFloat(strings.Replace(found, ",", ".", 1), 64); err != nil || x != version {
		return fmt.Errorf("this symscope reads plans of version %d, and not %s; a newer one may", version, textfile.Quoted(found))
	}
	return nil
}

func parseJSON(text string) (target string, settings []Setting, err error) {
	var document struct {
		Schema  json.Number
		Command string
		Facts   struct{ Target string }
		Tables  struct{ Settings []row }
	}
	err = json.Unmarshal([]byte(text), &document)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return "", nil, textfile.Faultf(lineAt(text, int(syntax.Offset)), "%v", err)
	}
	if document.Command != "plan" {
		return "", nil, errNotAPlan
	}
	if err := checkVersion(document.Schema.String()); err != nil {
		return "", nil, err
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return "", nil, fmt.Errorf("%s cannot be a %s", strings.ToLower(mismatch.Field), textfile.Excerpt(mismatch.Value))
	}
	for i, row := range document.Tables.Settings {
		setting, err := row.setting()
		if err != nil {
			return "", nil, fmt.Errorf("setting %d: %w", i+1, err)
		}
		settings = append(settings, setting)
	}
	return document.Facts.Target, settings, err
}

var errNotAPlan = errors.New("this is not a plan; symscope plan writes one")

const (
	nameColumn table.Column = iota
	xColumn
	yColumn
	zColumn
	shotsColumn
	targetColumn
	versionColumn
	coefficientsColumn
)

var schema = table.Schema{
	Names: [][]string{{"setting"}, {"x"}, {"y"}, {"z"}, {"shots"}, {"target"}, {"version"}, {"coefficients"}},
	Lacks: func(h table.Header) string {
		if h.Has(xColumn, yColumn, zColumn, shotsColumn, targetColumn, versionColumn) {
			return ""
		}
		return "one of the columns x, y, z, shots, target and version"
	},
}

func parseCSV(text string) (target string, settings []Setting, err error) {
	rows, err := table.Open(bufio.NewReaderSize(strings.NewReader(text), table.Window), schema)
	if _, hasLine := errors.AsType[*textfile.Fault](err); hasLine {
		return "", nil, err
	} else if err != nil {
		return "", nil, errNotAPlan
	}
	err = rows.Each(func() {
		if err := checkVersion(rows.Cell(versionColumn)); err != nil {
			rows.Faultf("%v", err)
		}
		named := strings.Join(strings.Fields(rows.Cell(targetColumn)), " ")
		if target != "" && !strings.EqualFold(named, target) {
			rows.Blame(targetColumn, fmt.Errorf("differs from %s above", textfile.Quoted(target)))
		}
		r := row{Setting: rows.Cell(nameColumn), Coefficients: parseScores(rows.Cell(coefficientsColumn))}
		r.X, r.Y, r.Z, r.Shots = rows.Number(xColumn), rows.Number(yColumn), rows.Number(zColumn), rows.Amount(shotsColumn)
		if setting, err := r.setting(); err != nil {
			rows.Faultf("%v", err)
		} else if rows.OK() {
			target, settings = named, append(settings, setting)
		}
	})
	return target, settings, err
}

func explainFile(scenario.Scenario) report.Explanation {
	return report.Explanation{Text: "A file from symscope plan. The output of an SDK lists its counts without saying what was measured: " +
		"the plan gives the settings in order. It also gives N, and the target unless you choose another."}
}
