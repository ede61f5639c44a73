//go:build unix

package tui_test

import (
	"encoding/base64"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/charmbracelet/x/vt"
)

func TestANewUserVisitsEveryTab(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope").sees("(|100000⟩ + ", "Exactly one of the 6", "11 measurement settings", "Complexity bounds", "Eigenvalue spectrum", "● live")
	s.press(tab).sees("✓ W(6)", "has fidelity 0.9258", "Wigner")
	s.press(tab).sees("measurement settings", "● live")
	s.press(tab).sees("• W(6) needs 1497 tests by the adaptive", "Certified")
	s.press(tab).sees("root fidelity")
	s.press(tab).sees("Method")
	s.press(tab).sees("One copy of W(3)")
	s.press(tab).sees("No file")
	s.press("?").sees("Keys", "Getting around")
	s.press(escape).loses("Getting around")
	s.press(escape, escape, "1").sees("has fidelity")
	s.press("q").exitsCleanly(0)
}

func TestAWrongValueLeavesTheLastGoodView(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol state --state w -n 4 --noise none").sees("W(4) has fidelity 1, above 0.75")
	s.press(right, right, left).sees("W(5) has fidelity 1, above 0.8")
	s.press(enter, "2000", enter).sees("must be a whole", "W(5) has fidelity 1")
	s.press("20", enter).sees("W(20) has fidelity 1, above 0.95").loses("must be")
	s.press(down, enter, "ghs", enter).sees("did you mean", "ghz?")
	s.press(escape, up, strings.Repeat(right, 60)).sees("W(80) has fidelity")
	s.press(ctrlC).exitsCleanly(0)
}

func TestNoTabIsADeadEnd(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol verify --state random -n 31").sees("Press o to")
	s.press("o").sees("What next?").press("30", enter).sees("random(30)")
	s.press(enter, "40", enter, "4").sees("Press o to go to N = 10")
	s.press("o").sees("random(10)")
}

func TestALongTableZoomsAndScrolls(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol state -n 100 --panel spin").sees("weight", "1–")
	s.press("z").loses("Target").press(down, down).sees("3–")
	s.press(end).sees("–51 of 51").press(escape).sees("Target")
}

func TestALiveCurvePausesRestartsAndSpeedsUp(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol verify --rounds 7777").sees("● live")
	s.press(" ").sees("paused").press(" ", "++++++").sees("7777").loses("● live")
	s.press("--------", "r").sees("● live ×0.25")
}

func TestALecturerPlaysARound(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol verify --state w -n 300 --noise none").sees("W(300)")
	s.press("n").sees("round 1 of", "Choose qubits", "PASS")
	s.press("n").sees("round 2 of")
}

func TestAStudentAsksWhatThingsMean(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol state -n 10").sees("D(10,5)")
	s.press("e").sees("2^10 = 1024", "Zhou")
	s.press(escape, "/", "eigenvalues", enter, "e").sees("eigenvalues of the density matrix")
}

func TestAStudentTakesATour(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope").sees("W(6)")
	s.press("t").sees("Lessons", "A first look").press(enter).sees("1/", "GHZ state", "Goal:")
	s.press("zzz").sees("✓ Along z").press(".").sees("2/", "A fake source").press(",").sees("1/").press(escape).loses("1/7")
}

func TestATeacherWritesATour(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "mine.tour")
	text := "version: 1\nstep: Mine\nview: verify --state w -n 5 --panel spectrum\nnotice: The gap is {gap}.\n"
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	open(t, "symscope tour "+path).sees("1/1 Mine", "The gap is 0.25.").press(".").sees("last step")
}

func TestAResearcherPinsCopiesAndSaves(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol state --state ghz -n 4 --panel fidelity").sees("GHZ(4)")
	s.press("p", right).sees("GHZ(5)", "GHZ(4)").press("p").loses("GHZ(4)")

	line := "symscope --protocol state -n 5 --state ghz --noise depolarizing:0.02 --panel fidelity"
	s.press("c").sees(line[:60]).receives("\x1b]52;c;" + base64.StdEncoding.EncodeToString([]byte(line)))
	headline := regexp.MustCompile(`GHZ\(5\).*fidelity [\d.]+`).FindString(s.press(escape).loses("Copied").screen())
	open(t, line).sees("GHZ(5)", headline)

	saved := func() string {
		text, _ := os.ReadFile(filepath.Join(s.command.Dir, "a.csv"))
		return string(text)
	}
	s.press("s", "a.csv", enter).sees("Saved a.csv")
	first := saved()
	s.press("]", "s", "a.csv", enter).sees("exists").press(enter).sees("Not saved")
	if !strings.HasPrefix(first, "series,x,y") || saved() != first {
		t.Errorf("saved %.40q, then %.40q", first, saved())
	}
	if s.press("s", "a.csv", enter, "y", enter).sees("Saved a.csv"); saved() == first {
		t.Error("the file was not replaced")
	}
}

