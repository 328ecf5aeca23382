package org.lungbench.station.internal.protocols;

import java.io.IOException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;

/** What a routine can do and know. */
public interface Controls {
    /** Returns whether there is a valve, and its last closure is over. */
    boolean canShut();

    void shut() throws IOException, LungbenchException;

    void play(Signal flows) throws IOException, LungbenchException;

    long accepted();

    /** Returns how many closures are still being analysed. */
    int pending();
}
