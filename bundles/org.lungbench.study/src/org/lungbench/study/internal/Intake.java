package org.lungbench.study.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.files.Folders;
import org.lungbench.core.internal.shared.SessionReviews;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.core.review.ReviewSearch;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/**
 * Takes recordings into a study. From a folder it takes only those that are new. A recording that the study has is
 * changed only if its own file is named.
 */
public final class Intake {
    /** Changes are taken from earlier conditions to later ones, so these come first. */
    private static final String BASELINE = "(?i)pre|before|base|baseline|none|control|rest";

    /**
     * A file that is offered to the study.
     *
     * @param path where it lies in the study, or would
     * @param isNamed whether the user named it, and not a folder that holds it
     */
    private record Arrival(Path file, String path, boolean isNamed) {}

    private final StudyFile study;
    private final Naming naming;
    private final ImportOptions options;
    private final Checksums checksums = new Checksums();
    private final ReviewSearch reviews = new ReviewSearch();
    private final Map<IntakeNote, List<String>> notes = new EnumMap<>(IntakeNote.class);
    private final List<String> warnings = new ArrayList<>();

    public Intake(StudyFile study, Naming naming, ImportOptions options) {
        this.study = study;
        this.naming = naming;
        this.options = options;
    }

    /** Returns the warnings. */
    public List<String> add(List<Path> paths, Progress progress) throws LungbenchException {
        List<Arrival> arrivals = arrivals(paths);
        Set<String> sums = Set.copyOf(Parallel.map(arrivals.size(), 0, progress, k -> checksum(arrivals.get(k))));
        Set<String> places = arrivals.stream().map(Arrival::path).collect(Collectors.toSet());
        study.edit(cohort -> {
            warnings.addAll(new Locator(study.folder(), cohort, checksums, Progress.NONE)
                    .follow(each -> places.contains(each.getPath()) || sums.contains(each.getSha256())));
            register(cohort, arrivals);
        });
        notes.forEach((note, names) -> warnings.add(note.about(names)));
        return warnings;
    }

    private List<Arrival> arrivals(List<Path> paths) throws LungbenchException {
        Map<String, Arrival> arrivals = new TreeMap<>();
        for (Path given : paths) {
            for (Path file : Files.isDirectory(given) ? RecordingFile.inFolder(given) : List.of(given)) {
                String path = placeOf(given, file);
                if (!Edits.text(path).equals(path) || !new File(file.toString()).exists() && Files.exists(file)) {
                    throw new InputException(
                            file,
                            "its path has a control character or is not UTF-8, which a study cannot store; rename it");
                }
                Arrival rival = arrivals.get(path);
                if (rival != null && !absolute(rival.file()).equals(absolute(file))) {
                    throw new InputException(
                            file, "it has the name of " + rival.file() + "; add the folder that holds both");
                }
                if (rival == null || !rival.isNamed()) {
                    arrivals.put(path, new Arrival(file, path, file.equals(given)));
                }
            }
        }
        return List.copyOf(arrivals.values());
    }

    private String checksum(Arrival arrival) throws InputException {
        if (!Files.isRegularFile(arrival.file())) {
            throw new InputException(arrival.file(), "no such file");
        }
        String known = checksums.of(arrival.file());
        // Reading it again names the cause of the failure.
        return known.isEmpty() ? RecordingFile.checksum(arrival.file()) : known;
    }

