package lab.example;

import org.lungbench.ui.Action;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.widgets.Digits;

/** An item of the menu Tools that tells the result of the active recording in the status bar. */
public final class LabAction implements Action {
    @Override
    public boolean isEnabled(Workbench workbench) {
        return workbench.result().isPresent();
    }

    @Override
    public void run(Workbench workbench) {
        workbench.result().map(new Digits(workbench.pressureUnit())::headline).ifPresent(workbench::inform);
    }
}
