package org.lungbench.ui.internal.widgets;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Desk;

/** Asks for a file and writes a result or a picture to it. */
public final class Exports {
    private final Control owner;
    private final Desk desk;
    private final Notice notice;

    public Exports(Control owner, Desk desk, Notice notice) {
        this.owner = owner;
        this.desk = desk;
        this.notice = notice;
    }

    public void table(Result result) {
        report(new Report(List.of(result), List.of(), desk.pressureUnit()), name(result.method()), "csv");
    }

    public void report(Report report, String name, String usualFormat) {
        List<String> extensions = ResultWriter.POINT.usable().stream()
                .flatMap(writer -> writer.fileExtensions().stream())
                .sorted(Comparator.comparing(extension -> !extension.equals(usualFormat)))
                .toList();
        desk.prompts()
                .save(owner.getShell(), "Export the table or a report", name, extensions)
                .ifPresent(file -> write(file, progress -> {
                    if (report.results().stream()
                            .anyMatch(result -> isSame(file, result.provenance().input()))) {
                        throw new InputException(file, "this is the input, which an export must not replace");
                    }
                    report.save(file);
                    return file;
                }));
    }

    private static boolean isSame(Path file, String input) {
        try {
            return Files.isSameFile(file, Path.of(input));
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    public void picture(String subject, ImageData picture) {
        desk.prompts()
                .save(owner.getShell(), "Export the figure", name(subject), List.of("png"))
                .ifPresent(file -> write(file, progress -> {
                    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
                        throw new InputException(file, "the name of a picture must end in .png");
                    }
                    ImageLoader loader = new ImageLoader();
                    loader.data = new ImageData[] {picture};
                    AtomicFile.write(file, out -> loader.save(out, SWT.IMAGE_PNG));
                    return file;
                }));
    }

    private String name(String subject) {
        return desk.opened()
                        .get()
                        .map(opened -> opened.name().replaceFirst("\\.[^.]*$", "") + "-")
                        .orElse("")
                + subject;
    }

    /** Each export has a task of its own, so that a second does not cancel the first. */
    private void write(Path file, Workbench.Work<Path> work) {
        desk.task(owner)
                .start(
                        "Writing " + file.getFileName(),
                        work,
                        written -> notice.inform("Wrote " + written),
                        notice::error);
    }

    /** Joins pictures from left to right. */
    public static ImageData beside(Display display, List<ImageData> pictures) {
        Image whole = new Image(
                display,
                pictures.stream().mapToInt(each -> each.width).sum(),
                pictures.stream().mapToInt(each -> each.height).max().orElseThrow());
        GC gc = new GC(whole);
        int left = 0;
        for (ImageData picture : pictures) {
            Image part = new Image(display, picture);
            gc.drawImage(part, left, 0);
            part.dispose();
            left += picture.width;
        }
        gc.dispose();
        ImageData data = whole.getImageData();
        whole.dispose();
        return data;
    }
}
