package org.lungbench.formats.internal.mat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.Tables;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.Heading;

/**
 * The signals that lie side by side at the top of a MATLAB file or in one struct. Each is a vector, a column of a
 * matrix, or a struct of its own with the field {@code data} or {@code values}. BIOPAC and Spike2 export in these
 * forms.
 */
final class Workspace {
    private static final String VALUES = "data|values?|signal|samples|y";
    private static final String LABELS = "title|labels?|names?|channels?|channel_?names";
    private static final String TIME = "t|times?|timestamps?";

    private static final int SHORTEST = 2;

    /** A struct whose vectors are no longer than this holds settings, and no signals. */
    private static final int LONGEST_SETTING = 10;

    /** A signal with what its own variables say of its times. */
    private record Series(Column column, Timing timing, Optional<Column> times) {
        int size() {
            return column.values().size();
        }

        boolean isBreathing() {
            return Tables.isRespiratory(column.unit()) || column.name().matches("(?i).*(flow|press).*");
        }
    }

    private final Path file;
    private final String name;
    private final Timing shared;
    private final List<Series> series = new ArrayList<>();
    private final List<Column> times = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();

    private Workspace(Path file, String name, Timing shared) {
        this.file = file;
        this.name = name;
        this.shared = shared;
    }

    /** Finds every workspace that has signals, in a group and in the structs inside it. */
    static List<Workspace> in(Path file, String path, Variable.Group group, Timing outer) {
        Timing shared = Timing.of(group, "").or(Timing.ofBareRate(group, false));
        for (Variable field : group.fields().values()) {
            // A struct of settings may hold the rate, unless it has signals of its own.
            if (field instanceof Variable.Group inner && !hasSignals(inner)) {
                shared = shared.or(Timing.of(inner, ""));
            }
        }
        Workspace own = new Workspace(file, path.isEmpty() ? "top" : path, shared.or(outer));
        List<Workspace> all = new ArrayList<>(List.of(own));
        group.fields().forEach((key, value) -> {
            if (value instanceof Variable.Numbers numbers && numbers.length() >= SHORTEST) {
                own.addPlain(group, key, numbers);
            } else if (value instanceof Variable.Group inner && !own.addChannels(key, inner)) {
                all.addAll(in(file, path.isEmpty() ? key : path + "." + key, inner, own.shared));
            } else if (value instanceof Variable.Other) {
                own.unread.add(key);
            }
        });
        all.removeIf(each -> each.series.isEmpty());
        return all;
    }

    private static boolean hasSignals(Variable.Group group) {
        return group.fields().values().stream()
                .anyMatch(field -> field instanceof Variable.Numbers numbers
                        ? numbers.length() > LONGEST_SETTING
                        : field instanceof Variable.Group inner && hasSignals(inner));
    }

    private void addPlain(Variable.Group group, String key, Variable.Numbers numbers) {
        Heading heading = Heading.of(key);
        String units = Pattern.quote(key) + "_?units?" + (key.matches("(?i)" + VALUES) ? "|units?" : "");
        List<Signal> vectors = numbers.vectors();
        for (int k = 0; k < vectors.size(); k++) {
            boolean labelled = (vectors.size() > 1 || key.matches("(?i)" + VALUES))
                    && group.texts(LABELS).size() == vectors.size();
            Heading own = labelled
                    ? Heading.of(group.text(LABELS, k))
                    : new Heading(heading.name() + (vectors.size() > 1 ? "_" + (k + 1) : ""), heading.unit());
            String unit = group.text(units, group.texts(units).size() > 1 ? k : 0);
            String owner = Pattern.quote(key) + "_?" + (key.matches("(?i)" + VALUES) ? "|" : "");
            Column column = Column.of(
                    own.name(), (unit.isEmpty() ? own.unit() : unit) + unusedScaling(group, owner), vectors.get(k));
            if (own.name().matches("(?i)" + TIME + "|(" + TIME + ")_.*|.*_(" + TIME + ")")
                    || Unit.parse(column.unit()).filter(Unit.TIME::isCompatible).isPresent()) {
                times.add(column);
            } else {
                series.add(new Series(column, Timing.of(group, heading.name()), Optional.empty()));
            }
        }
    }

