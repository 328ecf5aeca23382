package org.lungbench.station.ui.internal;

import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.CalibrationStep;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.FormDialog;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Asks which step of a calibration is to be made, and says what the user must do for it. */
final class CalibrationDialog extends FormDialog {
    private static final List<String> STEPS = List.of("zero", "volume", "pressure");
    private static final Map<String, String> SETTING_OF_STEP = Map.of("volume", "volume", "pressure", "reference");

    private final Workbench workbench;
    private String step = STEPS.get(0);
    private final Value<Map<String, String>> typed = new Value<>(Map.of());

    CalibrationDialog(Workbench workbench) {
        super(workbench.shell(), "Calibrate", 440, 240);
        this.workbench = workbench;
    }

    CalibrationStep step() throws UsageException {
        return CalibrationStep.of(step);
    }

    Map<String, String> changes() {
        return typed.get();
    }

    @Override
    protected void fill(Composite area) {

        Combo steps = Widgets.wide(Widgets.combo(area, "The step of the calibration", STEPS, name -> step = name));
        steps.select(0);
        Label instruction = Widgets.hint(area, "");
        instruction.setForeground(null);

        SettingsForm form = new SettingsForm(
                        area, workbench, (name, value) -> typed.set(Changes.with(typed.get(), name, value)))
                .without(name -> !name.equals(SETTING_OF_STEP.get(step)));
        Runnable show = () -> {
            try {

                form.show(Settings.defaults(CalibrationStep.SETTINGS).with(changes()));
                Widgets.setText(
                        instruction,
                        step().instruction() + " It takes " + Unit.TIME.format(step().seconds())
                                + " from OK on. The result is stored for this device, and later sessions apply it.");
            } catch (UsageException e) {
                Widgets.setText(instruction, Wording.of(e));
            }
        };
        steps.addListener(SWT.Selection, event -> show.run());
        typed.watch(area, show);
    }

    @Override
    protected void okPressed() {
        Typing.commit(getShell().getDisplay());
        super.okPressed();
    }
}
