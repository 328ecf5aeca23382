package org.lungbench.mechanics.internal.spirometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.quality.Offset;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.Conditions;

/** Forced expirations, by the ATS/ERS standard of 2019. It needs only flow. */
public final class SpirometryAnalysis implements Analysis {
    /** An offset is warned of if it would change a blow by this much, in L. */
    private static final double NOTABLE_VOLUME = 0.05;
    /** An unknown zero is warned of if it may change a blow by this much, in L: the ATS/ERS repeatability. */
    private static final double DOUBTFUL_VOLUME = 0.15;

    /** A sensor that was not zeroed just before may well be off by this much, in L/s. */
    private static final double USUAL_OFFSET = 0.015;

    /** The balance of the breaths shows an offset from this many breaths on. */
    private static final int BALANCED_BREATHS = 5;

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(Conditions.SETTINGS, List.<Setting<?>>of(Offset.FLOW, Exclusions.SETTING), Subject.SETTINGS)
                .<Setting<?>>flatMap(List::stream)
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        double sign = sign(recording, result);
        double given = sign * settings.get(Offset.FLOW);
        Signal measured = recording.flow().map(each -> sign * each);
        List<FlowZero> zeros = FlowZero.of(measured, recording.rate());
        Signal offset = Double.isNaN(given) ? offset(measured.size(), zeros) : measured.map(each -> given);
        Signal zeroed = Signal.generate(measured.size(), i -> measured.get(i) - offset.get(i));
        Blows blows = new Blows(zeroed, recording, settings);
        blows.rows().forEach(row -> result.row(Row.builder().all(row)));
        BlowFigures.addTo(result, blows, recording);
        List<Blow> accepted = IntStream.range(0, blows.all().size())
                .filter(k -> blows.rows().get(k).is("accepted"))
                .mapToObj(blows.all()::get)
                .toList();
        double taken = Signal.medianOf(accepted, each -> offset.get(each.span().from()));
        result.summary()
                .all(blows.summary())
                .number("flow_offset", Range.SIGNED_FLOW, taken)
                .number("btps_factor", Range.notNegative(Unit.NONE), Conditions.factor(settings))
                .count("accepted", accepted.size())
                .count("rejected", blows.all().size() - accepted.size());
        if (blows.all().isEmpty() && -measured.min() < BlowSearch.LEAST_PEAK) {
            result.fail(
                    Cause.SCALE,
                    "no forced expiration was found: there is too little flow, since it never reaches "
                            + Unit.FLOW.format(BlowSearch.LEAST_PEAK));
        } else if (blows.all().isEmpty()) {
            result.fail(
                    Cause.TOO_FEW,
                    "no forced expiration was found: no expiration stands out from quiet breathing by its size,"
                            + " and by a flow that falls from a high peak");
        } else if (accepted.isEmpty()) {
            String text = "every forced expiration was rejected (%s)";
            result.fail(Grading.withFaults(blows.rows(), Finding.Severity.WITHHELD, text));
        } else {
            blows.warn(result);
        }
        if (Double.isNaN(given)) {
            warnOfOffset(accepted, offset, result);
            warnOfUnknownZero(recording, sign, zeros, result);
        }
    }

    /** Spirometers write expiration as positive, so the blows settle the sign unless something surer has. */
    private static double sign(Recording recording, Result.Builder result) throws LungbenchException {
        Object source = recording.provenance().reading().getOrDefault("sign_from", "");
        if (!List.of("assumption", "shape of the flow").contains(source)) {
            return 1;
        }
        double kept = new BlowSearch(recording.flow(), recording.rate()).roundness();
        double inverted = new BlowSearch(recording.flow().map(each -> -each), recording.rate()).roundness();
        if (source.equals("assumption") && Double.isFinite(Math.min(kept, inverted))) {
            result.withdraw(Cause.SIGN);
        }
        if (kept <= inverted) {
            return 1;
        }
        String text = "The flow as it was read was inverted, because its positive side holds the forced expiration.";
        result.add(Finding.note(Cause.SIGN, text));
        return -1;
    }

    /** Returns the offset at each sample, which is that of the nearest blow, or 0 if that is unknown. */
    private static Signal offset(int size, List<FlowZero> zeros) {
        double[] offset = new double[size];
        int end = -1;
        for (FlowZero zero : zeros) {
            Span span = zero.blow().span();
            Arrays.fill(
                    offset, end < 0 ? 0 : (end + span.from()) / 2, size, Double.isNaN(zero.known()) ? 0 : zero.known());
            end = span.to();
        }
        return Signal.of(offset);
    }

    private static void warnOfOffset(List<Blow> accepted, Signal offset, Result.Builder result) {
        for (Blow blow : accepted) {
            double taken = offset.get(blow.zeroIndex());
            double change = Math.abs(taken) * blow.duration();
            if (change > NOTABLE_VOLUME) {
                result.add(Offset.corrected(taken, ", which changes the FVC by about " + Unit.VOLUME.format(change)));
                return;
            }
        }
    }

    /** The pause before a blow, or else the balance of the breaths, suggests how large an offset may be. */
    private static void warnOfUnknownZero(Recording recording, double sign, List<FlowZero> zeros, Result.Builder result)
            throws LungbenchException {
        if (zeros.stream().noneMatch(each -> Double.isNaN(each.known()))) {
            return;
        }
        Breathing breathing = Breathing.of(recording);
        boolean balanced = breathing.breaths().size() >= BALANCED_BREATHS;
        for (FlowZero zero : zeros) {
            double pause = zero.pause();
            double suspected = !Double.isNaN(pause)
                    ? pause
                    : balanced ? sign * breathing.offset(zero.blow().zeroIndex()) : USUAL_OFFSET;
            double change = Math.abs(suspected) * zero.blow().duration();
            if (Double.isNaN(zero.known()) && change > DOUBTFUL_VOLUME) {
                String source = !Double.isNaN(pause)
                        ? ", as in the pause before a blow,"
                        : balanced ? ", as the balance of the breaths suggests," : "";
                String text = "The zero of flow could not be checked, because no rest shows it. An offset of "
                        + Unit.FLOW.format(suspected) + source + " would change the FVC by "
                        + Unit.VOLUME.format(change) + ".";
                result.warn(Cause.OFFSET, text, Remedy.state(Offset.FLOW, "states the offset"));
                return;
            }
        }
    }

    @Override
    public Combination combination() {
        return new Combination() {
            @Override
            public String description() {
                return "the largest of the acceptable blows of all recordings";
            }

            @Override
            public void combine(List<Result> results, Subject subject, Result.Builder combined) {
                List<Row> rows = results.stream()
                        .flatMap(result -> result.rows().stream())
                        .toList();
                Grading grading = new Grading(subject.age());
                combined.summary().all(grading.summary(rows));
                if (results.size() > 1 || rows.size() == 1) {
                    grading.findings(rows).forEach(combined::add);
                }
            }
        };
    }
}
