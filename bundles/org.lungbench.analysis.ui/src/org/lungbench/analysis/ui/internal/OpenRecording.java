package org.lungbench.analysis.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.ui.Selection;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.ReviewHolder;
import org.lungbench.ui.widgets.Changes;
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Readiness;
import org.lungbench.ui.widgets.Typing;

/**
 * One open recording: its traces, its result and its selected row. It follows the review in its document, so whatever
 * changes that review, an undo too, has the same effect.
 */
final class OpenRecording implements SettingsPage {
    /** The keys of the editor's state. */
    static final String ANALYSIS = "analysis";

    private static final String ROW = "row";
    private static final String FROM = "from";
    private static final String TO = "to";

    /** A result stays in sight this long after its inputs have changed, so that a quick new one causes no flicker. */
    private static final int STALE_MILLIS = 500;

    /** All that a result depends on. */
    private record Inputs(Recording whole, Map<String, String> reading, String method, Map<String, String> changes) {}

    private record Analysed(Recording recording, Result result, CommandText command) {}

    private final EditorSite site;
    private final ReviewHolder holder;
    private final Workbench.Task reading;
    private final Workbench.Task analysing;
    private final Value<OpenRecording> changes = new Value<>(this);
    private final Runnable dropStale;
    private Optional<Map<String, String>> readWith = Optional.empty();
    private Optional<Inputs> inputs = Optional.empty();
    private Optional<Traces> traces = Optional.empty();
    private Optional<Analysed> analysed = Optional.empty();
    private final Readiness readiness;
    private String readStamp = "";
    private String fault = "";
    private OptionalInt row = OptionalInt.empty();

    private OpenRecording(EditorSite site) {
        this.site = site;
        holder = (ReviewHolder) site.document();
        readiness = new Readiness(site.workbench());
        reading = site.workbench().task(site.owner());
        analysing = site.workbench().task(site.owner());
        dropStale = Typing.coalesced(site.owner(), STALE_MILLIS, () -> {
            if (readiness.isOutdated()) {
                await();
            }
        });
        Value<List<Object>> source = new Value<>(List.of());
        source.onChange(site.owner(), this::update);
        Runnable follow = () -> source.set(List.of(
                review(),
                holder.analyses(),
                analyses(),
                holder.warnings(site.file()),
                site.document().inputRevision()));
        site.document().onChange(site.owner(), follow);
        follow.run();
    }

    static boolean isShownBy(EditorSite site) {
        return site.document() instanceof ReviewHolder holder
                && holder.recordings().contains(site.file());
    }

    static OpenRecording of(EditorSite site) {
        return site.service(OpenRecording.class, () -> new OpenRecording(site));
    }

    static Optional<OpenRecording> active(Workbench workbench) {
        return workbench.selection().get().source(OpenRecording.class);
    }

    EditorSite site() {
        return site;
    }

    ReviewHolder holder() {
        return holder;
    }

    /** Calls a listener now, and after each change of the review, the traces, the result or the row. */
    void watch(Widget owner, Runnable listener) {
        changes.watch(owner, listener);
    }

    Review review() {
        return holder.review(site.file());
    }

    void edit(UnaryOperator<Review> change, String gesture) {
        try {
            holder.change(site.file(), change.apply(review()), gesture);
        } catch (LungbenchException e) {
            site.workbench().showError("The change was not made", e.getMessage());
            changes.announce();
        }
    }

    /** Returns the id of the chosen analysis, or an empty text if there is none to choose. */
    String analysis() {
        String chosen = site.state().getOrDefault(ANALYSIS, "");
        List<String> own = analyses();
        return own.contains(chosen) ? chosen : own.stream().findFirst().orElse("");
    }

    List<String> analyses() {
        return holder.analysesOf(site.file());
    }

    String methodId() {
        return holder.analyses().getOrDefault(analysis(), "");
    }

    void choose(String analysis) {
        if (!analysis.equals(analysis())) {
            site.state().put(ANALYSIS, analysis);
            site.state().remove(ROW);
            inputs = Optional.empty();
            await();
            update();
        }
    }

    /** Returns the chosen method with its settings, the subject's data and the exclusions. */
    Method method() throws LungbenchException {
        if (analysis().isEmpty()) {
            throw new LungbenchException("the study has no analysis yet; Add Analysis in its editor adds one");
        }
        return review().method(analysis(), methodId(), review().settings().getOrDefault(analysis(), Map.of()));
    }

    Optional<Traces> traces() {
        return traces;
    }

    Optional<Result> result() {
        return analysed.map(each -> review().annotate(each.result(), analysis()));
    }

    /** Returns the rows of the result. The list is the same object as long as the result is. */
    List<Row> rows() {
        return analysed.map(each -> each.result().rows()).orElse(List.of());
    }

