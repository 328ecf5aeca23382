package org.lungbench.ui.widgets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.plots.Picture;
import org.lungbench.ui.Workbench;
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
        report(
                workbench,
                new Report(List.of(result), List.of(), workbench.pressureUnit()),
                name(workbench, result.method()),
                "csv",
                List.of());
    }

    /** Writes a report. It replaces none of its inputs, none of some further files, and no file that is open. */
    public static void report(Workbench workbench, Report report, String name, String usualFormat, List<Path> further) {
        List<String> extensions = ResultWriter.POINT.usable().stream()
                .flatMap(writer -> writer.fileExtensions().stream())
                .sorted(Comparator.comparing(extension -> !extension.equals(usualFormat)))
                .toList();
        List<Path> inputs = Stream.concat(
                        Stream.concat(
                                further.stream(),
                                report.results().stream()
                                        .map(result ->
                                                new File(result.provenance().input()).toPath())),
                        workbench.editors().get().stream()
                                .flatMap(site -> site.document() instanceof ReviewHolder holder
                                        ? holder.recordings().stream()
                                        : Stream.of(site.file())))
                .toList();
        workbench
                .dialogs()
                .save(workbench.shell(), "Export the table or a report", name, extensions)
                .ifPresent(file -> write(workbench, file, progress -> {
                    if (inputs.stream().anyMatch(input -> Folders.isSameFile(file, input))) {
                        throw new InputException(file, "this is an input, which an export must not replace");
                    }
                    report.save(file);
                    return file;
                }));
    }

    /** Writes pictures side by side, as SVG or PNG. */
    public static void figure(Workbench workbench, String subject, List<? extends Picture> pictures) {
        // The widgets may change while the dialog is open.
        String svg = Picture.svg(pictures);
        ImageLoader loader = new ImageLoader();
        loader.data = new ImageData[] {Picture.pixels(pictures)};
        workbench
                .dialogs()
                .save(workbench.shell(), "Export the figure", name(workbench, subject), List.of("svg", "png"))
                .ifPresent(file -> write(workbench, file, progress -> {
                    String name = file.toString().toLowerCase(Locale.ROOT);
                    if (name.endsWith(".svg")) {
                        AtomicFile.write(file, out -> out.write(svg.getBytes(UTF_8)));
                    } else if (name.endsWith(".png")) {
                        AtomicFile.write(file, out -> loader.save(out, SWT.IMAGE_PNG));
                    } else {
                        throw new InputException(file, "the name of a figure must end in .svg or .png");
                    }
                    return file;
                }));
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
    private static void write(Workbench workbench, Path file, Workbench.Work<Path> work) {
        workbench
                .task(workbench.shell())
                .start(
                        "Writing " + file.getFileName(),
                        work,
                        written -> workbench.inform("Wrote " + written),
                        cause -> workbench.showError("Nothing was exported", cause));
    }
}