    /** Returns a row for each recording that adding a folder would find, with the owner that its path names. */
    public static List<Row> preview(Path folder, Naming naming) throws LungbenchException {
        List<Row> rows = new ArrayList<>();
        for (Path file : RecordingFile.inFolder(folder)) {
            String path = Locator.pathIn(folder, file);
            Naming.Owner owner = naming.owner(path, List.of(), List.of()).orElse(new Naming.Owner("", "", ""));
            rows.add(Row.builder()
                    .text("recording", path)
                    .text("subject", owner.subject())
                    .text("condition", owner.condition())
                    .build());
        }
        return rows;
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private boolean isInside(Path file) {
        return absolute(file).startsWith(absolute(study.folder()));
    }

    private String placeOf(Path given, Path file) {
        Path above = Objects.requireNonNullElse(
                absolute(given).getParent(), absolute(file).getRoot());
        return isInside(file) ? Locator.pathIn(study.folder(), file) : "recordings/" + Locator.pathIn(above, file);
    }

    private void note(IntakeNote note, String name) {
        notes.computeIfAbsent(note, each -> new ArrayList<>()).add(name);
    }

    private void register(Cohort cohort, List<Arrival> arrivals) throws LungbenchException {
        List<String> subjects =
                cohort.getSubject().stream().map(StoredSubject::getId).toList();
        List<String> conditions =
                cohort.getCondition().stream().map(Condition::getId).toList();
        Map<String, StoredRecording> byPath = Edits.byPath(cohort);
        Map<String, List<StoredRecording>> byChecksum = Copies.byChecksum(cohort);
        Map<String, StoredRecording> byId =
                cohort.getRecording().stream().collect(Collectors.toMap(Edits::idOf, each -> each));
        Map<Arrival, StoredRecording> added = new TreeMap<>(Comparator.comparing(Arrival::path));
        Map<Arrival, Naming.Owner> owners = new TreeMap<>(Comparator.comparing(Arrival::path));
        // A copy's name is longer than its original's, as in "a - Copy.csv".
        for (Arrival arrival : arrivals.stream()
                .sorted(Comparator.comparingInt(each -> each.path().length()))
                .toList()) {
            Optional<StoredRecording> known = Optional.ofNullable(byPath.get(arrival.path()));
            Optional<Naming.Owner> owner =
                    naming.owner(arrival.path(), subjects, conditions, known.map(Naming.Owner::of));
            List<StoredRecording> alike = byChecksum.computeIfAbsent(checksum(arrival), sum -> new ArrayList<>());
            StoredRecording formerly = byId.get(arrival.path());
            if (known.isPresent()) {
                update(known.get(), arrival, owner, alike);
                owner.filter(each -> arrival.isNamed()).ifPresent(each -> owners.put(arrival, each));
            } else if (alike.isEmpty()
                    && formerly != null
                    && Copies.haveOneSignal(study.folder().resolve(formerly.getPath()), arrival.file())) {
                if (arrival.isNamed()) {
                    bringIn(arrival);
                    accept(formerly, arrival, alike);
                } else {
                    note(IntakeNote.SAVED_AGAIN, arrival.path());
                }
            } else {
                fresh(arrival, owner, alike).ifPresent(made -> {
                    added.put(arrival, made);
                    owners.put(arrival, owner.orElseThrow());
                });
            }
        }
        if (notes.getOrDefault(IntakeNote.UNOWNED, List.of()).size() == arrivals.size()) {
            throw new LungbenchException(
                    Gathering.SET_UP,
                    "no file's path names a subject, as with "
                            + Edits.some(notes.getOrDefault(IntakeNote.UNOWNED, List.of())),
                    Remedy.argument("subject", "", "names one for all"),
                    Remedy.argument("pattern", "", "says where the path has it, as in '{subject}_{condition}*'"));
        }
        addOwners(cohort, owners);
        for (Map.Entry<Arrival, StoredRecording> each : added.entrySet()) {
            StoredRecording made = each.getValue();
            // A recording that has moved away keeps its first path as its id.
            for (int number = 2; byId.containsKey(Edits.idOf(made)); number++) {
                made.setId(made.getPath() + " " + number);
            }
            cohort.getRecording().add(made);
            Path file = each.getKey().file();
            Review loose = SessionReviews.ofFile(
                    file, ReviewFile.read(new ReviewFile(file).find(reviews, warnings::add), warnings::add), reviews);
            if (!loose.equals(Review.NONE)) {
                StoredReviews.adopt(cohort, made, loose);
            }
            bringIn(each.getKey());
        }
    }

    /** Makes the entry of a file at a path that the study does not know, unless it is not to be added. */
    private Optional<StoredRecording> fresh(Arrival arrival, Optional<Naming.Owner> owner, List<StoredRecording> alike)
            throws LungbenchException {
        StoredRecording made = StoredFactory.eINSTANCE.createStoredRecording();
        made.setPath(arrival.path());
        made.setSha256(checksum(arrival));
        Edits.fill(made.getRead(), new TreeMap<>(options.toMap()));
        List<StoredRecording> twins =
                alike.stream().filter(each -> Copies.readAlike(each, made)).toList();
        Optional<StoredRecording> lost = twins.stream()
                .filter(each -> each.eContainer() != null
                        && !Files.exists(study.folder().resolve(each.getPath())))
                .findFirst();
        if (lost.isPresent()) {
            bringIn(arrival);
            warnings.add(lost.get().getPath() + " was missing, and is now " + arrival.path() + ".");
            Locator.move(lost.get(), arrival.path());
            return Optional.empty();
        }
        if (!twins.isEmpty()
                && (owner.isEmpty()
                        || twins.stream().map(Naming.Owner::of).anyMatch(each -> !each.contradicts(owner.get())))) {
            note(
                    IntakeNote.SKIPPED,
                    (isInside(arrival.file()) ? arrival.path() : arrival.file()) + " (" + Copies.reason(twins.get(0))
                            + ")");
            return Optional.empty();
        }
        if (owner.isEmpty()) {
            note(IntakeNote.UNOWNED, arrival.path());
            return Optional.empty();
        }
        made.setSubject(owner.get().subject());
        made.setCondition(owner.get().condition());
        if (!twins.isEmpty()) {
            made.setCopy(true);
            made.setExcluded(Copies.reason(twins.get(0)));
            note(IntakeNote.EXCLUDED, arrival.path() + " (" + made.getExcluded() + ")");
        }
        alike.add(made);
        return Optional.of(made);
    }

    private void update(
            StoredRecording known, Arrival arrival, Optional<Naming.Owner> owner, List<StoredRecording> alike)
            throws LungbenchException {
        bringIn(arrival);
        Map<String, String> reading = Edits.toMap(known.getRead());
        boolean readsOtherwise = !reading.entrySet().containsAll(options.toMap().entrySet());
        boolean contradicts = owner.filter(Naming.Owner.of(known)::contradicts).isPresent();
        if (arrival.isNamed()) {
            owner.ifPresent(each -> {
                known.setSubject(each.subject());
                known.setCondition(each.condition().isEmpty() ? known.getCondition() : each.condition());
            });
            if (readsOtherwise) {
                reading.putAll(options.toMap());
                Edits.fill(known.getRead(), reading);
            }
            if (contradicts && naming.pattern().isPresent()) {
                note(IntakeNote.REASSIGNED, arrival.path());
            }
        } else if (contradicts || readsOtherwise) {
            note(IntakeNote.KEPT, arrival.path());
        }
        if (!known.getSha256().equals(checksum(arrival))) {
            if (known.isCopy()
                    || arrival.isNamed() && alike.stream().noneMatch(each -> Copies.readAlike(each, known))) {
                accept(known, arrival, alike);
            } else {
                note(IntakeNote.CHANGED, arrival.path());
            }
        }
    }

    private void accept(StoredRecording known, Arrival arrival, List<StoredRecording> alike) throws InputException {
        Locator.move(known, arrival.path());
        known.setSha256(checksum(arrival));
        alike.add(known);
        note(IntakeNote.ACCEPTED, arrival.path());
    }

    private void addOwners(Cohort cohort, Map<Arrival, Naming.Owner> owners) {
        owners.values().stream()
                .map(Naming.Owner::condition)
                .filter(id -> !id.isEmpty())
                .distinct()
                .sorted(Comparator.comparing((String id) -> !id.matches(BASELINE))
                        .thenComparing(id -> id.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(id) : 0)
                        .thenComparing(id -> id))
                .forEach(id -> Edits.condition(cohort, id));
        int listed = cohort.getSubject().size();
        owners.forEach((arrival, owner) -> {
            StoredSubject subject = Edits.subject(cohort, owner.subject());
            if (!owner.group().isEmpty()
                    && (arrival.isNamed() || subject.getGroup().isEmpty())) {
                subject.setGroup(owner.group());
            }
        });
        if (listed > 0) {
            cohort.getSubject().stream().skip(listed).forEach(each -> note(IntakeNote.UNLISTED, each.getId()));
        }
    }

    /** Copies a recording in if it lies elsewhere. */
    private void bringIn(Arrival arrival) throws LungbenchException {
        Path target = study.folder().resolve(arrival.path());
        for (Path companion : RecordingFile.companions(arrival.file())) {
            copy(companion, target.resolveSibling(companion.getFileName()));
        }
        copy(arrival.file(), target);
    }

    private static void copy(Path from, Path to) throws LungbenchException {
        try {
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
}
