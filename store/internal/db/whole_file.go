package db

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"hash/crc32"
	"io"
	"regexp"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// A whole desk in a file is JSON Lines, with a quote on each line and nothing that one line needs on another:
//
//	{"loadline_desk":2,"id":"Q-000007","policy":"IM-000003","insured":"…","status":"Bound","record":{…},"parts":[{…},…],"crc32":1}
//
// The first field is the format of the desk that the records are from, and the next four are only for a reader. A part has its
// "kind", its "key" and its kind's fields. Content that is a JSON object is there byte for byte; any other is a text in base 64.
// A line has no limit, since it is written and read a part at a time. Files that were written must stay readable for ever.

// WholeMark is the field that starts each line.
const WholeMark = "loadline_desk"

const (
	// maxContent is the largest content of a record that is written or read, and maxPartText the room that a part may then take.
	maxContent  = 512 << 20
	maxPartText = 3 * maxContent
	// maxCount is beyond any desk's count of quotes or policies, and any quote's revisions.
	maxCount = 100_000_000
	// sharedKept is how many shared records a reader or a writer remembers, and sharedKeptSize the largest of them.
	sharedKept     = 64
	sharedKeptSize = 1 << 20
)

// rawFields is a JSON object whose values are left as they are.
type rawFields map[string]json.RawMessage

// A WholeWriter writes quotes to a file.
type WholeWriter struct {
	out *bufio.Writer
	// shared has shared records as they are written, by key.
	shared map[string][]byte
}

// NewWholeWriter returns a writer that must be flushed.
func NewWholeWriter(out io.Writer) *WholeWriter {
	return &WholeWriter{bufio.NewWriterSize(out, 256<<10), map[string][]byte{}}
}

// Flush writes what is still held.
func (ww *WholeWriter) Flush() error { return ww.out.Flush() }

// Write writes a quote's line. A record that cannot be written is added to what the quote has Lost.
func (ww *WholeWriter) Write(w *Whole) error {
	about, err := json.Marshal(w.about)
	if err != nil {
		return err
	}
	h, sum := w.about.Head, crc32.NewIEEE()
	about = withoutControls(about)
	sum.Write(about)
	fmt.Fprintf(ww.out, `{"%s":%d,"id":"%s","policy":%s,"insured":%s,"status":%s,"record":%s,"parts":[`,
		WholeMark, formatVersion, h.Number, jsonText(h.Policy), jsonText(h.Insured), jsonText(string(h.Status)), about)
	separator := ""
	for _, p := range w.parts {
		values, err := ww.values(p)
		if err != nil {
			w.lose(p.kind.describe(p.key))
			continue
		}
		fmt.Fprintf(ww.out, `%s{"kind":%s,"key":%s`, separator, jsonText(p.kind.name), jsonText(p.key))
		addToSum(sum, p.kind, p.key, values)
		for i, value := range values {
			fmt.Fprintf(ww.out, `,"%s":`, p.kind.fields[i])
			_, _ = ww.out.Write(value) // The writer keeps its first error.
		}
		_ = ww.out.WriteByte('}')
		separator = ","
	}
	_, err = fmt.Fprintf(ww.out, "],\"crc32\":%d}\n", sum.Sum32())
	return err
}

func addToSum(sum hash.Hash32, kind *partKind, key string, values [][]byte) {
	sum.Write([]byte(kind.name + key))
	for _, value := range values {
		sum.Write(value)
	}
}

// values gives the JSON of each of a part's fields.
func (ww *WholeWriter) values(p part) ([][]byte, error) {
	if value, known := ww.shared[p.key]; known && p.kind.shared {
		return [][]byte{value}, nil
	}
	contents, err := p.contents()
	if err != nil {
		return nil, err
	}
	for i, content := range contents {
		switch {
		case len(content) > maxContent:
			return nil, errPartTooLarge
		case p.kind.shared:
			contents[i] = inBase64(gzipped(content))
			remember(ww.shared, p.key, contents[i], len(contents[i]))
		case !isPlainObject(content):
			contents[i] = inBase64(content)
		}
	}
	return contents, nil
}

func remember[T any](known map[string]T, key string, value T, size int) {
	if len(known) >= sharedKept {
		clear(known)
	}
	if size <= sharedKeptSize {
		known[key] = value
	}
}

// isPlainObject reports whether content is a JSON object that is safe to show, and that reads back as the same bytes.
func isPlainObject(content []byte) bool {
	if !bytes.HasPrefix(content, []byte("{")) || !utf8.Valid(content) || bytes.ContainsFunc(content, isControl) {
		return false
	}
	var compact bytes.Buffer
	return json.Compact(&compact, content) == nil && compact.Len() == len(content)
}

// isControl reports whether JSON allows a character in a text that a terminal would obey.
func isControl(r rune) bool {
	return r >= 0x7f && (unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp))
}

func withoutControls(text []byte) (escaped []byte) {
	if !bytes.ContainsFunc(text, isControl) {
		return text
	}
	for _, r := range string(text) {
		if isControl(r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = utf8.AppendRune(escaped, r)
		}
	}
	return escaped
}

