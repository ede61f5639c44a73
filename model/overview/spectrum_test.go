package overview_test

import (
	"strings"
	"testing"
)

func TestTheSpectrumSaysWhereRoundingMayMiscount(t *testing.T) {
	for flags, doubtful := range map[string]bool{
		"--state ghz -n 20 --noise bitflip:0.02":      true,
		"--state ghz -n 10 --noise bitflip:0.02":      false, // its zeros are far below the other levels
		"--state ghz -n 60 --noise depolarizing:0.02": false, // its blocks are diagonal but for one entry
		"--state squeezed -n 20 --noise none":         false,
	} {
		table := run(t, flags).Panel("spectrum")
		if notice := table.Head().Notice; strings.Contains(notice, "rounding") != doubtful {
			t.Errorf("%s: %s", flags, notice)
		}
	}
}
