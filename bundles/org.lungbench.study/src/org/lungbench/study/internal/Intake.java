package org.lungbench.study.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.files.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/** Takes recordings into a study. */
public record Intake(StudyFile study, Naming naming, ImportOptions options) {
    private static final int EXAMPLES = 5;
    /** Changes are taken from earlier conditions to later ones, so these come first. */
    private static final String BASELINE = "(?i)pre|before|base|baseline|none|control|rest";

    private record Arrival(Path file, String path, Naming.Owner owner) {}

    /** Returns the warnings. */
    public List<String> add(List<Path> paths, Progress progress) throws LungbenchException {
        Cohort before = study.read();
        List<String> subjects =
                before.getSubject().stream().map(StoredSubject::getId).toList();
        List<String> conditions =
                before.getCondition().stream().map(Condition::getId).toList();
        Map<String, Naming.Owner> owners = before.getRecording().stream()
                .collect(Collectors.toMap(
                        StoredRecording::getPath,
                        each -> new Naming.Owner(each.getSubject(), each.getCondition(), "")));
        Map<String, Arrival> arrivals = new TreeMap<>();
        List<String> unowned = new ArrayList<>();
        for (Path given : paths) {
            for (Path file : Files.isDirectory(given) ? RecordingFile.inFolder(given) : List.of(given)) {
                String path = placeOf(given, file);
                Optional<Naming.Owner> owner =
                        naming.owner(path, subjects, conditions, Optional.ofNullable(owners.get(path)));
                if (owner.isEmpty()) {
                    unowned.add(path);
                    continue;
                }
                Arrival rival = arrivals.put(path, new Arrival(file, path, owner.get()));
                if (rival != null && !absolute(rival.file()).equals(absolute(file))) {
                    throw new InputException(
                            file, "it has the name of " + rival.file() + "; add the folder that holds both");
                }
            }
        }
        if (arrivals.isEmpty()) {
            throw new LungbenchException("no file's path names a subject, as with " + some(unowned)
                    + "; give --subject, or a --pattern such as '{subject}_{condition}*'");
        }
        List<Arrival> all = List.copyOf(arrivals.values());
        List<String> sums = Parallel.map(all.size(), 0, progress, k -> bringIn(all.get(k)));
        List<String> warnings = new ArrayList<>();

        Map<String, Review> reviews = new TreeMap<>();
        for (Arrival arrival : all) {
            reviews.put(
                    arrival.path(),
                    owners.containsKey(arrival.path())
                            ? Review.NONE
                            : new ReviewFile(arrival.file()).read(warnings::add));
        }
        reviews.values().removeIf(Review.NONE::equals);
        study.edit(cohort -> {
            register(cohort, all, sums, warnings);
            for (Map.Entry<String, Review> review : reviews.entrySet()) {
                StoredReviews.adopt(cohort, Edits.source(cohort, review.getKey()), review.getValue());
            }
        });
        List<String> moved = all.stream()
                .filter(arrival -> naming.pattern().isPresent()
                        && Optional.ofNullable(owners.get(arrival.path()))
                                .filter(arrival.owner()::contradicts)
                                .isPresent())
                .map(Arrival::path)
                .toList();
        if (!moved.isEmpty()) {
            warnings.add("The pattern gave these another subject or condition than they had: " + some(moved) + ".");
        }
        if (!unowned.isEmpty()) {
            warnings.add("Not added, as the path names no single subject: " + some(unowned) + ".");
        }
        return warnings;
    }

