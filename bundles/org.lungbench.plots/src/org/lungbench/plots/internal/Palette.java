package org.lungbench.plots.internal;

import java.util.stream.IntStream;

/** Colours as 0xRRGGBB. The scales vary in lightness, so that colour-blind people can read them. */
public final class Palette {
    public static final int PAPER = 0xffffff;
    public static final int INK = 0x222222;
    public static final int EMPTY = 0xe6e6e6;
    public static final int ACCENT = 0x0072b2;
    public static final int LINE_MARK = 0x969696;

    private static final int[] BANDS = {0xfce8bd, 0xdcdcdc, 0xcde7f8};
    private static final int[] VIRIDIS = {0xfde725, 0x5ec962, 0x21918c, 0x3b528b, 0x440154};
    private static final int[] ORANGE_TO_BLUE = {0xb35806, 0xf1a340, 0xf7f7f7, 0x67a9cf, 0x2166ac};

    private Palette() {}

    public static int band(int index) {
        return BANDS[index % BANDS.length];
    }

    public static int sequential(double level) {
        return blend(VIRIDIS, level);
    }

    public static int diverging(double level) {
        return blend(ORANGE_TO_BLUE, level);
    }

    /** Chooses dark or light text by the ground's luma, as ITU-R BT.601 defines it. */
    public static int legibleOn(int ground) {
        return 0.299 * (ground >> 16) + 0.587 * (ground >> 8 & 0xff) + 0.114 * (ground & 0xff) > 128 ? INK : PAPER;
    }

    private static int blend(int[] stops, double level) {
        double position = Math.max(0, Math.min(1, level)) * (stops.length - 1);
        int stop = Math.min(stops.length - 2, (int) position);
        return IntStream.of(0, 8, 16)
                .map(shift -> (int) Math.round((stops[stop] >> shift & 0xff) * (stop + 1 - position)
                                + (stops[stop + 1] >> shift & 0xff) * (position - stop))
                        << shift)
                .sum();
    }
}
