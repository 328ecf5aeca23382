package org.lungbench.station.internal;

/** Makes the station's threads, none of which keeps the process alive. */
public final class Threads {
    private Threads() {}

    public static Thread daemon(String job, Runnable body) {
        Thread thread = new Thread(body, "lungbench-" + job);
        thread.setDaemon(true);
        return thread;
    }
}