func jsonText(text string) []byte {
	quoted, _ := json.Marshal(text) // Any text can be written.
	return withoutControls(quoted)
}

func inBase64(content []byte) []byte {
	return append(base64.StdEncoding.AppendEncode([]byte{'"'}, content), '"')
}

func gzipped(content []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, _ = writer.Write(content) // A buffer takes whatever it is given.
	_ = writer.Close()
	return packed.Bytes()
}

var wholeStart = regexp.MustCompile(`(?m)^\s*\{\s*"` + WholeMark + `"`)

// StartsWholes reports whether the start of a file is that of a whole desk.
func StartsWholes(start []byte) bool { return wholeStart.Match(start) }

// A LineError says why a line of a file holds no quote. The lines after it can still be read.
type LineError struct {
	Line int
	// ID is the quote that the line says it has, if it got so far.
	ID  string
	Err error
}

func (e *LineError) Error() string {
	if e.ID == "" {
		return fmt.Sprintf("line %d %v", e.Line, e.Err)
	}
	return fmt.Sprintf("line %d, which is %.20s, %v", e.Line, e.ID, e.Err)
}

var (
	errNotWhole     = errors.New("is not a line that export --all wrote")
	errLineCut      = errors.New("is cut short")
	errLineAltered  = errors.New("has been altered or damaged since it was written")
	errLineNewer    = errors.New("was written by a newer Loadline; install that version to import it")
	errPartTooLarge = fmt.Errorf("has a record of more than %d MB, which is the most", maxContent>>20)
)

// A WholeReader reads what a WholeWriter wrote.
type WholeReader struct {
	in     *bufio.Reader
	lines  int
	shared map[string]part
}

// NewWholeReader reads UTF-8.
func NewWholeReader(in io.Reader) *WholeReader {
	return &WholeReader{in: bufio.NewReaderSize(in, 256<<10), shared: map[string]part{}}
}

// Next returns the next quote, a *LineError, io.EOF, or the error of the file itself.
func (wr *WholeReader) Next() (*Whole, error) {
	for {
		if _, err := wr.in.Peek(1); err != nil {
			return nil, err
		}
		wr.lines++
		line := &lineReader{in: wr.in, room: maxPartText}
		w, id, err := wr.decode(line)
		line.skipRest()
		switch {
		case line.failed != nil:
			return nil, line.failed
		case err == nil && w == nil: // The line is blank.
		case err == nil:
			return w, nil
		default:
			return nil, &LineError{wr.lines, id, lineFault(err)}
		}
	}
}

// lineFault puts the decoder's errors in words.
func lineFault(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errLineCut
	}
	if slices.Contains([]error{errNotWhole, errLineNewer, errPartTooLarge}, err) {
		return err
	}
	return errLineAltered
}

func (wr *WholeReader) decode(line *lineReader) (w *Whole, id string, err error) {
	decoder := json.NewDecoder(line)
	opening, err := decoder.Token()
	if errors.Is(err, io.EOF) {
		return nil, "", nil
	}
	if mark, _ := decoder.Token(); opening != json.Delim('{') || mark != WholeMark {
		return nil, "", errNotWhole
	}
	var format int
	if err := decoder.Decode(&format); err != nil {
		return nil, "", err
	}
	if format > formatVersion {
		return nil, "", errLineNewer
	}
	w = &Whole{}
	sum, stated := crc32.NewIEEE(), uint32(0)
	for decoder.More() {
		field, err := decoder.Token()
		switch {
		case err != nil:
		case field == "id":
			err = decoder.Decode(&id)
		case field == "record":
			err = w.decodeRecord(decoder, sum)
		case field == "parts":
			w.parts, err = wr.decodeParts(decoder, line, sum)
		case field == "crc32":
			err = decoder.Decode(&stated)
		default:
			err = decoder.Decode(new(json.RawMessage))
		}
		if err != nil {
			return nil, id, err
		}
	}
	if _, err := decoder.Token(); err != nil {
		return nil, id, err
	}
	if decoder.More() || stated != sum.Sum32() || !w.isWellFormed() {
		return nil, id, errLineAltered
	}
	return w, id, nil
}

func (w *Whole) decodeRecord(decoder *json.Decoder, sum hash.Hash32) error {
	var text json.RawMessage
	if err := decoder.Decode(&text); err != nil {
		return err
	}
	text = compacted(text)
	sum.Write(text)
	return json.Unmarshal(text, &w.about)
}

// compacted takes out the spaces that another program may have put between the values of valid JSON.
func compacted(text []byte) []byte {
	if !bytes.HasPrefix(text, []byte("{")) {
		return text
	}
	compact := bytes.NewBuffer(make([]byte, 0, len(text)))
	_ = json.Compact(compact, text)
	return compact.Bytes()
}

