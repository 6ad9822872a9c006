package command

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/tables"
	"loadline/ui/internal/office"
	"loadline/ui/internal/sample"
)

func (a *app) root() *cobra.Command {
	root := &cobra.Command{Use: "loadline", Version: "dev", SilenceErrors: true, SilenceUsage: true,
		PersistentPreRun: func(*cobra.Command, []string) { a.started = true },
		RunE: func(*cobra.Command, []string) error {
			if !isTerminal(a.In) || !isTerminal(a.Out) {
				return errors.New("the workstation needs a terminal")
			}
			db, _ := store.DefaultPath()
			dir, _ := tables.DefaultDir()
			return a.Workstation(office.New(cmp.Or(a.db, a.Getenv("LOADLINE_DB"), db), cmp.Or(a.tablesDir, a.Getenv("LOADLINE_TABLES"), dir), a.Now))
		}}
	root.PersistentFlags().StringVar(&a.db, "db", "", "")
	root.PersistentFlags().StringVar(&a.tablesDir, "tables", "", "")
	root.AddCommand(&cobra.Command{Use: "demo", RunE: func(*cobra.Command, []string) error {
		dir, err := os.MkdirTemp("", "loadline-demo-")
		if err != nil {
			return fmt.Errorf("no folder: %w", err)
		}
		defer os.RemoveAll(dir)
		o := office.New(filepath.Join(dir, "desk.db"), filepath.Join(dir, "tables"), a.Now)
		if err := sample.Fill(o); err != nil {
			return err
		}
		return a.Workstation(o)
	}})
	return root
}
