package org.lungbench.station.internal.link;

import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.internal.Alarms;
import org.lungbench.station.internal.bdf.Recorder;

/** Raises the alarms about the link: its timing, and what the driver reports. Times are in s. */
public final class LinkWatch {
    /** Samples that fall behind by this much from one block to the next show a pause. */
    private static final double PAUSE = 0.5;
    /** A larger change of the date against the passing time is a step. A time service slews smaller ones. */
    private static final double CLOCK_STEP = 2;

    private final Link link;
    private final Alarms alarms;
    private final Recorder recorder;
    private double lateness;
    private double dateAtZero = Double.NaN;
    private long unreadable;
    private String health = "";

    public LinkWatch(Link link, Alarms alarms, Recorder recorder) {
        this.link = link;
        this.alarms = alarms;
        this.recorder = recorder;
    }

    /** Looks at the block that has just been read. */
    public void afterBlock(boolean isFirst) {
        long jump = link.takeJump();
        if (jump > 0) {
            alarms.raise(
                    Alarm.Kind.COUNTER,
                    "the device's count jumped by " + jump + " samples, so the gap is timed by the host's clock");
        }
        double before = lateness;
        lateness = link.lateness();
        if (!isFirst && lateness - before > PAUSE) {
            alarms.raise(
                    Alarm.Kind.LATE,
                    "samples came " + Unit.TIME.format(lateness) + " late; the valve is not closed on late samples");
        }
    }

    /** Looks at what changes slowly. */
    public void inspect() {
        inspectDriver();
        if (!link.isPaced()) {
            return;
        }
        alarms.update(Alarm.Kind.RATE, "", link.wrongRate().map(fault -> "the device " + fault));
        double step = link.clock().takeStep();
        if (step > 0) {
            alarms.raise(
                    Alarm.Kind.CLOCK,
                    "a few seconds ago, about " + Unit.TIME.format(step)
                            + " passed without samples or a jump in their count");
            recorder.endFile();
        }
        double date = link.host().now().toEpochMilli() / 1000.0 - link.host().seconds();
        if (Math.abs(date - dateAtZero) > CLOCK_STEP) {
            alarms.raise(
                    Alarm.Kind.CLOCK,
                    "the host's clock moved by " + Unit.TIME.format(date - dateAtZero)
                            + "; it was set, or the host slept");
            recorder.endFile();
        }
        dateAtZero = date;
    }

    private void inspectDriver() {
        long count = link.connection().unreadable();
        String reported = link.connection().health();
        if (count > unreadable) {
            alarms.raise(Alarm.Kind.UNREADABLE, reported);
        } else if (!reported.isEmpty() && !reported.equals(health)) {
            alarms.raise(Alarm.Kind.DEVICE, reported);
        }
        unreadable = count;
        health = reported;
    }

    /** A new connection counts its faults from 0. */
    public void reconnected() {
        unreadable = 0;
        health = "";
    }
}
