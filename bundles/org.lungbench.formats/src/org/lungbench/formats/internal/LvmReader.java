package org.lungbench.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.Dialect;
import org.lungbench.formats.internal.text.Heading;
import org.lungbench.formats.internal.text.TableBody;
import org.lungbench.formats.internal.text.TextLines;

/** LabVIEW measurement files, with one segment or many. */
public final class LvmReader implements RecordingReader {
    private static final Pattern SIGNATURE = Pattern.compile("\\s*\"?LabVIEW Measurement");
    private static final Pattern SEPARATOR = Pattern.compile("(?m)^\"?(?:Writer_Version|Separator)\"?([\\t,;| ])");
    private static final Pattern KEY = Pattern.compile("\"?(\\*{3}\\w+\\*{3}|[A-Z]\\w{1,30})\"?(?:[\\t,;| ].*)?");
    private static final String X = "X_Value";
    private static final String COMMENT = "Comment";

    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.match(head, text -> SIGNATURE.matcher(text).lookingAt());
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        Matcher separator;
        try (InputStream in = Files.newInputStream(file)) {
            separator = SEPARATOR.matcher(Signatures.ascii(in.readNBytes(4096)));
        }
        if (!separator.find()) {
            throw new InputException(file, "its header has neither Writer_Version nor Separator");
        }
        Segments segments = new Segments(file, separator.group(1).charAt(0));
        try (TextLines lines = new TextLines(file, progress)) {
            while (lines.next()) {
                segments.add(lines);
            }
        }
        return segments.table();
    }

    /** The rows so far, and the latest value of each key of the headers. */
    private static final class Segments {
        private final Path file;
        private final char separator;
        private final Cells cells;
        private final Map<String, List<String>> header = new HashMap<>();
        private final List<Finding> findings = new ArrayList<>();
        private Optional<TableBody> body = Optional.empty();
        private List<String> names = List.of();
        private List<String> units = List.of();
        private List<String> steps = List.of();
        private boolean inRows;
        private boolean inSpecial;
        private double start = Double.NaN;
        private long rows;
        private long passedOver;

        Segments(Path file, char separator) {
            this.file = file;
            this.separator = separator;
            cells = new Cells(new Dialect(separator, '.'));
        }

        void add(TextLines line) throws InputException {
            Matcher key = KEY.matcher(line.startsWithNumber() ? "" : line.text().strip());
            String name = key.matches() ? key.group(1) : "";
            if (inSpecial || name.equals("***Start_Special***")) {
                // A special block may stand anywhere, and the rows go on after it.
                inSpecial = !name.equals("***End_Special***");
            } else if (name.equals(X)) {
                begin(line, cells.split(line).texts());
                inRows = true;
            } else if (inRows && !name.matches("Channels|Notes|Test_\\w+|\\*.*")) {
                body.orElseThrow().add(line);
                rows += cells.split(line).used() > 0 ? 1 : 0;
            } else if (name.isEmpty()) {
                passedOver += body.isPresent() && line.text().strip().matches("[-\\d].*") ? 1 : 0;
            } else {
                inRows = false;
                header.put(name, cells.split(line).texts().stream().skip(1).toList());
            }
        }

        private String first(String key) {
            return header.getOrDefault(key, List.of()).stream().findFirst().orElse("");
        }

        /** The unit of X_Value, X0 and Delta_X, which is the second unless the header names another. */
        private Unit timeUnit() throws InputException {
            String label = first("X_Unit_Label");
            return Unit.parse(label.isEmpty() ? "s" : label)
                    .filter(Unit.TIME::isCompatible)
                    .orElseThrow(() ->
                            new InputException(file, "its X_Unit_Label, '" + label + "', is no known unit of time"));
        }

        private boolean hasTimes() {
            return !first("X_Columns").equals("No");
        }

        private void begin(TextLines line, List<String> headings) throws InputException {
            List<String> stated = header.getOrDefault("Y_Unit_Label", List.of());
            List<String> deltas = header.getOrDefault("Delta_X", List.of());
            if (body.isEmpty()) {
                names = headings;
                units = stated;
                steps = deltas;
                boolean comma = first("Decimal_Separator").isEmpty()
                        ? first("Delta_X").contains(",")
                        : first("Decimal_Separator").equals(",");
                List<Heading> all =
                        IntStream.range(0, names.size()).mapToObj(this::heading).toList();
                body = Optional.of(new TableBody(file, new Dialect(separator, comma ? ',' : '.'), all));
            } else if (!headings.equals(names) || !stated.equals(units) || !deltas.equals(steps)) {
                throw new InputException(
                        file,
                        line.number(),
                        "this segment has other channels, units or Delta_X than the first; save it on" + " its own");
            } else if (!hasTimes()) {
                double pause = Math.floorMod(
                                        Math.round(1e6 * (clock() - start - rows / rate())) + 43_200_000_000L,
                                        86_400_000_000L)
                                / 1e6
                        - 43_200;
                // The host stamps each segment, so its times jitter.
                if (pause > Math.max(0.05, 2 / rate())) {
                    body.get().addGap(line, (int) Math.ceil(Math.min(pause, 600) * rate()));
                    if (pause > 600 && findings.isEmpty()) {
                        findings.add(Finding.warning(
                                Cause.GAP, "Pauses of over 10 minutes between segments were shortened to that."));
                    }
                }
            }
            start = clock();
            rows = 0;
        }

        private double clock() {
            Matcher time =
                    Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)").matcher(first("Time"));
            return time.matches()
                    ? 3600 * Integer.parseInt(time.group(1))
                            + 60 * Integer.parseInt(time.group(2))
                            + Double.parseDouble(time.group(3).replace(',', '.'))
                    : Double.NaN;
        }

        private Heading heading(int column) {
            Heading split = Heading.of(names.get(column));
            Heading named = Unit.parse(split.unit()).isPresent() ? split : new Heading(names.get(column), "");
            String unit = column > 0 && column <= units.size() ? units.get(column - 1) : "";
            // Volts is what LabVIEW writes for a signal that nobody has labelled.
            return unit.isEmpty() || unit.equals("Volts") && Tables.isRespiratory(named.unit())
                    ? named
                    : new Heading(named.name(), unit);
        }

        /** Delta_X has few digits, so a whole rate that prints the same is the likelier one. */
        private double rate() throws InputException {
            String text = steps.stream().findFirst().orElse("").replace(',', '.');
            BigDecimal step =
                    text.matches("\\d{1,9}(\\.\\d{1,30})?([eE][-+]?\\d\\d?)?") ? new BigDecimal(text) : BigDecimal.ZERO;
            step = step.multiply(BigDecimal.valueOf(timeUnit().toBase(1)).stripTrailingZeros());
            double rate = 1 / step.doubleValue();
            if (!Tables.isUsable(rate)) {
                throw new InputException(
                        file, "its Delta_X, '" + text + "', gives no sampling rate of 1 Hz to 200 kHz");
            }
            return Math.abs(1 / Math.rint(rate) - step.doubleValue())
                            <= 0.501 * step.ulp().doubleValue()
                    ? Math.rint(rate)
                    : rate;
        }

        RawTable table() throws InputException {
            RawTable all = body.orElseThrow(() ->
                            new InputException(file, "the file is truncated, or has no line that begins with X_Value"))
                    .table();
            if (!first("X_Dimension").matches("Time|")) {
                throw new InputException(
                        file, "its X_Dimension is " + first("X_Dimension") + ", so it holds no signals in time");
            }
            Column times = all.columns().get(0);
            List<Column> kept = new ArrayList<>(
                    hasTimes() ? List.of(times.withUnit(timeUnit().symbol()).withRole(Role.TIME)) : List.of());
            boolean aligned = true;
            for (int k = 1; k < names.size(); k++) {
                Column column = all.columns().get(k);
                if (names.get(k).equals(X)) {
                    Signal own = column.values();
                    Signal usual = times.values();
                    aligned =
                            IntStream.range(0, all.size()).allMatch(i -> Double.compare(own.get(i), usual.get(i)) == 0);
                } else if (!names.get(k).equals(COMMENT)) {
                    boolean own =
                            !aligned || k <= steps.size() && !steps.get(k - 1).equals(steps.get(0));
                    kept.add(
                            own
                                    ? column.withFault("channel '" + column.name()
                                            + "' has other times than the first channel; save it in a file of its own")
                                    : column);
                }
            }
            if (kept.isEmpty()) {
                throw new InputException(file, "it has no channels");
            }
            RawTable table = RawTable.of(kept).withPlaces(all::place);
            findings.addAll(all.findings());
            if (first("Samples").matches("\\d{1,9}") && rows < Long.parseLong(first("Samples"))) {
                findings.add(Finding.warning(
                        Cause.FILE,
                        "The file may be truncated: its last segment has " + Numbers.count(rows, "row") + " of the "
                                + first("Samples") + " that it states."));
            }
            if (inSpecial || passedOver > 0) {
                findings.add(Finding.warning(
                        Cause.FILE,
                        inSpecial
                                ? "A special block has no end, so whatever follows its start was not read."
                                : "Passed over " + Numbers.count(passedOver, "row")
                                        + " of numbers that follow no line of channel names."));
            }
            table = table.withFindings(findings).withSlowRatesAllowed();
            return hasTimes() ? table : table.withRate(rate());
        }
    }
}