    /** Returns a row for each recording that adding a folder would find, with the owner that its path names. */
    public static List<Row> preview(Path folder, Naming naming) throws LungbenchException {
        return RecordingFile.inFolder(folder).stream()
                .map(file -> {
                    String path = folder.relativize(file).toString().replace(File.separatorChar, '/');
                    Optional<Naming.Owner> owner = naming.owner(path, List.of(), List.of());
                    return Row.builder()
                            .text("recording", path)
                            .text("subject", owner.map(Naming.Owner::subject).orElse(""))
                            .text(
                                    "condition",
                                    owner.map(Naming.Owner::condition).orElse(""))
                            .build();
                })
                .toList();
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(EXAMPLES, names.size())))
                + (names.size() > EXAMPLES ? " and " + (names.size() - EXAMPLES) + " more" : "");
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private String placeOf(Path given, Path file) {
        Path home = absolute(study.folder());
        Path whole = absolute(file);
        Path inside = whole.startsWith(home)
                ? home.relativize(whole)
                : Path.of("recordings")
                        .resolve(Objects.requireNonNullElse(absolute(given).getParent(), whole.getRoot())
                                .relativize(whole));
        return inside.toString().replace(File.separatorChar, '/');
    }

    /** Copies a recording in if it lies elsewhere, and returns its checksum. */
    private String bringIn(Arrival arrival) throws LungbenchException {
        Path target = study.folder().resolve(arrival.path());
        for (Path companion : RecordingFile.companions(arrival.file())) {
            copy(companion, target.resolveSibling(companion.getFileName()));
        }
        copy(arrival.file(), target);
        return RecordingFile.checksum(target);
    }

    private static void copy(Path from, Path to) throws LungbenchException {
        try {
            if (!Files.isRegularFile(from)) {
                throw new InputException(from, "no such file");
            }
            if (!Files.exists(to)) {
                Folders.create(absolute(to).getParent());
                AtomicFile.write(to, out -> Files.copy(from, out));
            } else if (Files.mismatch(from, to) >= 0) {
                throw new InputException(
                        from, "the study has another file of that name, " + to + ", which is not overwritten");
            }
        } catch (IOException e) {
            throw new InputException(from, e);
        }
    }

    private void register(Cohort cohort, List<Arrival> arrivals, List<String> sums, List<String> warnings) {
        Map<String, StoredRecording> known =
                cohort.getRecording().stream().collect(Collectors.toMap(StoredRecording::getPath, each -> each));
        int listed = cohort.getSubject().size();
        arrivals.stream()
                .map(arrival -> arrival.owner().condition())
                .filter(id -> !id.isEmpty())
                .distinct()
                .sorted(Comparator.comparing((String id) -> !id.matches(BASELINE))
                        .thenComparing(id -> id.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(id) : 0)
                        .thenComparing(id -> id))
                .forEach(id -> Edits.condition(cohort, id));
        for (int k = 0; k < arrivals.size(); k++) {
            Arrival arrival = arrivals.get(k);
            Naming.Owner owner = arrival.owner();
            StoredRecording source = known.computeIfAbsent(arrival.path(), path -> {
                StoredRecording made = StoredFactory.eINSTANCE.createStoredRecording();
                made.setPath(path);
                cohort.getRecording().add(made);
                return made;
            });
            StoredSubject subject = Edits.subject(cohort, Edits.text(owner.subject()));
            source.setSubject(subject.getId());
            source.setSha256(sums.get(k));
            if (!owner.group().isEmpty()) {
                subject.setGroup(owner.group());
            }
            if (!owner.condition().isEmpty()) {
                source.setCondition(Edits.condition(cohort, owner.condition()).getId());
            }
            Map<String, String> reading = Edits.toMap(source.getRead());
            if (!reading.entrySet().containsAll(options.toMap().entrySet())) {
                reading.putAll(options.toMap());
                Edits.fill(source.getRead(), reading);
            }
        }
        if (listed > 0 && cohort.getSubject().size() > listed) {
            warnings.add("Added subjects who were not listed: "
                    + some(cohort.getSubject().stream()
                            .skip(listed)
                            .map(StoredSubject::getId)
                            .toList()) + ".");
        }
        cohort.getRecording().stream()
                .collect(Collectors.groupingBy(
                        StoredRecording::getSha256,
                        TreeMap::new,
                        Collectors.mapping(StoredRecording::getPath, Collectors.toList())))
                .values()
                .stream()
                .filter(same -> same.size() > 1)
                .limit(EXAMPLES)
                .forEach(same -> warnings.add("These are copies of one recording: " + some(same) + "."));
    }
}
