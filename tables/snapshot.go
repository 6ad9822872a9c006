package tables

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"

	"loadline/tables/text"
)

// snapshotFormat changes whenever the types below or the notation of cells and bands do.
// Saved revisions hold snapshots for ever, so Restore must go on reading every earlier format.
// Format 2 added taxes, and format 3 those to the dollar or for each policy, a company's own classes, and the state.
// An edition is written in the earliest format that holds it.
const snapshotFormat = 3

type envelope struct {
	Format  int             `json:"format"`
	CRC32   uint32          `json:"crc32"`
	Edition json.RawMessage `json:"edition"`
}

type savedEdition struct {
	Name      string        `json:"name"`
	Effective text.Date     `json:"effective"`
	State     string        `json:"state,omitempty"`
	Settings  savedSettings `json:"settings"`
	Tables    []savedTable  `json:"tables"`
	Classes   []savedClass  `json:"classes,omitempty"`
}

// A savedClass is one of the company's own. Its tables are among the edition's, under its name.
type savedClass struct {
	Name  string  `json:"name"`
	About Item    `json:"about"`
	Steps []*Item `json:"steps"`
}

// savedSettings stops compiling when Settings gains a field, so none is left out unnoticed.
type savedSettings struct {
	Company                       string `json:"company"`
	Address                       string `json:"address"`
	Underwriter                   string `json:"underwriter"`
	ValidDays                     int    `json:"valid_days"`
	StandingText                  string `json:"standing_text"`
	Theme                         string `json:"theme"`
	LossCostMultiplier            string `json:"loss_cost_multiplier"`
	ContractorsEquipmentLossCost  string `json:"contractors_equipment_loss_cost"`
	IncomeLossCost                string `json:"income_loss_cost"`
	MiscellaneousFloatersLossCost string `json:"miscellaneous_floaters_loss_cost"`
	IRPMCap                       string `json:"irpm_cap"`
	TerrorismPercent              string `json:"terrorism_percent,omitempty"`
	CommissionPercent             string `json:"commission_percent,omitempty"`
	Valuation                     string `json:"valuation,omitempty"`
	CoinsurancePercent            string `json:"coinsurance_percent,omitempty"`
	Conditions                    string `json:"conditions,omitempty"`
	PolicyPrefix                  string `json:"policy_prefix,omitempty"`
	BinderDays                    int    `json:"binder_days,omitempty"`
	PolicyTime                    string `json:"policy_time,omitempty"`
	TerrorismOffer                string `json:"terrorism_offer,omitempty"`
	TerrorismEnds                 string `json:"terrorism_ends,omitempty"`
	InvoiceDays                   int    `json:"invoice_days,omitempty"`
	PayTo                         string `json:"pay_to,omitempty"`
	NoticeDays                    int    `json:"notice_days,omitempty"`
	NonPaymentNoticeDays          int    `json:"non_payment_notice_days,omitempty"`
	ExpectedLossRatio             string `json:"expected_loss_ratio,omitempty"`
	LossTrend                     string `json:"loss_trend,omitempty"`
	LossCap                       string `json:"loss_cap,omitempty"`
	ExcessLossPercent             string `json:"excess_loss_percent,omitempty"`
	CredibilityPremium            string `json:"credibility_premium,omitempty"`
}

type savedTable struct {
	Section string   `json:"section"`
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Rule    string   `json:"rule"`
	KeyedBy rowKind  `json:"keyed_by"`
	Holds   holding  `json:"holds"`
	Columns []string `json:"columns,omitempty"`
	// Rows each hold a key and then the cells or words.
	Rows [][]string `json:"rows,omitempty"`
}

// Snapshot writes the edition down in full, so that Restore needs nothing from the built-in
// manuals. Equal editions give equal bytes. The caller must not change them.
func (e *Edition) Snapshot() []byte {
	e.snapshotOnce.Do(func() {
		saved := savedEdition{Name: e.Name, Effective: e.Effective, State: e.State, Settings: savedSettings(e.Settings)}
		format := 1
		if e.State != "" {
			format = 3
		}
		for _, t := range e.tables {
			format = max(format, t.earliestFormat())
			table := savedTable{t.Section, t.Name, t.Title, t.Rule, t.keyedBy, t.holds, t.columnTexts(), nil}
			for i := range t.Rows {
				table.Rows = append(table.Rows, append([]string{t.Rows[i].Key}, t.Rows[i].texts()...))
			}
			saved.Tables = append(saved.Tables, table)
		}
		for _, class := range e.classes {
			format, saved.Classes = 3, append(saved.Classes, savedClass{class.Name, *class.About, class.Steps})
		}
		// Texts and whole numbers always encode.
		body, _ := json.Marshal(saved)
		e.snapshot, _ = json.Marshal(envelope{format, crc32.ChecksumIEEE(body), body})
	})
	return e.snapshot
}

func (t *Table) earliestFormat() int {
	switch {
	case t.holds != taxes:
		return 1
	case slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cells[0].taxForm() != TaxToTheCent }):
		return 3
	}
	return 2
}

// Restore reads a snapshot back. It applies none of today's checks, which may be
// stricter than those that the tables passed when they were saved.
func Restore(snapshot []byte) (*Edition, error) {
	var outer envelope
	err := json.Unmarshal(snapshot, &outer)
	if outer.Format > snapshotFormat {
		return nil, fmt.Errorf("the saved tables are in format %d, and this Loadline reads up to %d; use a newer one",
			outer.Format, snapshotFormat)
	}
	var edition *Edition
	if err == nil {
		edition, err = outer.open()
	}
	if err != nil {
		return nil, fmt.Errorf("the saved tables are damaged: %w", err)
	}
	edition.snapshotOnce.Do(func() { edition.snapshot = slices.Clone(snapshot) })
	return edition, nil
}

func (v envelope) open() (*Edition, error) {
	if v.Format < 1 || crc32.ChecksumIEEE(v.Edition) != v.CRC32 {
		return nil, errors.New("the checksum does not match")
	}
	var saved savedEdition
	if err := json.Unmarshal(v.Edition, &saved); err != nil {
		return nil, err
	}
	edition := &Edition{
		Name: saved.Name, Effective: saved.Effective, State: saved.State, Settings: Settings(saved.Settings), index: map[tableName]*Table{},
	}
	for _, s := range saved.Tables {
		table, err := s.table()
		if err != nil {
			return nil, fmt.Errorf("[%s.%s] %w", text.OneLine(s.Section), text.OneLine(s.Name), err)
		}
		edition.put(table)
	}
	for _, s := range saved.Classes {
		own := slices.DeleteFunc(slices.Clone(edition.tables), func(t *Table) bool { return t.Section != s.Name })
		edition.classes = append(edition.classes, &Class{Name: s.Name, About: &s.About, Steps: s.Steps, Tables: own})
	}
	return edition, nil
}

func (s savedTable) table() (*Table, error) {
	parse := parseColumns
	if s.Holds == ownCells {
		parse = ownColumns
	}
	columns, err := parse(s.Columns)
	if err != nil {
		return nil, err
	}
	t := &Table{Section: s.Section, Name: s.Name, Title: s.Title, Rule: s.Rule, Columns: columns, keyedBy: s.KeyedBy, holds: s.Holds}
	for _, texts := range s.Rows {
		if len(texts) == 0 {
			return nil, errors.New("a row has no key")
		}
		row, err := t.parseRow(entry{key: texts[0], values: texts[1:]})
		if err != nil {
			return nil, err
		}
		t.addRow(row)
	}
	return t, nil
}
