package org.lungbench.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.emf.common.util.Diagnostic;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.Contents;
import org.lungbench.study.internal.Copies;
import org.lungbench.study.internal.Edits;
import org.lungbench.study.internal.Intake;
import org.lungbench.study.internal.Locator;
import org.lungbench.study.internal.Naming;
import org.lungbench.study.internal.ResultStore;
import org.lungbench.study.internal.Runner;
import org.lungbench.study.internal.StoredReviews;
import org.lungbench.study.internal.StudyFile;
import org.lungbench.study.internal.StudyValidator;
import org.lungbench.study.internal.SubjectList;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/**
 * A study's folder. Each call reads it afresh, and each change is saved at once under a lock, so that several
 * programs can work on one study.
 *
 * @since 1.1
 */
public final class Study {
    private final StudyFile file;

    /**
     * What a run did.
     *
     * @param analysed how many results it made
     * @param reused how many were current already
     * @param failures among both
     */
    public record Tally(int analysed, int reused, List<Report.Failure> failures) {}

    /**
     * How recordings that are added get their owner. Each part may be empty.
     *
     * @param pattern how a path names its owner, such as <code>{subject}_{condition}*</code>; without one, the known
     *     subjects and conditions are looked for in the path
     * @param subject the subject of them all
     * @param condition the condition of them all
     */
    public record Owner(String pattern, String subject, String condition) {
        /**
         * Checks the pattern.
         *
         * @throws UsageException if it is malformed, or contradicts the other parts
         */
        public void check() throws UsageException {
            Naming.of(pattern, subject, condition);
        }

        /**
         * Returns a row for each {@code recording} in a folder, with the {@code subject} and {@code condition} that it
         * would get.
         */
        public List<Row> preview(Path folder) throws LungbenchException {
            return Intake.preview(folder, Naming.of(pattern, subject, condition));
        }
    }

    Study(StudyFile file) {
        this.file = file;
    }

    /** Makes a study in a folder, which may be new or may hold recordings already. */
    public static Study create(Path folder) throws LungbenchException {
        Study study = new Study(new StudyFile(folder));
        study.file.create();
        return study;
    }

    /** Opens a study, by its folder or its {@code study.xml}. */
    public static Study open(Path path) throws LungbenchException {
        Study study = new Study(new StudyFile(StudyFile.folderOf(path)));
        study.file.read();
        return study;
    }

    /**
     * Checks a study, even one that cannot be opened. Each fault is a child whose first datum is the element at fault.
     *
     * @throws LungbenchException if its file cannot be parsed
     */
    public static Diagnostic validate(Path path) throws LungbenchException {
        return StudyValidator.check(new StudyFile(StudyFile.folderOf(path)).parse());
    }

    /**
     * Checks that a list of subjects can be read, without changing any study.
     *
     * @throws LungbenchException naming the fault
     */
    public static void checkSubjects(Path list) throws LungbenchException {
        SubjectList.read(list);
    }

    /** Tells whether a path is a study's folder or its {@code study.xml}. */
    public static boolean isStudy(Path path) {
        return Files.isRegularFile(StudyFile.folderOf(path).resolve(StudyFile.NAME));
    }

    /** Returns its folder. */
    public Path folder() {
        return file.folder();
    }

    /** Adds or updates the subjects that a CSV file or workbook lists, and returns warnings. */
    public List<String> importSubjects(Path list) throws LungbenchException {
        SubjectList subjects = SubjectList.read(list);
        file.edit(subjects::mergeInto);
        return subjects.warnings();
    }

    /**
     * Adds recordings, and returns warnings. Files from elsewhere are copied in. A recording that the study has is
     * updated only if its own file is among the paths, and a copy of one does not count.
     *
     * @param paths files, or folders to search
     */
    public List<String> add(List<Path> paths, Owner owner, ImportOptions options, Progress progress)
            throws LungbenchException {
        return new Intake(file, Naming.of(owner.pattern(), owner.subject(), owner.condition()), options)
                .add(paths, progress);
    }

    /**
     * Adds an analysis, or replaces the one with that id.
     *
     * @param measures the values of its summary to tabulate, or none for the main ones
     */
    public void setAnalysis(String id, String method, Map<String, String> settings, List<String> measures)
            throws LungbenchException {
        file.edit(cohort -> Edits.setAnalysis(folder(), cohort, id, method, settings, String.join(",", measures)));
    }

