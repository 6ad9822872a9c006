package pdftext

import (
	"bytes"
	"strconv"
)

// A file finds its objects by scanning for them. The tables of offsets that a
// PDF also holds are often wrong, and can be made to loop.
type file struct {
	objects map[int]object
	parsed  map[int]value
	held    int // values in parsed
	trailer value
	cipher  *cipher
	fonts   map[int]*font
	work    int
	pieces  int
	err     error
}

// An object is the text of one, not yet parsed.
type object struct {
	text   []byte
	offset int // in the file, where a later one replaces an earlier
	stream *stream
}

func (f *file) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// spend counts bytes unpacked or read, which a small file can make endless.
func (f *file) spend(bytes int) bool {
	if f.work += bytes; f.work > maxWork {
		f.fail(ErrTooLarge)
	}
	return f.err == nil
}

func open(data []byte) *file {
	f := &file{objects: map[int]object{}, parsed: map[int]value{}, fonts: map[int]*font{}}
	if !bytes.Contains(data[max(len(data)-4096, 0):], []byte("%%EOF")) {
		f.fail(ErrDamaged)
	}
	var packs []int
	var last, beforeLast []byte
	for l := (&lexer{data: data}); l.more() && f.err == nil; {
		word := l.word()
		switch string(word) {
		case "":
			l.at++
		case "trailer":
			f.noteTrailer(l.next())
		case "obj":
			id, _ := strconv.Atoi(string(beforeLast))
			generation, _ := strconv.Atoi(string(last))
			switch v := f.readObject(l, id, generation); v.keys["Type"].text {
			case "XRef":
				f.noteTrailer(v)
			case "ObjStm":
				packs = append(packs, id)
			}
		}
		beforeLast, last = last, word
	}
	f.unlock()
	for _, id := range packs {
		f.unpack(id)
	}
	clear(f.parsed)
	return f
}

func (f *file) noteTrailer(v value) {
	if v.keys["Root"].kind != null {
		f.trailer = v
	}
}

func (f *file) readObject(l *lexer, id, generation int) value {
	start := l.at
	v := l.next()
	o := object{text: l.data[start:l.at], offset: start}
	if l.take("stream") {
		rest := bytes.TrimPrefix(bytes.TrimPrefix(l.data[l.at:], []byte("\r")), []byte("\n"))
		length := v.keys["Length"]
		end := int(length.number)
		if length.kind != number || end < 0 || end > len(rest) || !bytes.Contains(rest[end:min(end+13, len(rest))], []byte("endstream")) {
			if end = bytes.Index(rest, []byte("endstream")); end < 0 {
				end = len(rest)
			}
		}
		o.stream = &stream{rest[:end], id, generation}
		l.at = len(l.data) - len(rest) + end
	}
	f.keep(id, o)
	return v
}

func (f *file) keep(id int, o object) {
	if f.objects[id].offset <= o.offset {
		f.objects[id] = o
	}
	if len(f.objects) > maxObjects {
		f.fail(ErrTooLarge)
	}
}

// unpack adds the objects that are compressed within another.
func (f *file) unpack(id int) {
	pack, offset := f.resolve(value{kind: reference, number: float64(id)}), f.objects[id].offset
	data := f.content(pack)
	index, first := lexer{data: data}, int(f.get(pack, "First").number)
	for n := f.get(pack, "N").number; n > 0 && index.more() && f.spend(16); n-- {
		member, start := int(index.next().number), first+int(index.next().number)
		if start >= 0 && start < len(data) {
			f.keep(member, object{text: data[start:], offset: offset})
		}
	}
}

func (f *file) resolve(v value) value {
	if v.kind != reference {
		return v
	}
	id := int(v.number)
	v, known := f.parsed[id]
	if known || f.err != nil {
		return v
	}
	l := lexer{data: f.objects[id].text}
	v = l.next()
	v.stream = f.objects[id].stream
	f.spend(l.at + 16*l.values)
	if f.held += l.values; f.held > 2*maxValues {
		f.held = l.values
		clear(f.parsed)
	}
	f.parsed[id] = v
	return v
}

// get follows a path of keys.
func (f *file) get(v value, path ...string) value {
	for _, key := range path {
		v = f.resolve(v).keys[key]
	}
	return f.resolve(v)
}

// list gives an array's items, unresolved. Any other value is a list of one.
func (f *file) list(v value) []value {
	switch v = f.resolve(v); v.kind {
	case null:
		return nil
	case array:
		f.spend(len(v.items))
		return v.items
	default:
		return []value{v}
	}
}
