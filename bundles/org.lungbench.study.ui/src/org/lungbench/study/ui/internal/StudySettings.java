package org.lungbench.study.ui.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.result.Field;
import org.lungbench.core.settings.Settings;
import org.lungbench.study.StudyDraft;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.internal.shared.WordsDialog;
import org.lungbench.ui.widgets.CheckList;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Widgets;

/** The settings of a study: its analyses and its control group. */
final class StudySettings {
    private static final String ANALYSIS = "analysis";
    private static final String NONE = "none";

    private final StudyDocument document;
    private final Map<String, String> state;
    private final Combo analyses;
    private final Label description;
    private final SettingsForm form;
    private final CheckList measures;
    private final Button recordings;
    private final Button remove;
    private final Combo control;

    StudySettings(Composite parent, StudyDocument document, Map<String, String> state) {
        this.document = document;
        this.state = state;
        Widgets.heading(parent, "Analysis");
        analyses = Widgets.wide(Widgets.combo(parent, "The analysis", List.of(), id -> {
            state.put(ANALYSIS, id);
            show();
        }));
        description = Widgets.hint(parent, "");
        description.setFont(Widgets.small());
        Widgets.wide(Widgets.button(parent, "Add Analysis…", "Add a method to the study", this::add));
        Composite buttons = Widgets.row(parent);
        recordings = Widgets.button(
                buttons, "Recordings…", "Choose the recordings that this analysis takes", this::chooseRecordings);
        remove = Widgets.button(buttons, "Remove", "Take this analysis out of the study", this::remove);
        Widgets.close(buttons);
        form = new SettingsForm(parent, document.workbench(), this::set)
                .withMain(1)
                .without(ReviewHolder::isOfRecording);
        Widgets.heading(parent, "Measures to tabulate");
        measures = new CheckList(
                parent, "The values of the summary that get tables; without any, the main ones do", 6, this::tabulate);
        Widgets.heading(parent, "Control group");
        control = Widgets.wide(Widgets.combo(
                parent,
                "The group against which z-scores are taken",
                List.of(),
                group -> document.edit(study -> study.setControlGroup(group.equals(NONE) ? "" : group))));
        document.onChange(parent, this::show);
        show();
    }

    static String idOf(String method) {
        return method.replaceAll("[^\\w-]", "-");
    }

    private Optional<StudyDraft.Analysis> chosen() {
        List<StudyDraft.Analysis> all = document.state().analyses();
        return all.stream()
                .filter(each -> each.id().equals(state.get(ANALYSIS)))
                .findFirst()
                .or(() -> all.stream().findFirst());
    }

    private void chooseRecordings() {
        chosen().ifPresent(each -> WordsDialog.ask(
                        document.workbench().shell(),
                        "Recordings of " + each.id(),
                        "Which text must their paths hold? A * stands for anything, and an empty text takes all.",
                        each.recordings(),
                        List.of())
                .ifPresent(pattern -> document.edit(study -> study.setRecordings(each.id(), pattern))));
    }

    private void remove() {
        chosen().ifPresent(each -> document.edit(study -> study.removeAnalysis(each.id())));
    }

    private void set(String name, String value) {
        chosen().ifPresent(each -> {
            Map<String, String> settings = Changes.with(each.settings(), name, value);
            document.edit(
                    study -> study.setAnalysis(each.id(), each.method(), settings, each.measures()), each.id() + name);
        });
    }

    private void tabulate(List<String> ticked) {
        chosen().ifPresent(each ->
                document.edit(study -> study.setAnalysis(each.id(), each.method(), each.settings(), ticked)));
    }

    private void add() {
        new StudyEdits(document).addAnalysis().ifPresent(id -> state.put(ANALYSIS, id));
        show();
    }

    private void show() {
        Optional<StudyDraft.Analysis> chosen = chosen();
        String id = chosen.map(StudyDraft.Analysis::id).orElse("");
        Widgets.offer(analyses, List.copyOf(document.analyses().keySet()), id);
        remove.setEnabled(chosen.isPresent());
        recordings.setEnabled(chosen.isPresent());
        try {
            form.show(
                    chosen.isEmpty()
                            ? Settings.NONE
                            : Method.of(chosen.get().method(), chosen.get().settings())
                                    .settings());
            Widgets.setText(
                    description,
                    chosen.flatMap(each -> Analysis.POINT.find(each.method()))
                            .map(each -> each.name() + ".")
                            .orElse(""));
        } catch (LungbenchException e) {
            form.show(Settings.NONE);
            Widgets.setText(description, Wording.of(e));
        }

        document.run().map(StudyDocument.Run::results).ifPresent(results -> {
            measures.show(
                    results.entries().stream()
                            .filter(entry -> entry.analysis().equals(id))
                            .map(entry -> results.summary(id, entry.subject(), entry.condition()))
                            .flatMap(summary -> summary.fields().stream()
                                    .map(Field::name)
                                    .filter(name -> !Double.isNaN(summary.number(name))))
                            .distinct()
                            .toList(),
                    results.measures().stream()
                            .filter(measure -> measure.name().startsWith(id + "."))
                            .map(measure -> measure.field().name())
                            .toList());
            Widgets.offer(
                    control,
                    Stream.concat(
                                    Stream.of(NONE),
                                    document.state().groups().values().stream()
                                            .filter(group -> !group.isEmpty())
                                            .distinct())
                            .toList(),
                    results.controlGroup().isEmpty() ? NONE : results.controlGroup());
        });
    }
}
