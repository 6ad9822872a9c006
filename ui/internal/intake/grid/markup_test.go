package grid

import (
	"strings"
	"testing"
)

func madeUpODS(rows string) []byte {
	return []byte(`<office:document><style:style style:name="gone"><style:text-properties style:text-line-through-style="solid"/>` +
		`</style:style>` +
		`<style:style style:name="heir" style:parent-style-name="gone"/>` +
		`<office:spreadsheet><table:table table:name="A">` + rows + `</table:table></office:spreadsheet></office:document>`)
}

const repeatedRows = `<table-column/><table-column default-cell-style-name="heir"/><table-row number-rows-repeated="1000000">` +
	`<table-cell number-columns-repeated="16384"/></table-row>` +
	`<table-row number-rows-repeated="2" visibility="filter"><table-cell><annotation><p>Ask Pat</p></annotation><p>Light<s/>tower</p>` +
	`<p>LED</p></table-cell>` +
	`<table-cell><p>Old</p></table-cell><table-cell number-columns-repeated="2" value-type="currency" currency="CAD" value="9.5">` +
	`<p>$10</p></table-cell></table-row>` +
	`<table-row><table-cell number-columns-spanned="2"><p>All</p></table-cell><covered-table-cell><p>beneath</p></covered-table-cell>` +
	`<table-cell formula="of:=SUM([$Tools.C1:.C2])" value-type="float" value="3"/>` +
	`<table-cell formula="of:=1/0" value-type="float" value="0"><p>#DIV/0!</p></table-cell></table-row>`

func TestRepeatsInAnOpenDocument(t *testing.T) {
	row := " Light tower LED<hidden>|Old<struck>|9.5<foreign>|9.5<foreign>"
	wantSheets(t, madeUpODS(repeatedRows), "1000001"+row, "1000002"+row, "1000003 All||3|#DIV/0!")
	wantRefusal(t, madeUpODS(`<table-row number-rows-repeated="99999999999"><table-cell><p>a</p></table-cell></table-row>`), "100,000 rows")
	wantRefusal(t, madeUpODS(`<table-row><table-cell number-columns-repeated="999999999"><p>a</p></table-cell></table-row>`), "256 columns")
}

const excel2003 = `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="a"><Font ss:StrikeThrough="1"/></Style><Style ss:ID="b"><NumberFormat ss:Format="Euro Currency"/></Style>
<Style ss:ID="c"><NumberFormat ss:Format="Currency"/></Style></Styles>
<Worksheet ss:Name="Fleet"><Table><Column ss:Index="2" ss:Hidden="1"/>
<Row ss:Index="2"><Cell ss:StyleID="a" ss:MergeDown="1"><Data ss:Type="String">Dozer</Data><Comment><Data>Ask</Data></Comment></Cell>
<Cell ss:Index="3" ss:StyleID="b"><Data ss:Type="Number">1.5E2</Data></Cell></Row>
<Row ss:Hidden="1"><Cell ss:Index="2"><ss:Data ss:Type="String"><S>Jib</S></ss:Data></Cell>
<Cell ss:StyleID="c"><Data ss:Type="Number">50</Data></Cell></Row>
<Row><Cell ss:MergeAcross="1"/><Cell ss:Formula="=SUM(R[-2]C:R[-1]C)"/></Row></Table></Worksheet>
<Worksheet ss:Name="Lookup"><Table><Row><Cell><Data>9</Data></Cell></Row></Table>
<WorksheetOptions><Visible>SheetVeryHidden</Visible></WorksheetOptions></Worksheet></Workbook>`

func TestExcel2003XML(t *testing.T) {
	wantSheets(t, []byte(excel2003), "2 Dozer<struck>|<hidden>|150<foreign>", "3 Dozer<struck><merged><hidden>|Jib<struck><hidden>|50",
		"4 |<hidden>|200<sum><calculated>")
}

var webPages = map[string][]string{
	`<table><tr><td rowspan=2>Pump<td colspan=2>P&nbsp;1<td>5<tr><td>a<br>b<td><td>6</table>`: {
		"1 Pump|P 1||5", "2 Pump<merged>|a b||6"},
	`<html><title>x</title><script>"<td>"</script><h1>In $000</h1><table><tfoot><tr><td>Total<td>5</tfoot><tr><td>Saw<td>5</table>End`: {
		"1 In $000", "2 Saw|5", "3 Total|5", "4 End"},
	`<table><tr><td>Menu<td><table><tr><td>Saw<td>5<tr><td>Pump<td>6</table></table>`: {
		"1 Menu", "2 Saw|5", "3 Pump|6"},
	`<table><tr><td><table><tr><td>Saw<td>5</table><tr><td><table><tr><td>Pump<td>6</table></table>`: {
		"1 Saw|5", "2 Pump|6"},
	`<table><tr><td>Saw<table><tr><td>Make<td>Ax<tr><td>Year<td>2020</table><td>5</table>`: {
		"1 Saw Make Ax Year 2020|5"},
	`<table><tr><td>Saw<td><table><tr><td>$<td>5</table></table>`: {
		"1 Saw|$ 5"},
	`<table><tr style="DISPLAY: none"><td>Saw<td>5<tr><td><del>Jib</del><td><span hidden>9</span>6</table>`: {
		"1 Saw<hidden>|5", "2 Jib<struck>|6"},
	"<style><!--.a{color:red}\n.b, tr.c {text-decoration: line-through}--></style><table><tr class='a c'><td>Saw</table>": {
		"1 Saw<struck>"},
	`<table><tr><td x:num="5.25">$5<td x:num=7>007<tr><td x:fmla="=SUM(A1:A1)" x:num="5.25">####<td sdval=3>£3</table>`: {
		"1 5.25|007", "2 5.25<sum>|3<foreign>"},
	"Fleet<br>\n<table><td>Saw<td>5</table>": {
		"1 Fleet", "2 Saw|5"},
	"<meta charset=iso-8859-1><table><td>Pelle à câble</table>": {
		"1 Pelle à câble"},
	"<table><td>Pelle \xe0 \x1b[2Jc\xe2ble</table>": {
		"1 Pelle à câble"},
}

func TestWebPages(t *testing.T) {
	for page, want := range webPages {
		wantSheets(t, []byte(page), want...)
	}
	wantRefusal(t, []byte("<table><td colspan=300><td>a</table>"), "256 columns")
	wantRefusal(t, []byte("<table>"+strings.Repeat("<tr><td>a", MaxRows+1)+"</table>"), "100,000 rows")
	wantRefusal(t, []byte(strings.Repeat("<table><td>", 1000)), "damaged")
}
