package org.lungbench.study.internal;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The units of age, height and weight as lists of subjects spell them, in lower case and without accents. */
final class TraitUnits {
    private static final double DAYS_A_YEAR = 365.25;

    static final Map<String, Double> YEARS = Map.of(
            "years?|yrs?|y|a|j|jahren?|ans?|annees|anos?|anni|jaar|jaren|lata?|latach|ar", 1.0,
            "months?|mo|mos|mon|mths?|monaten?|mois|meses|mesi|maanden|miesiace|miesiacach|manader", 1.0 / 12,
            "weeks?|wks?|wochen|semaines|semanas|settimane|weken", 7 / DAYS_A_YEAR,
            "days?|tagen?|jours|dias|giorni|dagen", 1 / DAYS_A_YEAR);
    static final Map<String, Double> METRES = Map.of("m", 1.0, "cm", 0.01, "mm", 0.001, "in|inch|inches", 0.0254);
    static final Map<String, Double> KILOGRAMS = Map.of("kg", 1.0, "g", 0.001, "lbs?", 0.45359237);

    /** A pattern for any of them. */
    static final String WORDS = Stream.of(YEARS, METRES, KILOGRAMS)
            .flatMap(units -> units.keySet().stream())
            .sorted()
            .collect(Collectors.joining("|"));

    private TraitUnits() {}

    /** Returns the size of one of some units, or NaN for a word that is none of them. */
    static double size(Map<String, Double> units, String word) {
        return units.entrySet().stream()
                .filter(unit -> word.matches(unit.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }
}
