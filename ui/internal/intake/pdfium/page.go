package pdfium

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"
)

// maxSegments is the most straight lines that are kept of one page. Any more are a drawing.
const maxSegments = 20_000

// A pageReader gathers what is drawn on one page, in the page's own coordinates.
type pageReader struct {
	*document
	page     requests.Page
	texts    []*textObject // in the order drawn
	segments [][2]point
	pictured float64 // the area of the pictures
	comments []string
	fields   map[string]string
	// notes are the boxes of the typed-on notes, and undrawn are those notes that the file gives only as text.
	notes   []box
	undrawn []undrawnNote
}

type undrawnNote struct {
	text string
	box  box
}

func (d *document) readPage(index int) Page {
	handle := must(d.FPDF_LoadPage(&requests.FPDF_LoadPage{Document: d.handle, Index: index})).Page
	r := &pageReader{document: d, page: requests.Page{ByReference: &handle}, fields: map[string]string{}}
	printed := r.countObjects()
	if r.readAnnotations() {
		must(d.FORM_OnAfterLoadPage(&requests.FORM_OnAfterLoadPage{Page: r.page, FormHandle: d.form}))
		must(d.FORM_OnBeforeClosePage(&requests.FORM_OnBeforeClosePage{Page: r.page, FormHandle: d.form}))
		must(d.FPDFPage_Flatten(&requests.FPDFPage_Flatten{Page: r.page, Usage: requests.FPDFPage_FlattenUsageNormalDisplay}))
	}
	for i := range r.countObjects() {
		object := must(d.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: r.page, Index: i})).PageObject
		r.readObject(object, layer{matrix: identity, clip: everywhere, isAdded: i >= printed})
	}
	r.readGlyphs()
	r.uncoverRetyped()
	must(d.FPDF_ClosePage(&requests.FPDF_ClosePage{Page: handle}))
	return r.upright()
}

func (r *pageReader) countObjects() int {
	return must(r.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: r.page})).Count
}

// upright turns the page so that most of its text reads from left to right, and leaves out the text that then does not.
func (r *pageReader) upright() Page {
	var glyphs [slanted + 1]int
	for _, text := range r.texts {
		glyphs[text.turns] += len(text.glyphs)
	}
	turns := slices.Index(glyphs[:], slices.Max(glyphs[:slanted]))

	page := Page{Comments: r.comments, Fields: r.fields, HasPicture: r.pictured > 300*300}
	for _, segment := range r.segments {
		b := boxOf(segment[0], segment[1]).upright(turns)
		if b.width() >= 2 && b.height() < max(1, min(b.width()/20, 6)) {
			page.Across = append(page.Across, Rule{At: b.centre().y, From: b.low.x, To: b.high.x})
		} else if b.width() < 1 && b.height() >= 2 {
			page.Down = append(page.Down, Rule{At: b.low.x, From: b.low.y, To: b.high.y})
		}
	}
	slices.SortFunc(page.Across, func(a, b Rule) int { return cmp.Compare(a.At, b.At) })
	for _, text := range r.texts {
		if text.turns == turns {
			text.addPieces(&page)
		}
	}
	for _, note := range r.undrawn {
		note.addPieces(&page, turns)
	}
	return page
}

// readAnnotations keeps the comments and strike-outs, and reports whether any annotation may have something to draw.
func (r *pageReader) readAnnotations() (draws bool) {
	for i := range must(r.FPDFPage_GetAnnotCount(&requests.FPDFPage_GetAnnotCount{Page: r.page})).Count {
		found, err := r.FPDFPage_GetAnnot(&requests.FPDFPage_GetAnnot{Page: r.page, Index: i})
		if err != nil {
			continue // A deleted annotation may leave a null in the list.
		}
		kind := must(r.FPDFAnnot_GetSubtype(&requests.FPDFAnnot_GetSubtype{Annotation: found.Annotation})).Subtype
		flags := must(r.FPDFAnnot_GetFlags(&requests.FPDFAnnot_GetFlags{Annotation: found.Annotation})).Flags
		if kind != enums.FPDF_ANNOT_SUBTYPE_LINK && kind != enums.FPDF_ANNOT_SUBTYPE_POPUP && flags&enums.FPDF_ANNOT_FLAG_HIDDEN == 0 {
			draws = true
			r.readAnnotation(found.Annotation, kind)
		}
		must(r.FPDFPage_CloseAnnot(&requests.FPDFPage_CloseAnnot{Annotation: found.Annotation}))
	}
	return draws
}