    private static boolean isOfSpike2(Variable.Group group) {
        return group.fields().keySet().containsAll(List.of("title", "scale", "offset"));
    }

    /**
     * Names the scale or the zero that a variable beside a signal states. No format says how they are meant, so they
     * are added to the unit, which the user must then settle.
     */
    private static String unusedScaling(Variable.Group group, String owner) {
        double scale = group.scalar("(" + owner + ")(scale|scaling|gain|factor|scale_?factor|multiplier|slope)");
        double zero = group.scalar("(" + owner + ")(zero|baseline)");
        return (Double.isNaN(scale) || scale == 1 ? "" : " with the scale " + Numbers.exact(scale))
                + (Double.isNaN(zero) || zero == 0 ? "" : " with the zero " + Numbers.exact(zero));
    }

    /** Takes a struct that is one signal or one list of markers, or an array of such. Tells whether it was. */
    private boolean addChannels(String key, Variable.Group group) {
        Optional<Variable.Numbers> values = group.find(VALUES, Variable.Numbers.class)
                .filter(each -> each.vectors().size() == 1 && each.length() >= SHORTEST);
        String title = group.text(LABELS, 0).isEmpty() ? key : group.text(LABELS, 0);
        Optional<Column> stamps = group.fields().keySet().stream()
                .filter(field -> Heading.of(field).name().matches("(?i)" + TIME))
                .flatMap(field -> group
                        .find(Pattern.quote(field), Variable.Numbers.class)
                        .map(numbers -> Column.of(
                                field,
                                group.texts(field + "_?units?").isEmpty()
                                        ? Heading.of(field).unit()
                                        : group.text(field + "_?units?", 0),
                                numbers.values()))
                        .stream())
                .findFirst();
        if (values.isPresent()) {
            Heading heading = Heading.of(title);
            // Spike2 states a scale and an offset. They apply to its whole numbers, and are applied already to others.
            double scale = group.scalar("scale");
            double offset = group.scalar("offset");
            boolean applies = values.get().whole() && scale > 0 && !Double.isNaN(offset);
            Signal signal = applies
                    ? Signals.scaled(values.get().values(), scale, -offset / scale)
                    : values.get().values();
            String unit = (group.texts("units?").isEmpty() ? heading.unit() : group.text("units?", 0))
                    + (applies || isOfSpike2(group) ? "" : unusedScaling(group, ""));
            series.add(new Series(
                    Column.of(heading.name(), unit, signal),
                    Timing.of(group, "").or(Timing.ofBareRate(group, true)),
                    stamps.filter(each -> each.values().size() == signal.size())));
            return true;
        }
        if (group.fields().keySet().containsAll(List.of("title", "times"))) {
            Signal moments = stamps.map(Column::values).orElse(Signal.of());
            IntStream.range(0, moments.size())
                    .forEach(k -> events.add(new Event(
                            moments.get(k), 0, group.text("text", k).isEmpty() ? title : group.text("text", k))));
            return true;
        }
        boolean list = isListOfChannels(group);
        if (list) {
            group.fields().forEach((number, element) -> addChannels(key + "_" + number, (Variable.Group) element));
        }
        return list;
    }

    private static boolean isListOfChannels(Variable.Group group) {
        return !group.fields().isEmpty()
                && group.fields().entrySet().stream()
                        .allMatch(field -> field.getKey().matches("\\d+")
                                && field.getValue() instanceof Variable.Group inner
                                && !inner.texts(LABELS).isEmpty()
                                && inner.find(VALUES, Variable.Numbers.class)
                                        .filter(each -> each.vectors().size() == 1)
                                        .isPresent());
    }

    String name() {
        return name;
    }

    /** Returns the length of its longest signal. */
    int length() {
        return series.stream().mapToInt(Series::size).max().orElse(0);
    }

