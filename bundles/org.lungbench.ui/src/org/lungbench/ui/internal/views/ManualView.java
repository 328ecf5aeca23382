package org.lungbench.ui.internal.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.lungbench.core.Log;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Icons;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Shows the manual, which is a part of the product. */
public final class ManualView implements View {
    private static final Bundle BUNDLE = FrameworkUtil.getBundle(ManualView.class);
    private static final String FIRST_PAGE = "/docs/workbench.md";

    @Override
    public void create(Composite parent, Workbench workbench) {
        Map<String, String> pages = read();
        List<String> paths = List.copyOf(pages.keySet());
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        Table contents = new Table(sash, SWT.SINGLE | SWT.FULL_SELECTION);
        pages.values()
                .forEach(page -> new TableItem(contents, SWT.NONE)
                        .setText(page.lines().findFirst().orElse("").replaceAll("^# |`", "")));
        StyledText text = new StyledText(sash, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setMargins(18, 12, 18, 12);
        text.setCaret(null);
        text.addPaintObjectListener(event -> {
            if (event.style.data instanceof Image picture) {
                event.gc.drawImage(picture, event.x, event.y + event.ascent - event.style.metrics.ascent);
            }
        });
        sash.setWeights(26, 74);
        Value<String> shown = new Value<>(FIRST_PAGE);
        UnaryOperator<String> resolve =
                address -> URI.create(shown.get()).resolve(address).getPath();
        shown.watch(sash, () -> {
            ManualPage page = new ManualPage(
                    pages.getOrDefault(shown.get(), ""),
                    address -> Icons.get(Icons.uri(
                            BUNDLE.getSymbolicName(), resolve.apply(address).substring(1))));
            text.setText(page.text());
            text.setStyleRanges(page.styles());
            contents.setSelection(paths.indexOf(shown.get()));
        });
        contents.addListener(SWT.Selection, event -> shown.set(paths.get(contents.indexOf((TableItem) event.item))));
        text.addListener(SWT.MouseUp, event -> {
            int offset = text.getOffsetAtPoint(new Point(event.x, event.y));
            StyleRange style = offset < 0 || offset >= text.getCharCount() ? null : text.getStyleRangeAtOffset(offset);
            if (style != null && style.data instanceof String target && pages.containsKey(resolve.apply(target))) {
                shown.set(resolve.apply(target));
            }
        });
    }

    /** Returns the text of each page by its path, with the methods and the tutorials last. */
    private static Map<String, String> read() {
        Map<String, String> pages = new TreeMap<>(
                Comparator.comparing((String path) -> path.split("/").length).thenComparing(Comparator.naturalOrder()));
        for (URL url : Collections.list(BUNDLE.findEntries("docs", "*.md", true))) {
            try (InputStream in = url.openStream()) {
                pages.put(url.getPath(), new String(in.readAllBytes(), UTF_8));
            } catch (IOException e) {
                Log.passedOver(ManualView.class, "A page of the manual was left out", e);
            }
        }
        return pages;
    }
}
