package org.lungbench.core.internal.reading;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.reading.Column;
import org.lungbench.core.recording.Role;
import org.lungbench.core.units.Unit;

/** Tells from a column's name and unit what it may hold, in the main European languages. */
public final class ColumnNames {
    /** How well a column fits a role, from worst to best. */
    enum Fit {
        NONE(""),
        UNIT("its unit alone"),
        QUALIFIED("its name"),
        SYMBOL("its name"),
        PLAIN("its name, which has no other word"),
        AIRWAY("its name, which says that it is at the airway"),
        FORMAT("the file's format");

        final String reason;

        Fit(String reason) {
            this.reason = reason;
        }
    }

    private static final Map<Role, Set<String>> WORDS = Map.of(
            Role.TIME,
                    set("time t timestamp datetime elapsed clock zeit uhrzeit tiempo temps tempo czas tijd tid aika"),
            Role.PRESSURE,
                    set("pressure press pres p druck presion pression pressione pressao cisnienie druk tryck trykk"),
            Role.FLOW,
                    set("flow airflow q v' vdot fluss flujo debit flusso fluxo pneumotach flode"
                            + " przeplyw strom stromung"));

    private static final Set<String> AT_THE_MOUTH =
            set("mouth mo m airway airways aw ao awo va mask proximal prox net patient oral"
                    + " mund atem atemweg atemwegs maske masken bouche buccale masque boca bucal bocca"
                    + " mascara maschera mond mun");

    private static final Map<Role, Set<String>> BESIDE_THE_AIRWAY = new EnumMap<>(Map.of(
            Role.OESOPHAGEAL,
                    set("es oes eso oeso oe esoph oesoph esophagus oesophagus osophagus esophageal oesophageal"
                            + " oesophagienne esofagica esofagea pl pleura pleural"),
            Role.GASTRIC, set("ga gas gast gastric gastrique gastrica stomach magen"),
            Role.BOX, set("box shift cabin kabine kabinen pleth verschiebe")));

    private static final Set<String> SOMETHING_ELSE =
            set("ambient amb atm atmospheric baro barometric luft umgebungs set setpoint soll target"
                    + " max min peak mean inverted di transdiaphragmatic tp transpulmonary alv alveolar"
                    + " cuff blood blut arterial art abp venous cvp co2 etco2 o2 peep leak delta state");

    private static final Set<String> VOLUME = set("volume vol v vt volumen volym objetosc");

    /** German and its neighbours join words, as in Munddruck. So do some programs, as in maskpressure. */
    private static final Pattern COMPOUND =
            Pattern.compile("(?<=[a-z]{3})(?=(druck|druk|tryck|fluss|pressure|volumen)\\b)");

    /** The symbols P and Q take the place of measurement as a subscript, as in Paw. */
    private static final Pattern SUBSCRIPT = Pattern.compile("(p|q|v')([a-z]+)\\d*");

    private ColumnNames() {}

    private static Set<String> set(String words) {
        return Set.of(words.split(" "));
    }

    /** Returns what a column measures if that is known and is not the airway's pressure or flow. */
    public static Role besideTheAirway(String name, Unit unit) {
        List<String> words = words(name);
        for (Map.Entry<Role, Set<String>> each : BESIDE_THE_AIRWAY.entrySet()) {
            boolean uncalibrated = each.getKey() == Role.BOX && unit.equals(Unit.NONE);
            if ((each.getKey().takes(unit) || uncalibrated)
                    && !Collections.disjoint(words, each.getValue())
                    && Collections.disjoint(words, SOMETHING_ELSE)) {
                return each.getKey();
            }
        }
        return Role.VOLUME.takes(unit) && !Collections.disjoint(words, VOLUME) && !isElsewhere(words)
                ? Role.VOLUME
                : Role.OTHER;
    }

    private static boolean isElsewhere(List<String> words) {
        return !Collections.disjoint(words, SOMETHING_ELSE)
                || BESIDE_THE_AIRWAY.values().stream().anyMatch(places -> !Collections.disjoint(words, places));
    }

    private static boolean isNamed(List<String> words, Role role) {
        return words.stream()
                .anyMatch(word -> WORDS.get(role).contains(word)
                        && (word.length() > 1 || words.size() <= 2 || !Collections.disjoint(words, AT_THE_MOUTH)));
    }

    static Fit fit(Column column, Role role) {
        if (column.role().isPresent()) {
            return column.role().get() == role ? Fit.FORMAT : Fit.NONE;
        }
        Optional<Unit> unit = Unit.parse(column.unit());
        List<String> words = words(column.name());
        if (unit.isPresent() && !unit.get().isCompatible(role.unit())
                || isElsewhere(words) && !(role == Role.TIME && unit.isPresent() && words.size() == 1)) {
            return Fit.NONE;
        }
        if (!isNamed(words, role)) {
            return unit.isPresent() ? Fit.UNIT : Fit.NONE;
        }
        if (role != Role.TIME && !Collections.disjoint(words, AT_THE_MOUTH)) {
            // Beside a plain flow, a flow at the mouth is often one that the device has derived.
            return role == Role.PRESSURE ? Fit.AIRWAY : Fit.SYMBOL;
        }
        return words.size() == 1
                ? Fit.PLAIN
                : words.stream().filter(word -> word.matches("[a-z']+")).count() == 1 ? Fit.SYMBOL : Fit.QUALIFIED;
    }

    private static List<String> words(String name) {
        String plain = Normalizer.normalize(
                        name.replace("V\u0307", "V'")
                                .replace('′', '\'')
                                .replace("œ", "oe")
                                .replace('ł', 'l'),
                        Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<=[a-z]{4})(?=\\d)", " ");
        List<String> words = new ArrayList<>();
        for (String word : COMPOUND.matcher(plain).replaceAll(" ").split("[^a-z0-9']+")) {
            Matcher symbol = SUBSCRIPT.matcher(word);
            if (symbol.matches()
                    && !isElsewhere(List.of(word))
                    && (AT_THE_MOUTH.contains(symbol.group(2)) || isElsewhere(List.of(symbol.group(2))))) {
                words.addAll(List.of(symbol.group(1), symbol.group(2)));
            } else if (!word.isEmpty()) {
                words.add(word);
            }
        }
        return words;
    }
}
