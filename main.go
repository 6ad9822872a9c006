// Loadline is a terminal quoting workstation for inland marine underwriters.
package main

import (
	"os"

	"loadline/ui"
)

func main() { os.Exit(ui.Main(os.Args[1:])) }
