package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// meaning is a header's field, and its rank. A lower rank wins the field.
type meaning struct {
	field field
	rank  int
}

// The ranks beside those of otherNames, which count from 1.
const (
	rankFlag    = -1
	rankOwnName = 0
	// rankGuess and higher ranks are reported to the user.
	rankGuess = 2
	// rankShortWord is for the words for from and to that also mean other things, such as the Dutch "van".
	rankShortWord = 3
	// rankQualified is added where a qualifier or a number was taken off the header.
	rankQualified = 10
	// rankWord is added where only one word of the header is known.
	rankWord = 20
	// rankValues is for a column that is known by its cells alone.
	rankValues = 30
)

var meanings = func() map[string]meaning {
	all := map[string]meaning{}
	for f, ranks := range otherNames {
		all[fold(string(f))] = meaning{f, rankOwnName}
		for rank, names := range ranks {
			for _, name := range foldAll(names) {
				all[name] = meaning{f, rank + 1}
			}
		}
	}
	return all
}()

// longestHeader is in bytes. A longer cell is a remark.
const longestHeader = 200

var (
	bracketedUnit = regexp.MustCompile(`^(.+?)\s*[(\[【]([^)\]】]*)[)\]】][\s*:]*$`)
	trailingUnit  = regexp.MustCompile(`^(.+?)(?:\s+in\s+|[\s_/,-]+)([^\s_/,-]+)$`)
	camelHump     = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	headerWord    = regexp.MustCompile(`\d+(?:st|nd|rd|th)\b|\d+|[\pL\pM]+`)
	ordinals      = map[string]int{"first": 1, "second": 2, "third": 3, "alternative": 2, "alternate": 2, "alt": 2}
)

// recognise reads a header such as "Order No.", "demand_kg", "重量（公斤）", "纬度 (lat)", "customer_latitude" or "From 2".
// The field is empty for a header that it does not know. The unit is a symbol, or empty.
func recognise(header string) (m meaning, unit string) {
	if header == "" || len(header) > longestHeader {
		return meaning{}, ""
	}
	header = norm.NFKC.String(header)
	if m = meanings[fold(header)]; m.field != "" {
		return m, ""
	}
	name, unit := cutUnit(header)
	words, number := wordsOf(name)
	if m = meanings[strings.Join(words, "")]; m.field == "" {
		m = qualified(strings.Join(words, ""))
	}
	switch {
	case m.field == "":
		words, _ = wordsOf(header)
		m = byWord(words)
	case number > 0 && m.field.windowNumber() > 0:
		m.field = m.field.ofWindow(number)
	case number > 0 && (m.field == fieldDemand || m.field.isCoordinate()):
		m.rank += rankQualified
	case number > 0:
		m = meaning{}
	}
	return m, unit
}

// cutUnit takes a unit, a remark in brackets or the same name in another language from the end of a header.
func cutUnit(header string) (name, unit string) {
	if parts := bracketedUnit.FindStringSubmatch(header); parts != nil && !isDigits(parts[2]) {
		return parts[1], unitSymbols[unitIn(parts[2])]
	}
	if parts := trailingUnit.FindStringSubmatch(camelHump.ReplaceAllString(header, "$1 $2")); parts != nil {
		last := fold(parts[2])
		if f := meanings[last].field; isUnit(last) || f != "" && f == meanings[fold(parts[1])].field {
			return parts[1], unitSymbols[last]
		}
	}
	return header, ""
}

// wordsOf gives a header's folded words, and apart from them a small number that stands among them.
func wordsOf(header string) (words []string, number int) {
	for _, word := range headerWord.FindAllString(camelHump.ReplaceAllString(header, "$1 $2"), -1) {
		switch word = fold(word); {
		case word == "":
		case ordinals[word] > 0:
			number = ordinals[word]
		case word[0] < '0' || word[0] > '9':
			words = append(words, word)
		case len(words) == 0 || words[len(words)-1] != "wgs":
			number = atoi(strings.TrimRight(word, "stndrh"))
		}
	}
	return words, number
}

// qualified reads a folded name with up to two qualifiers around it.
func qualified(name string) meaning {
	names := []string{name}
	for range 2 {
		var shorter []string
		for _, name := range names {
			shorter = append(shorter, withoutQualifier(name)...)
		}
		for _, name := range shorter {
			switch m := meanings[name]; {
			case slices.Contains([]field{"", fieldRegion, fieldClass, fieldValue, fieldLocation, fieldMeta}, m.field):
				// A customer's region, class or location is seldom the plan's.
			case m.field == fieldDemand && m.rank > rankGuess:
				// "Total amount" may well be money, so any weight outranks it.
				return meaning{m.field, m.rank + rankWord}
			default:
				return meaning{m.field, m.rank + rankQualified}
			}
		}
		names = shorter
	}
	return meaning{}
}

func withoutQualifier(name string) []string {
	var shorter []string
	for _, qualifier := range qualifiers {
		if rest, found := strings.CutPrefix(name, qualifier); found {
			shorter = append(shorter, rest)
		}
		if rest, found := strings.CutSuffix(name, qualifier); found {
			shorter = append(shorter, rest)
		}
	}
	return shorter
}

// byWord finds, by one word of a header, a field that no table can do without.
func byWord(words []string) meaning {
	for _, word := range slices.Backward(words) {
		m := meanings[word]
		switch {
		case m.field == fieldID && m.rank == rankOwnName,
			m.field == fieldDemand && m.rank <= rankGuess,
			m.field.isCoordinate() && m.rank < rankGuess:
			return meaning{m.field, m.rank + rankWord}
		}
	}
	return meaning{}
}

// mentions reports whether a header holds one of some folded words.
func mentions(header string, words []string) bool {
	header = fold(header)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(header, word) })
}

// fold leaves only the letters and digits of text, in lower case and without accents.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == 'ı':
			// Turkish writes its capital as I.
			return 'i'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}
