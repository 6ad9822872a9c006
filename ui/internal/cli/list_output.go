package cli

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"loadline/store"
	"loadline/tables/text"
)

// listed is a quote's line in `list --json`.
type listed struct {
	ID            string       `json:"id"`
	Insured       string       `json:"insured"`
	Premium       *int64       `json:"premium"`
	Status        string       `json:"status"`
	Producer      string       `json:"producer"`
	Classes       []string     `json:"classes"`
	Effective     text.Date    `json:"effective"`
	Expiration    text.Date    `json:"expiration"`
	OpenReferrals int          `json:"open_referrals"`
	Revisions     int          `json:"revisions"`
	Stamp         string       `json:"stamp"`
	Changed       time.Time    `json:"changed,omitzero"`
	Unsaved       bool         `json:"unsaved,omitempty"`
	Archived      bool         `json:"archived,omitempty"`
	Damaged       bool         `json:"damaged,omitempty"`
	Policy        string       `json:"policy,omitempty"`
	SentBack      bool         `json:"sent_back,omitempty"`
	Ended         text.Date    `json:"ended,omitempty"`
	Earned        *int64       `json:"earned,omitempty"`
	ReportOverdue bool         `json:"report_overdue,omitempty"`
	FollowUp      text.Date    `json:"follow_up,omitempty"`
	OfferedUntil  text.Date    `json:"offered_until,omitempty"`
	Attention     []store.Need `json:"attention,omitempty"`
}

func listedOf(q *store.Summary, agenda store.Agenda) listed {
	return listed{
		ID: q.Number.String(), Insured: q.Insured, Premium: q.Premium, Status: string(q.Status), Producer: q.Producer,
		Classes: append([]string{}, q.Classes...), Effective: q.Effective, Expiration: q.Expiration,
		OpenReferrals: q.OpenReferrals, Revisions: q.Revisions, Stamp: store.Stamp(q), Changed: q.Changed.Truncate(time.Second),
		Unsaved: q.Unsaved, Archived: q.Archived, Damaged: q.Damaged, Policy: q.Policy, SentBack: q.SentBack,
		Ended: q.Ended, Earned: store.Earned(q), ReportOverdue: agenda.ReportOverdue(q),
		FollowUp: q.FollowUp, OfferedUntil: store.Lapses(q), Attention: agenda.Needs(q),
	}
}

func (q listed) amount() *int64 { return cmp.Or(q.Earned, q.Premium) }

func totalOf(quotes []listed) (total int64) {
	for _, q := range quotes {
		if amount := q.amount(); amount != nil {
			total += *amount
		}
	}
	return total
}

// listTable has the columns for policy numbers and for what needs attention only if they hold something.
func listTable(quotes []listed) string {
	rows := [][]string{{"Number", "Insured", "Effective", "Premium", "Status", "Classes", "Policy", "Attention"}}
	for _, q := range quotes {
		premium, status := "-", strings.TrimSpace(q.Status+" "+string(q.Ended))
		if amount := q.amount(); amount != nil {
			premium = text.Dollars(*amount)
		}
		if q.Damaged {
			status = "Damaged"
		} else if q.Archived {
			status += ", archived"
		}
		var needs []string
		for _, need := range q.Attention {
			needs = append(needs, need.What+" "+string(need.Day))
		}
		rows = append(rows, []string{q.ID, clipped(q.Insured), string(q.Effective), premium, status, strings.Join(q.Classes, ", "), q.Policy, strings.Join(needs, ", ")})
	}
	const always = "lllrll"
	for column := len(rows[0]) - 1; column >= len(always); column-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	return columns((always + "ll")[:len(rows[0])], rows)
}
