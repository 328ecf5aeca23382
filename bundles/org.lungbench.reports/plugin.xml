<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.lungbench.core.writers">
    <writer id="json" name="JSON for programs" extensions="json"
        class="org.lungbench.reports.internal.JsonWriter"/>
    <writer id="csv" name="Rows as one table" extensions="csv"
        class="org.lungbench.reports.internal.CsvWriter"/>
    <writer id="svg" name="Figures as one sheet" extensions="svg"
        class="org.lungbench.reports.internal.SvgWriter"/>
    <writer id="xlsx" name="An Excel workbook" extensions="xlsx"
        class="org.lungbench.reports.internal.XlsxWriter"/>
    <writer id="mat" name="A MATLAB file" extensions="mat"
        class="org.lungbench.reports.internal.MatWriter"/>
    <writer id="png" name="Figures as one picture" extensions="png"
        class="org.lungbench.reports.internal.PngWriter"/>
    <writer id="html" name="A report that prints" extensions="html"
        class="org.lungbench.reports.internal.HtmlWriter"/>
  </extension>
</plugin>
