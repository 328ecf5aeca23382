package org.lungbench.mechanics.internal.spirometry;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.Conditions;
import org.lungbench.mechanics.internal.Reasons;

/** Forced expirations, by the ATS/ERS standard of 2019. It needs only flow. */
public final class SpirometryAnalysis implements Analysis {
    /** An offset is warned of if it would change a blow by this much, in L. */
    private static final double NOTABLE_VOLUME = 0.05;
    /** Two estimates of the offset disagree if they change a blow by this much, in L: the ATS/ERS repeatability. */
    private static final double DOUBTFUL_VOLUME = 0.15;
    /** A sensor that was not zeroed just before may well be off by this much, in L/s. */
    private static final double USUAL_OFFSET = 0.02;

    /** The balance of the breaths shows an offset from this many breaths on. */
    private static final int BALANCED_BREATHS = 5;

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(
                        Conditions.SETTINGS,
                        List.<Setting<?>>of(Breathing.FLOW_OFFSET, Exclusions.SETTING),
                        Subject.SETTINGS)
                .<Setting<?>>flatMap(List::stream)
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        double given = settings.get(Breathing.FLOW_OFFSET);
        double sign = sign(recording, result);
        Signal measured = recording.flow().map(each -> sign * each);
        Signal shown = Double.isNaN(given)
                ? BlowOffset.of(measured, find(measured, recording), recording.rate())
                : measured.map(each -> sign * given);
        Signal offset = shown.map(each -> Double.isNaN(each) ? 0 : each);
        Blows blows = new Blows(
                Conditions.atBtps(Signal.generate(measured.size(), i -> measured.get(i) - offset.get(i)), settings),
                recording,
                Subject.of(settings).age(),
                Exclusions.of(settings));
        blows.rows().forEach(row -> result.row(Row.builder().all(row)));
        BlowFigures.addTo(result, blows, recording);
        List<Blow> accepted = IntStream.range(0, blows.all().size())
                .filter(k -> blows.rows().get(k).is("accepted"))
                .mapToObj(blows.all()::get)
                .toList();
        result.summary()
                .all(blows.summary())
                .number(
                        "flow_offset",
                        Unit.FLOW,
                        Signal.generate(
                                        accepted.size(),
                                        k -> offset.get(accepted.get(k).span().from()))
                                .median())
                .number("btps_factor", Unit.NONE, Conditions.factor(settings))
                .count("accepted", accepted.size())
                .count("rejected", blows.all().size() - accepted.size());
        if (blows.all().isEmpty()) {
            result.fail("no forced expiration was found: "
                    + (-measured.min() < BlowSearch.LEAST_PEAK
                            ? "there is too little flow, since it never reaches "
                                    + Unit.FLOW.format(BlowSearch.LEAST_PEAK)
                            : "no expiration stands out from quiet breathing by its size and a brisk start"));
        } else if (accepted.isEmpty()) {
            result.fail("every forced expiration was rejected ("
                    + Reasons.counted(blows.rows().stream().map(row -> row.text("reason"))) + ")");
        } else {
            blows.warn(result);
        }
        if (Double.isNaN(given)) {
            warnOfOffset(recording, sign, accepted, offset, result);
            warnOfUnknownOffset(recording, accepted.isEmpty() ? blows.all() : accepted, shown, result);
        }
    }

    private static List<Blow> find(Signal flow, Recording recording) {
        return new BlowSearch(flow, recording.rate())
                .all().stream().map(BlowSearch.Found::blow).toList();
    }

    /** Spirometers write expiration as positive. The reader may not have seen that, as in a small child's blow. */
    private static double sign(Recording recording, Result.Builder result) throws LungbenchException {
        if (!"assumption".equals(recording.provenance().reading().get("sign_from"))) {
            return 1;
        }
        BlowSearch asRead = new BlowSearch(recording.flow(), recording.rate());
        BlowSearch inverted = new BlowSearch(recording.flow().map(each -> -each), recording.rate());
        if (asRead.hasBriskBlow()
                || !inverted.hasBriskBlow()
                        && (inverted.all().isEmpty() || !asRead.all().isEmpty())) {
            return 1;
        }
        result.warn("The flow was inverted, because only its positive side holds a forced expiration.");
        return -1;
    }

    private static void warnOfUnknownOffset(
            Recording recording, List<Blow> blows, Signal shown, Result.Builder result) {
        double longest = blows.stream()
                .filter(each -> Double.isNaN(shown.get(each.span().from())))
                .mapToDouble(Blow::duration)
                .max()
                .orElse(0);
        if (USUAL_OFFSET * longest > DOUBTFUL_VOLUME) {
            result.warn("The zero of flow could not be checked, because no pause or rest shows it. An offset of "
                    + Unit.FLOW.format(USUAL_OFFSET) + " would change the FVC by "
                    + Unit.VOLUME.format(USUAL_OFFSET * longest) + "; --set flow_offset states the offset.");
        }
    }

    private static void warnOfOffset(
            Recording recording, double sign, List<Blow> accepted, Signal offset, Result.Builder result)
            throws LungbenchException {
        Breathing breathing = Breathing.of(recording);
        for (Blow blow : breathing.breaths().size() < BALANCED_BREATHS ? List.<Blow>of() : accepted) {
            double balance = sign * breathing.offset(blow.span().from());
            double change = Math.abs(balance - offset.get(blow.span().from()))
                    * blow.span().length()
                    / recording.rate();
            if (change > DOUBTFUL_VOLUME
                    && Double.isNaN(BlowOffset.pauseBefore(recording.flow(), blow, recording.rate()))) {
                result.warn("The balance of the breaths suggests an offset of " + Unit.FLOW.format(balance)
                        + " in the flow, which no pause at the blow confirms. It would change the FVC by "
                        + Unit.VOLUME.format(change) + "; --set flow_offset states the offset.");
                break;
            }
        }
        accepted.stream()
                .filter(each ->
                        Math.abs(offset.get(each.span().from())) * each.span().length()
                                > NOTABLE_VOLUME * recording.rate())
                .findFirst()
                .ifPresent(each -> result.warn("An offset or steady leak of "
                        + Unit.FLOW.format(offset.get(each.span().from()))
                        + " was taken off the flow, which changes the FVC by about "
                        + Unit.VOLUME.format(Math.abs(offset.get(each.span().from()))
                                * each.span().length()
                                / recording.rate())
                        + "; --set flow_offset=0 keeps it."));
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
                    grading.warn(rows, combined);
                }
            }
        };
    }
}
