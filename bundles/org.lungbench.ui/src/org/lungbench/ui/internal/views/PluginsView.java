package org.lungbench.ui.internal.views;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.UserFolder;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.manager.internal.Catalogue;
import org.lungbench.manager.internal.Installer;
import org.lungbench.ui.FileDialogs;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.RowTable;
import org.lungbench.ui.widgets.Summary;
import org.lungbench.ui.widgets.Widgets;

/** Lists each contribution, with those that failed first, and installs and removes the user's plug-ins. */
public final class PluginsView {
    /** The contribution. */
    public static final class Factory implements View {
        @Override
        public void create(Composite parent, Workbench workbench) {
            new PluginsView(parent, workbench);
        }
    }

    private final Workbench workbench;
    private final Summary summary;
    private final Notice notice;
    private final RowTable table;
    private List<Row> rows = List.of();

    PluginsView(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        Composite page = Widgets.column(parent, 8);
        summary = new Summary(page);
        Widgets.hint(
                page,
                Widgets.literal("Your own plug-ins are in " + UserFolder.resolve("plugins")
                        + ". They run with your full rights, so install only those that you trust."));
        Composite bar = Widgets.row(page);
        notice = new Notice(page);
        notice.unfold(true);
        table = new RowTable(page, false);
        Widgets.filling(table.control());
        table.addFilter(bar);
        FileDialogs dialogs = workbench.dialogs();
        Runnable jar =
                () -> dialogs.open(page.getShell(), "Choose the plug-in's jar").ifPresent(this::install);
        Runnable folder = () ->
                dialogs.folder(page.getShell(), "Choose the plug-in's folder").ifPresent(this::install);
        Widgets.button(bar, "Install a Jar…", "Install a plug-in that is built", jar);
        Widgets.button(bar, "Install a Folder…", "Build and install a plug-in's project, or a local p2 site", folder);
        Widgets.button(bar, "Remove…", "Remove the plug-in of the selected row", this::remove);
        Widgets.close(bar);
        workbench.task(page).start("Loading every plug-in", progress -> Catalogue.list(), this::show, notice::error);
    }

    private void show(Result catalogue) {
        rows = catalogue.rows().stream()
                .sorted(Comparator.comparing(PluginsView::works))
                .toList();
        summary.show(catalogue.summary(), workbench.pressureUnit());
        notice.show(rows.stream()
                .filter(row -> !works(row))
                .map(row -> Finding.warning(Contribution.FAULTY, row.text("bundle") + " " + row.text("status")))
                .toList());
        table.show(rows, catalogue.columns(), workbench.pressureUnit());
    }

    private static boolean works(Row row) {
        return row.text("status").equals("ok");
    }

    private void install(Path source) {
        change(
                "Installing " + source.getFileName(),
                warn -> "Installed "
                        + Installer.install(List.of(source), warn).stream()
                                .map(row -> row.text("bundle"))
                                .distinct()
                                .collect(Collectors.joining(", ")));
    }

    private void remove() {
        if (table.selection().isEmpty()) {
            notice.inform("Select a row of the plug-in first.");
            return;
        }
        String bundle = rows.get(table.selection().get(0)).text("bundle");
        if (MessageDialog.openConfirm(
                workbench.shell(),
                "Remove the plug-in?",
                Widgets.literal(bundle) + " is deleted from your plug-ins. Stored results and settings stay.")) {
            change("Removing " + bundle, warn -> {
                Installer.remove(bundle, warn);
                return "Removed " + bundle;
            });
        }
    }

    /** Takes a change that gets a listener for its warnings, and returns what it did. */
    private void change(String title, Contribution.Call<Consumer<Finding>, String> change) {
        List<String> warnings = new ArrayList<>();
        workbench.start(
                title,
                progress -> change.on(finding -> warnings.add(finding.message(Wording::remedy))),
                done -> MessageDialog.openInformation(
                        workbench.shell(),
                        title,
                        Widgets.literal(done + ". That takes effect at the next start.\n\n"
                                        + String.join("\n", warnings))
                                .strip()),
                title + " failed");
    }
}
