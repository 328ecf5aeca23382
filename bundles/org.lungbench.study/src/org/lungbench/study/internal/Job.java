package org.lungbench.study.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.study.internal.stored.Person;
import org.lungbench.study.internal.stored.Source;
import org.lungbench.study.internal.stored.Step;

/**
 * One recording of a study, as it is on the disk now. It is read at most once, however many analyses want it.
 */
final class Job {
    private final Path folder;
    private final Source source;
    private final Person person;
    private final String checksum;
    private Optional<Recording> recording = Optional.empty();

    /** Takes the checksums that this run has worked out so far, by path, and adds its own. */
    Job(Path folder, Source source, Person person, Map<String, String> checksums) {
        this.folder = folder;
        this.source = source;
        this.person = person;
        checksum = Objects.requireNonNullElseGet(checksums.get(source.getPath()), this::checksumOrNone);
        checksums.put(source.getPath(), checksum);
    }

    private Path file() {
        return folder.resolve(source.getPath());
    }

    private String checksumOrNone() {
        try {
            return Files.isRegularFile(file()) ? Intake.checksum(file()) : "";
        } catch (InputException e) {
            // Reading it will tell why.
            return "";
        }
    }

    boolean hasChanged() {
        return !checksum.isEmpty() && !checksum.equals(source.getSha256());
    }

    private Map<String, String> traits() {
        Map<String, String> traits = new TreeMap<>(Map.of(
                "sex",
                person.getSex(),
                "age",
                Objects.toString(person.getAge(), ""),
                "height",
                Objects.toString(person.getHeight(), ""),
                "weight",
                Objects.toString(person.getWeight(), "")));
        traits.values().removeIf(String::isEmpty);
        return traits;
    }

    private Map<String, String> settings(Step step) {
        Map<String, String> settings = Edits.toMap(step.getSet());
        Optional.ofNullable(Edits.toMap(source.getOmit()).get(step.getId()))
                .ifPresent(times -> settings.put(Exclusions.SETTING.name(), times));
        return settings;
    }

    private String inputs(Step step) {
        return Provenance.checksum(
                List.of(checksum, step.getMethod(), settings(step), Edits.toMap(source.getRead()), traits())
                        .toString());
    }

    ResultFile resultFile(Step step) {
        return ResultFile.of(folder, step.getId(), source.getPath());
    }

    /**
     * Returns a stored result if nothing has changed since. Where a plug-in that made it is missing, no version
     * counts: it could not be made again.
     */
    Optional<ResultFile.Kept> current(ResultFile stored, Step step, Map<String, String> installed)
            throws InputException {
        return stored.read()
                .filter(kept -> kept.inputs().equals(inputs(step))
                        && (!installed
                                        .keySet()
                                        .containsAll(kept.result()
                                                .provenance()
                                                .plugins()
                                                .keySet())
                                || installed
                                        .entrySet()
                                        .containsAll(kept.result()
                                                .provenance()
                                                .plugins()
                                                .entrySet())));
    }

    /** Analyses it. The result names it by its place in the study, wherever that lies. */
    ResultFile.Kept analyse(Step step, Progress progress) {
        String cause;
        try {
            Map<String, String> settings = settings(step);
            Settings declared = Method.of(step.getMethod(), settings).settings();
            traits().forEach((name, value) -> {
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
            return new ResultFile.Kept(
                    result.with(Provenance.restore(
                            source.getPath(), origin.sha256(), origin.reading(), origin.settings(), origin.plugins())),
                    inputs(step),
                    false);
        } catch (LungbenchException e) {
            cause = e.getMessage()
                    .replace(file().toString(), source.getPath())
                    .replaceFirst("^" + Pattern.quote(source.getPath()) + "[:,] ", "");
        } catch (OutOfMemoryError e) {
            cause = "there is not enough memory; allow more, for example with JAVA_OPTS=-Xmx8g";
        }
        return new ResultFile.Kept(
                Result.builder().fail(cause).build(step.getMethod(), Provenance.of(source.getPath(), checksum)),
                inputs(step),
                true);
    }
}
