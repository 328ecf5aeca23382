package org.lungbench.core.recording;

import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps the runs of a signal on demand that were used last. Threads may share it, since a page never changes. */
final class Pages {
    /** The samples of one page. */
    static final int SIZE = 1 << 14;

    private static final int LONGEST_READ = 1 << 16;

    /** A loop may go back and forth between this many places without reading any of them again. */
    private static final int KEPT = 4;

    private record Page(int from, double[] samples) {}

    private final int size;
    private final Signal.Source source;
    private final Map<Integer, Page> recent = new LinkedHashMap<>(2 * KEPT, 1, true);
    private Page last = new Page(0, new double[0]);

    Pages(int size, Signal.Source source) {
        this.size = size;
        this.source = source;
    }

    double get(int index) {
        Page page = last;
        if (index < page.from() || index - page.from() >= page.samples().length) {
            page = fetch(index - index % SIZE);
            last = page;
        }
        return page.samples()[index - page.from()];
    }

    private synchronized Page fetch(int from) {
        if (recent.size() == KEPT && !recent.containsKey(from)) {
            recent.remove(recent.keySet().iterator().next());
        }
        return recent.computeIfAbsent(from, absent -> {
            double[] samples = new double[Math.min(SIZE, size - from)];
            source.read(from, samples, 0, samples.length);
            return new Page(from, samples);
        });
    }

    void read(int from, double[] into, int at, int count) {
        for (int done = 0; done < count; done += LONGEST_READ) {
            source.read(from + done, into, at + done, Math.min(LONGEST_READ, count - done));
        }
    }
}
