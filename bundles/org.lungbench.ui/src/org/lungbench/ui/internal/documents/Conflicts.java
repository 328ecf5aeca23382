package org.lungbench.ui.internal.documents;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Merge;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.documents.Arbiter;
import org.lungbench.ui.internal.shared.FormDialog;
import org.lungbench.ui.widgets.RowTable;
import org.lungbench.ui.widgets.Widgets;

/** Shows both values of each conflict, and lets the user choose for each. */
final class Conflicts implements Arbiter {

    private static final int MINE = IDialogConstants.CLIENT_ID;
    private static final int OTHER = MINE + 1;

    /** One side of the conflicts: the heading of its column, and the button that chooses it. */
    record Side(String heading, String button) {}

    private final Shell parent;
    private final String cause;
    private final Side mine;
    private final Side other;
    private final List<Path> backups = new ArrayList<>();

    Conflicts(Shell parent, String cause, Side mine, Side other) {
        this.parent = parent;
        this.cause = cause;
        this.mine = mine;
        this.other = other;
    }

    @Override
    public Optional<Set<Merge.Conflict>> settle(List<Merge.Conflict> conflicts) {
        Question question = new Question(conflicts);
        return question.open() == Dialog.OK ? Optional.of(question.keptMine) : Optional.empty();
    }

    @Override
    public void backedUp(Path file) {
        backups.add(file);
    }

    /** Returns a sentence, after a space, that says where the replaced values are kept, or an empty text. */
    String backups() {
        return backups.isEmpty()
                ? ""
                : " What was replaced is kept in "
                        + backups.stream()
                                .map(each -> each.getParent().getFileName() + "/" + each.getFileName())
                                .collect(Collectors.joining(" and "))
                        + ".";
    }

    /** Stays open until every conflict is settled. */
    private final class Question extends FormDialog {
        private final List<Merge.Conflict> open;
        private final Set<Merge.Conflict> keptMine = new HashSet<>();
        private Optional<RowTable> table = Optional.empty();

        Question(List<Merge.Conflict> conflicts) {
            super(parent, "Conflicting changes", 820, 300);
            open = new ArrayList<>(conflicts);
        }

        @Override
        protected void fill(Composite area) {

            String advice = " All other changes are merged. Choose for the selected rows;"
                    + " what you replace is kept as a backup.";
            Widgets.hint(area, Widgets.literal(cause) + advice).setForeground(null);
            table = Optional.of(new RowTable(area, false));
            Widgets.filling(table.get().control());
            show();
        }

        private void show() {
            List<Row> rows = open.stream()
                    .map(each -> Row.builder()
                            .text("decision", String.join(", ", each.key()))
                            .text(mine.heading(), each.mine().isEmpty() ? "none" : each.mine())
                            .text(other.heading(), each.theirs().isEmpty() ? "none" : each.theirs())
                            .build())
                    .toList();
            table.orElseThrow().show(rows, rows.get(0).fields(), Unit.PRESSURE);
            table.orElseThrow().control().selectAll();
        }

        @Override
        protected void createButtonsForButtonBar(@Nullable Composite bar) {
            createButton(bar, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, true);
            createButton(bar, MINE, mine.button(), false);
            createButton(bar, OTHER, other.button(), false);
        }

        @Override
        protected void buttonPressed(int button) {
            if (button == IDialogConstants.CANCEL_ID) {
                cancelPressed();
                return;
            }
            List<Merge.Conflict> chosen =
                    table.orElseThrow().selection().stream().map(open::get).toList();
            keptMine.addAll(button == MINE ? chosen : List.of());
            open.removeAll(chosen);
            if (open.isEmpty()) {
                okPressed();
            } else {
                show();
            }
        }
    }
}
