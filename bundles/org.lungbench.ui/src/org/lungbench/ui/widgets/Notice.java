package org.lungbench.ui.widgets;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.ui.internal.shared.Icons;
import org.lungbench.ui.internal.shared.Wording;

/**
 * A strip for findings or a hint, which takes no room while it has nothing to say. It shows the most serious finding,
 * and a click shows them all. Each has links that apply its {@link Remedies}, and one to its place in time.
 *
 * @since 1.1
 */
public final class Notice {
    private static final Color ERROR = new Color(253, 226, 211);
    private static final Color WARNING = new Color(255, 245, 214);
    private static final Color INFORMATION = new Color(226, 240, 250);

    /** No more findings than this are shown at once, however many there are. */
    private static final int MOST = 12;

    private final Composite strip;
    private Function<Remedy, Optional<Remedies.Click>> clicks = remedy -> Optional.empty();
    private Function<Finding, Optional<Runnable>> places = finding -> Optional.empty();
    private List<Finding> findings = List.of();
    private List<Object> drawn = List.of();
    private boolean unfolded;

    /** Makes it in a parent that has a grid layout. */
    public Notice(Composite parent) {
        strip = Widgets.row(parent);
        GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(strip);
        clear();
    }

    /**
     * Sets what a click on a remedy does, for the findings that are shown from now on.
     *
     * @since 1.2
     */
    public void setRemedies(Remedies remedies) {
        clicks = remedies::click;
    }

    /**
     * Sets what takes the user to a finding's place in time, for those findings that have one worth going to.
     *
     * @since 1.2
     */
    public void setPlaces(Function<Finding, Optional<Runnable>> goTo) {
        places = goTo;
    }

    /** Says nothing. */
    public void clear() {
        show(List.of());
    }

    /** Shows a hint. */
    public void inform(String text) {
        show(List.of(Finding.note(Cause.OTHER, text)));
    }

    /** Shows the cause of a failure, in plain words. */
    public void error(String cause) {
        show(List.of(Finding.withheld(Cause.OTHER, cause)));
    }

    /**
     * Shows findings, with the most serious first.
     *
     * @since 1.2
     */
    public void show(List<Finding> found) {
        findings = found.stream()
                .distinct()
                .sorted(Comparator.comparing(Finding::severity))
                .toList();
        unfold(unfolded);
    }

    /** Sets whether all the findings are shown. */
    public void unfold(boolean all) {
        unfolded = all;
        List<Finding> shown = findings.subList(0, Math.min(findings.size(), all ? MOST : 1));
        List<Object> next = List.of(
                findings,
                shown.stream().map(each -> places.apply(each).isPresent()).toList(),
                shown.stream()
                        .flatMap(each -> each.remedies().stream())
                        .map(remedy -> clicks.apply(remedy).map(Remedies.Click::words))
                        .toList());
        if (!next.equals(drawn)) {
            drawn = next;
            Widgets.empty(strip);
            Widgets.reveal(strip, !shown.isEmpty());
            for (int k = 0; k < shown.size(); k++) {
                add(shown.get(k), k == shown.size() - 1);
            }

            Widgets.relayout(strip);
        }
    }

    private void add(Finding finding, boolean last) {
        boolean withheld = finding.severity() == Finding.Severity.WITHHELD;
        Composite line = Widgets.wide(new Composite(strip, SWT.NONE));
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(4, 3)
                .spacing(6, 1)
                .applyTo(line);
        line.setBackground(withheld ? ERROR : finding.needsAttention() ? WARNING : INFORMATION);
        line.setBackgroundMode(SWT.INHERIT_FORCE);
        Label icon = Widgets.label(line, "");
        icon.setImage(Icons.get(withheld ? "error" : finding.needsAttention() ? "warning" : "information"));
        icon.setLayoutData(new GridData(SWT.BEGINNING, SWT.BEGINNING, false, false, 1, 2));
        Widgets.hint(line, Widgets.literal(withheld ? Wording.sentence(finding.text()) : finding.text()))
                .setForeground(Widgets.INK);
        Composite links = Widgets.wide(new Composite(line, SWT.NONE));
        RowLayoutFactory.fillDefaults().spacing(6).applyTo(links);
        for (Remedy remedy : finding.remedies()) {
            String effect = " " + remedy.effect() + ".";
            Optional<String> words = clicks.apply(remedy).map(Remedies.Click::words);
            String rest = words.isPresent() ? effect : Wording.capitalised(Wording.remedy(remedy)) + effect;
            link(
                    links,
                    words.orElse(""),
                    rest,
                    () -> clicks.apply(remedy).ifPresent(click -> click.body().run()));
        }
        if (places.apply(finding).isPresent()) {
            String words = "Go to " + Numbers.moment(finding.from());
            link(links, words, "", () -> places.apply(finding).ifPresent(Runnable::run));
        }
        if (last && findings.size() > 1) {
            link(
                    links,
                    unfolded ? "Show less" : "Show " + (findings.size() - 1) + " more",
                    unfolded && findings.size() > MOST ? " An export lists " + (findings.size() - MOST) + " more." : "",
                    () -> unfold(!unfolded));
        }
        if (links.getChildren().length == 0) {
            links.dispose();
        }
    }

    /** A click may dispose its own link, so it is carried out once the link has finished with it. */
    private void link(Composite links, String words, String rest, Runnable body) {
        Link link = Widgets.link(
                links, words.isEmpty() ? "" : Wording.capitalised(words), Typing.coalesced(strip, 0, body));
        link.setText((words.isEmpty() ? "" : link.getText()) + Widgets.literal(rest));
        link.setForeground(Widgets.INK);
    }
}
