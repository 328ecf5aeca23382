package org.lungbench.ui.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Display;
import org.junit.jupiter.api.Test;
import org.lungbench.core.recording.Recording;
import org.lungbench.testing.Checkout;

class LeakTest {
    private static final int RECORDINGS = 200;

    private static long heap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static long handles(Pilot pilot) {
        return pilot.ask(() -> Stream.of(Display.getDefault().getDeviceData().objects)
                        .filter(Objects::nonNull)
                        .count()
                + Stream.of(Display.getDefault().getShells())
                        .flatMap(Pilot::within)
                        .count());
    }

    private static Reference<Recording> openAndClose(Pilot pilot, int round) throws Exception {
        pilot.openFile(Checkout.sample(round % 2 == 0 ? "lfx-layout.csv" : "spike.csv"));
        Reference<Recording> opened =
                new WeakReference<>(pilot.ask(() -> pilot.desk().recording()).orElseThrow());

        if (round % 5 == 0 || round % 5 == 4) {
            pilot.press("Analyse →");

            assertTrue(pilot.ask(() -> pilot.desk().result()).isPresent());
        }
        pilot.menu("File", "Close");
        return opened;
    }

    @Test
    void recordingsLeaveNothingBehind() throws Exception {
        Pilot pilot = Pilot.get();
        pilot.act(() -> {
            Display.getDefault().setTracking(true);
            pilot.desk().method().set("rint");
        });
        for (int round = 0; round < 10; round++) {
            openAndClose(pilot, round);
        }
        long handles = handles(pilot);
        long heap = heap();
        List<Reference<Recording>> recordings = new ArrayList<>();
        for (int round = 0; round < RECORDINGS; round++) {
            recordings.add(openAndClose(pilot, round));
        }
        assertEquals(handles, handles(pilot));
        long growth = heap() - heap;
        // The samples of these recordings alone come to 20 MB.
        assertTrue(growth < 4 << 20, "the heap grew by " + growth);
        // An idle worker thread may still hold its last job.
        assertTrue(
                recordings.stream().filter(recording -> recording.get() != null).count() <= 2);
        pilot.act(() -> Display.getDefault().setTracking(false));
    }
}
