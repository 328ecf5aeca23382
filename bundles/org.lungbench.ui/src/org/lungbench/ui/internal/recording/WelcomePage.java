package org.lungbench.ui.internal.recording;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.internal.shared.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.Widgets;
import org.osgi.framework.FrameworkUtil;

/** The first page: ways to open a file, and the samples. */
public final class WelcomePage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(WelcomePage::new);
        }
    }

    /** A sample, with the method that suits it, or "". */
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
            new Sample(
                    "dubois-noisy.csv", "One fast interruption", "spectrum", "For the Fit tab, with the model dubois"),
            new Sample("own-circuit.lung", "A lab's own circuit", "", "An intubated lung, to edit and simulate"));

    private final Desk desk;
    private final Notice notice;
    private final Workbench.Task task;

    WelcomePage(Composite parent, Desk desk) {
        this.desk = desk;
        Composite page = Widgets.column(parent, 28);
        page.setBackgroundMode(SWT.INHERIT_DEFAULT);
        task = desk.task(page);
        Widgets.label(page, "Lungbench").setFont(Widgets.large(2.2));
        Widgets.hint(
                page,
                "Open a recording of pressure and flow, look at it under Recording,"
                        + " measure the lung under Analysis, and export the result.");
        Composite open = Widgets.row(page);
        ((GridLayout) open.getLayout()).marginHeight = 12;
        Widgets.button(
                open,
                "Open a File…",
                "Open a recording or a model",
                () -> desk.actions().run(Action.OPEN));
        Widgets.button(open, "Measure Live", "Go to the station", () -> desk.show("station"));
        Widgets.hint(open, "  A file can also be dropped on this window.");
        Widgets.close(open);
        notice = new Notice(page);

        Composite lists = Widgets.filling(Widgets.row(page));
        Composite samples = list(lists, "Simulated samples");
        for (Sample sample : SAMPLES) {
            link(samples, sample.title(), sample.text(), () -> open(sample));
        }
        Composite recent = list(lists, "Recent files");
        Widgets.close(lists);
        desk.preferences().recent().watch(recent, () -> {
            Stream.of(recent.getChildren()).skip(1).forEach(Control::dispose);
            for (Path file : desk.preferences().recent().get()) {
                link(
                        recent,
                        String.valueOf(file.getFileName()),
                        String.valueOf(file.getParent()),
                        () -> desk.open(file, ImportOptions.NONE));
            }
            if (desk.preferences().recent().get().isEmpty()) {
                Widgets.hint(recent, "None yet.");
            }
            recent.requestLayout();
            recent.layout();
        });
    }

    private static Composite list(Composite parent, String title) {
        Composite list = Widgets.filling(Widgets.column(parent, 0));
        ((GridLayout) list.getLayout()).verticalSpacing = 1;
        Widgets.label(list, title).setFont(Widgets.large(1.2));
        return list;
    }

    private static void link(Composite list, String title, String text, Runnable body) {
        Link link = new Link(list, SWT.NONE);
        link.setText("<a>" + Widgets.literal(title).replace('<', '‹').replace('>', '›') + "</a>");
        link.setLinkForeground(Widgets.ACCENT);
        link.addListener(SWT.Selection, event -> body.run());
        GridDataFactory.swtDefaults().indent(0, 10).applyTo(link);
        Widgets.hint(list, Widgets.literal(text));
    }

    /** A sample is copied out first, so that the command line can find it too. */
    private void open(Sample sample) {
        task.start(
                "Unpacking " + sample.file(),
                progress -> {
                    Path file = Folders.create(desk.folder().resolve("samples")).resolve(sample.file());
                    if (!Files.exists(file)) {
                        AtomicFile.write(file, out -> {
                            try (InputStream in = FrameworkUtil.getBundle(WelcomePage.class)
                                    .getEntry("samples/" + sample.file())
                                    .openStream()) {
                                in.transferTo(out);
                            }
                        });
                    }
                    return file;
                },
                file -> {
                    if (!sample.method().isEmpty()) {
                        desk.method().set(sample.method());
                    }
                    desk.open(file, ImportOptions.NONE);
                },
                notice::error);
    }
}
