package org.lungbench.analysis.ui.internal;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.units.Numbers;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.WordsDialog;

/** Leaves rows of a recording out, with a reason, and takes them back. */
record RowExclusion(OpenRecording recording) {
    private static final List<String> USUAL_REASONS =
            List.of("cough", "leak", "swallow", "speech", "movement", "glottis closed");

    Optional<Review.Exclusion> of(Row row) {
        return recording.review().exclusion(recording.analysis(), row.number("time"));
    }

    /** Returns a row as the table shows it: with the user's own reason, and unticked from the moment of the click. */
    Row shown(Row row) {
        Optional<String> reason = of(row).map(Review.Exclusion::reason);
        if (reason.isEmpty()) {
            return row;
        }
        Row.Builder shown = Row.builder();
        for (Field field : row.fields()) {
            if (row.value(field.name()).orElse("") instanceof Double number) {
                shown.number(field, number);
            } else if (!List.of("accepted", "reason").contains(field.name())) {
                shown.text(field.name(), row.text(field.name()));
            }
        }
        shown.text("reason", reason.get().isEmpty() ? "excluded" : "excluded: " + reason.get());
        return shown.flag("accepted", false).build();
    }

    boolean isPossible() {
        try {
            return recording.rows().stream().limit(1).anyMatch(row -> !Double.isNaN(row.number("time")))
                    && recording.method().settings().declares(Exclusions.SETTING.name());
        } catch (LungbenchException e) {
            return false;
        }
    }

    /** Restores some rows if all are excluded, and else asks for a reason and excludes them. */
    void toggle(List<Integer> indices) {
        Workbench workbench = recording.site().workbench();
        List<Row> rows = indices.stream()
                .filter(index -> index < recording.rows().size())
                .map(recording.rows()::get)
                .toList();
        List<Row> accepted = rows.stream()
                .filter(row -> of(row).isEmpty()
                        && (row.is("accepted")
                                || row.findings().stream().anyMatch(each -> each.cause() == Cause.EXCLUDED)))
                .toList();
        if (!isPossible()) {
            workbench.inform("The rows of this method cannot be excluded.");
        } else if (!accepted.isEmpty()) {
            String which = accepted.size() == 1
                    ? "is the row at " + Numbers.moment(accepted.get(0).number("time"))
                    : "are these " + accepted.size() + " rows";
            String question = "Why " + which + " left out of every analysis? Choose a reason, or type one.";
            WordsDialog.ask(workbench.shell(), "Exclude", question, "", USUAL_REASONS)
                    .ifPresent(reason -> change(accepted, Optional.of(reason)));
        } else if (rows.stream().anyMatch(row -> of(row).isPresent())) {
            change(rows, Optional.empty());
        } else if (!rows.isEmpty()) {
            workbench.inform("The method itself rejected this row ("
                    + rows.get(0).text("reason") + "). Its limits are among the settings.");
        }
    }

    /** A bad manoeuvre is bad for every method, so its row is left out of every analysis. */
    private void change(List<Row> rows, Optional<String> reason) {
        recording.edit(
                review -> {
                    Review changed = review;
                    for (Row row : rows) {
                        changed = reason.isPresent()
                                ? changed.excluding(Review.EVERY_ANALYSIS, row.number("time"), reason.get())
                                : changed.restoring(Review.EVERY_ANALYSIS, row.number("time"));
                    }
                    return changed;
                },
                "");
    }
}
