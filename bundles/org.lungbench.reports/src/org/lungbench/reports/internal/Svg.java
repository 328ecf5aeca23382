package org.lungbench.reports.internal;

/** Collects the elements of an SVG document. All text is escaped. */
final class Svg {
    private static final String STYLE = "text{font:12px 'DejaVu Sans',Helvetica,Arial,sans-serif;fill:#222}"
            + ".title{font-size:14px;font-weight:bold}.caption{fill:#666}";

    private final StringBuilder body = new StringBuilder();

    void text(double x, double y, String anchor, String kind, String text) {
        body.append("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" text-anchor=\"" + anchor + "\" class=\""
                + kind + "\">" + escape(text) + "</text>\n");
    }

    void uprightText(double x, double y, String text) {
        body.append("<text transform=\"translate(" + number(x) + " " + number(y)
                + ") rotate(-90)\" text-anchor=\"middle\">" + escape(text) + "</text>\n");
    }

    void path(CharSequence data, String colour, double width, boolean dashed) {
        body.append("<path fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke=\"" + colour
                        + "\" stroke-width=\"" + width + "\"" + (dashed ? " stroke-dasharray=\"5 4\"" : "") + " d=\"")
                .append(data)
                .append("\"/>\n");
    }

    static String point(char command, double x, double y) {
        return command + number(x) + " " + number(y);
    }

    String document(double width, double height) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + number(width) + "\" height=\"" + number(height)
                + "\" viewBox=\"0 0 " + number(width) + " " + number(height) + "\">\n<style>" + STYLE
                + "</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + body + "</svg>\n";
    }

    private static String number(double value) {
        return Double.toString(Math.round(value * 10) / 10.0);
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ");
    }
}
