package metatext

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// The keys under which people keep phone numbers and addresses, in the major languages.
var (
	phoneKey = regexp.MustCompile(`phone|t[eé]l[eé]f|mobil|m[oó]vil|celular|cellulare|whatsapp|телефон|电话|電話|手机|手機|携帯|联系方式|전화|연락처|هاتف|` +
		`(^|\PL)(t[eé]l|tlf|тел|cell|gsm|handy|portable|contact|contacto|kontakt)(\PL|$)`)
	addressKey    = regexp.MustCompile(`add?res|addr|anschrift|street|stra(ss|ß)e|direcci[oó]n|endere[cç]o|indirizzo|адрес|地址|住所|주소|عنوان`)
	notAddressKey = regexp.MustCompile(`mail|web|url|bill|invoice|rechnung|factur|邮|(^|\PL)(ip|id)(\PL|$)`)

	phoneNumber = regexp.MustCompile(`\+?\(?\+?[0-9][0-9 ().\-‐‑–/]*[0-9]`)
	notADigit   = regexp.MustCompile(`[^0-9]`)
)

// E.164 allows 15 digits. Fewer than 7 are an extension or a door code.
const fewestDigits, mostDigits = 7, 15

// Phone is a number that can be called.
type Phone struct {
	// Text is the number as it was written. Dial is only its digits, after a + if it has one.
	Text, Dial string
}

// Phones finds the numbers in the fields whose keys say that they hold one.
// Under any other key, only a value that is nothing but an international number counts.
func Phones(fields []Field) []Phone {
	var phones []Phone
	for _, field := range fields {
		text := strings.TrimSpace(norm.NFKC.String(field.Text))
		isInternational := strings.HasPrefix(text, "+") && phoneNumber.FindString(text) == text
		if isInternational || phoneKey.MatchString(strings.ToLower(field.Key)) {
			for _, written := range phoneNumber.FindAllString(text, -1) {
				phones = append(phones, phonesIn(written)...)
			}
		}
	}
	return phones
}

// phonesIn tells a slash after an area code, as in 030/1234567, from one between two numbers.
func phonesIn(written string) []Phone {
	var phones []Phone
	for _, part := range strings.Split(written, "/") {
		phone, ok := readPhone(part)
		switch {
		case ok:
			phones = append(phones, phone)
		case len(phones) == 0:
			if whole, ok := readPhone(written); ok {
				return []Phone{whole}
			}
			return nil
		}
	}
	return phones
}

func readPhone(written string) (Phone, bool) {
	written = strings.TrimSpace(written)
	prefix, rest := "", written
	if strings.Contains(written, "+") {
		// The (0) of +49 (0)30 is dialled only without the country's code.
		prefix, rest = "+", strings.Replace(written, "(0)", "", 1)
	}
	digits := notADigit.ReplaceAllString(rest, "")
	return Phone{written, prefix + digits}, len(digits) >= fewestDigits && len(digits) <= mostDigits
}

// Address joins the fields whose keys say that they hold the place of delivery. It is "" without any.
func Address(fields []Field) string {
	var parts []string
	for _, field := range fields {
		if key := strings.ToLower(field.Key); addressKey.MatchString(key) && !notAddressKey.MatchString(key) {
			parts = append(parts, field.Text)
		}
	}
	return strings.Join(parts, ", ")
}
