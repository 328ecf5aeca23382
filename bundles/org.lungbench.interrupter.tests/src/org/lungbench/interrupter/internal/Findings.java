package org.lungbench.interrupter.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.List;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;

/** Asserts on what a result has found. */
public final class Findings {
    private Findings() {}

    /** Returns the most serious finding with a cause, which must have a severity. */
    public static Finding assertFound(Result result, Finding.Severity severity, Cause cause) {
        Finding found = result.allFindings().stream()
                .filter(each -> each.causes().contains(cause))
                .min(Comparator.comparing(each -> each.cause() != cause))
                .orElseThrow(() -> new AssertionError("no " + cause + " in " + result.allFindings()));
        assertEquals(severity, found.severity(), found::toString);
        return found;
    }

    /** Returns the remedies of a finding as NAME=VALUE. */
    public static List<String> remedies(Finding finding) {
        return finding.remedies().stream()
                .map(each -> each.name() + "=" + each.value())
                .toList();
    }
}
