package org.lungbench.analysis.ui.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.ui.Selection;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.Readiness;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Typing;

/**
 * One open recording: its traces, its result and its selected row. It follows the review in its document, so whatever
 * changes that review, an undo too, has the same effect.
 */
final class OpenRecording implements SettingsPage, Selection.RowSource {
    /** The keys of the editor's state. */
    static final String ANALYSIS = "analysis";

    private static final String ROW = "row";
    private static final String FROM = "from";
    private static final String TO = "to";

    /** A result stays in sight this long after its inputs have changed, so that a quick new one causes no flicker. */
    private static final int STALE_MILLIS = 500;

    /** All that a result depends on. */
    private record Request(Recording whole, Map<String, String> reading, String method, Map<String, String> changes) {}

    private record Analysed(Recording recording, Result result, CommandText command) {}

    private final EditorSite site;
    private final ReviewHolder holder;
    private final Workbench.Task reading;
    private final Workbench.Task analysing;
    private final Value<OpenRecording> changes = new Value<>(this);
    private final Runnable dropStale;
    private Optional<Map<String, String>> readWith = Optional.empty();
    private Optional<Request> inputs = Optional.empty();
    private Optional<Traces> traces = Optional.empty();
    private Optional<Analysed> analysed = Optional.empty();
    private final Readiness readiness;
    private String readStamp = "";
    private Optional<Finding> fault = Optional.empty();
    private Consumer<Finding> seeking = finding -> {};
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
                holder.findings(site.file()),
                site.document().inputRevision()));
        site.document().onChange(site.owner(), follow);
        follow.run();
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
            site.workbench().showError("The change was not made", Wording.of(e));
            changes.announce();
        }
    }

    /** Changes a setting of the chosen analysis. */
    void set(String name, String value, String gesture) {
        String id = analysis();
        edit(
                review -> review.withSettings(
                        id, Changes.with(review.settings().getOrDefault(id, Map.of()), name, value)),
                gesture);
    }

    void setTrait(String name, String value, String gesture) {
        edit(
                review -> review.withSubject(
                        Changes.with(review.subject(), name, value.matches("(?i)auto|unknown") ? "" : value)),
                gesture);
    }

    boolean isInStudy() {
        return holder.subject(site.file()).isPresent();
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

    /** Returns why there are no traces or no result, or nothing while they are on their way. */
    Optional<Finding> fault() {
        return fault;
    }

    /** Returns all that was found, other than in single rows. */
    Stream<Finding> findings() {
        return Stream.of(
                        fault.stream(),
                        holder.findings(site.file()).stream(),
                        analysed.stream().flatMap(each -> Wording.findings(each.result())))
                .flatMap(each -> each);
    }

    Optional<Recording> analysedPart() {
        return analysed.map(Analysed::recording).or(() -> traces.map(Traces::recording));
    }

    void onGoTo(Consumer<Finding> editor) {
        seeking = editor;
    }

    void goTo(Finding finding) {
        seeking.accept(finding);
    }

    OptionalInt row() {
        return row;
    }

    @Override
    public void select(int index) {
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
            Workbench.Work<Traces> work =
                    progress -> Traces.of(read(choices, progress.part(0, 0.5)), progress.part(0.5, 1));
            reading.run("Reading " + site.title(), work, this::takeUp, this::fail);
        }
        traces.map(Traces::recording).ifPresent(this::analyse);
        announce();
    }

    private Recording read(Map<String, String> choices, Progress progress) throws LungbenchException {
        return RecordingFile.open(holder.files(site.file()), ImportOptions.NONE.with(choices), progress)
                .recording();
    }

    private void takeUp(Traces read) {
        traces = Optional.of(read);
        update();
    }

    private void analyse(Recording whole) {
        try {
            Method method = method().withFilesIn(holder.settingsFolder());
            Request next = new Request(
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
            Workbench.Work<Analysed> work = progress -> {
                // A range is read as the command line reads it, so that both give the same numbers.
                boolean ranged = !next.reading().equals(withoutRange(next.reading()));
                Recording recording = ranged ? read(next.reading(), Progress.NONE) : whole;
                CommandText command = CommandText.of("analyze")
                        .reading(holder.files(site.file()), next.reading())
                        .with("--method", next.method())
                        .setting(next.changes());
                return new Analysed(recording, method.apply(recording, progress), command);
            };
            analysing.run(
                    "Analysing " + site.title(), work, done -> show(Optional.of(done), Optional.empty()), this::fail);
        } catch (LungbenchException e) {
            inputs = Optional.empty();
            analysing.drop();
            fail(e.finding());
        }
    }

    /** Returns a command that waits until the result of the present review is there. */
    Runnable onceReady(Runnable command) {
        return () -> readiness.whenReady(command);
    }

    /** Shows no result, until the next one is there. */
    private void await() {
        readiness.outdate();
        keep(Optional.empty(), Optional.empty());
    }

    private void fail(Finding cause) {
        show(Optional.empty(), Optional.of(cause));
    }

    private void show(Optional<Analysed> next, Optional<Finding> cause) {
        readiness.renew();
        keep(next, cause);
    }

    private void keep(Optional<Analysed> next, Optional<Finding> cause) {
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
                analysedPart(),
                analysed.map(Analysed::result),
                row,
                from(),
                to(),
                Optional.of(this),
                Optional.of(analysis()).filter(id -> !id.isEmpty())));
    }

    @Override
    public void createSettings(Composite parent) {
        new RecordingSettings(parent, this);
    }
}
