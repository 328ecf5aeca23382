package org.lungbench.protocols.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.PlayedPeriod;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Alarm;
import org.lungbench.station.Controls;
import org.lungbench.station.Routine;

/**
 * Keeps a ventilator supplied with a waveform, and marks each whole period that the flow shows it to have played. When
 * the waveform breaks off, it begins again at the end of an expiration. Times are in s.
 */
final class Playback implements Routine {
    static final Setting<Integer> PERIODS = Setting.integer(
            "periods", 0, 0, Integer.MAX_VALUE, "Whole periods that end the session, or a round; 0 goes on");
    /** The queue is filled this far ahead, in pieces of this length. A board has room for 1 s, and may begin late. */
    private static final double LEAD = 0.7;

    private static final double PIECE = 0.1;
    /** A piece takes at most this long to reach the ventilator. */
    private static final double TRANSIT = 0.03;
    /** The waveform begins when the lung holds less than this part of a tidal volume, and the flow is as small. */
    private static final double NEAR_REST = 0.2;
    /** If the lung does not come to rest, it begins after this time. */
    private static final double LONGEST_WAIT = 6;

    private final Waveform waveform;
    private final List<Integer> harmonics;
    private final Interruptions interruptions;
    private final double rate;
    private final int wanted;
    private final double restVolume;
    private final double restFlow;
    private Optional<Run> run = Optional.empty();
    private int played;
    private double flow;
    /** How far the lung is above the lowest volume that it has had, in L. */
    private double volume;

    private double waited;

    /** The waveform from one beginning on. */
    private final class Run {
        private final FlowMatch match = new FlowMatch(waveform, rate);
        private final double began;
        private long sent;
        private double delay = Double.NaN;
        private long periods;
        private boolean dry;

        Run(double began) {
            this.began = began;
        }

        /** Returns whether it goes on. */
        boolean act(Controls controls) throws IOException, LungbenchException {
            double time = controls.now() - began;
            double present = time + controls.lateness();
            if (!dry && sent > 0 && present + TRANSIT > sent / rate) {
                dry = true;
                controls.release();
                controls.raise(Alarm.Kind.WAVEFORM, "the ventilator's queue ran dry, so the waveform begins again");
            }
            if (!dry && sent / rate < present + LEAD - PIECE) {
                long from = sent;
                sent = (long) Math.ceil((present + LEAD) * rate);
                controls.play(Signal.generate((int) (sent - from), i -> waveform.at((from + i) / rate)));
            }
            // Late samples may still show periods that were played before the queue ran dry.
            return (!dry || time < sent / rate) && follow(time, controls);
        }

        private boolean follow(double time, Controls controls) throws IOException, LungbenchException {
            if (Double.isNaN(delay)) {
                if (time < FlowMatch.LONGEST_DELAY + FlowMatch.WINDOW) {
                    return true;
                }
                delay = match.findDelay();
                if (Double.isNaN(delay)) {
                    return breakOff(controls);
                }
            }
            for (double from = delay + periods * waveform.period();
                    time >= from + waveform.period();
                    from += waveform.period()) {
                FlowMatch.Verdict verdict = match.check(from, delay);
                if (verdict == FlowMatch.Verdict.DIFFERS) {
                    return breakOff(controls);
                }
                if (verdict == FlowMatch.Verdict.MATCHES) {
                    controls.annotate(new PlayedPeriod(began + from, waveform.period(), harmonics).toEvent());
                    played++;
                }
                periods++;
            }
            interruptions.act(time - delay, controls);
            return true;
        }

        private boolean breakOff(Controls controls) throws IOException, LungbenchException {
            if (!dry) {
                controls.release();
                controls.raise(
                        Alarm.Kind.WAVEFORM, "the flow does not follow the waveform, so the waveform begins again");
            }
            return false;
        }
    }

    Playback(Waveform pure, Interruptions interruptions, Settings settings, double rate) throws LungbenchException {
        this.interruptions = interruptions;
        this.rate = rate;
        waveform = interruptions.pausing(pure);
        harmonics = pure.harmonics(rate);
        if (harmonics.isEmpty()) {
            throw new LungbenchException(Cause.SAMPLING, "the waveform has no tone that the device's rate can show");
        }
        wanted = settings.get(PERIODS);
        restVolume = NEAR_REST * pure.tidalVolume();
        restFlow = NEAR_REST * pure.flow().max();
    }

    @Override
    public void observe(double sample) {
        if (!Double.isNaN(sample)) {
            flow = sample;
            volume = Math.max(0, volume + sample / rate);
        }
        if (run.isPresent()) {
            run.get().match.add(sample);
        } else {
            waited += 1 / rate;
        }
    }

    @Override
    public void interrupted(long samples) {
        // After a longer gap the queue is dry, and the run ends anyway.
        for (long i = 0; run.isPresent() && i < Math.min(samples, 2 * LEAD * rate); i++) {
            run.get().match.add(Double.NaN);
        }
    }

    @Override
    public void act(Controls controls) throws IOException, LungbenchException {
        boolean atRest = volume < restVolume && Math.abs(flow) < restFlow;
        if (run.isEmpty() && (atRest || waited > LONGEST_WAIT) && controls.isCurrent()) {
            run = Optional.of(new Run(controls.now()));
            controls.annotate(PlayedPeriod.sent(controls.now()));
        }
        if (run.isPresent() && !run.get().act(controls)) {
            run = Optional.empty();
            waited = 0;
            // A sensor's offset has piled up in the volume, which the waveform keeps within a tidal volume.
            volume = Math.min(volume, restVolume / NEAR_REST);
        }
    }

    @Override
    public boolean canFinish() {
        return wanted > 0;
    }

    @Override
    public boolean isDone(Controls controls) {
        return wanted > 0 && played >= wanted;
    }
}
