package org.lungbench.core.internal.reading;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lungbench.core.reading.Column;
import org.lungbench.core.recording.Role;
import org.lungbench.core.units.Unit;

/** Scores how likely a column is the time, or the pressure or flow at the airway opening, by its name and unit. */
final class ColumnNames {
    private static final Map<Role, Set<String>> WORDS = Map.of(
            Role.TIME,
                    Set.of(
                            "time",
                            "t",
                            "timestamp",
                            "datetime",
                            "elapsed",
                            "clock",
                            "zeit",
                            "tiempo",
                            "temps",
                            "tempo",
                            "czas",
                            "tijd"),
            Role.PRESSURE,
                    Set.of(
                            "pressure",
                            "press",
                            "pres",
                            "p",
                            "druck",
                            "presion",
                            "pression",
                            "pressione",
                            "cisnienie",
                            "druk"),
            Role.FLOW,
                    Set.of(
                            "flow",
                            "airflow",
                            "q",
                            "v'",
                            "vdot",
                            "fluss",
                            "flujo",
                            "debit",
                            "flusso",
                            "fluxo",
                            "pneumotach"));
    private static final Map<Role, Set<String>> SYMBOLS = Map.of(
            Role.TIME, Set.of(),
            Role.PRESSURE, Set.of("paw", "pao", "pawo", "pm", "pmo", "pmouth", "pva"),
            Role.FLOW, Set.of("qao", "qaw", "v'ao"));
    private static final Set<String> AT_THE_MOUTH =
            Set.of("mouth", "airway", "aw", "ao", "mask", "proximal", "net", "patient");
    private static final Set<String> SOMETHING_ELSE = Set.of(
            "ambient",
            "amb",
            "pamb",
            "atm",
            "patm",
            "atmospheric",
            "baro",
            "barometric",
            "set",
            "setpoint",
            "target",
            "max",
            "min",
            "peak",
            "mean",
            "inverted",
            "esophageal",
            "oesophageal",
            "es",
            "oes",
            "pes",
            "poes",
            "gastric",
            "pga",
            "pdi",
            "box",
            "pbox",
            "alv",
            "alveolar",
            "palv",
            "pleural",
            "ppl",
            "cuff",
            "blood",
            "arterial",
            "abp",
            "co2",
            "etco2",
            "o2",
            "peep",
            "leak",
            "delta",
            "state");

    private ColumnNames() {}

    /** Returns 0 for a column that cannot have the role, and more for a better candidate. */
    static int score(Column column, Role role) {
        if (column.role().isPresent()) {
            return column.role().get() == role ? 10 : 0;
        }
        Optional<Unit> unit = Unit.parse(column.unit());
        List<String> words = words(column.name());
        if (unit.isPresent() && !unit.get().isCompatible(role.unit())
                || words.stream().anyMatch(SOMETHING_ELSE::contains)) {
            return 0;
        }
        boolean named = words.stream()
                .anyMatch(word -> WORDS.get(role).contains(word) && (word.length() > 1 || words.size() <= 2));
        if (named && words.size() == 1) {
            return 4;
        }
        if (words.stream().anyMatch(SYMBOLS.get(role)::contains)
                || named && words.stream().anyMatch(AT_THE_MOUTH::contains)) {
            return 3;
        }
        return named ? 2 : unit.isPresent() ? 1 : 0;
    }

    private static List<String> words(String name) {
        String plain = Normalizer.normalize(name.replace("V\u0307", "V'").replace('′', '\''), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<=[a-z]{4})(?=\\d)", " ");
        return Stream.of(plain.split("[^a-z0-9']+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
