package org.lungbench.station.internal;

import org.lungbench.station.internal.bdf.Recorder;

/** The parts of a session that the acquisition feeds. */
record Outlets(
        Recorder recorder, Window window, LiveAnalysis analysis, DailySummary days, Journal journal, Alarms alarms) {}