func (wr *WholeReader) decodeParts(decoder *json.Decoder, line *lineReader, sum hash.Hash32) (parts []part, err error) {
	if _, err := decoder.Token(); err != nil {
		return nil, err
	}
	for decoder.More() {
		line.room = maxPartText
		var fields rawFields
		if err := decoder.Decode(&fields); err != nil {
			return nil, err
		}
		p, err := wr.partOf(fields, sum)
		if err != nil {
			return nil, err
		}
		parts = append(parts, p)
	}
	_, err = decoder.Token()
	return parts, err
}

func (wr *WholeReader) partOf(fields rawFields, sum hash.Hash32) (p part, err error) {
	var name, key string
	if err := errors.Join(json.Unmarshal(fields["kind"], &name), json.Unmarshal(fields["key"], &key)); err != nil {
		return p, err
	}
	at := slices.IndexFunc(partKinds, func(kind *partKind) bool { return kind.name == name })
	if at < 0 {
		return p, errLineAltered
	}
	kind := partKinds[at]
	contents := make([][]byte, len(kind.fields))
	for i, field := range kind.fields {
		contents[i] = compacted(fields[field])
	}
	addToSum(sum, kind, key, contents)
	if known := wr.shared[key]; known.kind == kind {
		return known, nil
	}
	for i, value := range contents {
		if !bytes.HasPrefix(value, []byte("{")) {
			contents[i] = nil
			if err := json.Unmarshal(value, &contents[i]); err != nil {
				return p, err
			}
		}
	}
	if !kind.shared {
		return kind.pack(key, contents), nil
	}
	if contents[0], err = gunzipped(contents[0]); err != nil {
		return p, err
	}
	if ContentID(contents[0]) != key {
		return p, errLineAltered
	}
	p = kind.pack(key, contents)
	remember(wr.shared, key, p, len(p.packed))
	return p, nil
}

func gunzipped(packed []byte) ([]byte, error) {
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(io.LimitReader(reader, maxContent+1))
	if len(content) > maxContent {
		return nil, errPartTooLarge
	}
	return content, err
}

var everyStatus = []Status{StatusDraft, StatusReferred, StatusQuoted, StatusBound, StatusDeclined, StatusLost, StatusCancelled}

// isWellFormed keeps out what no desk could have written, and what would leave this one damaged.
func (w *Whole) isWellFormed() bool {
	about, h := w.about, w.about.Head
	inForce := h.Status == StatusBound || h.Status == StatusCancelled
	switch {
	case h.Number == 0, h.Number > about.LastNumber, about.LastNumber > maxCount, about.LastPolicy > maxCount, h.Seq > seqMask/2:
		return false
	case !slices.Contains(everyStatus, h.Status), inForce != (len(h.Ledger) > 0), policyCount(h.Policy) > about.LastPolicy:
		return false
	case h.Revisions < 0, h.Revisions > len(w.parts)+len(about.Lost) && !about.HeadLost, h.Revisions > maxCount/100:
		return false
	case h.ClaimRecords < 0, h.ClaimRecords > len(w.parts)+len(about.Lost):
		return false
	case slices.ContainsFunc(h.Ledger, func(e Entry) bool { return e.Revision < 1 || e.Revision > h.Revisions }):
		return false
	}
	return len(w.byName()) == len(w.parts) && !slices.ContainsFunc(w.parts, func(p part) bool { return !p.isWellFormed() })
}

func (p part) isWellFormed() bool {
	if n, err := strconv.Atoi(p.key); p.kind.numbered && (err != nil || n < 0 || strconv.Itoa(n) != p.key) {
		return false
	}
	sound := true
	switch p.kind {
	case revisionKind:
		_, sound = decodePart[revisionRecord](p)
	case draftKind:
		_, sound = decodePart[draftRecord](p)
	case attachmentKind:
		attachment, decoded := decodePart[Attachment](p)
		sound = decoded && attachment.Content != "" && attachment.Size >= 0 && attachment.Size <= maxContent
	}
	return sound && p.key != "" && len(p.key) <= maxDraftKey
}

// A lineReader reads to the end of one line.
type lineReader struct {
	in *bufio.Reader
	// room is how much more may be read before a part must have ended.
	room   int
	ended  bool
	failed error
}

func (l *lineReader) Read(p []byte) (int, error) {
	if l.room <= 0 {
		return 0, errPartTooLarge
	}
	if !l.ended {
		_, err := l.in.Peek(1)
		l.ended = err != nil
		if !errors.Is(err, io.EOF) {
			l.failed = err
		}
	}
	if l.ended {
		return 0, io.EOF
	}
	ready, _ := l.in.Peek(min(len(p), l.in.Buffered()))
	if end := bytes.IndexByte(ready, '\n'); end >= 0 {
		l.ended = true
		n := copy(p, ready[:end])
		_, err := l.in.Discard(end + 1)
		return n, err
	}
	l.room -= len(ready)
	return l.in.Discard(copy(p, ready))
}

func (l *lineReader) skipRest() {
	for !l.ended {
		l.room = maxPartText
		_, _ = io.Copy(io.Discard, l)
	}
}
