package org.lungbench.station.internal.acquisition;

import org.lungbench.station.internal.Alarms;
import org.lungbench.station.internal.Journal;
import org.lungbench.station.internal.bdf.Recorder;

/** The parts of a session that the acquisition feeds. */
public record Destinations(
        Recorder recorder, Window window, LiveAnalysis analysis, DailySummary days, Journal journal, Alarms alarms) {}
