package rating_test

import (
	"fmt"
	"log"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
)

// Rate a quote on the manuals as published. For a company's own tables, use tables.Load and rating.EditionFor.
func Example() {
	q, err := quote.Parse(`{"insured": "Ridge Haulage", "effective": "2027-03-01", "coverages": [
		{"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity_class": 3, "rate": 1.20}]}`)
	if err != nil {
		log.Fatal(err)
	}
	result := rating.Rate(q, rating.Request{Tables: tables.Builtin(), Detail: rating.Steps})
	if !result.Priced() {
		log.Fatal(result.Problems[0].Message)
	}
	for _, step := range result.Coverages[0].Steps {
		fmt.Println(step)
	}
	fmt.Println("Premium:", rating.Dollars(result.Premium))

	// Output:
	// 1.G Commodity class: chosen by the underwriter = 3
	// 6.A.3 Rate: chosen from 1.100 to 1.350 = 1.200
	// 6.B Deductible factor, $500: 1 − 0 ÷ 100 = 1.000
	// 6.A.3 Final rate: 1.200 × 1.000 = 1.200
	// 6.A.3 Cargo premium: 1.200 × 60,000 ÷ 100 × 7 = $5,040
	// Premium: $5,040
}

// A quote never changes: With returns an edited copy. What is wrong with one is in the result, by field.
func ExampleRate_problems() {
	q, err := quote.Parse(`{"effective": "2027-03-01", "coverages": [
		{"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity_class": 3}]}`)
	if err != nil {
		log.Fatal(err)
	}
	q = q.With("coverages[0].rate", quote.Number("1.50"))
	for _, problem := range rating.Rate(q, rating.Request{Tables: tables.Builtin()}).Problems {
		fmt.Println(problem.Field, "-", problem.Message)
	}

	// Output:
	// coverages[0].rate - Rate: 1.500 is outside the allowed range, 1.100 to 1.350
}