    /**
     * Limits an analysis to some recordings.
     *
     * @param pattern a text that their paths hold, in which * stands for anything, or an empty text for all
     */
    public void setRecordings(String analysis, String pattern) throws LungbenchException {
        file.edit(cohort -> Edits.step(cohort, analysis).setRecordings(Edits.text(pattern)));
    }

    /** Adds a condition if it is new, and gives it an added resistance in Pa·s/L unless that is NaN. */
    public void setCondition(String id, double addedResistance) throws LungbenchException {
        file.edit(cohort -> {
            Condition condition = Edits.condition(cohort, id);
            if (!Double.isNaN(addedResistance)) {
                condition.setResistance(addedResistance);
            }
        });
    }

    /** Asks for the correlation and agreement of two measures or two verdicts, each named like {@code rint.mean}. */
    public void compare(String first, String second) throws LungbenchException {
        file.edit(cohort -> Edits.compare(cohort, first, second));
    }

    /** Names the group against which z-scores are taken, or with an empty text none. */
    public void setControlGroup(String group) throws LungbenchException {
        file.edit(cohort -> {
            List<String> groups = cohort.getSubject().stream()
                    .map(StoredSubject::getGroup)
                    .distinct()
                    .toList();
            if (!group.isEmpty() && !groups.contains(Edits.name(group))) {
                throw UsageException.unknown("group", group, groups);
            }
            cohort.setControl(Edits.name(group));
        });
    }

    private StoredRecording named(Cohort cohort, String recording) throws LungbenchException {
        return new Locator(folder(), cohort).named(recording);
    }

    /** Leaves some rows of a recording out, without a reason. */
    public void excludeRows(String recording, String analysis, String times) throws LungbenchException {
        excludeRows(recording, analysis, times, "");
    }

    /**
     * Leaves some rows of a recording out.
     *
     * @param analysis the id of the analysis that does so, or an empty text for all
     * @param times of the rows, as the setting {@code exclude} takes them
     * @since 1.2
     */
    public void excludeRows(String recording, String analysis, String times, String reason) throws LungbenchException {
        file.edit(cohort -> {
            StoredRecording stored = named(cohort, recording);
            Edits.requireRows(cohort, analysis);
            Review review = StoredReviews.read(cohort, stored);
            for (double time : Quantities.parseList(Exclusions.SETTING.name(), times, Unit.TIME)) {
                review = review.excluding(analysis, time, reason);
            }
            StoredReviews.write(folder(), cohort, stored, review);
        });
    }

    /** Returns what has been decided about a recording. */
    public Review review(String recording) throws LungbenchException {
        Cohort cohort = file.read();
        return StoredReviews.read(cohort, named(cohort, recording));
    }

    /**
     * Stores a review. Its subject's data hold for all that subject's recordings, and its settings for the whole study.
     */
    public void setReview(String recording, Review review) throws LungbenchException {
        file.edit(cohort -> StoredReviews.write(folder(), cohort, named(cohort, recording), review));
    }

    /** Gives a recording to a subject and a condition, which are added if they are new. The condition may be empty. */
    public void assign(String recording, String subject, String condition) throws LungbenchException {
        file.edit(cohort -> {
            StoredRecording stored = named(cohort, recording);
            stored.setSubject(Edits.subject(cohort, subject).getId());
            stored.setCondition(
                    condition.isEmpty()
                            ? ""
                            : Edits.condition(cohort, condition).getId());
        });
    }

    /** Puts a subject into a group, or with an empty text into none. */
    public void setGroup(String subject, String group) throws LungbenchException {
        file.edit(cohort -> Edits.subject(cohort, subject).setGroup(Edits.name(group)));
    }

    /** Undoes every exclusion of a recording and of its rows. A copy of another only begins to count. */
    public void restore(String recording) throws LungbenchException {
        file.edit(cohort -> {
            StoredRecording stored = named(cohort, recording);
            if (!stored.isCopy()) {
                stored.getExclusion().clear();
            }
            Copies.exclude(cohort, stored, "");
        });
    }

    /**
     * Forgets a subject who has no recordings.
     *
     * @since 1.2
     */
    public void removeSubject(String id) throws LungbenchException {
        file.edit(cohort -> Edits.removeSubject(cohort, id));
    }

