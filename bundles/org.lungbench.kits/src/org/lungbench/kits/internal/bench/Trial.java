package org.lungbench.kits.internal.bench;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;

/**
 * What a method made of one disturbed recording.
 *
 * @param planted its disturbances, of which there are none, one or two
 * @param detail how large they were
 * @param refused whether a value was withheld
 * @param note what was off or withheld, and what the method said
 */
record Trial(List<Disturbance> planted, int seed, String detail, Outcome outcome, boolean refused, String note) {
    /** The first three are acceptable. */
    enum Outcome {
        /** Every value is within its tolerance. */
        RIGHT,
        /** A value is not, and a new warning has a planted cause. */
        WARNED,
        /** A value is missing, for a planted cause. */
        WITHHELD,
        /** A value is missing, for another cause or none. */
        UNEXPLAINED,
        /** A value is outside its tolerance, and no new warning has a planted cause. */
        WRONG;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Judges a result against that of the undisturbed recording. */
    static Trial judge(
            List<Disturbance> planted,
            int seed,
            Disturbed disturbed,
            Result result,
            Result clean,
            Tolerances tolerances) {
        // Each disturbance may use up the tolerance.
        List<String> wrong = tolerances.wrong(result.summary(), clean.summary(), disturbed.scale(), planted.size());
        List<String> missing = tolerances.missing(result.summary());
        List<Finding> said = wrong.isEmpty()
                ? result.allFindings().stream()
                        .filter(each -> each.severity() != Finding.Severity.NOTE)
                        .toList()
                : newWarnings(result, clean);
        // A plug-in that warns in plain words makes no diagnosis, and so no wrong one.
        Optional<Finding> named = said.stream()
                .filter(each -> each.cause() == Cause.OTHER || planted.stream().anyMatch(one -> one.isNamedBy(each)))
                .findFirst();
        Outcome outcome = Outcome.RIGHT;
        String found = "";
        if (!wrong.isEmpty()) {
            outcome = named.isPresent() ? Outcome.WARNED : Outcome.WRONG;
            found = String.join(", ", wrong);
        } else if (!missing.isEmpty()) {
            boolean neverGiven = tolerances.missing(clean.summary()).containsAll(missing) && !said.isEmpty();
            outcome = named.isPresent() || neverGiven ? Outcome.WITHHELD : Outcome.UNEXPLAINED;
            found = "no " + String.join(", ", missing);
        }
        String diagnosis = named.or(() -> said.stream().findFirst())
                .map(each -> " " + each.causes() + ": " + each.text())
                .orElse("");
        return new Trial(
                planted,
                seed,
                disturbed.detail(),
                outcome,
                !missing.isEmpty(),
                found.isEmpty() ? "" : found + diagnosis);
    }

    /** A cause of which the clean recording is warned too says nothing about the disturbance. */
    private static List<Finding> newWarnings(Result result, Result clean) {
        return result.findings().stream()
                .filter(each -> each.needsAttention()
                        && clean.findings().stream().noneMatch(old -> old.needsAttention() && isLike(old, each)))
                .toList();
    }

    private static boolean isLike(Finding one, Finding other) {
        return one.cause() == other.cause()
                && (one.cause() != Cause.OTHER || one.text().equals(other.text()));
    }

    String label() {
        return planted.isEmpty()
                ? "none"
                : planted.stream().map(Disturbance::label).collect(Collectors.joining(" and "));
    }

    boolean isAcceptable() {
        return outcome != Outcome.WRONG && outcome != Outcome.UNEXPLAINED;
    }
}
