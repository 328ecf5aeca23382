package org.lungbench.plots.internal;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.graphics.Color;

/** Colours that stay apart for colour-blind people: those of Okabe and Ito, and scales that vary in lightness. */
public final class Palette {
    public static final Color PAPER = new Color(255, 255, 255);
    public static final Color INK = new Color(34, 34, 34);
    public static final Color GRID = new Color(230, 230, 230);

    static final Color LINE_MARK = new Color(150, 150, 150);

    private static final List<Color> SERIES =
            colours(0x0072b2, 0xd55e00, 0x000000, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9);
    private static final List<Color> BANDS = colours(0xfce8bd, 0xdcdcdc, 0xcde7f8);
    private static final List<Color> VIRIDIS = colours(0xfde725, 0x5ec962, 0x21918c, 0x3b528b, 0x440154);
    private static final List<Color> ORANGE_TO_BLUE = colours(0xb35806, 0xf1a340, 0xf7f7f7, 0x67a9cf, 0x2166ac);

    private Palette() {}

    private static List<Color> colours(int... codes) {
        return IntStream.of(codes)
                .mapToObj(code -> new Color(code >> 16, code >> 8 & 0xff, code & 0xff))
                .toList();
    }

    static Color series(int index) {
        return SERIES.get(index % SERIES.size());
    }

    static Color band(int index) {
        return BANDS.get(index % BANDS.size());
    }

    public static Color sequential(double level) {
        return blend(VIRIDIS, level);
    }

    public static Color diverging(double level) {
        return blend(ORANGE_TO_BLUE, level);
    }

    public static Color legibleOn(Color ground) {
        return 0.3 * ground.getRed() + 0.59 * ground.getGreen() + 0.11 * ground.getBlue() > 128 ? INK : PAPER;
    }

    private static Color blend(List<Color> stops, double level) {
        double position = Math.max(0, Math.min(1, level)) * (stops.size() - 1);
        int stop = Math.min(stops.size() - 2, (int) position);
        ToIntFunction<ToIntFunction<Color>> mix =
                part -> (int) Math.round(part.applyAsInt(stops.get(stop)) * (stop + 1 - position)
                        + part.applyAsInt(stops.get(stop + 1)) * (position - stop));
        return new Color(
                mix.applyAsInt(Color::getRed), mix.applyAsInt(Color::getGreen), mix.applyAsInt(Color::getBlue));
    }
}
