package org.lungbench.ui.internal;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.internal.shared.FormDialog;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Widgets;

/** Sets the preferences. */
public final class PreferencesDialog extends FormDialog {
    private final MainWorkbench workbench;
    private String unit;
    private boolean reopens;

    public PreferencesDialog(MainWorkbench workbench) {
        super(workbench.shell(), "Preferences", 440, SWT.DEFAULT);
        this.workbench = workbench;
        unit = workbench.pressureUnit().symbol();
        reopens = workbench.preferences().reopensEditors();
    }

    @Override
    protected void fill(Composite area) {

        Widgets.label(area, "Unit of pressure");
        Widgets.select(
                Widgets.wide(Widgets.combo(area, "The unit of pressure", Preferences.UNITS, chosen -> unit = chosen)),
                unit);
        Widgets.hint(area, "It holds for the window and for reports. CSV and JSON files stay in Pa.");
        Button reopen = new Button(area, SWT.CHECK);
        reopen.setText("Open the editors of the last run again");
        reopen.setSelection(reopens);
        reopen.addListener(SWT.Selection, event -> reopens = reopen.getSelection());
        Widgets.hint(
                area,
                Widgets.literal("Preferences, the layout and unsaved changes are kept in " + workbench.folder() + "."));
    }

    @Override
    protected void okPressed() {
        workbench.preferences().unit().set(Unit.of(unit));
        workbench.preferences().setReopensEditors(reopens);
        try {
            workbench.preferences().save();
        } catch (LungbenchException e) {
            workbench.showError("The preferences were not saved", Wording.of(e));
        }
        super.okPressed();
    }
}
