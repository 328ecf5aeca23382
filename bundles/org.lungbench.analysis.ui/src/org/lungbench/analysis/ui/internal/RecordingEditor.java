package org.lungbench.analysis.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.plots.OverviewStrip;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.WordsDialog;
import org.lungbench.ui.widgets.Digits;
import org.lungbench.ui.widgets.Exports;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Shows every channel of a recording, with its rows and markers, and lets the user choose the range to analyse. */
public final class RecordingEditor {
    /** The contribution. */
    public static final class Type implements EditorType {
        @Override
        public boolean handles(Path file) {
            return !Files.isDirectory(file);
        }

        @Override
        public Document<?> read(Path file) throws LungbenchException {
            return ReviewDocument.of(file);
        }

        @Override
        public void create(Composite parent, EditorSite site) {
            new RecordingEditor(parent, OpenRecording.of(site));
        }
    }

    /** The keys of the editor's state. */
    private static final String HIDDEN = "hidden";

    private static final String ASKED = "asked";

    /** With so many channels that each would get fewer pixels than this, they scroll. */
    private static final int LEAST_PANEL = 62;

    private static final int STRIP_HEIGHT = 26;

    /** The other views wait this long for a pause in panning. */
    private static final int PAUSE_MILLIS = 150;

    /** The place of a finding is shown with at least this much on each side, in s. */
    private static final double LEAST_MARGIN = 1;

    private final OpenRecording recording;
    private final Workbench workbench;
    private final Label headline;
    private final Notice notice;
    private final ScrolledComposite scroller;
    private final PlotView plot;
    private final OverviewStrip strip;
    private final ToolItem selecting;
    private final ToolItem marking;
    private final ToolItem wholeRange;
    private OptionalInt revealed = OptionalInt.empty();

    private RecordingEditor(Composite parent, OpenRecording recording) {
        this.recording = recording;
        workbench = recording.site().workbench();
        Composite page = Widgets.column(parent, 0);
        ((GridLayout) page.getLayout()).verticalSpacing = 0;
        page.setBackground(Widgets.PAPER);
        Composite header = Widgets.row(page);
        ((GridLayout) header.getLayout()).marginLeft = 8;
        headline = Widgets.filler(header);
        headline.setFont(Widgets.bold());
        ToolBar tools = new ToolBar(header, SWT.FLAT);
        Widgets.close(header);
        notice = new Notice(page);
        scroller = Widgets.filling(new ScrolledComposite(page, SWT.V_SCROLL));
        plot = new PlotView(scroller);
        scroller.setContent(plot);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        strip = new OverviewStrip(page, plot);
        GridDataFactory.fillDefaults().grab(true, false).hint(40, STRIP_HEIGHT).applyTo(strip);
        strip.setToolTipText("The whole recording. Click or drag to move there");

        Widgets.tool(tools, SWT.PUSH, "zoom-in", "Zoom in, as the wheel and + do", () -> plot.zoom(2));
        Widgets.tool(tools, SWT.PUSH, "zoom-out", "Zoom out, as the wheel and - do", () -> plot.zoom(0.5));
        Widgets.tool(tools, SWT.PUSH, "show-all", "Show all, as a double click and Home do", plot::showAll);
        String tip = "Drag over the range to analyse, as with Shift held down";
        selecting = Widgets.tool(tools, SWT.CHECK, "range", tip, this::useSelectingTool);
        wholeRange =
                Widgets.tool(tools, SWT.PUSH, "whole", "Analyse the whole recording again", () -> setRange("", ""));
        marking = Widgets.tool(tools, SWT.CHECK, "marker", "Click on a trace to set a marker", () -> {});
        ToolItem channels = Widgets.tool(tools, SWT.PUSH, "channels", "Choose the channels to show", () -> {});
        channels.addListener(SWT.Selection, event -> Widgets.dropDown(channels, this::listChannels));
        Widgets.tool(tools, SWT.PUSH, "settings", "Import Settings", () -> RecordingActions.editImport(recording, ""));

        plot.onRange(Typing.coalesced(page, PAUSE_MILLIS, () -> recording.setInSight(plot.from(), plot.to())));
        plot.onSelect(
                (from, to) -> setRange(Numbers.exact(Exclusions.rounded(from)), Numbers.exact(Exclusions.rounded(to))));
        plot.onClick(this::click);
        workbench.offer(page, SharedCommand.RUN, () -> true, recording::reload);
        Runnable export =
                recording.onceReady(() -> recording.result().ifPresent(result -> Exports.table(workbench, result)));
        Runnable copy = recording.onceReady(() -> recording.command().copy(workbench));
        workbench.offer(
                page, SharedCommand.EXPORT_TABLE, () -> recording.result().isPresent(), export);
        workbench.offer(
                page, SharedCommand.COPY_COMMAND, () -> !recording.rows().isEmpty(), copy);
        Exports.offer(workbench, page, "signals", List.of(plot));
        recording.onGoTo(this::goTo);
        workbench.watch(page, this::show);
        recording.watch(page, this::show);
    }

