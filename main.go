// Symscope is a terminal explorer for symmetric many-qubit states.
package main

import (
	"os"

	"github.com/symscope/symscope/tui/cli"
)

func main() { os.Exit(cli.Main()) }
