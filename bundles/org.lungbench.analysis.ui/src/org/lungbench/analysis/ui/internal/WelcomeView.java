package org.lungbench.analysis.ui.internal;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.UserFolder;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.files.Folders;
import org.lungbench.ui.Action;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Widgets;

/** The first page: ways to begin, the samples, and where to read on. */
public final class WelcomeView implements View {
    /** A sample, with the method that suits it, or an empty text. */
    private record Sample(String file, String title, String method, String text) {}

    private static final List<Sample> SAMPLES = List.of(
            new Sample(
                    "rint-session.csv",
                    "Interrupter session",
                    "rint",
                    "Ten occlusions, of which one leaks and one is voiced"),
            new Sample(
                    "test-lung-hold.csv",
                    "Ventilated test lung",
                    "hold",
                    "Plateau and compliance from end-inspiratory pauses"),
            new Sample("spike.csv", "Flow limitation", "spike", "The spike of flow when the shutter reopens"),
            new Sample("decay.csv", "Decay after a shutter", "decay", "Elastance and resistance from the excess flow"),
            new Sample("oscillation.csv", "Oscillation", "impedance", "Impedance from a noisy forced oscillation"),
            new Sample("dubois-noisy.csv", "One fast interruption", "spectrum", "To be fitted with the model dubois"),
            new Sample("own-circuit.lung", "A lab's own circuit", "", "An intubated lung, to edit and simulate"));

    @Override
    public void create(Composite parent, Workbench workbench) {
        Composite page = Widgets.scrolled(parent, 22);
        page.setBackground(Widgets.PAPER);
        page.setBackgroundMode(SWT.INHERIT_DEFAULT);
        Widgets.label(page, Widgets.literal(Release.name())).setFont(Widgets.large(2));
        Widgets.hint(page, "Respiratory mechanics from pressure and flow. A file can also be dropped on this window.");
        Composite lists = Widgets.row(page);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .extendedMargins(0, 0, 10, 0)
                .applyTo(lists);
        Composite start = list(lists, "Begin");
        ((GridData) start.getLayoutData()).grabExcessHorizontalSpace = false;
        ((GridData) start.getLayoutData()).widthHint = 190;
        Widgets.link(
                start,
                "Open a File…",
                () -> workbench
                        .dialogs()
                        .open(workbench.shell(), "Open a recording or a model")
                        .ifPresent(workbench::open));
        Action.POINT.usable().stream()
                .filter(action -> action.attribute("menu").matches("new|open"))
                .sorted(Comparator.comparing(Contribution::name, Comparator.reverseOrder()))
                .forEach(action -> Widgets.link(start, action.name(), () -> run(action, workbench)));
        Widgets.link(start, "Read the Manual", () -> workbench.showView("lungbench.manual"));
        Composite samples = list(lists, "Simulated samples");
        for (Sample sample : SAMPLES) {
            Composite row = Widgets.row(samples);
            Widgets.link(row, sample.title(), () -> open(sample, workbench))
                    .setLayoutData(new GridData(160, SWT.DEFAULT));
            Widgets.hint(row, sample.text());
            Widgets.close(row);
        }
    }

    private static Composite list(Composite parent, String title) {
        Composite list = Widgets.filling(Widgets.column(parent, 0));
        ((GridData) list.getLayoutData()).heightHint = SWT.DEFAULT;
        Widgets.label(list, title).setFont(Widgets.large(1.2));
        return list;
    }

    private static void run(Contribution<Action> action, Workbench workbench) {
        try {
            action.instance().run(workbench);
        } catch (LungbenchException e) {
            workbench.showError(action.name(), Wording.of(e));
        }
    }

    private static void open(Sample sample, Workbench workbench) {
        Consumer<Path> open = file -> workbench.open(file, EditorSite.Placement.TAB, site -> {
            if (ReviewHolder.showsRecording(site)) {
                OpenRecording.of(site).choose(sample.method());
            }
        });
        workbench.start("Unpacking " + sample.file(), progress -> unpack(sample), open, "The sample cannot be opened");
    }

    /** A sample is copied out, so that the command line can find it too. */
    private static Path unpack(Sample sample) throws LungbenchException {
        Path file = Folders.create(UserFolder.resolve("workbench").resolve("samples"))
                .resolve(sample.file());
        if (!Files.exists(file)) {
            AtomicFile.write(file, out -> {
                try (InputStream in = WelcomeView.class.getResourceAsStream("/samples/" + sample.file())) {
                    in.transferTo(out);
                }
            });
        }
        return file;
    }
}
