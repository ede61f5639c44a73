package candidate

import (
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
)

// role is what a member says about the counts beside it.
type role int

// The roles.
const (
	NoRole role = iota
	settingRole
	labelRole
	ThetaRole
	phiRole // by itself, a phase on the equator
	ShotsRole
	preparedRole
	roles
)

// roleNames holds the keys of each role, as [table.SplitTitle] spells them.
var roleNames = [roles][]string{
	settingRole: strings.Fields("setting settings basis bases pauli paulis measurementbasis measurementbases measbasis " +
		"measurementsetting paulistring axis"),
	labelRole:    strings.Fields("name names label labels circuit circuitname circuitnames tag observable type kind experiment"),
	ThetaRole:    strings.Fields("theta thetas polar"),
	phiRole:      strings.Fields("phi phis phase phases azimuth phivalues phasevalues analysisphase"),
	ShotsRole:    strings.Fields("shots nshots numshots shotspersetting shotspercircuit shotsperbasis"),
	preparedRole: strings.Fields("prepared preparedstate statelabel"),
}

// NamesShots reports whether a key or a title is that of a setting's shots.
func NamesShots(key string) bool {
	name, _ := table.SplitTitle(key)
	return slices.Contains(roleNames[ShotsRole], name)
}

// Neighbour is a member with a role.
type Neighbour struct {
	Role  role
	Unit  string
	value literal.Value
	Items []literal.Value // of a list that may run parallel to a list of counts, such as "phases": [0, 0.314, …]
}

// Neighbours holds one for each role, or the zero neighbour.
type Neighbours [roles]Neighbour

// ForItem returns those of one item in a list of the given length.
func (lists *Neighbours) ForItem(index, length int) (found Neighbours) {
	for role, list := range lists {
		if len(list.Items) == length {
			found[role] = Neighbour{Role: list.Role, Unit: list.Unit, value: list.Items[index]}
		}
	}
	return found
}

// maxRoles is how many keys have their role remembered. Records repeat a few.
const maxRoles = 1000

// RoleOf returns the role and the unit of a member with the given key.
func (r *Collector) RoleOf(key string) Neighbour {
	if key == "" || key[0] <= '9' {
		return Neighbour{}
	}
	if known, ok := r.roles[key]; ok {
		return known
	}
	name, unit := table.SplitTitle(key)
	for _, choice := range r.Choices {
		if strings.EqualFold(choice.Titles[0], key) {
			name = choice.Name
			r.Log.Use(remarks.ColumnsFlag)
		}
	}
	i := slices.IndexFunc(roleNames[:], func(names []string) bool { return slices.Contains(names, name) })
	n := Neighbour{Role: role(max(i, 0)), Unit: unit}
	if len(r.roles) < maxRoles {
		r.roles[key] = n
	}
	return n
}

// ReadNeighbours takes what the members of an object, and of its metadata, say
// about the counts in it. The place also remembers them, for [Place.Traits].
func (r *Collector) ReadNeighbours(p *Place, object literal.Value) {
	var found Neighbours
	for _, part := range []literal.Value{object.Get("metadata"), object.Get("header"), object} {
		if part.Kind == literal.Object {
			p.inside = slices.Insert(slices.Clip(p.inside), 0, part)
		}
		for key, value := range part.Members() {
			if n := r.RoleOf(key.Text); n.Role == settingRole && value.First().Kind == literal.String {
				n.value = JoinLetters(value)
				found[n.Role] = n
			} else if n.Role != NoRole && value.IsScalar() && value.Get().Kind != literal.Missing {
				n.value = value
				found[n.Role] = n
			}
		}
	}
	r.NameFrom(p, found)
}

// ReadRow takes what the other cells of a table's row say about the counts in it, and remembers them for [Place.Traits].
func (r *Collector) ReadRow(p *Place, cells [][2]string) {
	var found Neighbours
	for _, cell := range cells {
		if n := r.RoleOf(cell[0]); n.Role == labelRole || n.Role == ShotsRole {
			n.value = literal.Value{Kind: literal.String, Text: cell[1]}
			found[n.Role] = n
		}
	}
	p.Row = cells
	r.NameFrom(p, found)
}

// JoinLetters reads ["X", "Z"] as "XZ", and gives nothing for any other list.
func JoinLetters(list literal.Value) literal.Value {
	var letters strings.Builder
	for _, item := range list.Items() {
		if len(item.Text) != 1 {
			return literal.Value{}
		}
		letters.WriteString(item.Text)
	}
	// It stays a List, since the letters may as well be several settings in order.
	return literal.Value{Kind: literal.List, Text: letters.String()}
}

// NameFrom gives a place the setting, the shots and the prepared state that its neighbours state.
func (r *Collector) NameFrom(p *Place, found Neighbours) {
	if label := found[labelRole].value; label.Kind == literal.String {
		r.NameByLabel(p, label.Text)
	}
	if named := found[settingRole].value; named.Text != "" {
		p.Name(basis.Setting{}, Unnamed)
		r.NameByLabel(p, named.Text)
		if named.Kind == literal.List {
			p.Naming = min(p.Naming, Inferred)
		}
	}
	if shots, ok := found[ShotsRole].value.Int(sdk.MaxCount); ok {
		p.StatedShots = float64(shots)
	}
	if prepared := found[preparedRole].value.Text; prepared != "" && strings.Trim(prepared, "01") == "" {
		p.Calibrating, p.Prepared = true, prepared
	}
	theta, phi := found[ThetaRole], found[phiRole]
	if theta.Role != NoRole {
		p.NoticeTheta(theta.value.Text, theta.Unit)
	}
	// Beside angles, X or XY may be a mere label for the whole equator.
	onEquator := p.Naming == Unnamed || p.Setting.Letters == "X" || p.Naming == Inferred && strings.Trim(p.Setting.Letters, "XY") == ""
	if _, isNumber := basis.ParseAngle(phi.value.Text); !isNumber || !onEquator {
		return
	}
	if strings.Contains(strings.ToLower(p.String()), "mqc") { // that scan undoes the preparation before it measures
		return
	}
	setting, err := r.Found.Axes.OnEquator(phi.value.Text, phi.Unit)
	if theta.Role != NoRole {
		setting, err = r.Found.Axes.At(basis.Angle{Text: theta.value.Text, Unit: theta.Unit}, basis.Angle{Text: phi.value.Text, Unit: phi.Unit})
	}
	if p.Name(setting, Inferred); err != nil {
		p.BadAngle = textfile.Faultf(phi.value.Line, "an angle %w", err)
	}
}

// NameByLabel takes the setting from a label such as "XXZ", "s03" or "ghz_x_basis".
func (r *Collector) NameByLabel(p *Place, label string) {
	if setting, found := r.Names.Find(label); found {
		p.Name(setting, Exact)
	} else if setting, _, found := r.inferSetting(label, Place{}); found && p.Naming != Exact {
		p.Name(setting, Inferred)
		p.Loose = isLoose(label, setting)
	}
	p.noticeCalibration(label)
}
