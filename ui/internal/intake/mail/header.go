package mail

import (
	"mime"
	netmail "net/mail"
	"slices"
	"strings"

	"golang.org/x/net/html/charset"

	"loadline/tables/text"
)

var (
	emailForm   = text.Pattern(`[\w][\w.%+'&-]*@[A-Za-z0-9][A-Za-z0-9.-]*\.[A-Za-z]{2,}`)
	idForm      = text.Pattern(`<[!-;=?-~]{1,250}>`)
	wordDecoder = &mime.WordDecoder{CharsetReader: charset.NewReaderLabel}
)

// mostAddresses and mostReferences bound what is kept of a header that lists them.
const mostAddresses, mostReferences = 50, 50

func readHeader(header netmail.Header) Header {
	h := Header{
		From: firstAddress(header.Get("From")), ReplyTo: firstAddress(header.Get("Reply-To")), To: addressList(header.Get("To")),
		Subject: oneLine(decodeWords(header.Get("Subject"))),
	}
	h.Date, _ = header.Date() // A message without one is read all the same.
	h.setIDs(header.Get("Message-Id"), header.Get("References"), header.Get("In-Reply-To"))
	return h
}

func (h *Header) setIDs(id, references, inReplyTo string) {
	h.ID = idForm().FindString(id)
	h.References = idForm().FindAllString(references, -1)
	if answered := idForm().FindString(inReplyTo); answered != "" && !slices.Contains(h.References, answered) {
		h.References = append(h.References, answered)
	}
	h.References = h.References[max(len(h.References)-mostReferences, 0):]
}

// decodeWords reads a header's encoded words, and any bytes that were left unencoded.
func decodeWords(header string) string {
	header = decodeText([]byte(header), "")
	if decoded, err := wordDecoder.DecodeHeader(header); err == nil {
		return decoded
	}
	return header
}

func firstAddress(header string) Address {
	parser := netmail.AddressParser{WordDecoder: wordDecoder}
	if parsed, err := parser.Parse(decodeText([]byte(header), "")); err == nil {
		return newAddress(parsed.Name, parsed.Address)
	}
	// The address is found before the name is decoded, since a name can be made to look like one.
	if at := strings.LastIndex(header, "<"); at >= 0 && emailForm().MatchString(header[at:]) {
		return newAddress(decodeWords(header[:at]), emailForm().FindString(header[at:]))
	}
	return writtenAddress(decodeWords(header))
}

// addressList keeps the addresses alone, since a recipient's name is never needed.
func addressList(header string) (list []Address) {
	for _, email := range emailForm().FindAllString(header, mostAddresses) {
		list = append(list, Address{Email: email})
	}
	return list
}

// writtenAddress reads an address as a mail program prints it: Name <a@b>, Name [mailto:a@b], or either alone.
func writtenAddress(text string) Address {
	at := emailForm().FindStringIndex(text)
	if at == nil {
		return newAddress(text, "")
	}
	name := strings.TrimRight(strings.TrimSuffix(text[:at[0]], "mailto:"), " <[(")
	return newAddress(name, text[at[0]:at[1]])
}

func newAddress(name, email string) Address {
	address := Address{Name: strings.Trim(oneLine(name), `"'* `), Email: emailForm().FindString(oneLine(email))}
	if strings.Contains(address.Name, "@") {
		address.Name = ""
	}
	return address
}

// Domain is the part of the address after the @, in lower case.
func (a Address) Domain() string {
	_, domain, _ := strings.Cut(a.Email, "@")
	return strings.ToLower(domain)
}

// worksWith reports whether two addresses are at one domain, or one at a subdomain of the other's.
func (a Address) worksWith(other Address) bool {
	own, others := "."+a.Domain(), "."+other.Domain()
	return a.Email != "" && other.Email != "" && (strings.HasSuffix(own, others) || strings.HasSuffix(others, own))
}