func (r *pageReader) readAnnotation(annotation references.FPDF_ANNOTATION, kind enums.FPDF_ANNOTATION_SUBTYPE) {
	if kind == enums.FPDF_ANNOT_SUBTYPE_WIDGET {
		r.readField(annotation)
		return
	}
	area := boxOfRect(must(r.FPDFAnnot_GetRect(&requests.FPDFAnnot_GetRect{Annotation: annotation})).Rect)
	text := must(r.FPDFAnnot_GetStringValue(&requests.FPDFAnnot_GetStringValue{Annotation: annotation, Key: "Contents"})).Value
	if strings.TrimSpace(text) != "" {
		r.comments = append(r.comments, text)
	}
	switch kind {
	case enums.FPDF_ANNOT_SUBTYPE_FREETEXT:
		r.notes = append(r.notes, area)
		if !must(r.FPDFAnnot_HasKey(&requests.FPDFAnnot_HasKey{Annotation: annotation, Key: "AP"})).HasKey {
			r.undrawn = append(r.undrawn, undrawnNote{text: text, box: area})
		}
	case enums.FPDF_ANNOT_SUBTYPE_STRIKEOUT, enums.FPDF_ANNOT_SUBTYPE_REDACT:
		count := must(r.FPDFAnnot_CountAttachmentPoints(&requests.FPDFAnnot_CountAttachmentPoints{Annotation: annotation})).Count
		for i := range count {
			q := must(r.FPDFAnnot_GetAttachmentPoints(&requests.FPDFAnnot_GetAttachmentPoints{Annotation: annotation, Index: i})).QuadPoints
			r.strike(boxOf(pointAt(q.X1, q.Y1), pointAt(q.X2, q.Y2), pointAt(q.X3, q.Y3), pointAt(q.X4, q.Y4)))
		}
		if count == 0 {
			r.strike(area)
		}
	case enums.FPDF_ANNOT_SUBTYPE_LINE, enums.FPDF_ANNOT_SUBTYPE_INK:
		if min(area.width(), area.height()) < 16 { // A stroke of the pen that keeps to one line of text.
			r.strike(area)
		}
	}
}

// readField keeps a form field's value. A widget that belongs to no field has none.
func (r *pageReader) readField(widget references.FPDF_ANNOTATION) {
	value, err := r.FPDFAnnot_GetFormFieldValue(&requests.FPDFAnnot_GetFormFieldValue{FormHandle: r.form, Annotation: widget})
	if err != nil || value.FormFieldValue == "" {
		return
	}
	name, err := r.FPDFAnnot_GetFormFieldName(&requests.FPDFAnnot_GetFormFieldName{FormHandle: r.form, Annotation: widget})
	if err == nil {
		r.fields[name.FormFieldName] = value.FormFieldValue
	}
}

// strike draws a line along the middle of a box.
func (r *pageReader) strike(b box) {
	centre := b.centre()
	if b.width() > b.height() {
		r.segments = append(r.segments, [2]point{{b.low.x, centre.y}, {b.high.x, centre.y}})
	} else {
		r.segments = append(r.segments, [2]point{{centre.x, b.low.y}, {centre.x, b.high.y}})
	}
}

// A layer is what an object inherits from the groups that hold it, which PDFium calls form objects.
type layer struct {
	matrix        matrix
	clip          box
	isTransparent bool
	isAdded       bool // by an annotation or a field
}

func (r *pageReader) readObject(object references.FPDF_PAGEOBJECT, within layer) {
	kind := must(r.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: object})).Type
	if kind == enums.FPDF_PAGEOBJ_SHADING || kind == enums.FPDF_PAGEOBJ_PATH && len(r.segments) >= maxSegments {
		return
	}
	own := must(r.FPDFPageObj_GetMatrix(&requests.FPDFPageObj_GetMatrix{PageObject: object})).Matrix
	m := matrixOf(own).then(within.matrix)
	switch kind {
	case enums.FPDF_PAGEOBJ_TEXT:
		r.readText(object, m, within)
	case enums.FPDF_PAGEOBJ_PATH:
		r.readPath(object, m, within)
	case enums.FPDF_PAGEOBJ_IMAGE:
		r.pictured += math.Abs(m[0]*m[3] - m[1]*m[2])
	case enums.FPDF_PAGEOBJ_FORM:
		inner := layer{matrix: m, isTransparent: within.isTransparent || r.isTransparent(object), isAdded: within.isAdded}
		inner.clip, _ = r.clipOf(object, within)
		for i := range must(r.FPDFFormObj_CountObjects(&requests.FPDFFormObj_CountObjects{PageObject: object})).Count {
			member := must(r.FPDFFormObj_GetObject(&requests.FPDFFormObj_GetObject{PageObject: object, Index: uint64(i)}))
			r.readObject(member.PageObject, inner)
		}
	}
}

