package org.lungbench.kits.internal.bench;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Result;

/**
 * What a method made of one disturbed recording.
 *
 * @param detail how large the disturbance was
 * @param refused whether a value was withheld
 * @param note what was off or withheld, and what the method said
 */
record Trial(Disturbance disturbance, int seed, String detail, Outcome outcome, boolean refused, String note) {
    /** The first three are acceptable. */
    enum Outcome {
        /** Every value is within its tolerance. */
        RIGHT,
        /** A value is not, and a new warning names the disturbance. */
        WARNED,
        /** A value is missing, for a reason that names the disturbance. */
        WITHHELD,
        /** A value is missing, for another reason or none. */
        UNEXPLAINED,
        /** A value is outside its tolerance, and no warning names the disturbance. */
        WRONG;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Judges a result against that of the undisturbed recording. */
    static Trial judge(
            Disturbance disturbance,
            int seed,
            Disturbed disturbed,
            Result result,
            Result clean,
            Tolerances tolerances) {
        List<String> wrong = tolerances.wrong(result.summary(), clean.summary(), disturbed.scale());
        List<String> missing = tolerances.missing(result.summary());
        // A warning that the clean recording gets too says nothing about the disturbance.
        List<String> warnings = result.warnings().stream()
                .filter(each -> !clean.warnings().contains(each))
                .toList();
        List<String> reasons = Stream.of(
                        result.failure().map(LungbenchException::getMessage).stream(),
                        warnings.stream(),
                        result.rows().stream()
                                .map(row -> row.text("reason"))
                                .filter(each -> !each.isEmpty())
                                .distinct())
                .flatMap(each -> each)
                .toList();
        boolean refused = !missing.isEmpty();
        Optional<String> named = (wrong.isEmpty() ? reasons : warnings)
                .stream().filter(disturbance::isNamedIn).findFirst();
        Outcome outcome = Outcome.RIGHT;
        String found = "";
        if (!wrong.isEmpty()) {
            outcome = named.isPresent() ? Outcome.WARNED : Outcome.WRONG;
            found = String.join(", ", wrong);
        } else if (refused) {
            outcome =
                    named.isPresent() || tolerances.missing(clean.summary()).containsAll(missing) && !reasons.isEmpty()
                            ? Outcome.WITHHELD
                            : Outcome.UNEXPLAINED;
            found = "no " + String.join(", ", missing);
        }
        String said = named.or(() -> reasons.stream().findFirst())
                .map(each -> ": " + each)
                .orElse("");
        return new Trial(disturbance, seed, disturbed.detail(), outcome, refused, found.isEmpty() ? "" : found + said);
    }

    boolean isAcceptable() {
        return outcome != Outcome.WRONG && outcome != Outcome.UNEXPLAINED;
    }
}
