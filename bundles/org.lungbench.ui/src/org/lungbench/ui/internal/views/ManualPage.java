package org.lungbench.ui.internal.views;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.CustomNode;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.lungbench.ui.widgets.Widgets;

/** Turns a page of the manual into text with styles. A row of a table becomes a paragraph, since the text wraps. */
@NonNullByDefault({})
final class ManualPage extends AbstractVisitor {
    /** The character that holds the place of a picture. */
    private static final String PICTURE = "\uFFFC";

    private final Function<String, Image> pictures;
    private final StringBuilder text = new StringBuilder();
    private final List<StyleRange> styles = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private StyleRange style = new StyleRange();
    private int column;

    /** Takes the page, and the way to get a picture by its address in the page. */
    ManualPage(String markdown, Function<String, Image> pictures) {
        this.pictures = pictures;
        Parser.builder()
                .extensions(List.of(TablesExtension.create()))
                .build()
                .parse(markdown)
                .accept(this);
    }

    String text() {
        return text.toString();
    }

    /** Returns the styles. That of a link has its target as its data, and that of a picture has the image. */
    StyleRange[] styles() {
        return styles.toArray(StyleRange[]::new);
    }

    private void write(String words) {
        StyleRange range = (StyleRange) style.clone();
        range.start = text.length();
        range.length = words.length();
        if (!range.isUnstyled() && !words.isEmpty()) {
            styles.add(range);
        }
        text.append(words);
    }

    private void styled(Consumer<StyleRange> change, Runnable body) {
        StyleRange before = style;
        style = (StyleRange) before.clone();
        change.accept(style);
        body.run();
        style = before;
    }

    @Override
    public void visit(org.commonmark.node.Text node) {
        write(node.getLiteral());
    }

    @Override
    public void visit(SoftLineBreak node) {
        write(" ");
    }

    @Override
    public void visit(Heading node) {
        styled(range -> range.font = Widgets.large(node.getLevel() == 1 ? 1.7 : 1.2), () -> visitChildren(node));
        text.append("\n\n");
    }

    @Override
    public void visit(Paragraph node) {
        int before = text.length();
        visitChildren(node);
        text.append(text.length() > before ? "\n\n" : "");
    }

    @Override
    public void visit(ListItem node) {
        text.append("•  ");
        visitChildren(node);
    }

    @Override
    public void visit(Code node) {
        styled(range -> range.font = JFaceResources.getTextFont(), () -> write(node.getLiteral()));
    }

    @Override
    public void visit(IndentedCodeBlock node) {
        block(node.getLiteral());
    }

    @Override
    public void visit(FencedCodeBlock node) {
        block(node.getLiteral());
    }

    private void block(String code) {
        styled(range -> range.font = JFaceResources.getTextFont(), () -> write(code.indent(4) + "\n"));
    }

    @Override
    public void visit(StrongEmphasis node) {
        styled(range -> range.fontStyle = SWT.BOLD, () -> visitChildren(node));
    }

    @Override
    public void visit(org.commonmark.node.Image node) {
        // The only other picture shows the window that is in front of the reader.
        if (node.getDestination().endsWith(".svg")) {
            Image picture = pictures.apply(node.getDestination());
            Rectangle size = picture.getBounds();
            styled(
                    range -> {
                        range.data = picture;
                        range.metrics = new GlyphMetrics(size.height, 0, size.width);
                    },
                    () -> write(PICTURE));
        }
    }

    @Override
    public void visit(org.commonmark.node.Link node) {
        styled(
                range -> {
                    range.underline = !node.getDestination().contains(":")
                            && node.getDestination().contains(".md");
                    range.underlineStyle = SWT.UNDERLINE_LINK;
                    range.data = range.underline ? node.getDestination().replaceFirst("#.*", "") : null;
                },
                () -> visitChildren(node));
    }

    @Override
    public void visit(CustomNode node) {
        if (node instanceof TableHead) {
            headings.clear();
            for (Node cell = node.getFirstChild().getFirstChild(); cell != null; cell = cell.getNext()) {
                headings.add(cell.getFirstChild() instanceof org.commonmark.node.Text words ? words.getLiteral() : "");
            }
        } else if (node instanceof TableRow) {
            column = 0;
            visitChildren(node);
            text.append("\n\n");
        } else if (node instanceof TableCell) {
            cell(node, column++);
        } else {
            visitChildren(node);
        }
    }

    private void cell(Node node, int index) {
        if (index == 0) {
            styled(range -> range.fontStyle = SWT.BOLD, () -> visitChildren(node));
        } else if (node.getFirstChild() != null) {
            boolean headed = headings.size() > 2 && index < headings.size();
            String before = headed ? "\n    " + headings.get(index) + ": " : "   ";
            styled(range -> range.foreground = Widgets.MUTED, () -> write(before));
            visitChildren(node);
        }
    }
}
