package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"loadline/tables/category"
	"loadline/tables/safefile"
)

// Machines returns what the company has added to the sorting of equipment: its own models, and remembered corrections.
func (s *Service) Machines() (*category.Company, error) {
	if err := s.FindTables(); err != nil {
		return nil, err
	}
	return category.Load(s.TablesDir)
}

// RememberCategories makes these the categories that the whole company is offered for such items, in one class.
func (s *Service) RememberCategories(who Person, class string, corrections []category.Correction) error {
	return s.amendTables(who, func(folder string) error { return remember(folder, class, corrections) })
}

func remember(folder, class string, corrections []category.Correction) error {
	if folder == "" {
		return errors.New("there is no tables folder to remember it in; name one with --tables")
	}
	company, err := category.Load(folder)
	if err != nil {
		return err
	}
	path, data, err := company.With(folder, class, corrections)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return fmt.Errorf("the folder %s cannot be made: %w", filepath.Dir(path), errors.Unwrap(err))
	}
	if err := safefile.Replace(path, data); err != nil {
		return fmt.Errorf("%s cannot be written: %w", path, errors.Unwrap(err))
	}
	return nil
}

// unsureCautions repeats the rating's notices of items whose category nobody has confirmed.
func unsureCautions(v Version) (cautions []string) {
	for _, notice := range v.Result.Notices {
		end := strings.LastIndex(notice.Field, ".")
		if end > 0 && v.Quote.At(notice.Field[:end]).IsUnsure() {
			cautions = append(cautions, notice.Message+".")
		}
	}
	return cautions
}
