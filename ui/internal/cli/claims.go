package cli

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/claims"
	"loadline/tables/text"
	"loadline/ui/internal/intake"
)

type claimsFlags struct {
	readingFlags
	valued        dateFlag
	enter, asJSON bool
}

func (a *app) claimsCommand() *cobra.Command {
	var f claimsFlags
	command := &cobra.Command{
		Use:   "claims FILE --valued DATE",
		Short: "Read a listing of the claims on this desk's policies, or enter it",
		Long: `Reads a claims listing, which is a loss run with a column of policy numbers, and
says what entering it would do. With --enter it keeps each claim on its policy, by
claim number. A later valuation takes the place of an earlier one, which stays on
record, and entering the same listing again changes nothing.

A row that cannot be read, whose policy is unknown or whose date is outside the
policy's cover is named and left out. The others are entered, and the exit code is 1.`,
		Example: `  loadline claims june.xlsx --valued 2027-06-30
  loadline claims june.xlsx --valued 2027-06-30 --enter`,
		Args: takes("FILE"),
		RunE: a.onDesk(func(desk *store.Service, args []string) error { return a.claims(desk, args[0], f) }),
	}
	command.Flags().Var(&f.valued, "valued", "the day as of which the claims are valued (needed, unless the file says)")
	command.Flags().BoolVar(&f.enter, "enter", false, "keep the claims; without this nothing changes")
	command.Flags().BoolVar(&f.asJSON, "json", false, "write the result as JSON")
	completeWith(command, "valued")
	f.addTo(command, "incurred amounts")
	return command
}

func (a *app) claims(desk *store.Service, path string, f claimsFlags) error {
	reading, err := a.readLossRun(path, f.readingFlags)
	if err != nil {
		return err
	}
	listing, err := intake.ClaimsListing(path, reading)
	if err != nil {
		return err
	}
	if err := listing.ValueAsOf(f.valued.Date); err != nil {
		return usagef("%w; give it, as in --valued 2027-06-30", err)
	}
	if f.enter {
		err = desk.EnterListing(a.who, listing)
	} else {
		err = desk.JudgeListing(listing)
	}
	if err != nil {
		return err
	}
	warnings := slices.Concat(reading.Warnings, listing.Cautions(text.DateOf(desk.Now())))
	if f.asJSON {
		err = printJSON(a, listingJSON(listing, f.enter, warnings))
	} else {
		err = a.print(listingText(listing, f.enter))
	}
	for _, warning := range warnings {
		a.sayf("Warning: %s", warning)
	}
	refused := listing.Refused()
	for _, row := range refused {
		a.sayf("%s", row.Refusal())
	}
	if err == nil && len(refused) > 0 {
		return fmt.Errorf("%s of %s cannot be entered", text.Counted(len(refused), "row"), listing.Name)
	}
	return err
}

type (
	listingRead struct {
		Valued   text.Date     `json:"valued"`
		Entered  bool          `json:"entered"`
		Incurred string        `json:"incurred"`
		Claims   []listedClaim `json:"claims"`
		Warnings []string      `json:"warnings"`
	}
	listedClaim struct {
		Row      int            `json:"row"`
		Policy   string         `json:"policy,omitempty"`
		Claim    string         `json:"claim,omitempty"`
		Date     text.Date      `json:"date,omitempty"`
		Incurred string         `json:"incurred"`
		Outcome  claims.Outcome `json:"outcome"`
		Why      string         `json:"why,omitempty"`
	}
)

func listingJSON(listing *claims.Listing, entered bool, warnings []string) listingRead {
	read := listingRead{listing.Valued, entered, exactly(listing.Incurred()), []listedClaim{}, append([]string{}, warnings...)}
	for _, row := range listing.Rows {
		read.Claims = append(read.Claims, listedClaim{
			row.Number, row.Policy, row.Claim, row.Date, exactly(row.Incurred), row.Outcome, row.Why,
		})
	}
	return read
}

// listingText has a line for each row that is news or is left out.
func listingText(listing *claims.Listing, entered bool) string {
	rows := [][]string{{"Row", "Policy", "Claim", "Date of loss", "Incurred", "Outcome"}}
	for _, row := range listing.Rows {
		if row.Outcome != claims.Unchanged {
			incurred := text.Money(row.Incurred)
			if row.Outcome == claims.Unreadable {
				incurred = ""
			}
			rows = append(rows, []string{
				strconv.Itoa(row.Number), clipped(row.Policy), clipped(row.Claim), string(row.Date), incurred, row.InBrief(),
			})
		}
	}
	words := listing.Summary() + "\n"
	if len(rows) > 1 {
		words = columns("rlllrl", rows) + "\n" + words
	}
	switch {
	case !entered:
		return words + "Nothing has been entered; --enter does that.\n"
	case listing.News() > 0:
		return words + "Entered " + text.Counted(listing.News(), "valuation") + ".\n"
	}
	return words + "No claim has changed.\n"
}
