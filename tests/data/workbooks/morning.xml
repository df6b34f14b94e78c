<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
 <Styles>
  <Style ss:ID="bbl"><NumberFormat ss:Format="#,##0&quot; bbl&quot;"/></Style>
  <Style ss:ID="hours"><NumberFormat ss:Format="[h]:mm"/></Style>
 </Styles>
 <Worksheet ss:Name="Tanks"><Table>
  <Row><Cell ss:MergeAcross="2"><Data ss:Type="String">Tank farm, 06:00</Data></Cell></Row>
  <Row><Cell><Data ss:Type="String">Tank</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">Volume</Data></Cell><Cell><Data ss:Type="String">Settling time</Data></Cell></Row>
  <Row><Cell><Data ss:Type="Number">101</Data></Cell><Cell ss:Index="3" ss:StyleID="bbl" ss:Formula="=480000+250"><Data ss:Type="Number">480250</Data></Cell><Cell ss:StyleID="hours"><Data ss:Type="DateTime">1900-01-01T06:00:00.000</Data></Cell></Row>
  <Row ss:Hidden="1"><Cell><Data ss:Type="Number">101</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">1</Data></Cell></Row>
 </Table></Worksheet>
</Workbook>
