package org.lungbench.study.ui.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Outcome;
import org.lungbench.ui.widgets.Remedies;
import org.lungbench.ui.widgets.ResultPane;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Shows one of a study's tables, always for the study's present state. */
final class StudyTables {
    /** The key of the chosen table, in the state of the editor or the view. */
    private static final String TABLE = "table";

    /** The table that has the same values as the navigator. */
    private static final String FIRST_TABLE = "by-subject";

    private final StudyDocument document;
    private final Map<String, String> state;
    private final Combo choice;
    private final Notice notice;
    private final ResultPane pane;

    StudyTables(Composite parent, StudyDocument document, Map<String, String> state) {
        this.document = document;
        this.state = state;
        StudyEdits edits = new StudyEdits(document);
        Composite bar = Widgets.row(parent);
        choice = Widgets.wide(Widgets.combo(bar, "The table", List.of(), name -> {
            state.put(TABLE, name);
            showTable();
        }));
        Widgets.button(bar, "Export Report…", "Write all tables as a report or a workbook", edits::exportReport);
        Widgets.close(bar);
        notice = new Notice(parent);

        notice.setRemedies(new Remedies(document.workbench())
                .forOthers(remedy -> remedy.name().equals("study add"), remedy -> edits.addRecordings())
                .forOthers(remedy -> remedy.name().equals("study analysis"), remedy -> edits.addAnalysis())
                .forOthers(remedy -> remedy.name().equals("study run"), remedy -> document.rereadInputs()));
        pane = new ResultPane(parent, document.workbench());
        Runnable later = Typing.coalesced(parent, 0, this::show);
        document.onChange(parent, () -> {
            pane.outdate();
            later.run();
        });
        show();
    }

    private static boolean isOfMeasure(Result table) {
        return table.provenance().reading().containsKey("study");
    }

    private Map<String, Result> tables() {
        Map<String, Result> tables = new LinkedHashMap<>();
        document.run().stream()
                .flatMap(run -> run.report().results().stream())
                .sorted(Comparator.comparing((Result table) -> !isOfMeasure(table))
                        .thenComparing(table -> !table.method().equals(FIRST_TABLE)))
                .forEach(table -> tables.put(
                        isOfMeasure(table) ? table.provenance().input() + ": " + table.method() : table.method(),
                        table));
        return tables;
    }

    private void show() {
        List<Finding> findings = new ArrayList<>(document.fault().stream().toList());
        document.run().map(StudyDocument.Run::report).ifPresent(report -> {
            if (!report.errors().isEmpty()) {
                findings.add(Finding.warning(
                        Cause.TOO_FEW,
                        Numbers.count(report.errors().size(), "result")
                                + " failed, and the tables are without them; the page Recordings says why."));
            }
            findings.addAll(report.results().get(0).findings());
        });
        notice.show(findings);
        showTable();
    }

    private void showTable() {
        if (document.readiness().isOutdated() && document.run().isPresent()) {
            pane.outdate();
            return;
        }
        Map<String, Result> tables = tables();
        String name = Optional.of(state.getOrDefault(TABLE, ""))
                .filter(tables::containsKey)
                .or(() -> tables.keySet().stream().findFirst())
                .orElse("");
        Widgets.offer(choice, List.copyOf(tables.keySet()), name);
        Result table = tables.get(name);
        if (table != null) {
            CommandText command = document.isDirty()
                    ? CommandText.NONE
                    : CommandText.of("study", "run", document.path().toString(), "--table", table.method());
            pane.compute("Showing " + name, progress -> Outcome.of(table, command));
        } else {
            pane.clear(document.fault().isEmpty() ? "The study is running…" : "");
            if (document.readiness().isOutdated()) {
                pane.outdate();
            }
        }
    }
}