func TestTheThemeFollowsTheTerminalOrTheUser(t *testing.T) {
	t.Parallel()
	const darkAccent, lightAccent, blackBackground = "38;2;86;180;233", "38;2;0;102;168", "48;2;0;0;0"
	open(t, "symscope").receives(darkAccent).press("T").receives(lightAccent).press("T").receives(blackBackground).press("T").sees("Theme: mono")
	open(t, "symscope", func(e *vt.Emulator) { e.SetBackgroundColor(color.White) }).receives(lightAccent)
	open(t, "symscope --theme contrast").receives(blackBackground)
	open(t, "SYMSCOPE_THEME=Light symscope").receives(lightAccent)
}

func TestPoorTerminalsGetOnlyWhatTheyCanShow(t *testing.T) {
	t.Parallel()
	for variables, unwanted := range map[string]string{
		"NO_COLOR=1 symscope":                         `\x1b\[(\d+;)*(3|4|9|10)[0-8](;\d+)*m`,
		"TERM=xterm-16color COLORTERM= symscope":      `[34]8[;:][25][;:]`,
		"LANG=C symscope":                             `[^\x00-\x7f]`,
		"LC_ALL=en_US.ISO-8859-1 symscope --no-mouse": `[^\x00-\x7f]|\x1b\[\?1002h`,
		"symscope --ascii":                            `[^\x00-\x7f]`,
	} {
		s := open(t, variables+" --protocol state --panel husimi").sees("Husimi")
		s.press("e").sees("Bloch sphere").press("q").exitsCleanly(0)
		if found := regexp.MustCompile(unwanted).FindString(s.output()); found != "" {
			t.Errorf("%s sent %q", variables, found)
		}
	}
}

func TestTheWindowChangesSizeAtAnyMoment(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol state").sees("Target")
	s.resize(20, 5)
	s.press(right).sees("D(7,3)", "‹7›")
	s.resize(160, 50)
	s.sees("Wigner function", "Fidelity against noise")
}

func TestTheMouseWorksUntilItIsSwitchedOff(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope --protocol verify -n 60").point(0, "1 State").sees("has fidelity")
	s.point(0, "Excitations").sees("‹30›").point(64, "‹30›").sees("D(60,31)")
	s.point(0, "Eigenvalues").sees("←→ read").press("v").sees("multiplicity", "1–").point(65, "multiplicity").sees("4–")
	s.press("m").receives("\x1b[?1002l")
}

func TestCtrlZSuspendsAndFgResumes(t *testing.T) {
	t.Parallel()
	s := open(t, "PS1=ready: sh -i").sees("ready:")
	s.press("symscope --protocol state", enter).sees("has fidelity")
	s.press(ctrlZ).loses("has fidelity").sees("Stopped")
	s.press("fg", enter).sees("has fidelity").press(right).sees("D(7,3)").press("q").loses("D(7,3)")
}

func TestCtrlZWithoutAShellSaysSoAndGoesOn(t *testing.T) {
	t.Parallel()
	s := open(t, "symscope").sees("W(6)")
	s.press(ctrlZ).sees("no shell").press(right).sees("W(7)").press("q").exitsCleanly(0)
}

func TestAFileThatBlocksFreezesNoTab(t *testing.T) {
	t.Parallel()
	fifo := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(fifo, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, flags := range []string{"--protocol maxent -n 3 --generators", "--data example --plan", "--data"} {
		open(t, "symscope "+flags+" "+fifo).sees("regular").press("1").sees("has fidelity")
	}
}

func TestSignalsRestoreTheTerminal(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGINT} {
		s := open(t, "symscope --protocol settings").sees("● live")
		if err := s.command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		s.exitsCleanly(130)
	}
}

func TestALongCommandShowsProgressAndCanBeInterrupted(t *testing.T) {
	t.Parallel()
	open(t, "symscope maxent -n 5 --symmetry none --ensemble haar --samples 1000").sees(" s").press(ctrlC).exitsCleanly(130)
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	t.Parallel()
	output, _ := exec.Command("sh", "-c", binary+" state -n 100 --noise depolarizing:0.1 --format json | head -c 1").CombinedOutput()
	if string(output) != "{" {
		t.Errorf("got %q", output)
	}
}

func TestAFileThatCannotBeFinishedIsNotLeftBehind(t *testing.T) {
	t.Parallel()
	command := exec.Command("sh", "-c", "trap '' XFSZ; ulimit -f 1; exec "+binary+" state --figure a.svg")
	command.Dir = t.TempDir()
	output, _ := command.CombinedOutput()
	if left, _ := os.ReadDir(command.Dir); command.ProcessState.ExitCode() != 1 || len(left) > 0 || !strings.Contains(string(output), "cannot write a.svg") {
		t.Errorf("status %d, files %v, %q", command.ProcessState.ExitCode(), left, output)
	}
}

func TestAResearcherOpensDataAndChangesTheTarget(t *testing.T) {
	t.Parallel()
	s := open(t, `sh -c 'symscope simulate --state ghz -n 8 --noise dephasing:0.02 -o run.csv && exec symscope run.csv'`)
	s.sees("The fidelity with GHZ(8) is 0.9", "genuine 8-qubit", "simulated")
	s.press(down, down, down).sees("‹8›").press(right).sees("run.csv has N = 8").press("o").sees("GHZ(8) is 0.9")
	s.press(down, enter, "cat", enter).sees("cat(8) is 0.89")
	s.press("1").sees("D(6,3) with depolarizing") // the data have a scenario of their own
	s.press("7").sees("cat(8) is 0.89")
}
