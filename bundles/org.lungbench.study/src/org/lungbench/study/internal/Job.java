package org.lungbench.study.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Result;
import org.lungbench.core.review.Review;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;

/** One recording of a study, as it is on the disk now. It is read at most once, however many analyses want it. */
final class Job {

    /** What has changed since a result was made. */
    enum Staleness {
        INPUTS,
        VERSIONS
    }

    /**
     * What all the jobs of a run share.
     *
     * @param others the checksums of files that are no recordings, by their names in results
     * @param texts the present values of the settings that are free text, by the analysis's id
     */
    record Context(
            Path folder,
            Cohort cohort,
            Checksums checksums,
            Map<String, String> others,
            Map<String, List<Text>> texts) {
        String checksum(StoredRecording recording) {
            return checksums.of(folder.resolve(recording.getPath()));
        }
    }

    /** A setting's value as a result holds it, and whether it names a file. */
    record Text(String name, Object value, boolean isFile) {}

    private final Context context;
    private final StoredRecording source;
    private final Review review;
    private final String checksum;
    private Optional<Recording> recording = Optional.empty();

    Job(Context context, StoredRecording source, Review review) {
        this.context = context;
        this.source = source;
        this.review = review;
        checksum = context.checksum(source);
    }

    private Path file() {
        return context.folder().resolve(source.getPath());
    }

    boolean hasChanged() {
        return !checksum.isEmpty() && !checksum.equals(source.getSha256());
    }

    private String inputs(StoredAnalysis step, String contents) {
        Map<String, String> settings = Edits.toMap(step.getSet());
        source.getExclusion().stream()
                .filter(each ->
                        each.getAnalysis().isEmpty() || each.getAnalysis().equals(step.getId()))
                .forEach(each ->
                        settings.merge(Exclusions.SETTING.name(), each.getTime(), (some, more) -> some + "," + more));
        return Provenance.checksum(List.of(contents, step.getMethod(), settings, review.reading(), review.subject())
                .toString());
    }

    ResultFile resultFile(Path study, StoredAnalysis step) {
        return ResultFile.of(study, step.getId(), Edits.idOf(source));
    }

    /** Says why a stored result is not what a run would give now, if it is not. */
    Optional<Staleness> staleness(ResultFile.Kept kept, StoredAnalysis step) {
        Provenance origin = kept.result().provenance();
        if (!kept.inputs().equals(inputs(step, checksum))
                || origin.hasInstalledVersions() && hasNewText(origin, step)
                || !origin.files().entrySet().stream().allMatch(this::isUnchanged)) {
            return Optional.of(Staleness.INPUTS);
        }
        return hasOtherVersions(origin) ? Optional.of(Staleness.VERSIONS) : Optional.empty();
    }

    /** Where a plug-in that made it is missing, no version counts, since it could not be made again. */
    private static boolean hasOtherVersions(Provenance origin) {
        return !origin.hasInstalledVersions() && origin.missingPlugins().isEmpty();
    }

    /** Tells whether a result is of this recording, with the present decisions and versions. */
    boolean followsDecisions(ResultFile.Kept kept, StoredAnalysis step) {
        return !hasOtherVersions(kept.result().provenance())
                && Stream.of(checksum, source.getSha256())
                        .anyMatch(each -> kept.inputs().equals(inputs(step, each)));
    }

    /**
     * The default of a text can change within a version, as when the user supplies reference tables. And a file that a
     * text names may have been missing when the result was made.
     */
    private boolean hasNewText(Provenance origin, StoredAnalysis step) {
        return context.texts().computeIfAbsent(step.getId(), id -> texts(step)).stream()
                .anyMatch(now -> origin.settings().get(now.name()) instanceof String was
                        && (!now.value().equals(was)
                                || now.isFile() && !origin.files().containsKey(was)));
    }

