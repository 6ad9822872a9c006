// Package outgoing packs papers to leave the desk: one as an unsent e-mail, or all of a quote's as the examiner's file.
// It only makes files. It sends nothing, and opens no connection.
package outgoing

import (
	"cmp"
	"strings"

	"loadline/store"
	"loadline/ui/internal/document"
	"loadline/ui/internal/intake/mail"
)

// A Reply is an unsent message that carries one paper.
type Reply struct {
	// To is empty where the underwriter must fill it in.
	To      mail.Address
	Subject string
	// Answers is the broker's message that it follows, if there is one.
	Answers mail.Header
	Text    string
	Paper   *document.Document
	// Cautions are what the underwriter should know before sending it.
	Cautions []string
}

// ReplyWith addresses a paper of a quote. One that is for the company alone is addressed to nobody, so that it cannot go to the broker
// by a slip.
func ReplyWith(desk *store.Service, who store.Person, source document.DeskSource, paper *document.Document) Reply {
	title := paper.Masthead.Title
	cover := cmp.Or(paper.Cover, "The "+strings.ToLower(title)+" for "+source.InsuredOrNumber()+" is attached.")
	reply := Reply{Subject: source.InsuredOrNumber() + ": " + title, Text: "Hello,\n\n" + cover + "\n", Paper: paper}
	if signature := source.Signature(); signature != "" {
		reply.Text += "\nRegards,\n" + signature + "\n"
	}
	if warning := paper.PDFWarning(); warning != "" {
		reply.Cautions = append(reply.Cautions, warning)
	}
	if paper.Request.Kind.Internal() {
		reply.Cautions = append(reply.Cautions,
			"The "+string(paper.Request.Kind)+" is not for the broker, so it is addressed to nobody yet.")
		return reply
	}

	reply.To = mail.Address{Name: source.Current.ProducerContact(), Email: source.Current.ProducerEmail()}
	kept, err := keptMessages(desk, who, source.Saved)
	if err != nil {
		reply.Cautions = append(reply.Cautions, "The broker's message could not be read, so this one starts a new thread: "+err.Error())
	}
	if answered, found := messageFrom(reply.To, kept); found {
		reply.answer(answered)
	}
	if _, ok := addressHeader(reply.To); !ok {
		reply.To = mail.Address{}
		reply.Cautions = append(reply.Cautions, "The quote has no e-mail address for the producer, so it is addressed to nobody yet.")
	}
	return reply
}

// answer makes the reply follow a message. It goes to that one's sender, unless the quote names somebody else.
func (r *Reply) answer(message mail.Header) {
	r.Answers = message
	if topic := mail.Topic(message.Subject); topic != "" {
		r.Subject = "RE: " + topic
	}
	switch {
	case r.To.Email != "" && !strings.EqualFold(r.To.Email, message.From.Email):
	case message.ReplyTo.Email != "":
		r.To = message.ReplyTo
	default:
		r.To = mail.Address{Name: cmp.Or(r.To.Name, message.From.Name), Email: message.From.Email}
	}
}

// keptMessages reads the headers of the messages from outside that are kept with a quote, in the order in which they were written.
func keptMessages(desk *store.Service, who store.Person, number store.Number) (kept []mail.Header, err error) {
	if number == 0 {
		return nil, nil
	}
	attachments, err := desk.Attachments(who, number)
	if err != nil {
		return nil, err
	}
	for _, attachment := range attachments {
		if !mail.IsMessageName(attachment.Name) {
			continue
		}
		data, err := desk.Content(attachment)
		if err != nil {
			return kept, err
		}
		if header, ok := mail.ToAnswer(data); ok && header.From.Email != "" {
			kept = append(kept, header)
		}
	}
	return kept, nil
}

// messageFrom chooses the message to answer: the producer's latest, or else the latest from their firm. Another's, such as one from
// the insured that was sent along, is not answered. Where the quote names no producer, the sender of its first message is taken for one.
func messageFrom(producer mail.Address, kept []mail.Header) (message mail.Header, found bool) {
	if len(kept) == 0 {
		return message, false
	}
	if producer.Email == "" {
		producer = kept[0].From
	}
	isProducer := func(from mail.Address) bool { return strings.EqualFold(from.Email, producer.Email) }
	isColleague := func(from mail.Address) bool {
		return from.Domain() == producer.Domain() && !mail.IsPublic(from.Domain())
	}
	for _, wrote := range []func(mail.Address) bool{isProducer, isColleague} {
		for _, header := range kept {
			// A message with no date, as one that was forwarded in the text has, counts as later than those kept before it.
			if wrote(header.From) && (!found || header.Date.IsZero() || !header.Date.Before(message.Date)) {
				message, found = header, true
			}
		}
		if found {
			break
		}
	}
	return message, found
}
