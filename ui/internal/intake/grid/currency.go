package grid

import (
	"slices"
	"strings"
	"unicode"

	"loadline/tables/text"
)

var (
	// otherCurrencies are those written in letters. Signs are known by their Unicode class.
	otherCurrencies = strings.Fields(`aed ars aud brl cad chf clp cny cop czk dkk eur euro euros gbp hkd huf idr ils inr jpy
		krw mxn myr nok nzd php pln rmb ron rub sar sek sgd thb twd zar
		a$ au$ c$ ca$ can$ cdn$ hk$ mx$ nt$ nz$ r$ s$ $ca kr fr sfr zł kč руб rs 円 元`)
	// usLocales are the languages of the United States and Puerto Rico, and none.
	usLocales = []string{"", "409", "540a", "500a", "45c", "475", "en-us", "es-us", "es-pr"}

	// currencyTag matches [$€-407]: a sign, then its locale. A date has a locale alone.
	currencyTag = text.Pattern(`\[\$([^\]-]*)-?([^\]]*)\]`)
	// spacers take up a character's width without showing it.
	spacers = text.Pattern(`[_*].|\[[^\]]*\]|["\\]`)
)

// formatIsForeign reports whether an Excel format shows money other than US dollars.
func formatIsForeign(code string) bool {
	for _, tag := range currencyTag().FindAllStringSubmatch(strings.ToLower(code), -1) {
		switch sign, locale := strings.TrimSpace(tag[1]), strings.TrimLeft(tag[2], "0"); sign {
		case "", "usd", "us$":
		case "$":
			if !slices.Contains(usLocales, locale) {
				return true
			}
		default:
			return true
		}
	}
	return NamesOtherCurrency(spacers().ReplaceAllString(code, ""))
}

// NamesOtherCurrency looks at what is written around a figure, or above it.
func NamesOtherCurrency(text string) bool {
	if strings.ContainsFunc(text, func(r rune) bool { return r > '¢' && unicode.Is(unicode.Sc, r) }) {
		return true
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r != '$' && !unicode.IsLetter(r) }) {
		if word != "$" && slices.Contains(otherCurrencies, strings.ToLower(word)) {
			return true
		}
	}
	return false
}
