package org.lungbench.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.units.Unit;

/** {@code lungbench gui}. It loads nothing of SWT until it runs, so that listing commands needs no display. */
public final class GuiCommand implements Command {
    @Override
    public Operands operands() {
        return new Operands("[FILE]", 0, 1, "A recording, a model or a study's folder.");
    }

    @Override
    public List<Option> options() {
        return Option.IMPORT;
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        ImportOptions options = invocation.importOptions();
        Optional<Path> file = invocation.operands().isEmpty()
                ? Optional.empty()
                : Optional.of(invocation.input(invocation.operands().get(0)));
        if (file.isPresent() && !Files.exists(file.get())) {
            throw new InputException(file.get(), "no such file or folder");
        }
        Launcher.run(UserFolder.resolve("workbench"), new NativeDialogs(), workbench -> {
            invocation
                    .value("--units")
                    .ifPresent(symbol -> workbench.preferences().unit().set(Unit.of(symbol)));
            file.ifPresent(path -> workbench.openRead(path, options));
        });
    }
}
