package mail_test

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"loadline/ui/internal/intake/mail"
)

// A folder is a compound file's storage: its streams, of under 4,096 bytes each, and the storages in it.
type folder struct {
	streams map[string]string
	folders map[string]folder
}

func wide(text string) string {
	encoded, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune(text)))
	return string(encoded)
}

// properties makes a folder from streams named by their property and type. Those of the type 001F are written in UTF-16.
func properties(values map[string]string, folders map[string]folder) folder {
	streams := map[string]string{"__properties_version1.0": strings.Repeat("\x00", 32)}
	for tag, value := range values {
		if strings.HasSuffix(tag, "001F") {
			value = wide(value)
		}
		streams["__substg1.0_"+tag] = value
	}
	return folder{streams, folders}
}

// A directoryEntry is laid out as [MS-CFB] 2.6 has it.
type directoryEntry struct {
	Name               [64]byte
	NameLength         uint16
	Kind, Colour       byte
	Left, Right, Child int32
	_                  [36]byte
	Start              int32
	Size               uint64
}

// compoundFile writes one sector of allocation table, and then the small streams' table, their bytes and the directory.
func compoundFile(root folder) []byte {
	const sector, smallSector, end, free = 512, 64, -2, -1
	const isStorage, isStream, isRoot = 1, 2, 5
	var entries []directoryEntry
	var small []byte
	var smallTable, table []int32
	chain := func(links *[]int32, count int) (start int32) {
		start = int32(len(*links))
		for range count - 1 {
			*links = append(*links, int32(len(*links))+1)
		}
		*links = append(*links, end)
		return start
	}
	padded := func(data []byte, size int) []byte { return append(data, make([]byte, (size-len(data)%size)%size)...) }
	add := func(name string, kind byte, parent int) int {
		entry := directoryEntry{NameLength: uint16(2*len(name) + 2), Kind: kind, Left: free, Right: free, Child: free}
		copy(entry.Name[:], wide(name))
		if kind != isRoot {
			entry.Right, entries[parent].Child = entries[parent].Child, int32(len(entries))
		}
		entries = append(entries, entry)
		return len(entries) - 1
	}
	var fill func(f folder, at int)
	fill = func(f folder, at int) {
		for _, name := range slices.Sorted(maps.Keys(f.streams)) {
			stream := add(name, isStream, at)
			content := padded([]byte(f.streams[name]), smallSector)
			entries[stream].Start, entries[stream].Size = chain(&smallTable, len(content)/smallSector), uint64(len(f.streams[name]))
			small = append(small, content...)
		}
		for _, name := range slices.Sorted(maps.Keys(f.folders)) {
			fill(f.folders[name], add(name, isStorage, at))
		}
	}
	fill(root, add("Root Entry", isRoot, 0))

	var body []byte
	place := func(data []byte) int32 {
		body = append(body, padded(data, sector)...)
		return chain(&table, (len(data)+sector-1)/sector)
	}
	table = []int32{-3}
	links, _ := binary.Append(nil, binary.LittleEndian, smallTable)
	smallTableStart := place(links)
	entries[0].Start, entries[0].Size = place(small), uint64(len(small))
	directory, _ := binary.Append(nil, binary.LittleEndian, entries)
	directoryStart := place(directory)

	file := []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + strings.Repeat("\x00", 16) +
		"\x3e\x00\x03\x00\xfe\xff\x09\x00\x06\x00\x00\x00\x00\x00\x00\x00")
	counts := []int32{0, 1, directoryStart, 0, 4096, smallTableStart, int32((len(links) + sector - 1) / sector), end, 0, 0}
	file, _ = binary.Append(file, binary.LittleEndian, slices.Concat(counts, slices.Repeat([]int32{free}, 108), table))
	return append(padded(file, sector), body...)
}

func brokersOutlookMessage() folder {
	return properties(map[string]string{
		"0037001F": "Ridge – cargo", "0C1A001F": "Pat Quill", "0C1F001F": "pat@broker.example", "1035001F": "<1@broker.example>",
		"1000001E": "Insured: Cr\xe8me LLC\r\n",
	}, map[string]folder{
		"__recip_version1.0_#00000000":  properties(map[string]string{"3003001F": "marine@carrier.example"}, nil),
		"__attach_version1.0_#00000000": properties(map[string]string{"3707001F": `..\fleet.csv`, "37010102": "Loader,5"}, nil),
	})
}

// forwardedInOutlook has its sender as Exchange names a colleague, and the broker's message attached.
func forwardedInOutlook() folder {
	recipient := map[string]string{"3003001F": "/O=EXCHANGE/CN=M", "39FE001F": "marine@carrier.example"}
	return properties(map[string]string{
		"0037001F": "FW: Ridge", "0C1F001F": "/O=EXCHANGE/CN=LEE", "5D01001F": "lee@carrier.example", "10130102": "<p>Yours</p>",
	}, map[string]folder{
		"__recip_version1.0_#00000000":  properties(recipient, nil),
		"__attach_version1.0_#00000000": properties(nil, map[string]folder{"__substg1.0_3701000D": brokersOutlookMessage()}),
	})
}

func TestAnOutlookMessage(t *testing.T) {
	parts := unpack(t, compoundFile(brokersOutlookMessage()))
	want(t, fmt.Sprint(parts[0].Message.Lines), "[Insured: Crème LLC]")
	want(t, names(parts), "fleet.csv")
	want(t, string(parts[1].Data), "Loader,5")
}

func TestAnOutlookMessageInsideAColleagues(t *testing.T) {
	parts := unpack(t, compoundFile(forwardedInOutlook()))
	original := parts[0].Message.Original()
	want(t, fmt.Sprint(parts[0].Message.Lines), "[Yours]")
	want(t, original.From, mail.Address{Name: "Pat Quill", Email: "pat@broker.example"})
	want(t, original.Subject+original.ID, "Ridge – cargo<1@broker.example>")
	want(t, names(parts), "fleet.csv")
}

func TestAnOutlookMessageThatWasCutShort(t *testing.T) {
	whole := compoundFile(brokersOutlookMessage())
	parts := unpack(t, whole[:len(whole)-600])
	want(t, fmt.Sprint(parts[0].Damage), "it is damaged or was not fully copied: save the message again from Outlook")
}

func FuzzOutlook(f *testing.F) {
	f.Add(compoundFile(brokersOutlookMessage()))
	f.Add(compoundFile(forwardedInOutlook()))
	f.Fuzz(fuzzUnpack)
}