    CommandText command() {
        return analysed.map(Analysed::command).orElse(CommandText.NONE);
    }

    /** Returns why there are no traces or no result, or an empty text while they are on their way. */
    String fault() {
        return fault;
    }

    OptionalInt row() {
        return row;
    }

    void select(int index) {
        if (index >= 0 && index < rows().size() && !row.equals(OptionalInt.of(index))) {
            row = OptionalInt.of(index);
            site.state().put(ROW, String.valueOf(index));
            announce();
        }
    }

    /** Returns a number of the editor's state, or NaN. */
    private double stored(String key) {
        String text = site.state().getOrDefault(key, "");
        return text.matches("-?[\\d.]+(E-?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
    }

    double from() {
        return stored(FROM);
    }

    double to() {
        return stored(TO);
    }

    void setInSight(double from, double to) {
        site.state().putAll(Map.of(FROM, String.valueOf(from), TO, String.valueOf(to)));
        publish();
    }

    /** Reads the file and analyses it afresh. */
    void reload() {
        readWith = Optional.empty();
        site.document().rereadInputs();
    }

    private static Map<String, String> withoutRange(Map<String, String> choices) {
        return Changes.with(Changes.with(choices, FROM, ""), TO, "");
    }

    private void update() {
        Map<String, String> choices = withoutRange(review().reading());
        String stamp = holder.files(site.file()).stream()
                .map(file -> file.toFile().length() + " " + file.toFile().lastModified())
                .toList()
                .toString();
        if (!readWith.equals(Optional.of(choices)) || !stamp.equals(readStamp)) {
            readStamp = stamp;
            readWith = Optional.of(choices);
            traces = Optional.empty();
            inputs = Optional.empty();
            analysing.drop();
            await();
            reading.start(
                    "Reading " + site.title(),
                    progress -> Traces.of(
                            RecordingFile.open(
                                            holder.files(site.file()),
                                            ImportOptions.NONE.with(choices),
                                            progress.part(0, 0.5))
                                    .recording(),
                            progress.part(0.5, 1)),
                    read -> {
                        traces = Optional.of(read);
                        update();
                    },
                    cause -> show(Optional.empty(), cause));
        }
        traces.map(Traces::recording).ifPresent(this::analyse);
        announce();
    }

    private void analyse(Recording whole) {
        try {
            Method method = method().withFilesIn(holder.settingsFolder());
            Inputs next = new Inputs(
                    whole,
                    review().reading(),
                    methodId(),
                    new TreeMap<>(method.settings().given()));
            if (inputs.equals(Optional.of(next))) {
                return;
            }
            inputs = Optional.of(next);
            readiness.outdate();
            dropStale.run();
            analysing.start(
                    "Analysing " + site.title(),
                    progress -> {
                        List<Path> files = holder.files(site.file());
                        // A range is read as the command line reads it, so that both give the same numbers.
                        Recording recording = next.reading().equals(withoutRange(next.reading()))
                                ? whole
                                : RecordingFile.open(files, ImportOptions.NONE.with(next.reading()), Progress.NONE)
                                        .recording();
                        return new Analysed(
                                recording,
                                method.apply(recording, progress),
                                CommandText.of("analyze")
                                        .reading(files, next.reading())
                                        .with("--method", next.method())
                                        .setting(next.changes()));
                    },
                    done -> show(Optional.of(done), ""),
                    cause -> show(Optional.empty(), cause));
        } catch (LungbenchException e) {
            inputs = Optional.empty();
            analysing.drop();
            show(Optional.empty(), e.getMessage());
        }
    }

    /** Carries out a command on the result of the present review, as soon as that is there. */
    void whenReady(Runnable command) {
        readiness.whenReady(command);
    }

    /** Shows no result, until the next one is there. */
    private void await() {
        readiness.outdate();
        set(Optional.empty(), "");
    }

    private void show(Optional<Analysed> next, String cause) {
        readiness.renew();
        set(next, cause);
    }

    private void set(Optional<Analysed> next, String cause) {
        analysed = next;

        fault = cause;
        int stored = Double.isNaN(stored(ROW)) ? 0 : (int) stored(ROW);
        row = rows().isEmpty() ? OptionalInt.empty() : OptionalInt.of(Math.min(rows().size() - 1, stored));
        if (site.document() instanceof ReviewDocument loose) {
            loose.setResult(next.map(Analysed::result));
        }
        announce();
    }

    private void announce() {
        publish();
        changes.announce();
    }

    private void publish() {
        site.publish(new Selection(
                Optional.of(site.file()),
                analysed.map(Analysed::recording).or(() -> traces.map(Traces::recording)),
                analysed.map(Analysed::result),
                row,
                from(),
                to(),
                Optional.of(this)));
    }

    @Override
    public void createSettings(Composite parent) {
        new RecordingSettings(parent, this);
    }
}
