package org.lungbench.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lungbench.core.Release;
import org.lungbench.core.drawing.SvgSurface;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;

/**
 * One page that needs no other file, and prints well. It has no script, and all of the user's text is escaped.
 */
public final class HtmlWriter implements ResultWriter {
    private static final int MOST_ROWS = 2000;
    private static final int MOST_ERRORS_ON_TOP = 3;
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Lungbench report</title>
            <style>
            body { font: 14px/1.4 'DejaVu Sans', Helvetica, Arial, sans-serif; color: #222 }
            body { max-width: 1000px; margin: 2em auto; padding: 0 1em }
            h1 { margin-bottom: 0 }
            h2 { font-size: 1.2em; margin: 2em 0 .3em; border-bottom: 2px solid #0072b2; break-after: avoid }
            h2, dd { overflow-wrap: anywhere }
            h2 small, dt, .note, .rejected { color: #666; font-weight: normal }
            table { border-collapse: collapse; margin: .8em 0; font-size: .9em; font-variant-numeric: tabular-nums }
            th, td { padding: .2em .6em; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd }
            th { vertical-align: bottom; border-bottom: 1px solid #222 }
            .number { text-align: right }
            td.number { white-space: nowrap }
            .summary { display: flex; flex-wrap: wrap; gap: .4em 1.8em }
            .summary dd { margin: 0; font-weight: bold }
            .origin { display: grid; grid-template-columns: max-content 1fr; gap: 0 1em; font-size: .8em }
            .origin dd { margin: 0 }
            .warning, .error { border-left: 4px solid #e69f00; padding-left: .6em; margin: .4em 0 }
            .error { border-color: #b23c00; font-weight: bold }
            svg { display: block; width: 100%; height: auto }
            svg, tr, dl { break-inside: avoid }
            @media screen { section { overflow-x: auto } }
            @page { margin: 15mm }
            @media print { details::details-content { content-visibility: visible } }
            @media print { body { font-size: 9pt; margin: 0; padding: 0 } }
            </style></head><body>
            <h1>Lungbench report</h1>
            <p class="note">For research. Not a medical device.</p>
            """;

    @Override
    public void write(Report report, OutputStream out) throws IOException {
        StringBuilder start = new StringBuilder(HEAD);
        List<Report.Failure> errors = report.errors();
        for (int k = 0; k < errors.size(); k++) {
            if (k == MOST_ERRORS_ON_TOP) {
                start.append("<details>")
                        .append(element("summary", "error", Numbers.count(errors.size() - k, "more failure")));
            }
            start.append(element("p", "error", errors.get(k).finding().message(report.terms())));
        }
        start.append(errors.size() > MOST_ERRORS_ON_TOP ? "</details>" : "");
        out.write(start.toString().getBytes(UTF_8));
        String before = "";
        for (Result result : report.results()) {
            String origin = origin(result.provenance());
            // The tables of one measure share their provenance, which stands under the first.
            out.write((section(result, new Presentation(report.pressureUnit()), report.terms())
                            + (origin.equals(before) ? "" : folded(origin, result)) + "</section>\n")
                    .getBytes(UTF_8));
            before = origin;
        }
        out.write("</body></html>\n".getBytes(UTF_8));
    }

    /** Under a table that sums up many recordings, the provenance would be longer than the table. */
    private static String folded(String origin, Result result) {
        return result.provenance().sha256().isEmpty()
                ? "<details>" + element("summary", "note", "Provenance") + origin + "</details>"
                : origin;
    }

    private static String element(String tag, String kind, String text) {
        return "<" + tag + (kind.isEmpty() ? "" : " class=\"" + kind + "\"") + ">" + SvgSurface.escape(text) + "</"
                + tag + ">";
    }

    private static String section(Result result, Presentation presentation, Function<Remedy, String> terms) {
        Provenance origin = result.provenance();
        StringBuilder html = new StringBuilder("<section>\n<h2>")
                .append(SvgSurface.escape(origin.input()))
                .append(' ')
                .append(element("small", "", result.method()))
                .append("</h2>\n");
        result.failure()
                .ifPresent(cause -> html.append(
                        element("p", "error", "No result: " + cause.finding().message(terms))));
        html.append("<dl class=\"summary\">");
        result.summary().fields().stream()
                .filter(field -> !result.summary().text(field.name()).isEmpty())
                .forEach(field -> html.append("<div>")
                        .append(term(presentation.label(field), presentation.value(result.summary(), field)))
                        .append("</div>"));
        html.append("</dl>\n");
        for (Finding finding : result.findings()) {
            html.append(
                    finding.needsAttention()
                            ? element("p", "warning", finding.message(terms))
                            : element("p", "note", "Note: " + finding.message(terms)));
        }
        result.trend()
                .ifPresent(trend -> html.append(element("h3", "", "Trend"))
                        .append(table(trend, presentation))
                        .append(element("h3", "", "Rows")));
        html.append(table(result, presentation));
        for (List<Figure> row : FigureSheet.rows(result)) {
            SvgSurface svg = new SvgSurface();
            double height = FigureSheet.draw(svg, row, 0, presentation.pressureUnit());
            html.append(svg.document(FigureSheet.WIDTH, height));
        }
        html.append(element("p", "note", FigureSheet.omission(result)));
        return html.toString();
    }

    private static String origin(Provenance origin) {
        return new StringBuilder("<dl class=\"origin note\">")
                .append(term("SHA-256", origin.sha256()))
                .append(term("Reading", XlsxWriter.pairs(origin.reading())))
                .append(term("Settings (Pa, L, s)", XlsxWriter.pairs(origin.settings())))
                .append(term("Made by", Release.title()))
                .append(term("Other files (SHA-256)", XlsxWriter.pairs(origin.files())))
                .append(term(
                        "Contributions",
                        String.join(", ", origin.contributions().keySet())))
                .append(term("Plug-ins", XlsxWriter.pairs(origin.plugins())))
                .append("</dl>\n")
                .toString();
    }

    private static String term(String name, String value) {
        return value.isEmpty() ? "" : element("dt", "", name) + element("dd", "", value);
    }

    private static String table(Result result, Presentation presentation) {
        List<Row> rows = result.rows().stream().limit(MOST_ROWS).toList();
        List<Field> fields = result.columns().stream()
                .filter(field ->
                        rows.stream().anyMatch(row -> !row.text(field.name()).isEmpty()))
                .toList();
        if (fields.isEmpty()) {
            return "";
        }
        List<String> kinds = fields.stream()
                .map(field -> rows.stream().anyMatch(row -> !Double.isNaN(row.number(field.name()))) ? "number" : "")
                .toList();
        List<List<String>> columns =
                fields.stream().map(field -> presentation.column(field, rows)).toList();
        StringBuilder html = new StringBuilder("<table><thead><tr>");
        IntStream.range(0, fields.size())
                .forEach(k -> html.append(element("th", kinds.get(k), presentation.heading(fields.get(k)))));
        html.append("</tr></thead><tbody>\n");
        for (int r = 0; r < rows.size(); r++) {
            html.append(rows.get(r).value("accepted").equals(Optional.of(false)) ? "<tr class=\"rejected\">" : "<tr>");
            for (int k = 0; k < fields.size(); k++) {
                html.append(element("td", kinds.get(k), columns.get(k).get(r)));
            }
            html.append("</tr>\n");
        }
        return html + "</tbody></table>\n"
                + (rows.size() < result.rows().size()
                        ? element(
                                "p",
                                "note",
                                "These are the first " + MOST_ROWS + " of "
                                        + result.rows().size() + " rows; CSV and xlsx have them all.")
                        : "");
    }
}
