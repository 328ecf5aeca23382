package org.lungbench.ui.internal.plugins;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.cli.internal.plugins.Catalogue;
import org.lungbench.core.UserFolder;
import org.lungbench.core.result.Row;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.RowTable;
import org.lungbench.ui.internal.widgets.Summary;
import org.lungbench.ui.internal.widgets.Widgets;

/** Lists each contribution, with those that failed first. */
public final class PluginsPage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(PluginsPage::new);
        }
    }

    PluginsPage(Composite parent, Desk desk) {
        Composite page = Widgets.column(parent, 6);
        Summary summary = new Summary(page);
        Widgets.hint(
                page,
                Widgets.literal("Your own plug-ins are in " + UserFolder.resolve("plugins")
                        + ". They run with your full rights."));
        Notice notice = new Notice(page);
        RowTable table = new RowTable(page, false);
        Widgets.filling(table.control());
        desk.task(page)
                .start(
                        "Loading every plug-in",
                        progress -> Catalogue.list(),
                        result -> {
                            List<Row> rows = result.rows().stream()
                                    .sorted(Comparator.comparing(PluginsPage::works))
                                    .toList();
                            summary.show(result.summary(), desk.presentation());
                            notice.report(
                                    Optional.empty(),
                                    rows.stream()
                                            .filter(row -> !works(row))
                                            .map(row -> row.text("bundle") + " " + row.text("status"))
                                            .toList());
                            table.show(rows, result.columns(), desk.presentation());
                        },
                        notice::error);
    }

    private static boolean works(Row row) {
        return row.text("status").equals("ok");
    }
}
