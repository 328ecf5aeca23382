package org.lungbench.ui.internal.widgets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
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

/** One line of a form: a setting's name, its editor and its unit, and for some numbers a slider below. */
final class SettingField {
    /** A slider spans a tenth to ten times its starting value. */
    private static final int STEPS_PER_DECADE = 100;

    private final Setting<?> setting;
    private final Unit unit;
    private final Notice notice;
    private final Consumer<String> changed;
    private final Label label;
    private final Control editor;
    private final Optional<Scale> slider;
    private double centre = Double.NaN;
    private boolean bold;

    SettingField(
            Composite grid,
            Setting<?> setting,
            Unit pressure,
            boolean sliding,
            Notice notice,
            Consumer<String> changed) {
        this.setting = setting;
        this.notice = notice;
        this.changed = changed;
        unit = setting.unit().forPeople(pressure);
        label = Widgets.label(grid, Widgets.literal(setting.name().replace('_', ' ')));
        editor = Widgets.wide(editor(grid));
        String tip = Widgets.literal(setting.help() + ".\nDefault: " + setting.describeDefault() + ". Range: "
                + setting.describeRange() + ".");
        label.setToolTipText(tip);
        editor.setToolTipText(tip);
        boolean number = setting.kind() == Setting.Kind.NUMBER;
        if (number || setting.kind() == Setting.Kind.INTEGER) {
            Widgets.label(grid, unit.symbol()).setForeground(Widgets.MUTED);
        } else {
            ((GridData) editor.getLayoutData()).horizontalSpan = 2;
        }
        slider = sliding && number ? Optional.of(slider(grid)) : Optional.empty();
    }

    private Control editor(Composite grid) {
        if (setting.kind() == Setting.Kind.CHOICE) {
            return Widgets.combo(grid, "", setting.choices(), changed);
        }
        if (setting.kind() == Setting.Kind.FLAG) {
            Button box = new Button(grid, SWT.CHECK);
            box.addListener(SWT.Selection, event -> changed.accept(String.valueOf(box.getSelection())));
            return box;
        }
        Text text = new Text(grid, SWT.BORDER);
        Widgets.onTyped(text, () -> typed(text.getText().strip()));
        return text;
    }

    private Scale slider(Composite grid) {
        Scale scale = Widgets.wide(new Scale(grid, SWT.HORIZONTAL));
        ((GridData) scale.getLayoutData()).horizontalSpan = 3;
        scale.setMaximum(2 * STEPS_PER_DECADE);
        scale.setToolTipText(label.getText());
        // The wheel is for scrolling the form, and must not change whatever passes under the pointer.
        scale.addListener(SWT.MouseWheel, event -> event.doit = false);
        scale.addListener(SWT.Selection, event -> {
            double value = centre * Math.pow(10, (double) scale.getSelection() / STEPS_PER_DECADE - 1);
            double rounded = BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
            changed.accept(Numbers.exact(Math.max(setting.min(), Math.min(setting.max(), rounded))));
        });
        return scale;
    }

    private void typed(String text) {
        try {
            String value = inBaseUnits(text);
            if (!value.isEmpty()) {
                setting.parse(value);
            }
            notice.clear();
            label.setForeground(null);
            changed.accept(value);
        } catch (UsageException e) {
            notice.error(e.getMessage() + ". The last valid value still holds");
            label.setForeground(Widgets.FAULT);
        }
    }

    /** A bare number is in the unit that stands beside the field. */
    private String inBaseUnits(String text) throws UsageException {
        if (setting.kind() != Setting.Kind.NUMBER || text.isEmpty() || text.equalsIgnoreCase("auto")) {
            return text;
        }
        boolean bare = text.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?");
        return Numbers.exact(Quantities.parse(setting.name(), bare ? text + " " + unit : text, setting.unit()));
    }

    void show(Settings settings) {
        Object value = settings.value(setting.name());
        boolean given = settings.given().containsKey(setting.name());
        if (given != bold) {
            bold = given;
            label.setFont(given ? Widgets.bold() : null);
            label.requestLayout();
        }
        if (editor instanceof Combo combo) {
            Widgets.select(combo, value.toString());
        } else if (editor instanceof Button box) {
            box.setSelection(Boolean.TRUE.equals(value));
        } else if (editor instanceof Text text
                && !(text.isFocusControl() && means(text.getText().strip(), given ? value : ""))) {
            Widgets.setQuietly(
                    text,
                    value instanceof Double number
                            ? number.isNaN()
                                    ? ""
                                    : Numbers.exact(BigDecimal.valueOf(unit.fromBase(number))
                                            .round(new MathContext(6))
                                            .doubleValue())
                            : value.toString());
            text.setMessage(value instanceof Double ? "auto" : "");
            label.setForeground(null);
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
