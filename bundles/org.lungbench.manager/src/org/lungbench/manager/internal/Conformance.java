package org.lungbench.manager.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Row;

/** Runs the conformance kits on installed contributions. */
final class Conformance {
    private record Trial(String point, Contribution<?> contribution, PluginKind.Check check) {}

    private Conformance() {}

    /** Returns a row for each check on what some bundles or ids name, or on everything if there are none. */
    static List<Row> of(List<String> names, Map<String, String> settings, Progress progress) throws LungbenchException {
        List<Trial> trials = new ArrayList<>();
        Catalogue.kits().forEach((point, kit) -> {
            String name = Catalogue.shortName(point);
            for (Contribution<?> each : point.all()) {
                if (names.isEmpty() || names.contains(each.bundle()) || names.contains(each.id())) {
                    trials.add(
                            new Trial(name, each, new PluginKind.Check("loads", (id, given) -> Catalogue.load(each))));
                    if (point.usable().contains(each)) {
                        kit.forEach(check -> trials.add(new Trial(name, each, check)));
                    }
                }
            }
        });
        List<Row> rows = new ArrayList<>();
        UserPlugins.faults().forEach((jar, cause) -> {
            if (names.isEmpty() || names.contains(jar.replaceFirst("\\.jar$", ""))) {
                rows.add(Catalogue.row("", "", jar, "check", "resolves", Catalogue.FAILED + cause)
                        .build());
            }
        });
        for (Trial trial : trials) {
            progress.report((double) rows.size() / trials.size());
            Contribution<?> each = trial.contribution();
            String claim = trial.check().claim();
            rows.add(Catalogue.row(trial.point(), each.id(), each.bundle(), "check", claim, status(trial, settings))
                    .build());
        }
        return rows;
    }

    private static String status(Trial trial, Map<String, String> settings) {
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            return trial.contribution().call(each -> {
                trial.check().test().on(trial.contribution().id(), settings);
                return Catalogue.OK;
            });
        } catch (PluginKind.NotApplicable e) {
            return "skipped: " + e.getMessage();
        } catch (LungbenchException e) {
            return Catalogue.FAILED + e.getMessage();
        }
    }
}
