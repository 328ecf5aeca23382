package org.lungbench.study.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;

/** Writes the paragraph on a study's methods from the provenance of its results. */
record MethodsParagraph(Cohort cohort, StudyResults study, Presentation presentation, StringJoiner text) {
    /** What a note with one of these causes has corrected. */
    private static final List<Map.Entry<Cause, String>> CORRECTIONS = List.of(
            Map.entry(Cause.DELAY, "A delay between the channels"), Map.entry(Cause.OFFSET, "An offset of the flow"));

    /** Returns it as a table of one cell. The last sentences are those of the tables on their statistics. */
    static Result of(Cohort cohort, StudyResults study, List<String> statistics, Unit pressure) {
        MethodsParagraph paragraph =
                new MethodsParagraph(cohort, study, new Presentation(pressure), new StringJoiner(" "));
        List<StudyResults.Entry> results = study.entries().stream()
                .filter(each -> each.result().failure().isEmpty())
                .toList();
        Result.Builder table = Result.builder();
        Provenance origin = Provenance.of(cohort.getName(), "");
        if (!results.isEmpty()) {
            origin = origin.withPartsOf(Measures.shared("", results));
            paragraph.addMaterial(results, origin);
            cohort.getAnalysis().forEach(paragraph::addAnalysis);
            statistics.forEach(paragraph.text::add);
            table.row(Row.builder().text("paragraph", paragraph.text.toString()));
        }
        return table.build("methods", origin);
    }

