package org.lungbench.study.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Remedy;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;

/** Finds a study's recordings again by their checksums, after they were moved or renamed within its folder. */
public record Locator(Path folder, Cohort cohort, Checksums checksums, Progress progress) {
    /** The search reports no share of the work, but can be cancelled. */
    public Locator {
        Progress work = progress;
        progress = share -> work.report(0);
        folder = folder.toAbsolutePath().normalize();
    }

    public Locator(Path folder, Cohort cohort) {
        this(folder, cohort, new Checksums(), Progress.NONE);
    }

    /** Names a file by its place in a folder, as {@code study.xml} does. */
    public static String pathIn(Path folder, Path file) {
        return folder.toAbsolutePath()
                .normalize()
                .relativize(file.toAbsolutePath().normalize())
                .toString()
                .replace(File.separatorChar, '/');
    }

    private Path file(StoredRecording recording) {
        return folder.resolve(recording.getPath());
    }

    private boolean isMissing(StoredRecording recording) {
        return !Files.exists(file(recording));
    }

    private boolean isAstray(StoredRecording recording) {
        return !checksums.of(file(recording)).equals(recording.getSha256());
    }

    private List<StoredRecording> astray(List<StoredRecording> some) throws LungbenchException {
        Parallel.map(some.size(), 0, progress, k -> checksums.of(file(some.get(k))));
        return some.stream().filter(this::isAstray).toList();
    }

    /**
     * Corrects the paths in the model, and returns what the user should know of that.
     *
     * @param checked the recordings whose contents are compared. The others are only sought if their file is gone, or
     *     if one of these is not in its place, as when names were swapped
     */
    public List<String> follow(Predicate<StoredRecording> checked) throws LungbenchException {
        List<StoredRecording> astray = astray(cohort.getRecording().stream()
                .filter(each -> checked.test(each) || isMissing(each))
                .toList());
        if (astray.stream().anyMatch(checked)) {
            astray = astray(List.copyOf(cohort.getRecording()));
        }
        Map<StoredRecording, String> places = astray.isEmpty() ? Map.of() : places(astray);
        List<String> moves = new ArrayList<>();
        Map<String, List<String>> regrouped = new LinkedHashMap<>();
        places.forEach((recording, path) -> {
            moves.add(recording.getPath() + " is now " + path);
            for (StoredAnalysis each : cohort.getAnalysis()) {
                boolean taken = Edits.takes(each.getRecordings(), path);
                if (taken != Edits.takes(each.getRecordings(), recording.getPath())) {
                    String change = "The analysis " + each.getId() + " chooses by the path, and "
                            + (taken ? "now" : "no longer") + " takes ";
                    regrouped.computeIfAbsent(change, text -> new ArrayList<>()).add(path);
                }
            }
            move(recording, path);
        });
        List<String> warnings = new ArrayList<>();
        if (!moves.isEmpty()) {
            warnings.add("Found again by their contents, with their subjects, conditions and reviews: "
                    + Edits.some(moves) + ".");
        }
        regrouped.forEach((text, paths) -> warnings.add(text + Edits.some(paths) + "."));
        return warnings;
    }

    /** It keeps its id, and so its results. */
    static void move(StoredRecording recording, String path) {
        String id = Edits.idOf(recording);
        recording.setId(id.equals(path) ? "" : id);
        recording.setPath(path);
    }

    /** Returns the new path of each that is found. Of several files with its contents, one of its own name is taken. */
    private Map<StoredRecording, String> places(List<StoredRecording> astray) throws LungbenchException {
        Set<String> held = cohort.getRecording().stream()
                .map(StoredRecording::getPath)
                .collect(Collectors.toCollection(HashSet::new));
        astray.forEach(each -> held.remove(each.getPath()));
        List<String> free = paths().filter(
                        path -> !held.contains(path) && Edits.text(path).equals(path))
                .toList();
        Parallel.map(free.size(), 0, progress, k -> checksums.of(folder.resolve(free.get(k))));
        Map<String, List<String>> byChecksum = free.stream()
                .collect(Collectors.groupingBy(
                        path -> checksums.of(folder.resolve(path)), Collectors.toCollection(ArrayList::new)));
        byChecksum.remove("");
        Map<StoredRecording, String> places = new LinkedHashMap<>();
        List<StoredRecording> originalsFirst = astray.stream()
                .sorted(Comparator.comparing(StoredRecording::isCopy))
                .toList();
        for (boolean anyName : new boolean[] {false, true}) {
            for (StoredRecording each : originalsFirst) {
                List<String> alike = byChecksum.getOrDefault(each.getSha256(), List.of());
                alike.stream()
                        .filter(path -> !places.containsKey(each)
                                && (anyName
                                        || folder.resolve(path)
                                                .endsWith(file(each).getFileName())))
                        .findFirst()
                        .ifPresent(path -> {
                            places.put(each, path);
                            alike.remove(path);
                        });
            }
        }
        // Two recordings cannot have one path, so none takes the place of one that was not found.
        Set<String> kept;
        do {
            kept = astray.stream()
                    .filter(each -> !places.containsKey(each))
                    .map(StoredRecording::getPath)
                    .collect(Collectors.toSet());
        } while (places.values().removeAll(kept));
        return places;
    }

    private Stream<String> paths() {
        try {
            return RecordingFile.inFolder(folder).stream().map(file -> pathIn(folder, file));
        } catch (InputException e) {
            Log.passedOver(Locator.class, "No recording could be sought", e);
            return Stream.empty();
        }
    }

    /**
     * Finds the recording that a user names, by what the file of that name holds now. The paths in the model stay, so
     * that the next run tells of the moves.
     */
    public StoredRecording named(String name) throws LungbenchException {
        Map<StoredRecording, String> stored =
                cohort.getRecording().stream().collect(Collectors.toMap(each -> each, StoredRecording::getPath));
        List<StoredRecording> formerly = Edits.named(cohort, name);
        follow(each -> formerly.isEmpty() || formerly.contains(each));
        List<StoredRecording> now = Edits.named(cohort, name);
        stored.forEach(Locator::move);
        List<StoredRecording> found = now.isEmpty() ? formerly : now;
        if (found.size() != 1) {
            throw new UsageException(
                    (found.isEmpty() ? "no" : "more than one") + " recording of the study is named '" + name + "'",
                    Remedy.command("study status", "lists them"));
        }
        return found.get(0);
    }
}
