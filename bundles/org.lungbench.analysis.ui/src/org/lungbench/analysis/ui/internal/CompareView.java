package org.lungbench.analysis.ui.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.widgets.Digits;
import org.lungbench.ui.widgets.Exports;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Overlays the open recordings, or their rows. */
public final class CompareView {
    /** The contribution. */
    public static final class Factory implements View {
        @Override
        public void create(Composite parent, Workbench workbench) {
            new CompareView(parent, workbench);
        }
    }

    private static final String ID = "lungbench.compare";
    private static final String KIND = "overlay";
    private static final String LEFT_OUT = "left-out";

    /** There are no more colours that everyone can tell apart. */
    private static final int MOST = 7;

    private final Workbench workbench;
    private final Map<String, String> state;
    private final Composite page;
    private final PlotView plot;
    private final Workbench.Task task;
    private final Runnable refresh;
    private final Set<OpenRecording> watched = Collections.newSetFromMap(new WeakHashMap<>());
    private List<Object> shown = List.of();

    private CompareView(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        state = workbench.state(ID);
        page = Widgets.column(parent, 0);
        ((GridLayout) page.getLayout()).verticalSpacing = 0;
        task = workbench.task(page);
        refresh = Typing.coalesced(page, 0, this::show);
        plot = Widgets.filling(new PlotView(page));
        plot.setHint("Open recordings to lay them over each other.");
        Composite bar = Widgets.row(page);
        List<String> labels = Stream.of(Overlay.values()).map(Overlay::label).toList();
        Widgets.wide(Widgets.combo(bar, "What to overlay", labels, label -> {
                    state.put(KIND, Overlay.values()[labels.indexOf(label)].name());
                    refresh.run();
                }))
                .select(kind().ordinal());
        ToolItem recordings = new ToolItem(new ToolBar(bar, SWT.FLAT | SWT.RIGHT), SWT.PUSH);
        recordings.setText("Recordings ▾");
        recordings.setToolTipText("Choose among the open recordings");
        recordings.addListener(SWT.Selection, event -> Widgets.dropDown(recordings, this::list));
        Widgets.close(bar);
        Exports.offer(workbench, page, "overlay", List.of(plot));
        workbench.watch(page, refresh);
        workbench.editors().watch(page, refresh);
    }

    private Overlay kind() {
        return Stream.of(Overlay.values())
                .filter(each -> each.name().equals(state.get(KIND)))
                .findFirst()
                .orElse(Overlay.ACCEPTED_ROWS);
    }

    private void list(Menu menu) {
        List<EditorSite> open = ReviewHolder.editors(workbench);
        for (EditorSite site : open) {
            Widgets.item(menu, SWT.CHECK, site.title(), () -> {
                        if (site.state().remove(LEFT_OUT) == null) {
                            site.state().put(LEFT_OUT, "true");
                        }
                        refresh.run();
                    })
                    .setSelection(!site.state().containsKey(LEFT_OUT));
        }
        if (open.isEmpty()) {
            Widgets.item(menu, SWT.PUSH, "No recording is open", () -> {}).setEnabled(false);
        }
    }

    private void show() {
        Overlay kind = kind();
        List<Overlay.Source> sources = new ArrayList<>();
        Stream<EditorSite> chosen = ReviewHolder.editors(workbench).stream()
                .filter(site -> !site.state().containsKey(LEFT_OUT));
        for (EditorSite site : chosen.limit(MOST).toList()) {
            OpenRecording recording = OpenRecording.of(site);
            if (watched.add(recording)) {
                recording.watch(site.owner(), refresh);
            }
            Digits digits = new Digits(workbench.pressureUnit());
            String headline = recording.result().map(digits::headline).orElse("");
            String name = site.title() + (headline.isEmpty() ? "" : ": " + headline);
            OptionalInt row = kind == Overlay.SELECTED_ROWS ? recording.row() : OptionalInt.empty();
            recording
                    .traces()
                    .ifPresent(
                            traces -> sources.add(new Overlay.Source(name, traces.recording(), recording.rows(), row)));
        }
        List<Object> next = List.of(kind, sources, workbench.pressureUnit());
        if (!next.equals(shown)) {
            shown = next;
            task.drop();
            if (sources.isEmpty()) {
                plot.clear();
            } else {
                task.start(
                        "Overlaying",
                        progress -> Plot.of(kind.of(sources)),
                        drawn -> plot.show(drawn, workbench.pressureUnit()),
                        cause -> plot.clear());
            }
        }
    }
}