    private void addMaterial(List<StudyResults.Entry> results, Provenance origin) {
        Set<String> measured = results.stream().map(StudyResults.Entry::subject).collect(Collectors.toSet());
        String groups = study.subjects().stream()
                .filter(each -> measured.contains(each.id()) && !each.group().isEmpty())
                .collect(Collectors.groupingBy(
                        StudyResults.Participant::group, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> each.getValue() + " in group " + each.getKey())
                .collect(Collectors.joining(", "));
        String plugins = origin.contributions().values().stream()
                .distinct()
                .filter(bundle -> !Contribution.isBuiltIn(bundle))
                .map(bundle -> bundle + " " + origin.plugins().getOrDefault(bundle, ""))
                .collect(Collectors.joining(", "));
        String releases = results.stream()
                .map(each -> Release.of(each.result().provenance().plugins()))
                .distinct()
                .collect(Collectors.joining(" and "));
        text.add("Recordings of " + Numbers.count(measured.size(), "subject")
                + (groups.isEmpty() ? "" : " (" + groups + ")") + " were analysed with " + releases
                + (plugins.isEmpty() ? "" : " and the plug-ins " + plugins) + ".");
        List<StoredRecording> counted = cohort.getRecording().stream()
                .filter(each -> each.getExcluded().isEmpty())
                .toList();
        if (counted.size() < cohort.getRecording().size()) {
            text.add("Of " + Numbers.count(cohort.getRecording().size(), "recording") + ", the investigators excluded "
                    + (cohort.getRecording().size() - counted.size()) + ".");
        }
        long limited =
                counted.stream().filter(each -> !Remarks.range(each).isEmpty()).count();
        if (limited > 0) {
            text.add("In " + Numbers.count(limited, "recording")
                    + ", the investigators chose the range of time that was analysed.");
        }
    }

    private void addAnalysis(StoredAnalysis analysis) {
        List<StudyResults.Entry> tried = study.entries().stream()
                .filter(each -> each.analysis().equals(analysis.getId()))
                .toList();
        List<StudyResults.Entry> own =
                tried.stream().filter(each -> each.result().failure().isEmpty()).toList();
        if (own.isEmpty()) {
            return;
        }
        String method = own.get(0).result().method();
        Provenance shared = Measures.shared("", own);
        // The wording and the defaults of the installed method say nothing of what another version did.
        Optional<Contribution<Analysis>> installed = Analysis.POINT
                .find(method)
                .filter(each -> own.stream()
                        .allMatch(entry -> entry.result().provenance().hasInstalledVersions()));
        String procedure = installed.map(each -> each.attribute("procedure")).orElse("");
        boolean again = text.toString().contains(procedure);
        text.add(again ? "The analysis \"" + analysis.getId() + "\" used the method \"" + method + "\"." : procedure);
        String settings =
                installed.isPresent() ? changedSettings(method, shared.settings()) : listed(shared.settings());
        if (!settings.isEmpty()) {
            text.add((installed.isPresent()
                            ? "The settings were the defaults, with "
                            : "The settings, in Pa, L and s, were ")
                    + settings + ".");
        }
        List<String> references = own.stream()
                .flatMap(each -> Reference.POINT.find(each.result().summary().text("reference")).stream())
                .map(Contribution::name)
                .distinct()
                .toList();
        if (!references.isEmpty()) {
            text.add("Predicted values were those of " + String.join(" and ", references) + ".");
        }
        for (Map.Entry<Cause, String> correction : CORRECTIONS) {
            long corrected = own.stream()
                    .filter(each -> each.result().findings().stream()
                            .anyMatch(finding -> finding.cause() == correction.getKey() && !finding.needsAttention()))
                    .count();
            if (corrected > 0) {
                text.add(correction.getValue() + " was estimated and corrected in "
                        + Numbers.count(corrected, "recording") + ".");
            }
        }
        long trimmed = own.stream()
                .filter(each -> each.result().rows().stream()
                        .anyMatch(row -> row.text("reason").equals(Exclusions.REASON)))
                .count();
        long unacceptable = own.stream()
                .map(each -> each.result().summary())
                .filter(summary -> summary.fields().stream()
                        .filter(Measures::judgesTheMeasurement)
                        .anyMatch(flag -> summary.text(flag.name()).equals("false")))
                .count();
        text.add("A subject's value was " + study.rule(analysis.getId()) + "; " + own.size() + " of "
                + Numbers.count(tried.size(), "recording") + " gave a result"
                + (unacceptable > 0 ? ", which was not acceptable in " + unacceptable : "")
                + (trimmed > 0 ? ", and in " + trimmed + " the investigators left out single measurements" : "") + ".");
    }

    private static boolean isOfRecording(String setting) {
        return setting.equals(Exclusions.SETTING.name())
                || Subject.SETTINGS.stream().anyMatch(each -> each.name().equals(setting));
    }

    private static String listed(Map<String, Object> settings) {
        return settings.entrySet().stream()
                .filter(each ->
                        !isOfRecording(each.getKey()) && !each.getValue().equals(""))
                .map(each -> each.getKey() + " " + each.getValue())
                .collect(Collectors.joining(", "));
    }

    /** A choice that brings settings of its own, such as an algorithm, is named even if it is the default. */
    private String changedSettings(String method, Map<String, Object> used) {
        try {
            Map<String, String> choices = Method.of(method, Map.of()).settings().declared().stream()
                    .filter(each -> isSelector(each) && used.containsKey(each.name()))
                    .collect(Collectors.toMap(Setting::name, each -> String.valueOf(used.get(each.name()))));
            Settings defaults = Method.of(method, choices).settings();
            Map<String, Object> usual = defaults.toMap();
            return defaults.declared().stream()
                    .filter(each -> used.containsKey(each.name()) && !isOfRecording(each.name()))
                    .filter(each -> isSelector(each)
                            || !String.valueOf(usual.get(each.name())).equals(String.valueOf(used.get(each.name()))))
                    .map(each -> each.name().replace('_', ' ') + " "
                            + (used.get(each.name()) instanceof Double number
                                    ? presentation
                                            .unit(new Field(each.name(), each.unit()))
                                            .format(number)
                                    : "\"" + used.get(each.name()) + "\""))
                    .collect(Collectors.joining(", "));
        } catch (LungbenchException e) {
            return listed(used);
        }
    }

    private static boolean isSelector(Setting<?> setting) {
        return setting.choices().stream()
                .anyMatch(choice -> !setting.settingsOf(choice).isEmpty());
    }
}