    private void useSelectingTool() {
        plot.setDragSelects(selecting.getSelection());
    }

    private void setRange(String from, String to) {
        selecting.setSelection(false);
        useSelectingTool();
        if (from.isEmpty() || !from.equals(to)) {
            recording.edit(
                    review -> review.withReading(Changes.with(Changes.with(review.reading(), "from", from), "to", to)),
                    "");
        }
    }

    private void click(double time) {
        if (marking.getSelection()) {
            marking.setSelection(false);
            String question = "What happens at " + Numbers.moment(time) + "?";
            List<String> usual = List.of("cough", "drug given", "posture changed");
            WordsDialog.ask(workbench.shell(), "Marker", question, "", usual).ifPresent(text -> {
                List<Event> markers = new ArrayList<>(recording.review().markers());
                markers.add(new Event(Exclusions.rounded(time), 0, text.isEmpty() ? "marker" : text));
                recording.edit(review -> review.withMarkers(markers), "");
            });
        } else {
            selectAt(time);
        }
    }

    private void goTo(Finding finding) {
        double margin = Math.max(LEAST_MARGIN, (finding.to() - finding.from()) / 2);
        plot.setRange(finding.from() - margin, finding.to() + margin);
        selectAt(finding.from());
    }

    private void selectAt(double time) {
        List<Row> rows = recording.rows();
        IntStream.range(0, rows.size())
                .filter(k -> distance(rows.get(k), time) < (plot.to() - plot.from()) / 50)
                .boxed()
                .min(Comparator.comparingDouble(k -> distance(rows.get(k), time)))
                .ifPresent(recording::select);
    }

    private static double distance(Row row, double time) {
        double start = row.number("time");
        return Math.max(0, Math.max(start - time, time - start - Traces.duration(row)));
    }

    private Set<String> hidden() {
        return new TreeSet<>(
                recording.site().state().getOrDefault(HIDDEN, "").lines().toList());
    }

    private void listChannels(Menu menu) {
        for (Figure.Panel panel : recording
                .traces()
                .map(traces -> traces.chart().figure().panels())
                .orElse(List.of())) {
            Set<String> hidden = hidden();
            boolean shown = hidden.add(panel.y().name());
            Widgets.item(menu, SWT.CHECK, panel.y().name(), () -> {
                        hidden.removeIf(name -> !shown && name.equals(panel.y().name()));
                        recording.site().state().put(HIDDEN, String.join("\n", hidden));
                        show();
                    })
                    .setSelection(shown);
        }
    }

    private void show() {
        Optional<Result> result = recording.result();
        Widgets.setText(
                headline,
                result.map(each -> (recording.analysis() + "  " + new Digits(workbench.pressureUnit()).headline(each))
                                .strip())
                        .orElse(recording.fault().isEmpty() ? "Working…" : ""));
        headline.setToolTipText(recording
                .traces()
                .map(traces -> Widgets.literal(new Presentation(workbench.pressureUnit())
                        .reading(traces.recording().provenance())))
                .orElse(""));

        // What holds for every file of its kind is left to the Summary view.
        RecordingRemedies.show(
                workbench,
                notice,
                Optional.of(recording),
                recording.findings().filter(each -> each.needsAttention() || each.cause() != Cause.FORMAT));
        wholeRange.setEnabled(!Collections.disjoint(recording.review().reading().keySet(), List.of("from", "to")));
        recording.traces().ifPresentOrElse(this::draw, () -> {
            plot.clear();
            strip.show(0);
        });
        boolean unsettled = recording
                .traces()
                .map(traces -> traces.recording().find(Role.FLOW).isEmpty())
                .orElse(recording.fault().isPresent());
        if (unsettled
                && recording.review().reading().isEmpty()
                && recording.site().state().put(ASKED, "true") == null) {
            RecordingActions.editImport(recording, "", cause -> {});
        }
    }

    private void draw(Traces traces) {
        List<Figure.Panel> panels = traces.chart().figure().panels();
        Set<String> hidden = hidden();
        List<Integer> chosen = IntStream.range(0, panels.size())
                .filter(k -> !hidden.contains(panels.get(k).y().name()))
                .boxed()
                .toList();
        List<Integer> shown = chosen.isEmpty() ? List.of(0) : chosen;
        boolean first = plot.plot().isEmpty();
        plot.show(
                Plot.of(traces.chart().showing(shown).with(RecordingMarkings.of(recording, traces))),
                workbench.pressureUnit());
        scroller.setMinHeight((shown.size() + 1) * LEAST_PANEL);
        strip.show(Math.max(0, shown.indexOf(traces.flowPanel())));
        if (first) {
            plot.setRange(recording.from(), recording.to());
        }
        if (revealed.isPresent() && recording.row().isPresent() && !revealed.equals(recording.row())) {
            double time = recording.rows().get(recording.row().getAsInt()).number("time");
            double half = (plot.to() - plot.from()) / 2;
            if (time < plot.from() || time > plot.to() - half / 5) {
                plot.setRange(time - half, time + half);
            }
        }
        revealed = recording.row();
    }
}
