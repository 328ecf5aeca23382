package org.lungbench.ui.internal.views;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Row;
import org.lungbench.manager.internal.Catalogue;
import org.lungbench.manager.internal.Installer;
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

    /** Changes the user's plug-ins, and returns what it did. */
    @FunctionalInterface
    private interface Change {
        String apply(Consumer<Finding> warn) throws LungbenchException;
    }

    private final Workbench workbench;
    private final Notice notice;
    private List<Row> rows = List.of();

    PluginsView(Composite parent, Workbench workbench) {
        this.workbench = workbench;
        Composite page = Widgets.column(parent, 8);
        Summary summary = new Summary(page);
        Widgets.hint(
                page,
                Widgets.literal("Your own plug-ins are in " + UserFolder.resolve("plugins")
                        + ". They run with your full rights, so install only those that you trust."));
        Composite bar = Widgets.row(page);
        notice = new Notice(page);
        notice.unfold(true);
        RowTable table = new RowTable(page, false);
        Widgets.filling(table.control());
        table.addFilter(bar);
        Widgets.button(
                bar,
                "Install a Jar…",
                "Install a plug-in that is built",
                () -> workbench
                        .dialogs()
                        .open(page.getShell(), "Choose the plug-in's jar")
                        .ifPresent(this::install));
        Widgets.button(
                bar,
                "Install a Folder…",
                "Build and install a plug-in's project, or a local p2 site",
                () -> workbench
                        .dialogs()
                        .folder(page.getShell(), "Choose the plug-in's folder")
                        .ifPresent(this::install));
        Widgets.button(
                bar,
                "Remove…",
                "Remove the plug-in of the selected row",
                () -> table.selection().stream()
                        .findFirst()
                        .ifPresentOrElse(
                                index -> remove(rows.get(index).text("bundle")),
                                () -> notice.inform("Select a row of the plug-in first.")));
        Widgets.close(bar);
        workbench
                .task(page)
                .start(
                        "Loading every plug-in",
                        progress -> Catalogue.list(),
                        result -> {
                            rows = result.rows().stream()
                                    .sorted(Comparator.comparing(PluginsView::works))
                                    .toList();
                            summary.show(result.summary(), workbench.pressureUnit());
                            notice.show(rows.stream()
                                    .filter(row -> !works(row))
                                    .map(row -> Finding.warning(
                                            Cause.of("plug-in"), row.text("bundle") + " " + row.text("status")))
                                    .toList());
                            table.show(rows, result.columns(), workbench.pressureUnit());
                        },
                        notice::error);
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

    private void remove(String bundle) {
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

    /** The window owns the work, so that closing this view does not leave it half done. */
    private void change(String title, Change change) {
        List<String> warnings = new ArrayList<>();
        workbench
                .task(workbench.shell())
                .start(
                        title,
                        progress -> change.apply(finding -> warnings.add(finding.message(Wording::remedy))),
                        done -> MessageDialog.openInformation(
                                workbench.shell(),
                                title,
                                Widgets.literal(done + ". That takes effect at the next start.\n\n"
                                                + String.join("\n", warnings))
                                        .strip()),
                        cause -> workbench.showError(title + " failed", cause));
    }
}