    private List<Text> texts(StoredAnalysis step) {
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            Settings now = Method.of(step.getMethod(), Edits.toMap(step.getSet()))
                    .withFilesIn(context.folder())
                    .settings();
            return now.declared().stream()
                    .filter(each -> each.kind() == Setting.Kind.TEXT)
                    .map(Setting::name)
                    .filter(name -> !name.equals(Exclusions.SETTING.name()))
                    .map(name -> new Text(
                            name, portable(now.value(name)), new File(String.valueOf(now.value(name))).isFile()))
                    .toList();
        } catch (LungbenchException e) {
            Log.passedOver(Job.class, "The present settings of an analysis are not known", e);
            return List.of();
        }
    }

    private Object portable(Object value) {
        return value instanceof String text && new File(text).isAbsolute() && new File(text).isFile()
                ? Edits.portable(context.folder(), text)
                : value;
    }

    private boolean isUnchanged(Map.Entry<String, String> file) {
        return file.getValue().equals(context.others().computeIfAbsent(file.getKey(), name -> {
            try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
                return Provenance.of(context.folder().resolve(name)).sha256();
            } catch (InputException e) {
                Log.passedOver(Job.class, "A file that a result depends on is gone", e);
                return "";
            }
        }));
    }

    /** Returns a result under the recording's present path, without its figures. */
    StudyResults.Entry entry(StoredAnalysis step, Result result) {
        return new StudyResults.Entry(
                source.getPath(),
                source.getSubject(),
                source.getCondition(),
                step.getId(),
                result.withoutFigures().with(result.provenance().withInput(source.getPath())));
    }

    private Recording recording(Progress progress) throws LungbenchException {
        Optional<StoredRecording> original = hasChanged()
                ? Copies.overwriting(context.cohort().getRecording(), source, context::checksum)
                : Optional.empty();
        if (original.isPresent()) {
            throw new InputException(
                    file(),
                    "it has been overwritten by " + Copies.reason(original.get())
                            + ", which must not count twice; put it back, or remove it from the study");
        }
        if (recording.isEmpty()) {
            recording = Optional.of(
                    RecordingFile.open(file(), review.options(), progress).recording());
        }
        return recording.get();
    }

    /** Analyses it. The result names its files by their places in the study, wherever that lies. */
    ResultFile.Kept analyse(StoredAnalysis step, Progress progress) {
        Finding cause;
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            Result result = review.method(step.getId(), step.getMethod(), Edits.toMap(step.getSet()))
                    .withFilesIn(context.folder())
                    .apply(recording(progress), progress);
            // A file that cannot be read or a plug-in that breaks is no verdict on the data.
            Optional<LungbenchException> mishap =
                    result.failure().filter(each -> each instanceof InputException || each.getCause() != null);
            if (mishap.isPresent()) {
                throw mishap.get();
            }
            Provenance origin = result.provenance();
            Map<String, String> files = new TreeMap<>();
            origin.files().forEach((name, sha256) -> files.put(Edits.portable(context.folder(), name), sha256));
            Map<String, Object> settings = new LinkedHashMap<>(origin.settings());
            settings.replaceAll((name, value) -> portable(value));
            Provenance stored = Provenance.restore(
                            source.getPath(), origin.sha256(), origin.reading(), settings, origin.plugins())
                    .restoring(origin.contributions(), files);
            return new ResultFile.Kept(result.with(stored), inputs(step, checksum), false);
        } catch (LungbenchException e) {
            cause = e.finding()
                    .saying(e.finding()
                            .text()
                            .replace(file().toString(), source.getPath())
                            .replaceFirst("^" + Pattern.quote(source.getPath()) + "[:,] ", ""));
        } catch (OutOfMemoryError e) {
            cause = LungbenchException.outOfMemory(e).finding();
        }
        return new ResultFile.Kept(
                Result.builder().fail(cause).build(step.getMethod(), Provenance.of(source.getPath(), checksum)),
                inputs(step, checksum),
                true);
    }
}
