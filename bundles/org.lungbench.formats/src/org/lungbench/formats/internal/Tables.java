package org.lungbench.formats.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;

/** What the readers of binary formats share. */
public final class Tables {
    public static final long MAX_CELLS = 300_000_000;

    private static final int MOST_LISTED = 12;

    private Tables() {}

    public static boolean isRespiratory(String unit) {
        return Unit.parse(unit)
                .filter(known -> known.isCompatible(Unit.PRESSURE) || known.isCompatible(Unit.FLOW))
                .isPresent();
    }

    /** Tells whether a rate in Hz is one that a recording may have. */
    public static boolean isUsable(double rate) {
        return rate >= ImportOptions.MIN_RATE && rate <= ImportOptions.MAX_RATE;
    }

    /** Returns the rate for a time between samples in s, without the error that the time's last digit causes. */
    public static double rateOf(double interval) {
        return Math.abs(Math.rint(1 / interval) * interval - 1) < 1e-7
                ? Math.rint(1 / interval)
                : Math.round(1e6 / interval) / 1e6;
    }

    /** Returns the rate for a time between samples as a header writes it, such as "0,5 ms". */
    static double rateOf(Path file, String interval) throws InputException {
        try {
            return ImportOptions.NONE
                    .withRate(rateOf(Quantities.parse("interval", interval.replace(',', '.'), Unit.TIME)))
                    .rate();
        } catch (UsageException e) {
            throw new InputException(file, "its interval, '" + interval + "', is not a usable time between samples");
        }
    }

    /** Warns that only one of a file's parts was read. The kind is their name in the plural, such as "sheets". */
    public static Finding onlyOne(String kind, List<String> names, String read) {
        String text = "Of its " + names.size() + " " + kind + " (" + listed(names) + "), only '" + read + "' was read.";
        return Finding.warning(Cause.FILE, text, Remedy.read("part", "", "chooses another"));
    }

    /**
     * Finds the sheet, block or recording that the user names, by its name or its number.
     *
     * @param kind what the parts are called, such as "sheet"
     */
    public static int indexOfPart(Path file, String kind, List<String> names, String wanted) throws InputException {
        int index = IntStream.range(0, names.size())
                .filter(k -> names.get(k).equalsIgnoreCase(wanted))
                .findFirst()
                .orElse(wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) - 1 : -1);
        if (index < 0 || index >= names.size()) {
            throw new InputException(file, "it has no " + kind + " '" + wanted + "'; choose from " + listed(names));
        }
        return index;
    }

    /** Lists the first few of some names, for a message. */
    public static String listed(List<String> names) {
        return names.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining("', '", "'", names.size() > MOST_LISTED ? "' and more" : "'"));
    }
}
