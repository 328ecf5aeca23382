package org.lungbench.reports.internal;

/** Collects the elements of an SVG document. All text is escaped. */
final class Svg {
    /** How a text looks. Attributes, unlike styles, mean the same in every viewer and inside a page. */
    enum Kind {
        PLAIN(""),
        TITLE(" font-size=\"14\" font-weight=\"bold\""),
        CAPTION(" fill=\"#666\"");

        private final String attributes;

        Kind(String attributes) {
            this.attributes = attributes;
        }
    }

    private final StringBuilder body = new StringBuilder();

    void text(double x, double y, String anchor, Kind kind, String text) {
        body.append("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" text-anchor=\"" + anchor + "\""
                + kind.attributes + ">" + escape(text) + "</text>\n");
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
        String size = "width=\"" + number(width) + "\" height=\"" + number(height) + "\"";
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + size + " viewBox=\"0 0 " + number(width) + " "
                + number(height) + "\" font-family=\"'DejaVu Sans',Helvetica,Arial,sans-serif\""
                + " font-size=\"12\" fill=\"#222\">\n<rect " + size + " fill=\"#fff\"/>\n" + body + "</svg>\n";
    }

    private static String number(double value) {
        return Double.toString(Math.round(value * 10) / 10.0);
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ");
    }
}
