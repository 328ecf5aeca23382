package org.lungbench.mechanics.internal.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Gathers, piece by piece, the signs that the accepted breaths break an assumption of the equation of motion. */
final class MechanicsWarnings {
    /** The signs in one piece. */
    private record Signs(double departure, boolean irregular, double inspiratory, double expiratory) {}

    private final List<Signs> pieces = new ArrayList<>();
    private long keptEfforts;

    void add(List<FittedBreath> all, BreathFitter fitter) {
        if (all.isEmpty()) {
            return;
        }
        List<FittedBreath> accepted =
                all.stream().filter(FittedBreath::isAccepted).toList();
        keptEfforts += accepted.stream().filter(FittedBreath::effort).count();
        pieces.add(new Signs(
                Signal.medianOf(accepted, FittedBreath::departure),
                !accepted.isEmpty() && fitter.isIrregular() && !fitter.hasOesophagealPressure(),
                Signal.medianOf(accepted, each -> each.value(EquationOfMotion::linear)),
                Signal.medianOf(accepted, each -> each.value(EquationOfMotion::expiratory))));
    }

    private double usual(ToDoubleFunction<Signs> sign) {
        return Signal.medianOf(pieces, sign);
    }

    void warn(Result.Builder result) {
        double departure = usual(Signs::departure);
        if (keptEfforts > 0) {
            result.warn(
                    Cause.EFFORT,
                    "An effort was found in " + Numbers.count(keptEfforts, "accepted breath")
                            + ", where it biases resistance and compliance, even if the fit is good.");
        } else if (departure > BreathFitter.DOUBTFUL) {
            String text = "The pressure departs from that of a passive lung by " + Numbers.percent(departure)
                    + " of its range in the usual breath. A weak effort, a leak or a lung that"
                    + " is not linear does that, and biases the values.";
            result.add(Finding.warning(Cause.EFFORT, text).or(Cause.LEAK));
        } else if (pieces.stream().anyMatch(Signs::irregular)) {
            result.warn(
                    Cause.EFFORT,
                    "The breaths come at no fixed rate, so the patient may be starting them. A smooth"
                            + " effort then biases resistance and compliance, even if the fit is good;"
                            + " an oesophageal pressure shows it.");
        }
        double added = usual(Signs::expiratory);
        if (Math.abs(added) > 0) {
            double inspiratory = usual(Signs::inspiratory);
            result.add(Finding.note(
                    Cause.of("expiratory resistance"),
                    "The resistance is " + Unit.RESISTANCE.format(inspiratory) + " in inspiration and "
                            + Unit.RESISTANCE.format(inspiratory + added)
                            + " in expiration, so each phase was fitted with its own. The reported"
                            + " resistance dissipates the same energy as both."));
        }
    }
}