// rectanglePoints is the most points of a path that is one rectangle, which may return to its start.
const rectanglePoints = 5

// readPath keeps a path's straight lines, and tells the text under a filled rectangle that it is covered.
func (r *pageReader) readPath(path references.FPDF_PAGEOBJECT, m matrix, within layer) {
	count := must(r.FPDFPath_CountSegments(&requests.FPDFPath_CountSegments{PageObject: path})).Count
	points := make([]point, min(count, maxSegments))
	for i := range points {
		segment := must(r.FPDFPath_GetPathSegment(&requests.FPDFPath_GetPathSegment{PageObject: path, Index: i})).PathSegment
		points[i] = m.apply(r.endOf(segment))
		kind := must(r.FPDFPathSegment_GetType(&requests.FPDFPathSegment_GetType{PathSegment: segment})).Type
		if i > 0 && kind == enums.FPDF_SEGMENT_LINETO {
			r.segments = append(r.segments, [2]point{points[i-1], points[i]})
		}
	}
	area := boxOf(points...)
	// A thinner one is a border or a strike-out.
	if count < 4 || count > rectanglePoints || min(area.width(), area.height()) < 4 || !area.hasCorners(points) {
		return
	}
	isUnder := func(text *textObject) bool { return text.bounds.overlaps(area) }
	if !slices.ContainsFunc(r.texts, isUnder) || !r.isOpaque(path, within) {
		return
	}
	clip, isRectangle := r.clipOf(path, within)
	for _, text := range r.texts {
		if isRectangle && isUnder(text) {
			text.covers = append(text.covers, area.within(clip))
		}
	}
}

// isOpaque reports whether a path hides what is under it, as a highlighter's does not.
func (r *pageReader) isOpaque(path references.FPDF_PAGEOBJECT, within layer) bool {
	mode := must(r.FPDFPath_GetDrawMode(&requests.FPDFPath_GetDrawMode{PageObject: path})).FillMode
	fill, err := r.FPDFPageObj_GetFillColor(&requests.FPDFPageObj_GetFillColor{PageObject: path})
	if err != nil || mode == enums.FPDF_FILLMODE_NONE || r.isTransparent(path) {
		return false
	}
	// PDFium calls every group transparent that could be, but nobody highlights in white.
	return !within.isTransparent || fill.FillColor == structs.FPDF_COLOR{R: 255, G: 255, B: 255, A: 255}
}

func (r *pageReader) isTransparent(object references.FPDF_PAGEOBJECT) bool {
	return must(r.FPDFPageObj_HasTransparency(&requests.FPDFPageObj_HasTransparency{PageObject: object})).HasTransparency
}

// clipOf returns the box outside which an object does not show.
func (r *pageReader) clipOf(object references.FPDF_PAGEOBJECT, within layer) (clip box, isRectangle bool) {
	clip = within.clip
	paths := must(r.FPDFPageObj_GetClipPath(&requests.FPDFPageObj_GetClipPath{PageObject: object})).ClipPath
	counted, err := r.FPDFClipPath_CountPaths(&requests.FPDFClipPath_CountPaths{ClipPath: paths})
	if err != nil {
		return clip, true // It has none of its own.
	}
	for path := range counted.Count {
		count := must(r.FPDFClipPath_CountPathSegments(&requests.FPDFClipPath_CountPathSegments{ClipPath: paths, PathIndex: path})).Count
		if count > rectanglePoints {
			return clip, false
		}
		points := make([]point, count)
		for i := range points {
			request := &requests.FPDFClipPath_GetPathSegment{ClipPath: paths, PathIndex: path, SegmentIndex: i}
			points[i] = within.matrix.apply(r.endOf(must(r.FPDFClipPath_GetPathSegment(request)).PathSegment))
		}
		clip = clip.within(boxOf(points...))
	}
	return clip, true
}

func (r *pageReader) endOf(segment references.FPDF_PATHSEGMENT) point {
	end := must(r.FPDFPathSegment_GetPoint(&requests.FPDFPathSegment_GetPoint{PathSegment: segment}))
	return pointAt(end.X, end.Y)
}