    /**
     * Forgets a condition.
     *
     * @since 1.2
     */
    public void removeCondition(String id) throws LungbenchException {
        file.edit(cohort ->
                Edits.remove(cohort.getCondition(), each -> each.getId().equals(Edits.name(id)), "condition", id));
    }

    /**
     * Forgets an analysis, with the rows that were excluded from it alone.
     *
     * @since 1.2
     */
    public void removeAnalysis(String id) throws LungbenchException {
        file.edit(cohort -> {
            Edits.remove(cohort.getAnalysis(), each -> each.getId().equals(id), "analysis", id);
            for (StoredRecording each : cohort.getRecording()) {
                each.getExclusion().removeIf(row -> row.getAnalysis().equals(id));
            }
        });
    }

    /**
     * Forgets a recording with its review. Its file stays.
     *
     * @since 1.2
     */
    public void removeRecording(String recording) throws LungbenchException {
        file.edit(cohort -> cohort.getRecording().remove(named(cohort, recording)));
    }

    /**
     * Forgets the comparisons in which a measure takes part.
     *
     * @since 1.2
     */
    public void removeComparison(String measure) throws LungbenchException {
        Predicate<Pair> takesPart =
                pair -> pair.getName().equals(measure) || pair.getValue().equals(measure);
        file.edit(cohort -> Edits.remove(cohort.getComparison(), takesPart, "comparison", measure));
    }

    /** Leaves a recording out for a reason, or restores it if the reason is empty. */
    public void exclude(String recording, String reason) throws LungbenchException {
        file.edit(cohort -> Copies.exclude(cohort, named(cohort, recording), reason));
    }

    /**
     * Returns what it holds: tables of its {@code recordings}, {@code subjects}, {@code conditions} and {@code
     * analyses}.
     */
    public List<Result> contents() throws LungbenchException {
        return Contents.of(file.read());
    }

    /**
     * Returns its {@link #contents()} with each recording where it lies now. This reads all of them.
     *
     * @param warn learns of those that have moved
     * @since 1.2
     */
    public List<Result> status(Consumer<String> warn) throws LungbenchException {
        return Contents.of(file.located(warn));
    }

    /** Analyses what has no current result, on all cores, and returns the tables with the recordings that failed.
     *
     * @param pressure the unit of pressure in the tables that are laid out for a paper */
    public Report run(Unit pressure, Progress progress) throws LungbenchException {
        return run(0, progress, tally -> {}).report(pressure);
    }

    /**
     * Analyses what has no current result, and returns all the results.
     *
     * @param threads how many recordings to work on at once, or 0 for one on each core
     * @param done learns what was analysed and what was kept
     */
    public StudyResults run(int threads, Progress progress, Consumer<Tally> done) throws LungbenchException {
        Runner runner = new Runner(file, progress);
        runner.storeMoves();
        done.accept(runner.run(threads, progress));
        return runner.collect(true, Progress.NONE);
    }

    /** Analyses one shard of the recordings, for {@link #merge} to join. */
    public Tally runShard(Shard shard, int threads, Progress progress) throws LungbenchException {
        return new Runner(file, ResultStore.FILES, shard, progress).run(threads, progress);
    }

    /**
     * Takes over the results of some copies of this study, and returns the whole. The shards may come from an earlier
     * release, if all come from the same one.
     *
     * @throws LungbenchException if a shard is missing, or they were made with different versions of a bundle
     */
    public StudyResults merge(List<Path> copies, Progress progress) throws LungbenchException {
        Runner runner = new Runner(file, progress);
        for (Path copy : copies) {
            runner.adopt(copy);
        }
        return runner.collect(true, progress);
    }

    /**
     * Returns the results as they are stored, without analysing anything. Their report says which are not current, and
     * which release made them.
     *
     * @throws LungbenchException if none is stored
     */
    public StudyResults stored(Progress progress) throws LungbenchException {
        return new Runner(file, progress).collect(false, progress);
    }

    /** Hands on each of some results in turn, with its figures if it is current. */
    public void details(StudyResults results, Progress progress, Consumer<Result> each) throws LungbenchException {
        new Runner(file, progress).details(results, progress, each);
    }
}
