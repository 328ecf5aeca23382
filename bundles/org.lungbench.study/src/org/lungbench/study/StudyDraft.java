package org.lungbench.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.review.Review;
import org.lungbench.study.internal.Decisions;
import org.lungbench.study.internal.Edits;
import org.lungbench.study.internal.ResultStore;
import org.lungbench.study.internal.Runner;
import org.lungbench.study.internal.StoredReviews;
import org.lungbench.study.internal.StudyFile;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/**
 * A state of a study that is held in memory, as an editor needs it. Immutable. Editing and running it change neither
 * {@code study.xml} nor the stored results, until it is saved. Two drafts are equal if they would save the same file.
 *
 * @since 1.1
 */
public final class StudyDraft {
    /** Calls the methods of a study that change it. */
    @FunctionalInterface
    public interface Change {
        /** Makes the change. */
        void apply(Study study) throws LungbenchException;
    }

    /**
     * A recording of the study.
     *
     * @param path within the study's folder
     * @param excluded why it is left out, or an empty text
     */
    public record Entry(String path, String subject, String condition, String excluded, Review review) {}

    /**
     * An analysis of the study.
     *
     * @param settings those that are changed
     * @param measures the values of its summary that are tabulated, or none for the main ones
     * @param recordings as {@link Study#setRecordings} takes them
     */
    public record Analysis(
            String id, String method, Map<String, String> settings, List<String> measures, String recordings) {
        /** Tells whether it takes a recording. */
        public boolean takes(Entry recording) {
            return Edits.takes(recordings, recording.path());
        }
    }

    private final Path folder;
    private final String text;
    private final ResultStore results;

    /** What its reports say of the recordings that had moved when the study was read. */
    private final List<String> moves;

    private final Map<Path, Entry> recordings = new LinkedHashMap<>();
    private final Map<String, String> groups = new LinkedHashMap<>();
    private final List<Analysis> analyses;

    private StudyDraft(Path folder, Cohort cohort, ResultStore results, List<String> moves) throws LungbenchException {
        this.moves = moves;
        this.folder = folder;
        this.results = results;
        text = StudyFile.text(cohort);
        List<String> subjects =
                cohort.getSubject().stream().map(StoredSubject::getId).toList();
        List<String> conditions =
                cohort.getCondition().stream().map(Condition::getId).toList();
        Comparator<StoredRecording> order = Comparator.comparing(
                        (StoredRecording each) -> subjects.indexOf(each.getSubject()))
                .thenComparing(each -> conditions.indexOf(each.getCondition()));
        for (StoredRecording each : cohort.getRecording().stream().sorted(order).toList()) {
            recordings.put(
                    folder.resolve(each.getPath()).normalize(),
                    new Entry(
                            each.getPath(),
                            each.getSubject(),
                            each.getCondition(),
                            each.getExcluded(),
                            StoredReviews.read(cohort, each)));
        }
        cohort.getSubject().forEach(each -> groups.put(each.getId(), each.getGroup()));
        analyses = cohort.getAnalysis().stream()
                .map(each -> new Analysis(
                        each.getId(),
                        each.getMethod(),
                        Map.copyOf(Edits.toMap(each.getSet())),
                        each.getMeasures().isBlank()
                                ? List.of()
                                : List.of(each.getMeasures().split(",")),
                        each.getRecordings()))
                .toList();
    }

    /** Reads a study as it is stored, by its folder or its {@code study.xml}, and finds recordings that have moved. */
    public static StudyDraft read(Path path) throws LungbenchException {
        Path folder = StudyFile.folderOf(path).toAbsolutePath().normalize();
        List<String> moves = new ArrayList<>();
        return new StudyDraft(folder, new StudyFile(folder).located(moves::add), ResultStore.inMemory(), moves);
    }

    /** Lists the studies in whose folders a file lies, the nearest first. They need not have it as a recording. */
    public static List<Path> around(Path file) {
        return Stream.iterate(file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
                .filter(each -> Files.isRegularFile(each.resolve(StudyFile.NAME)))
                .toList();
    }

    /** Returns the study's folder, as an absolute path. */
    public Path folder() {
        return folder;
    }

    /** Returns what {@code study.xml} would hold. */
    public String text() {
        return text;
    }

    /** Returns the draft of this study that has another {@link #text}. */
    public StudyDraft withText(String other) throws LungbenchException {
        return new StudyDraft(folder, model(other), results, moves);
    }

    /** Returns it after a change. Recordings that are added from elsewhere are copied into the folder at once. */
    public StudyDraft edit(Change change) throws LungbenchException {
        StudyFile file = StudyFile.inMemory(folder, text);
        change.apply(new Study(file));
        return withText(file.memory().orElseThrow().get());
    }

    /** Returns its recordings, in the order of their subjects and conditions. */
    public List<Entry> recordings() {
        return List.copyOf(recordings.values());
    }

    /** Looks for the recording that a file holds. */
    public Optional<Entry> recording(Path file) {
        return Optional.ofNullable(recordings.get(file.toAbsolutePath().normalize()));
    }

    /** Returns the group of each subject, in the study's order. */
    public Map<String, String> groups() {
        return Collections.unmodifiableMap(groups);
    }

    /** Returns its analyses. */
    public List<Analysis> analyses() {
        return analyses;
    }

    /** Analyses what has no current result. The new results stay in memory, where later drafts find them. */
    public StudyResults run(Progress progress) throws LungbenchException {
        Runner runner = new Runner(StudyFile.inMemory(folder, text), results, Shard.WHOLE, progress);
        runner.tellOf(moves);
        runner.run(0, progress);
        return runner.collect(true, Progress.NONE);
    }

    private Cohort model(String xml) throws InputException {
        return StudyFile.inMemory(folder, xml).read();
    }

    /**
     * Returns it as separate decisions, for a {@link org.lungbench.core.review.Merge}.
     *
     * @since 1.2
     */
    public Map<List<String>, String> decisions() throws LungbenchException {
        return Decisions.of(model(text));
    }

    /**
     * Returns the draft that has the decisions which were merged from this one and another.
     *
     * @since 1.2
     */
    public StudyDraft mergedWith(StudyDraft other, Map<List<String>, String> decisions) throws LungbenchException {
        Cohort cohort = model(text);
        Decisions.apply(cohort, model(other.text), decisions);
        return new StudyDraft(folder, model(StudyFile.text(cohort)), other.results, moves);
    }

    /**
     * Replaces {@code study.xml}.
     *
     * @param stored the draft that the file is known to hold
     * @throws LungbenchException if another program has changed the file since, and then nothing is saved
     * @since 1.2
     */
    public void saveOver(StudyDraft stored) throws LungbenchException {
        new StudyFile(folder).replace(stored.text, text);
    }

    /** Stores the results that are in memory. Call it after a run of the draft that is saved. */
    public void saveResults() throws LungbenchException {
        results.save();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StudyDraft draft && folder.equals(draft.folder) && text.equals(draft.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
