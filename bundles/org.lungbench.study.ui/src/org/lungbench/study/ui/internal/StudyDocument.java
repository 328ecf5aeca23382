package org.lungbench.study.ui.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Report;
import org.lungbench.core.review.Review;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyDraft;
import org.lungbench.study.StudyResults;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.NavigatorItem;
import org.lungbench.ui.internal.shared.Readiness;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Typing;

/**
 * A study that is open. After each edit it is run again, in memory, so that its results are always those of its state.
 */
final class StudyDocument extends Document<StudyDraft> implements ReviewHolder {
    /** The results of one state, with its tables for a unit of pressure. */
    record Run(StudyDraft draft, StudyResults results, Report report) {}

    /** Results stay in sight this long after an edit, so that a quick run causes no flicker. */
    private static final int STALE_MILLIS = 700;

    private Optional<Workbench> workbench = Optional.empty();
    private Optional<Readiness> readiness = Optional.empty();
    private Optional<Run> run = Optional.empty();
    private Optional<Finding> fault = Optional.empty();

    /** Merely looking at a study changes nothing in its folder, so results are stored only once it has been saved. */
    private boolean hasBeenSaved;

    StudyDocument(StudyDraft stored) {
        super(stored.folder(), stored);
    }

    @Override
    public void connect(Workbench window, Widget owner) {
        workbench = Optional.of(window);
        Workbench.Task task = window.task(owner);
        Runnable dropStale = Typing.coalesced(owner, STALE_MILLIS, () -> {
            if (readiness().isOutdated()) {
                run = Optional.empty();
                announce();
            }
        });
        readiness = Optional.of(new Readiness(window));
        Runnable rerun = () -> {
            readiness().outdate();
            StudyDraft draft = state();
            Unit unit = window.pressureUnit();
            dropStale.run();
            task.run(
                    "Running " + title(path()),
                    progress -> {
                        StudyResults results = draft.run(progress);
                        return new Run(draft, results, results.report(unit));
                    },
                    done -> {
                        show(Optional.of(done), Optional.empty());
                        storeResults(done.draft(), !isDirty());
                    },
                    cause -> show(Optional.empty(), Optional.of(cause)));
        };
        Value<List<Object>> running = new Value<>(List.of());
        Runnable follow = () -> running.set(List.of(state(), inputRevision(), window.pressureUnit()));
        onChange(owner, follow);
        window.watch(owner, follow);
        running.watch(owner, rerun);
    }

    private void show(Optional<Run> next, Optional<Finding> cause) {
        run = next;
        fault = cause;
        readiness().renew();
        announce();
    }

    private void storeResults(StudyDraft draft, boolean saved) {
        try {
            if (saved && hasBeenSaved) {
                draft.saveResults();
            }
        } catch (LungbenchException e) {
            workbench().showError("The results were not stored", Wording.of(e));
        }
    }

    Workbench workbench() {
        return workbench.orElseThrow();
    }

    /** Returns the latest results. For a moment after an edit, they are those of the state before. */
    Optional<Run> run() {
        return run;
    }

    /** Returns why there are no results, or nothing while they are on their way. */
    Optional<Finding> fault() {
        return fault;
    }

    Readiness readiness() {
        return readiness.orElseThrow();
    }

    /** Makes a quick edit, or says why it cannot be made. */
    void edit(StudyDraft.Change change) {
        edit(change, "");
    }

    void edit(StudyDraft.Change change, String gesture) {
        try {
            change(state().edit(change), gesture);
        } catch (LungbenchException e) {
            workbench().showError("The study was not changed", Wording.of(e));
            announce();
        }
    }

    @Override
    public StudyDraft read() throws LungbenchException {
        return StudyDraft.read(path());
    }

    @Override
    protected StudyDraft write(StudyDraft draft) throws LungbenchException {
        draft.saveOver(saved());
        hasBeenSaved = true;
        storeResults(draft, run.filter(last -> last.draft().equals(draft)).isPresent());
        return draft;
    }

