package org.lungbench.simulation.ui.internal;

import java.util.Optional;
import org.lungbench.core.UsageException;
import org.lungbench.simulation.Model;
import org.lungbench.ui.Action;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.WordsDialog;

/** Opens one of the contributed models, as the start of a new one. */
public final class NewModel implements Action {
    @Override
    public void run(Workbench workbench) throws UsageException {
        Optional<String> id = WordsDialog.ask(
                workbench.shell(), "New Model", "Which model does it start from?", "", Model.POINT.ids());
        if (id.filter(name -> !name.isEmpty()).isPresent()) {
            workbench.open(ModelDocument.pathOf(Model.POINT.get(id.get()).id()));
        }
    }
}
