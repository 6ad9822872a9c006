package tables

// ReadManuals is Builtin without its cache.
var ReadManuals = readManuals

// Overlaid reads one edition as Load does, without a folder.
func Overlaid(data []byte) (*Edition, error) {
	data, err := decode(data)
	if err != nil {
		return nil, err
	}
	var r faultLog
	o, _ := parseOverlay("a.toml", data, &r)
	return layOver(Builtin(), []*overlay{&o}, &r), r.err()
}
