package org.lungbench.ui.widgets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Wording;

/** One setting of a form: its title, its editor with the unit, perhaps a slider, and its help with the default. */
final class SettingField {
    /** A slider spans a tenth to ten times its starting value. */
    private static final int STEPS_PER_DECADE = 100;

    private static final MathContext SHOWN = new MathContext(10);

    private final Setting<?> setting;
    private final Unit unit;
    private final Consumer<String> changed;
    private final Composite box;
    private final Control title;
    private final Control editor;
    private final Label help;
    private final Optional<Scale> slider;
    private Optional<Settings> shown = Optional.empty();
    private double centre = Double.NaN;
    private boolean bold;

    SettingField(Composite parent, Setting<?> setting, Unit unit, boolean sliding, Consumer<String> changed) {
        this.setting = setting;
        this.changed = changed;
        this.unit = unit;
        box = Widgets.row(parent);
        GridLayoutFactory.fillDefaults().spacing(0, 1).applyTo(box);
        String words = Widgets.literal(Wording.title(setting.name()));
        if (setting.kind() == Setting.Kind.FLAG) {
            Button check = Widgets.wide(new Button(box, SWT.CHECK));
            check.setText(words);
            check.addListener(SWT.Selection, event -> changed.accept(String.valueOf(check.getSelection())));
            title = check;
            editor = check;
        } else {
            title = Widgets.wide(Widgets.label(box, words));
            Composite row = Widgets.row(box);
            editor = Widgets.wide(editor(row));
            if (!unit.symbol().isEmpty()) {
                Widgets.label(row, unit.symbol());
            }
            Widgets.close(row);
        }
        editor.setToolTipText(words + ". " + Widgets.literal("Range: " + range() + "."));
        slider = sliding && setting.kind() == Setting.Kind.NUMBER ? Optional.of(slider()) : Optional.empty();
        help = Widgets.hint(box, "");
        help.setFont(Widgets.small());
        explain();
    }

    Control control() {
        return box;
    }

    static Unit unit(Setting<?> setting, Workbench workbench) {
        return setting.unit().equals(Unit.of("m"))
                ? Unit.of("cm")
                : setting.unit().forPeople(workbench.pressureUnit());
    }

    /** Returns a value with the unit of its field, or as it is if it is no number. */
    static String words(Setting<?> setting, String value, Unit unit) {
        try {
            return setting.parse(value) instanceof Double number && !number.isNaN()
                    ? (text(number, unit) + " " + unit.symbol()).strip()
                    : value;
        } catch (UsageException e) {
            // A default may follow from other settings, and then its description says how.
            return value;
        }
    }

    boolean focus() {
        if (editor instanceof Text text) {
            text.selectAll();
        }
        return editor.setFocus();
    }

    private void explain() {
        String usual = words(setting, setting.describeDefault(), unit);
        help.setForeground(Widgets.MUTED);
        boolean optional = usual.equals("auto") && setting.kind() == Setting.Kind.NUMBER;
        String note = optional ? " It may stay empty." : " Default: " + usual + ".";
        Widgets.setText(help, setting.help() + "." + (usual.isEmpty() ? "" : note));
    }

    private Control editor(Composite row) {
        if (setting.kind() == Setting.Kind.CHOICE) {
            return Widgets.combo(row, "", setting.choices(), changed);
        }
        Text text = new Text(row, SWT.BORDER);
        Typing.onCommit(text, () -> typed(text.getText().strip()));
        // Text that could not be used must not stay in the form, where it would pass for the value that runs.
        text.addListener(
                SWT.FocusOut,
                event -> shown.ifPresent(settings -> Typing.show(text, text(settings.value(setting.name()), unit))));
        return text;
    }

    private Scale slider() {
        Scale scale = Widgets.wide(new Scale(box, SWT.HORIZONTAL));
        scale.setMaximum(2 * STEPS_PER_DECADE);
        scale.setToolTipText(Widgets.literal(Wording.title(setting.name())));
        scale.addListener(SWT.Selection, event -> {
            double value = centre * Math.pow(10, (double) scale.getSelection() / STEPS_PER_DECADE - 1);
            double rounded = BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
            changed.accept(Numbers.exact(Math.max(setting.min(), Math.min(setting.max(), rounded))));
        });
        return scale;
    }

    private String range() {
        return setting.kind() == Setting.Kind.NUMBER && Double.isFinite(setting.max() - setting.min())
                ? ("from " + text(setting.min(), unit) + " to " + text(setting.max(), unit) + " " + unit.symbol())
                        .strip()
                : setting.describeRange();
    }

    private void typed(String text) {
        try {
            String value = inBaseUnits(text);
            if (!value.isEmpty()) {
                setting.parse(value);
            }
            explain();
            changed.accept(value);
        } catch (UsageException e) {
            help.setForeground(Widgets.FAULT);
            String running = shown.map(settings -> text(settings.value(setting.name()), unit))
                    .orElse("");
            Widgets.setText(
                    help,
                    "“" + text + "” is not used. The value must be " + range()
                            + (running.isEmpty() ? "." : ", and is still " + running + "."));
        }
    }

    /** A bare number is in the unit that stands beside the field. A comma may stand for its decimal point. */
    private String inBaseUnits(String typed) throws UsageException {
        if (setting.kind() != Setting.Kind.NUMBER || typed.isEmpty() || typed.equalsIgnoreCase("auto")) {
            return typed;
        }
        String text = typed.replaceFirst("^([-+]?(?:0(?=,)|\\d+(?!\\d|,\\d{3}(?!\\d)))),(\\d)", "$1.$2");
        boolean bare = text.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?");
        double value = Quantities.parse(setting.name(), bare ? text + " " + unit : text, setting.unit());
        return Numbers.exact(BigDecimal.valueOf(value).round(SHOWN).doubleValue());
    }

    private static String text(Object value, Unit unit) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? Numbers.exact(BigDecimal.valueOf(unit.fromBase(number))
                            .round(SHOWN)
                            .doubleValue())
                    : "";
        }
        return value.toString();
    }

    void show(Settings settings) {
        Object value = settings.value(setting.name());
        boolean given = settings.given().containsKey(setting.name());
        boolean same =
                shown.filter(last -> last.value(setting.name()).equals(value)).isPresent();
        shown = Optional.of(settings);
        if (given != bold) {
            bold = given;
            title.setFont(given ? Widgets.bold() : null);
        }
        if (editor instanceof Combo combo) {
            Widgets.select(combo, value.toString());
        } else if (editor instanceof Button check) {
            check.setSelection(Boolean.TRUE.equals(value));
        } else if (editor instanceof Text text
                && !(text.isFocusControl() && (same || means(text.getText().strip(), given ? value : "")))) {
            Typing.show(text, text(value, unit));
        }
        if (!same) {
            explain();
        }
        slider.ifPresent(scale -> slide(scale, settings.number(setting.name())));
    }

    /** Tells whether what the user is typing is another way to write a value, and so must be left alone. */
    private boolean means(String text, Object value) {
        try {
            return text.isEmpty() ? value.equals("") : value.equals(setting.parse(inBaseUnits(text)));
        } catch (UsageException e) {
            return false;
        }
    }

    private void slide(Scale scale, double value) {
        scale.setEnabled(value > 0);
        if (value > 0) {
            centre = Math.abs(Math.log10(value / centre)) <= 1.01 ? centre : value;
            int position = (int) Math.round(STEPS_PER_DECADE * (1 + Math.log10(value / centre)));
            if (Math.abs(position - scale.getSelection()) > 1) {
                scale.setSelection(position);
            }
        }
    }
}
