package org.lungbench.station.internal.acquisition;

import org.lungbench.station.internal.alarms.Alarms;
import org.lungbench.station.internal.alarms.Journal;
import org.lungbench.station.internal.archive.DailySummary;
import org.lungbench.station.internal.bdf.Recorder;
import org.lungbench.station.internal.live.LiveAnalysis;
import org.lungbench.station.internal.live.Window;

/** The parts of a session that the acquisition feeds. */
public record Destinations(
        Recorder recorder, Window window, LiveAnalysis analysis, DailySummary days, Journal journal, Alarms alarms) {}
