package org.lungbench.analysis.ui.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.ui.Action;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.Changes;

/** The items of the menus that act on the active recording. */
public final class RecordingActions {
    private RecordingActions() {}

    /** Takes the option that gets the keyboard, or an empty text. */
    static void editImport(OpenRecording recording, String option) {
        editImport(
                recording, option, cause -> recording.site().workbench().showError("The file cannot be read", cause));
    }

    /** Lets the user settle how a file is read, if it holds a table at all. The analysed range stays as it is. */
    static void editImport(OpenRecording recording, String option, Consumer<String> failed) {
        EditorSite site = recording.site();
        Map<String, String> choices = new HashMap<>(recording.review().reading());
        Map<String, String> range = new HashMap<>(choices);
        range.keySet().retainAll(List.of("from", "to"));
        choices.keySet().removeAll(range.keySet());
        Consumer<ImportOptions> accepted =
                options -> recording.edit(review -> review.withReading(Changes.joined(range, options.toMap())), "");
        Consumer<RawTable> ask =
                table -> new ImportDialog(site.workbench(), site.file(), table, choices, accepted).openAt(option);
        site.service(Workbench.Task.class, () -> site.workbench().task(site.owner()))
                .start("Reading " + site.title(), progress -> RecordingFile.table(site.file(), progress), ask, failed);
    }

    /** An action that needs an active recording. */
    abstract static class OnRecording implements Action {
        boolean suits(OpenRecording recording) {
            return true;
        }

        abstract void run(OpenRecording recording);

        @Override
        public final boolean isEnabled(Workbench workbench) {
            return OpenRecording.active(workbench).filter(this::suits).isPresent();
        }

        @Override
        public final void run(Workbench workbench) {
            OpenRecording.active(workbench).ifPresent(this::run);
        }
    }

    /** Opens the import settings. */
    public static final class Import extends OnRecording {
        @Override
        void run(OpenRecording recording) {
            editImport(recording, "");
        }
    }

    /** Excludes or restores the selected row. */
    public static final class Exclude extends OnRecording {
        @Override
        boolean suits(OpenRecording recording) {
            return recording.row().isPresent();
        }

        @Override
        void run(OpenRecording recording) {
            new RowExclusion(recording).toggle(recording.row().stream().boxed().toList());
        }
    }

    /** Moves through the rows, or through the recordings of a study. Past the last row comes the next recording. */
    abstract static class Step extends OnRecording {
        private final int step;
        private final boolean rows;

        Step(int step, boolean rows) {
            this.step = step;
            this.rows = rows;
        }

        private OptionalInt row(OpenRecording recording) {
            return recording.row().stream()
                    .map(index -> index + step)
                    .filter(index ->
                            rows && index >= 0 && index < recording.rows().size())
                    .findFirst();
        }

        private Optional<Path> neighbour(OpenRecording recording) {
            List<Path> all = recording.holder().recordings();
            int index = all.indexOf(recording.site().file()) + step;
            return index >= 0 && index < all.size() ? Optional.of(all.get(index)) : Optional.empty();
        }

        @Override
        boolean suits(OpenRecording recording) {
            return row(recording).isPresent() || neighbour(recording).isPresent();
        }

        @Override
        void run(OpenRecording recording) {
            String analysis = recording.analysis();
            Workbench workbench = recording.site().workbench();
            Consumer<Path> open = file -> workbench.open(
                    file,
                    EditorSite.Placement.INSTEAD,
                    site -> OpenRecording.of(site).choose(analysis));
            row(recording)
                    .ifPresentOrElse(
                            recording::select, () -> neighbour(recording).ifPresent(open));
        }
    }

    /** Opens the study's previous recording in place of this one. */
    public static final class PreviousRecording extends Step {
        public PreviousRecording() {
            super(-1, false);
        }
    }

    /** Opens the study's next recording in place of this one. */
    public static final class NextRecording extends Step {
        public NextRecording() {
            super(1, false);
        }
    }

    /** Selects the previous row. */
    public static final class PreviousRow extends Step {
        public PreviousRow() {
            super(-1, true);
        }
    }

    /** Selects the next row. */
    public static final class NextRow extends Step {
        public NextRow() {
            super(1, true);
        }
    }
}
