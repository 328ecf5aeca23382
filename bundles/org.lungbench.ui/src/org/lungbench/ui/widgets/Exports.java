package org.lungbench.ui.widgets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Control;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.plots.Picture;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.ReviewHolder;

/**
 * Asks for a file, and writes a result or a figure to it.
 *
 * @since 1.1
 */
public final class Exports {
    private Exports() {}

    /** Writes a result, as CSV unless the user chooses another format. */
    public static void table(Workbench workbench, Result result) {
        Report report = new Report(List.of(result), List.of(), workbench.pressureUnit());
        report(workbench, report, name(workbench, result.method()), "csv", List.of());
    }

    /** Writes a report. It replaces none of its inputs, none of some further files, and no file that is open. */
    public static void report(Workbench workbench, Report report, String name, String usualFormat, List<Path> further) {
        List<String> extensions = ResultWriter.POINT.usable().stream()
                .flatMap(writer -> writer.fileExtensions().stream())
                .sorted(Comparator.comparing(extension -> !extension.equals(usualFormat)))
                .toList();
        List<Path> inputs = new ArrayList<>(further);
        report.results()
                .forEach(result -> inputs.add(new File(result.provenance().input()).toPath()));
        for (EditorSite site : workbench.editors().get()) {
            inputs.addAll(site.document() instanceof ReviewHolder holder ? holder.recordings() : List.of(site.file()));
        }
        write(workbench, "Export the table or a report", name, extensions, file -> {
            if (inputs.stream().anyMatch(input -> Folders.isSameFile(file, input))) {
                throw new InputException(file, "this is an input, which an export must not replace");
            }
            report.save(file);
            return file;
        });
    }

    /** Writes pictures side by side, as SVG or PNG. */
    public static void figure(Workbench workbench, String subject, List<? extends Picture> pictures) {
        // The widgets may change while the dialog is open.
        String svg = Picture.svg(pictures);
        ImageLoader loader = new ImageLoader();
        loader.data = new ImageData[] {Picture.pixels(pictures)};
        write(workbench, "Export the figure", name(workbench, subject), List.of("svg", "png"), file -> {
            String name = file.toString().toLowerCase(Locale.ROOT);
            if (name.endsWith(".svg")) {
                AtomicFile.write(file, out -> out.write(svg.getBytes(UTF_8)));
            } else if (name.endsWith(".png")) {
                AtomicFile.write(file, out -> loader.save(out, SWT.IMAGE_PNG));
            } else {
                throw new InputException(file, "the name of a figure must end in .svg or .png");
            }
            return file;
        });
    }

    /**
     * Lets a control export some plots side by side, while the first of them shows anything.
     *
     * @since 1.2
     */
    public static void offer(Workbench workbench, Control owner, String subject, List<PlotView> plots) {
        BooleanSupplier drawn = () -> plots.get(0).plot().isPresent();
        workbench.offer(owner, SharedCommand.EXPORT_FIGURE, drawn, () -> figure(workbench, subject, plots));
    }

    private static String name(Workbench workbench, String subject) {
        return workbench
                        .selection()
                        .get()
                        .file()
                        .map(file -> String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + "-")
                        .orElse("")
                + subject;
    }

    /** Each export has a task of its own, so that neither a second one nor the closing of a view cancels it. */
    private static void write(
            Workbench workbench,
            String title,
            String name,
            List<String> extensions,
            Contribution.Call<Path, Path> writer) {
        workbench
                .dialogs()
                .save(workbench.shell(), title, name, extensions)
                .ifPresent(file -> workbench.start(
                        "Writing " + file.getFileName(),
                        progress -> writer.on(file),
                        written -> workbench.inform("Wrote " + written),
                        "Nothing was exported"));
    }
}