    @Override
    protected String encode(StudyDraft draft) {
        return draft.text();
    }

    @Override
    protected StudyDraft decode(String text) throws LungbenchException {
        return state().withText(text);
    }

    @Override
    protected Map<List<String>, String> decisions(StudyDraft draft) throws LungbenchException {
        return draft.decisions();
    }

    @Override
    protected StudyDraft combine(StudyDraft other, StudyDraft mine, Map<List<String>, String> merged)
            throws LungbenchException {
        return other.mergedWith(mine, merged);
    }

    @Override
    public Path settingsFolder() {
        return path();
    }

    @Override
    public Path storage() {
        return path().resolve("study.xml");
    }

    @Override
    public List<Path> inputs() {
        return recordings();
    }

    @Override
    public boolean holds(Path file) {
        return file.equals(path()) || state().recording(file).isPresent();
    }

    @Override
    public String title(Path file) {
        return state().recording(file)
                .map(entry -> entry.subject() + " " + label(entry))
                .orElseGet(() -> super.title(file));
    }

    /** Names a recording among those of its subject: by its condition, with a number if there are several. */
    String label(StudyDraft.Entry entry) {
        List<String> alike = state().recordings().stream()
                .filter(other -> other.subject().equals(entry.subject())
                        && other.condition().equals(entry.condition()))
                .map(StudyDraft.Entry::path)
                .toList();
        return (entry.condition().isEmpty() ? "recording" : entry.condition())
                + (alike.size() > 1 ? " (" + (alike.indexOf(entry.path()) + 1) + ")" : "");
    }

    Path file(StudyDraft.Entry entry) {
        return path().resolve(entry.path()).normalize();
    }

    @Override
    public NavigatorItem item() {
        return new StudyTree(this).root();
    }

    @Override
    public Review review(Path recording) {
        return state().recording(recording).map(StudyDraft.Entry::review).orElse(Review.NONE);
    }

    @Override
    public void change(Path recording, Review review, String gesture) throws LungbenchException {
        String name = state().recording(recording)
                .orElseThrow(() -> new InputException(recording, "it is no longer in the study"))
                .path();
        if (!review.equals(review(recording))) {
            change(state().edit(study -> study.setReview(name, review)), gesture.isEmpty() ? "" : name + gesture);
        }
    }

    @Override
    public Map<String, String> analyses() {
        Map<String, String> methods = new LinkedHashMap<>();
        state().analyses().forEach(each -> methods.put(each.id(), each.method()));
        return methods;
    }

    @Override
    public List<String> analysesOf(Path recording) {
        return state().analyses().stream()
                .filter(each -> state().recording(recording).filter(each::takes).isPresent())
                .map(StudyDraft.Analysis::id)
                .toList();
    }

    @Override
    public String addAnalysis(String method) {
        String id = IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> StudySettings.idOf(method) + (k == 1 ? "" : "-" + k))
                .filter(each -> !analyses().containsKey(each))
                .findFirst()
                .orElseThrow();
        edit(study -> study.setAnalysis(id, method, Map.of(), List.of()));
        return id;
    }

    /** The order is that of the navigator. */
    @Override
    public List<Path> recordings() {
        return state().recordings().stream().map(this::file).toList();
    }

    @Override
    public Optional<String> subject(Path recording) {
        return state().recording(recording).map(StudyDraft.Entry::subject);
    }

    @Override
    public List<Finding> findings(Path recording) {
        return state().recording(recording).stream()
                .flatMap(entry -> Stream.concat(
                        Stream.of(entry.excluded())
                                .filter(reason -> !reason.isEmpty())
                                .map(reason ->
                                        Finding.note(Cause.EXCLUDED, "The study leaves this recording out: " + reason)),
                        remarksOn(entry)))
                .toList();
    }

    /** Returns what the study has found about one recording, besides its results. */
    Stream<Finding> remarksOn(StudyDraft.Entry entry) {
        return run.stream().flatMap(last -> last.results().findings(entry.path()).stream());
    }
}
