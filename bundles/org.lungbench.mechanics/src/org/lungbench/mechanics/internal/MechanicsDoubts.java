package org.lungbench.mechanics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Gathers, piece by piece, the signs that the accepted breaths break an assumption of the equation of motion. */
final class MechanicsDoubts {
    /** A delay between the channels is warned of if it changes a value by this part. */
    private static final double DELAY_BIAS = 0.04;

    /** The costlier signs are sought in this many breaths of each piece. */
    private static final int SAMPLED = 25;

    /** The signs in one piece. The delay is in s, and the biases that it causes are parts of their values. */
    private record Signs(
            double departure,
            boolean irregular,
            double inspiratory,
            double expiratory,
            double delay,
            double ofResistance,
            double ofCompliance) {}

    private final List<Signs> pieces = new ArrayList<>();
    private long keptEfforts;

    void add(List<FittedBreath> all, BreathFitter fitter, double assumedDelay) {
        if (all.isEmpty()) {
            return;
        }
        List<FittedBreath> accepted =
                all.stream().filter(FittedBreath::isAccepted).toList();
        keptEfforts += accepted.stream().filter(FittedBreath::effort).count();
        boolean delayed = fitter.apparentDelay() != assumedDelay;
        pieces.add(new Signs(
                BreathAnalysis.median(sample(accepted), each -> fitter.departure(each.breath())),
                !accepted.isEmpty() && fitter.isIrregular() && !fitter.hasOesophagealPressure(),
                BreathAnalysis.median(accepted, each -> each.value(EquationOfMotion::linear)),
                BreathAnalysis.median(accepted, each -> each.value(EquationOfMotion::expiratory)),
                fitter.apparentDelay(),
                delayed ? bias(all, fitter, EquationOfMotion::resistance) : 0,
                delayed ? bias(all, fitter, fit -> 1 / fit.elastance()) : 0));
    }

    private static double bias(List<FittedBreath> all, BreathFitter fitter, ToDoubleFunction<EquationOfMotion> value) {
        boolean lung = all.stream().anyMatch(each -> each.lung().isPresent());
        return BreathAnalysis.median(
                sample(all),
                each -> (lung ? each.lung() : each.fit().filter(fit -> !Double.isNaN(each.work())))
                        .flatMap(fit -> fitter.alignedFit(each.breath(), lung)
                                .map(aligned -> value.applyAsDouble(fit) / value.applyAsDouble(aligned) - 1))
                        .orElse(Double.NaN));
    }

    private static List<FittedBreath> sample(List<FittedBreath> all) {
        int count = Math.min(SAMPLED, all.size());
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
    }

    private double usual(ToDoubleFunction<Signs> sign) {
        return BreathAnalysis.median(pieces, sign);
    }

    void warn(Result.Builder result) {
        double departure = usual(Signs::departure);
        if (keptEfforts > 0) {
            result.warn("An effort was found in " + Numbers.count(keptEfforts, "accepted breath")
                    + ", where it biases resistance and compliance, even if the fit is good.");
        } else if (departure > BreathFitter.DOUBTFUL) {
            result.warn("The pressure departs from that of a passive lung by " + Numbers.percent(departure)
                    + " of its range in the usual breath. A weak effort, a leak or a lung that"
                    + " is not linear does that, and biases the values.");
        } else if (pieces.stream().anyMatch(Signs::irregular)) {
            result.warn("The breaths come at no fixed rate, so the patient may be starting them. A smooth"
                    + " effort then biases resistance and compliance, even if the fit is good;"
                    + " an oesophageal pressure shows it.");
        }
        double added = usual(Signs::expiratory);
        if (Math.abs(added) > 0) {
            double inspiratory = usual(Signs::inspiratory);
            result.warn("The resistance is " + Unit.RESISTANCE.format(inspiratory) + " in inspiration and "
                    + Unit.RESISTANCE.format(inspiratory + added)
                    + " in expiration, so each phase was fitted with its own. The reported"
                    + " resistance dissipates the same energy as both.");
        }
        double ofResistance = usual(Signs::ofResistance);
        double ofCompliance = usual(Signs::ofCompliance);
        if (Math.max(Math.abs(ofResistance), Math.abs(ofCompliance)) > DELAY_BIAS) {
            double ms = 1000 * usual(Signs::delay);
            double rounded = Math.abs(ms) < 10 ? Math.round(10 * ms) / 10.0 : Math.round(ms);
            result.warn("The flow seems to " + (ms > 0 ? "lag" : "lead") + " the pressure by "
                    + Numbers.brief(Math.abs(rounded))
                    + " ms, through a delay or a sensor's filter. That biases the resistance by "
                    + Numbers.percent(ofResistance) + " and the compliance by "
                    + Numbers.percent(ofCompliance) + "; --set flow_delay=" + Numbers.brief(rounded)
                    + "ms corrects for it.");
        }
    }
}
