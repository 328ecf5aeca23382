package org.lungbench.kits.internal;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Analysis;

/** The built-in analyses pass their kit. Its last check is the bench, whose own test runs more seeds. */
class AnalysisKindTest {
    static List<String> ids() {
        return Analysis.POINT.ids();
    }

    @ParameterizedTest
    @MethodSource("ids")
    void itRepeatsItselfAndSurvivesBadRecordings(String id) throws LungbenchException {
        List<PluginKind.Check> checks = new AnalysisKind().checks();
        for (PluginKind.Check check : checks.subList(0, checks.size() - 1)) {
            check.test().on(id, Map.of());
        }
    }
}
