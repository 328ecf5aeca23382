package org.lungbench.core.internal.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.recording.Role;
import org.lungbench.core.units.Unit;

/** Finds the column and the unit for each role, or the reason why the file and the options do not settle them. */
final class ColumnRoles {
    /** A column that has a role. Without a unit it cannot be used. */
    record Assignment(Column column, Optional<Unit> unit) {}

    private final Path file;
    private final List<Column> columns;
    private final Map<Role, Assignment> assigned = new EnumMap<>(Role.class);
    private final Map<Role, String> doubts = new EnumMap<>(Role.class);
    private final List<String> warnings = new ArrayList<>();

    ColumnRoles(Path file, List<Column> columns, ImportOptions options) throws InputException {
        this.file = file;
        this.columns = columns;
        List<Role> roles = List.of(Role.TIME, Role.FLOW, Role.PRESSURE);
        for (Role role : roles) {
            ImportOptions.Choice choice = options.choice(role);
            if (!choice.column().isEmpty()) {
                assign(role, named(role, choice.column()), choice.unit());
            }
        }
        for (Role role : roles) {
            if (!assigned.containsKey(role)) {
                detect(role, options.choice(role).unit());
            }
        }
    }

    Optional<Assignment> of(Role role) {
        return Optional.ofNullable(assigned.get(role));
    }

    Role roleOf(Column column) {
        return assigned.entrySet().stream()
                .filter(entry -> entry.getValue().column() == column)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Role.OTHER);
    }

    /** Says why a role cannot be used, and which option settles it. */
    Optional<String> doubt(Role role) {
        return Optional.ofNullable(doubts.get(role));
    }

    List<String> warnings() {
        return warnings;
    }

    private Column named(Role role, String name) throws InputException {
        List<Column> found =
                columns.stream().filter(column -> column.name().equals(name)).toList();
        if (found.isEmpty()) {
            found = columns.stream().filter(column -> isHeading(name, column)).toList();
        }
        if (found.isEmpty() && name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= columns.size()) {
            found = List.of(columns.get(Integer.parseInt(name) - 1));
        }
        if (found.size() != 1) {
            throw new InputException(
                    file,
                    "--" + role + ": " + (found.isEmpty() ? "no" : "more than one") + " column is named '" + name
                            + "'; give a name or a number from " + list(columns));
        }
        if (roleOf(found.get(0)) != Role.OTHER) {
            throw new InputException(
                    file, "column '" + name + "' cannot be both " + roleOf(found.get(0)) + " and " + role);
        }
        return found.get(0);
    }

    private static boolean isHeading(String typed, Column column) {
        String letters = letters(typed);
        return !letters.isEmpty()
                && (letters.equals(letters(column.name())) || letters.equals(letters(column.name() + column.unit())));
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[\\s_,\\[\\]()]", "");
    }

    private void detect(Role role, Optional<Unit> given) {
        List<Column> free = columns.stream()
                .filter(column -> roleOf(column) == Role.OTHER)
                .filter(column ->
                        role != Role.TIME || ColumnNames.score(column, role) > 0 && TimeGrid.advances(column.values()))
                .toList();
        int best = free.stream()
                .mapToInt(column -> ColumnNames.score(column, role))
                .max()
                .orElse(0);
        List<Column> found = free.stream()
                .filter(column -> ColumnNames.score(column, role) == best)
                .toList();
        if (best == 0) {
            doubts.put(
                    role,
                    "no " + role + " column was found among " + list(columns) + "; name it with --" + role
                            + " COLUMN:UNIT");
        } else if (found.size() > 1 && role != Role.TIME) {
            doubts.put(role, "the " + role + " could be any of " + list(found) + "; choose with --" + role + " COLUMN");
        } else {
            assign(role, found.get(0), given);
            if (best == 1 && role != Role.TIME) {
                warnings.add("Assumed that column '" + found.get(0).name() + "' is the " + role
                        + " at the airway opening, from its" + " unit alone; --" + role + " COLUMN chooses another.");
            }
        }
    }

    private void assign(Role role, Column column, Optional<Unit> given) {
        Optional<Unit> stated = Unit.parse(column.unit()).filter(role.unit()::isCompatible);
        if (given.isPresent()
                && stated.isPresent()
                && given.get().toBase(1) != stated.get().toBase(1)) {
            warnings.add("The file gives '" + column.name() + "' in " + stated.get() + ", but it was read in "
                    + given.get() + " as --" + role + " asks.");
        }
        Optional<Unit> unit = given.or(() -> stated);
        assigned.put(role, new Assignment(column, unit));
        if (unit.isEmpty() && role != Role.TIME) {
            String examples = role == Role.FLOW ? "L/s, L/min or mL/s" : "Pa, kPa, hPa, cmH2O or mmHg";
            String name =
                    column.name().matches("[\\w.-]+") ? column.name() : String.valueOf(columns.indexOf(column) + 1);
            doubts.put(
                    role,
                    "the " + role + " column '" + column.name() + "' "
                            + (column.unit().isEmpty()
                                    ? "names no unit"
                                    : "is in '" + column.unit() + "', which is no unit of " + role)
                            + "; give one with --" + role + " " + name + ":UNIT, where UNIT is " + examples);
        }
    }

    private String list(List<Column> some) {
        return some.stream()
                .limit(20)
                .map(column -> (columns.indexOf(column) + 1) + " '" + column.name() + "'")
                .collect(Collectors.joining(", ", "", some.size() > 20 ? " and more" : ""));
    }
}
