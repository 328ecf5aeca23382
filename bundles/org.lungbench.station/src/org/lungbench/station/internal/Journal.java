package org.lungbench.station.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** The messages of a session, kept until someone fetches them. */
public final class Journal {
    private static final int MOST = 1000;
    private final Deque<Function<Unit, String>> waiting = new ArrayDeque<>();
    private long skipped;

    public void add(double time, String text) {
        add(time, pressure -> text);
    }

    public synchronized void add(double time, Function<Unit, String> text) {
        if (waiting.size() == MOST) {
            waiting.remove();
            skipped++;
        }
        waiting.add(pressure -> String.format(Locale.ROOT, "%9.3f s  %s", time, text.apply(pressure)));
    }

    public List<String> drain(Unit pressure) {
        List<Function<Unit, String>> taken = new ArrayList<>();
        synchronized (this) {
            long lost = skipped;
            if (lost > 0) {
                taken.add(unit -> "(" + Numbers.count(lost, "earlier message") + " went unread)");
            }
            taken.addAll(waiting);
            waiting.clear();
            skipped = 0;
        }
        return taken.stream().map(each -> each.apply(pressure)).toList();
    }
}
