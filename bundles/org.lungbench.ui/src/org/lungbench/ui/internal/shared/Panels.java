package org.lungbench.ui.internal.shared;

import java.util.stream.Stream;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;

/** Makes the panels and figures that show plain traces. */
public final class Panels {
    private Panels() {}

    /** Returns a panel with one line, which has the panel's name. */
    public static Figure.Panel of(String name, Unit unit, Signal x, Signal y) {
        return new Figure.Panel(name, unit, new Figure.Series(name, Figure.Style.LINE, x, y));
    }

    /** Returns a panel with a channel against time. Airway pressure and flow are named by their role. */
    public static Figure.Panel of(Recording recording, Channel channel) {
        String name = channel.role().isAirway() ? channel.role().toString() : channel.name();
        return of(name, channel.unit(), recording.times(), channel.samples());
    }

    /** Returns a figure of panels against time. */
    public static Figure figure(String title, Stream<Figure.Panel> panels) {
        return new Figure(title, new Field("time", Unit.TIME), panels.toArray(Figure.Panel[]::new));
    }
}
