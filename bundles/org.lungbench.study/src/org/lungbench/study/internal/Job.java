package org.lungbench.study.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/** One recording of a study, as it is on the disk now. It is read at most once, however many analyses want it.
 */
final class Job {
    /** Marks the checksums of other files, which unlike a recording's do not cover companions. */
    private static final String OTHER_FILE = "file:";

    private final Path folder;
    private final StoredRecording source;
    private final StoredSubject subject;
    private final String checksum;
    private final Map<String, String> checksums;
    private Optional<Recording> recording = Optional.empty();

    /** Takes the checksums that this run has worked out so far, by path, and adds its own. */
    Job(Path folder, StoredRecording source, StoredSubject subject, Map<String, String> checksums) {
        this.folder = folder;
        this.source = source;
        this.subject = subject;
        checksum = Objects.requireNonNullElseGet(checksums.get(source.getPath()), this::checksumOrNone);
        checksums.put(source.getPath(), checksum);
        this.checksums = checksums;
    }

    private Path file() {
        return folder.resolve(source.getPath());
    }

    private String checksumOrNone() {
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            return Files.isRegularFile(file()) ? RecordingFile.checksum(file()) : "";
        } catch (InputException e) {
            Log.passedOver(Job.class, "A recording has no checksum", e);
            return "";
        }
    }

    boolean hasChanged() {
        return !checksum.isEmpty() && !checksum.equals(source.getSha256());
    }

    private Map<String, String> settings(StoredAnalysis step) {
        Map<String, String> settings = Edits.toMap(step.getSet());
        Optional.ofNullable(Edits.toMap(source.getOmit()).get(step.getId()))
                .ifPresent(times -> settings.put(Exclusions.SETTING.name(), times));
        return settings;
    }

    private String inputs(StoredAnalysis step) {
        return Provenance.checksum(List.of(
                        checksum,
                        step.getMethod(),
                        settings(step),
                        Edits.toMap(source.getRead()),
                        StoredReviews.traits(subject))
                .toString());
    }

    ResultFile resultFile(StoredAnalysis step) {
        return ResultFile.of(folder, step.getId(), source.getPath());
    }

    /** Says why a stored result is not what a run would give now, if it is not. */
    Optional<Staleness> staleness(ResultFile.Kept kept, StoredAnalysis step) {
        Provenance origin = kept.result().provenance();
        if (!kept.inputs().equals(inputs(step))
                || origin.hasInstalledVersions() && hasNewText(origin, step)
                || !origin.files().entrySet().stream().allMatch(this::isUnchanged)) {
            return Optional.of(Staleness.INPUTS);
        }
        // Where a plug-in that made it is missing, no version counts, since it could not be made again.
        return origin.hasInstalledVersions() || !origin.missingPlugins().isEmpty()
                ? Optional.empty()
                : Optional.of(Staleness.VERSIONS);
    }

    /**
     * The default of a text can change within a version, as when the user supplies reference tables. And a file that a
     * text names may have been missing when the result was made.
     */
    private boolean hasNewText(Provenance origin, StoredAnalysis step) {
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            Settings now = Method.of(step.getMethod(), settings(step)).settings();
            for (Setting<?> setting : now.declared()) {
                if (setting.kind() == Setting.Kind.TEXT
                        && origin.settings().get(setting.name()) instanceof String was) {
                    if (!now.value(setting.name()).equals(was)
                            || new File(was).isFile() && !origin.files().containsKey(portable(was))) {
                        return true;
                    }
                }
            }
            return false;
        } catch (LungbenchException e) {
            Log.passedOver(Job.class, "The present settings of an analysis are not known", e);
            return false;
        }
    }

    /** What has changed since a result was made. */
    enum Staleness {
        INPUTS,
        VERSIONS
    }

    private boolean isUnchanged(Map.Entry<String, String> file) {
        return file.getValue().equals(checksums.computeIfAbsent(OTHER_FILE + file.getKey(), key -> {
            try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
                return Provenance.of(folder.resolve(file.getKey())).sha256();
            } catch (InputException e) {
                Log.passedOver(Job.class, "A file that a result depends on is gone", e);
                return "";
            }
        }));
    }

    StudyResults.Entry entry(StoredAnalysis step, Result result) {
        return new StudyResults.Entry(
                source.getPath(), source.getSubject(), source.getCondition(), step.getId(), result);
    }

    /** A result names a file in the study by its place there, and any other by its whole path. */
    private String portable(String file) {
        Path path = Path.of(file).toAbsolutePath().normalize();
        Path home = folder.toAbsolutePath().normalize();
        return (path.startsWith(home) ? home.relativize(path) : path).toString().replace(File.separatorChar, '/');
    }

    /** Analyses it. The result names it by its place in the study, wherever that lies. */
    ResultFile.Kept analyse(StoredAnalysis step, Progress progress) {
        String cause;
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            Map<String, String> settings = settings(step);
            Settings declared = Method.of(step.getMethod(), settings).settings();
            StoredReviews.traits(subject).forEach((name, value) -> {
                if (declared.declares(name)) {
                    settings.putIfAbsent(name, value);
                }
            });
            if (recording.isEmpty()) {
                recording = Optional.of(
                        RecordingFile.open(file(), ImportOptions.NONE.with(Edits.toMap(source.getRead())), progress)
                                .recording());
            }
            Result result = Method.of(step.getMethod(), settings).apply(recording.get(), progress);
            Provenance origin = result.provenance();
            Map<String, String> files = new TreeMap<>();
            origin.files().forEach((name, sha256) -> files.put(portable(name), sha256));
            return new ResultFile.Kept(
                    result.with(Provenance.restore(
                                    source.getPath(),
                                    origin.sha256(),
                                    origin.reading(),
                                    origin.settings(),
                                    origin.plugins())
                            .restoring(origin.contributions(), files)),
                    inputs(step),
                    false);
        } catch (LungbenchException e) {
            cause = e.getMessage()
                    .replace(file().toString(), source.getPath())
                    .replaceFirst("^" + Pattern.quote(source.getPath()) + "[:,] ", "");
        } catch (OutOfMemoryError e) {
            cause = LungbenchException.outOfMemory(e).getMessage();
        }
        return new ResultFile.Kept(
                Result.builder().fail(cause).build(step.getMethod(), Provenance.of(source.getPath(), checksum)),
                inputs(step),
                true);
    }
}
