package org.lungbench.core.result;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.units.Unit;

/**
 * The labels that an analysis or a command declares for its fields, in its {@code plugin.xml}.
 *
 * <pre>{@code
 * <field name="spike_area" label="Spike area" symbol="Vspike" unit="mL" digits="3"/>
 * }</pre>
 *
 * <p>A field whose name adds a known ending to a declared one, such as {@code fev1_z}, derives its label from that.
 *
 * @since 1.2
 */
public final class Labels {
    /** The digits of a declared field that states none. Few measurements of a lung are better than 1 %. */
    private static final int DIGITS = 3;

    /** The endings of derived fields, with their words. */
    private static final Map<String, String> ENDINGS = Map.of(
            "_sd", "SD",
            "_se", "SE",
            "_z", "z-score",
            "_predicted", "predicted",
            "_percent_predicted", "% predicted",
            "_baseline", "baseline",
            "_change", "change",
            "_change_of_predicted", "change of predicted",
            "_response", "response");

    private final Map<String, Label> byName = new HashMap<>();

    /**
     * Reads the declarations of a contribution.
     *
     * @throws LungbenchException if one has an unknown unit, or digits that are no number from 1 to 9
     */
    public Labels(Contribution<?> contribution) throws LungbenchException {
        for (Map<String, String> field : contribution.children("field")) {
            String name = field.getOrDefault("name", "");
            String text = field.containsKey("label")
                    ? field.getOrDefault("label", "")
                    : Label.of(name).text();
            Optional<Unit> unit = Optional.ofNullable(field.get("unit")).flatMap(Unit::parse);
            String digits = field.getOrDefault("digits", String.valueOf(DIGITS));
            if (field.containsKey("unit") && unit.isEmpty() || !digits.matches("[1-9]")) {
                throw new LungbenchException("the " + contribution.label() + " of plug-in " + contribution.bundle()
                        + " declares the field '" + name + "' with an unknown unit, or with digits outside 1 to 9");
            }
            byName.put(name, new Label(text, field.getOrDefault("symbol", text), unit, Integer.parseInt(digits)));
        }
    }

    /** Returns a field with its label, or as it is if none is declared. */
    public Field on(Field field) {
        String name = field.name();
        Label label = byName.get(name);
        for (int end = name.lastIndexOf('_'); label == null && end > 0; end = name.lastIndexOf('_', end - 1)) {
            Label source = byName.get(name.substring(0, end));
            String words = ENDINGS.get(name.substring(end));
            label = source == null || words == null ? null : source.derived(words);
        }
        if (label != null && !byName.containsKey(name) && field.unit().equals(Unit.NONE)) {
            // The z-score of a ratio is not in per cent.
            label = new Label(label.text(), label.symbol(), Optional.empty(), label.digits());
        }
        return label == null ? field : field.with(label);
    }

    /** Labels the fields of rows. Rows that share one list of fields still do. */
    List<Row> on(List<Row> rows) {
        Map<List<Field>, List<Field>> labelled = new IdentityHashMap<>();
        return rows.stream()
                .map(row -> row.with(labelled.computeIfAbsent(
                        row.fields(), fields -> fields.stream().map(this::on).toList())))
                .toList();
    }
}
