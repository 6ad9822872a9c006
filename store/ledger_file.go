package store

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"slices"
	"time"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// A policy file from a desk has what the arithmetic does not need under "desk", on the file and on each transaction.

// fileParticulars are the binding's, and the policy's own.
type fileParticulars struct {
	Particulars
	Policy     string      `json:"policy,omitempty"`
	Conditions []Condition `json:"conditions,omitempty"`
	// Tables are those that it was bound on, so that it comes to the same on any desk: see packTables.
	Tables [][]byte `json:"tables,omitempty"`
}

func asValue[T Particulars | fileParticulars](particulars T) (*quote.Value, error) {
	text, err := json.Marshal(particulars)
	if err != nil {
		return nil, err
	}
	return quote.Parse(string(text))
}

// packTables compresses a snapshot, in pieces that are each short enough for a file's text once they are in base 64.
func packTables(edition *tables.Edition) [][]byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, _ = writer.Write(edition.Snapshot()) // A buffer takes whatever it is given.
	_ = writer.Close()
	return slices.Collect(slices.Chunk(packed.Bytes(), quote.MaxText/2))
}

func unpackTables(pieces [][]byte) (*tables.Edition, error) {
	reader, err := gzip.NewReader(bytes.NewReader(slices.Concat(pieces...)))
	if err != nil {
		return nil, err
	}
	snapshot, err := io.ReadAll(io.LimitReader(reader, quote.MaxBytes))
	if err != nil {
		return nil, err
	}
	return tables.Restore(snapshot)
}

// PolicyFile writes a policy as a file that Import reads back with nothing lost. It refuses to write one that Import would refuse.
func (s *Service) PolicyFile(who Person, number Number) ([]byte, error) {
	file, err := s.policyFile(who, number)
	if err != nil {
		return nil, err
	}
	text, err := file.ReadableJSON()
	if err != nil {
		return nil, refuse("%s does not fit in a policy file: %w. 'loadline export --all' holds a policy of any size", number, err)
	}
	return text, nil
}

func (s *Service) policyFile(who Person, number Number) (*quote.Value, error) {
	q, err := s.Read(who, number)
	if err != nil {
		return nil, err
	}
	policy, err := q.policy()
	if err != nil {
		return nil, err
	}
	file, lines := policy.File(), q.Account.Lines
	var transactions []*quote.Value
	for i, t := range file.Field("transactions").Items() {
		if t.Field("quote") != nil {
			t = t.With("quote", q.withLatestNotes(t.Field("quote")))
		}
		desk, err := asValue(lines[i+1].Particulars)
		if err != nil {
			return nil, err
		}
		transactions = append(transactions, t.With("desk", desk))
	}
	desk, err := asValue(fileParticulars{lines[0].Particulars, q.Policy, q.Conditions(), packTables(q.Account.Tables)})
	file = file.With("quote", q.withLatestNotes(file.Field("quote")))
	return file.With("transactions", quote.List(transactions...)).With("desk", desk), err
}

// quoteFile gives the inputs of a revision. With none named, a policy gives its version on a day or, with no day, its last version.
func (s *Service) quoteFile(who Person, number Number, revision int, on text.Date) ([]byte, error) {
	q, err := s.Read(who, number)
	if err != nil || revision > 0 || !q.IsPolicy() || q.Account.Policy == nil {
		return s.Inputs(who, number, revision)
	}
	if on == "" {
		on = LastDay
	} else if effective, expiration := q.Account.Policy.Term(); on < effective || on >= expiration {
		return nil, refuse("%s is outside the term of %s; give a day from %s to %s", on.InWords(), number,
			effective.InWords(), expiration.AddDays(-1).InWords())
	}
	return q.QuoteOn(on).JSON(), nil
}

// A PolicyFile is one that has been priced.
type PolicyFile struct {
	policy.FileLedger
	// Lines are the ledger's, with what the file says of who made each.
	Lines []Line

	bound  *quote.Value
	desk   fileParticulars
	tables *tables.Edition
}

// PricePolicyFile prices a policy file on the tables that it holds, or else on the company's for its effective date.
func PricePolicyFile(file *quote.Value, library *tables.Library, today time.Time) (priced PolicyFile) {
	unread := func(field string, err error) PolicyFile {
		problem := rating.Finding{Field: field, Message: "This cannot be read, so remove it: " + err.Error()}
		return PolicyFile{FileLedger: policy.FileLedger{Problems: []rating.Finding{problem}}}
	}
	file = withoutStamps(file)
	priced.bound = file.Field("quote")
	priced.tables = rating.EditionFor(priced.bound, library, today)
	err := json.Unmarshal(file.Field("desk").JSON(), &priced.desk)
	if err == nil && len(priced.desk.Tables) > 0 {
		priced.tables, err = unpackTables(priced.desk.Tables)
	}
	if err != nil {
		return unread("desk", err)
	}
	priced.FileLedger = policy.PriceFile(file, rating.Request{Tables: priced.tables, Today: today})
	for i, line := range priced.FileLedger.Lines {
		particulars := priced.desk.Particulars
		if i > 0 {
			path := quote.Index("transactions", i-1) + ".desk"
			particulars = Particulars{}
			if file.At(path) != nil {
				if err := json.Unmarshal(file.At(path).JSON(), &particulars); err != nil {
					return unread(path, err)
				}
			}
		}
		priced.Lines = append(priced.Lines, Line{line, particulars})
	}
	return priced
}

// AsIfBound is a policy just bound on a quote, with the reports that the quote holds already entered. It is on no desk.
func AsIfBound(q *quote.Value, edition *tables.Edition, today time.Time) (*Quote, error) {
	q = q.With("stamp", nil)
	policy, _, err := policy.Ledger(q, policy.ReportsIn(q), rating.Request{Tables: edition, Today: today})
	if err != nil {
		return nil, err
	}
	return &Quote{Account: &Account{Policy: policy, Tables: edition}}, nil
}

// LedgerJSON writes lines in their public form, on one line. Arithmetic that was kept as text becomes steps with only a label.
func LedgerJSON(out []byte, lines []Line, problems []rating.Finding) []byte {
	ledger := policy.FileLedger{Problems: problems}
	for _, line := range lines {
		if len(line.Steps) == 0 {
			for _, text := range line.Written {
				line.Steps = append(line.Steps, rating.Step{Label: text})
			}
		}
		ledger.Lines = append(ledger.Lines, line.Line)
	}
	return append(ledger.AppendJSON(out), '\n')
}
