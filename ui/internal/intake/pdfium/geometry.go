package pdfium

import (
	"math"

	"github.com/klippa-app/go-pdfium/structs"
)

type point struct{ x, y float64 }

func pointAt(x, y float32) point { return point{float64(x), float64(y)} }

// upright places a point as seen by a reader of text that is turned so many quarters to the left, with y growing downwards.
func (p point) upright(turns int) point {
	for range turns {
		p = point{p.y, -p.x}
	}
	return point{p.x, -p.y}
}

// A box is a rectangle along the axes, from its least coordinates to its greatest.
type box struct{ low, high point }

var everywhere = box{point{-1e9, -1e9}, point{1e9, 1e9}}

// boxOf returns the least box that holds the points.
func boxOf(points ...point) box {
	b := box{low: everywhere.high, high: everywhere.low}
	for _, p := range points {
		b.low = point{min(b.low.x, p.x), min(b.low.y, p.y)}
		b.high = point{max(b.high.x, p.x), max(b.high.y, p.y)}
	}
	return b
}

func boxOfRect(r structs.FPDF_FS_RECTF) box {
	return boxOf(pointAt(r.Left, r.Top), pointAt(r.Right, r.Bottom))
}

func (b box) width() float64  { return b.high.x - b.low.x }
func (b box) height() float64 { return b.high.y - b.low.y }
func (b box) centre() point   { return point{(b.low.x + b.high.x) / 2, (b.low.y + b.high.y) / 2} }

func (b box) upright(turns int) box { return boxOf(b.low.upright(turns), b.high.upright(turns)) }

func (b box) holds(p point) bool {
	return b.low.x < p.x && p.x < b.high.x && b.low.y < p.y && p.y < b.high.y
}

func (b box) overlaps(other box) bool {
	return b.low.x < other.high.x && other.low.x < b.high.x && b.low.y < other.high.y && other.low.y < b.high.y
}

// within returns the part of the box that is in another, which may have no area.
func (b box) within(other box) box {
	low := point{max(b.low.x, other.low.x), max(b.low.y, other.low.y)}
	high := point{min(b.high.x, other.high.x), min(b.high.y, other.high.y)}
	return box{low, point{max(low.x, high.x), max(low.y, high.y)}}
}

// hasCorners reports whether each of the points is at a corner of the box.
func (b box) hasCorners(points []point) bool {
	for _, p := range points {
		if math.Hypot(min(p.x-b.low.x, b.high.x-p.x), min(p.y-b.low.y, b.high.y-p.y)) > 1 {
			return false
		}
	}
	return true
}

// A matrix moves, turns and scales points. Its numbers are in the order of a PDF's.
type matrix [6]float64

var identity = matrix{1, 0, 0, 1, 0, 0}

func matrixOf(m structs.FPDF_FS_MATRIX) matrix {
	return matrix{float64(m.A), float64(m.B), float64(m.C), float64(m.D), float64(m.E), float64(m.F)}
}

func (m matrix) apply(p point) point {
	return point{p.x*m[0] + p.y*m[2] + m[4], p.x*m[1] + p.y*m[3] + m[5]}
}

func (m matrix) then(n matrix) matrix {
	origin := n.apply(point{m[4], m[5]})
	return matrix{m[0]*n[0] + m[1]*n[2], m[0]*n[1] + m[1]*n[3], m[2]*n[0] + m[3]*n[2], m[2]*n[1] + m[3]*n[3], origin.x, origin.y}
}