    boolean hasBreathing() {
        return series.stream().anyMatch(Series::isBreathing);
    }

    /** Tells whether the longest signals share their rows, with one vector of times or none, and have no rates. */
    private boolean shareRows(List<Series> timed, List<Series> main) {
        long clocks = main.stream()
                .map(each -> each.times()
                        .map(column ->
                                List.of(column.values().get(0), column.values().max())))
                .distinct()
                .count();
        return clocks == 1
                && timed.stream().noneMatch(each -> each.timing().isKnown())
                && (main.get(0).times().isPresent() || !shared.isKnown())
                && timed.stream()
                        .allMatch(each -> main.contains(each) || each.times().isEmpty());
    }

    RawTable table() throws InputException {
        Set<Finding> findings = new LinkedHashSet<>();
        List<Series> timed = series.stream().map(this::withTimes).toList();
        int longest = timed.stream()
                .filter(Series::isBreathing)
                .mapToInt(Series::size)
                .max()
                .orElse(length());
        List<Series> main =
                timed.stream().filter(each -> each.size() == longest).toList();
        List<Column> columns = new ArrayList<>();
        List<String> left = new ArrayList<>(unread);
        boolean byRows = shareRows(timed, main);
        if (byRows) {
            main.get(0).times().ifPresent(column -> columns.add(Column.of("time", column.unit(), column.values())));
        }
        for (Series each : timed) {
            Timing timing = each.timing()
                    .or(each.times().map(Workspace::evenly).orElse(main.contains(each) ? shared : Timing.UNKNOWN));
            if (byRows ? !main.contains(each) : !timing.isKnown()) {
                left.add(each.column().name());
            } else {
                columns.add(byRows ? each.column() : each.column().withRate(timing.rate(), timing.start()));
                if (!byRows && !timing.assumed().isEmpty()) {
                    findings.add(Finding.warning(
                            Cause.SAMPLING,
                            "Assumed that " + timing.assumed() + ".",
                            Remedy.read("rate", "", "says otherwise")));
                }
            }
        }
        if (columns.isEmpty() || columns.size() > Cells.MAX_CELLS) {
            throw new InputException(
                    file,
                    columns.isEmpty()
                            ? "no signal in it has a usable rate, or even times"
                            : "it has more signals than the limit of " + Cells.MAX_CELLS);
        }
        if (!left.isEmpty()) {
            findings.add(Finding.note(
                    Cause.FILE,
                    "These variables have another length than the rest and no rate of their own, or are"
                            + " of a kind that is not read: "
                            + Tables.listed(left) + "."));
        }
        return RawTable.of(columns).withEvents(events).withFindings(List.copyOf(findings));
    }

    /** A vector of times belongs to the signals of its length. Of several, the one named after the signal is taken. */
    private Series withTimes(Series one) {
        String lower = one.column().name().toLowerCase(Locale.ROOT);

        Optional<Column> beside = times.stream()
                .filter(column -> column.values().size() == one.size())
                .min(Comparator.comparing(
                        column -> !column.name().toLowerCase(Locale.ROOT).contains(lower)));
        return new Series(one.column(), one.timing(), one.times().or(() -> beside));
    }

    /** Signals with different times can share a table only if those are evenly spaced. */
    private static Timing evenly(Column times) {
        Optional<Unit> unit = Unit.parse(times.unit()).filter(Unit.TIME::isCompatible);
        Signal seconds =
                Signals.scaled(times.values(), unit.map(each -> each.toBase(1)).orElse(1.0), 0);
        double step = (seconds.get(seconds.size() - 1) - seconds.get(0)) / (seconds.size() - 1);
        boolean even = IntStream.range(0, seconds.size())
                .allMatch(i -> Math.abs(seconds.get(i) - seconds.get(0) - i * step) < step / 2);
        String assumed = unit.isPresent() ? "" : Timing.assumption(times.name(), "a time in s");
        return even ? new Timing(Tables.rateOf(step), seconds.get(0), assumed) : Timing.UNKNOWN;
    }
}
