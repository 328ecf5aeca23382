package lab.example;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.documents.NavigatorItem;
import org.lungbench.ui.widgets.Typing;

/** Edits files that end in {@code .notes}. The workbench adds saving, undo and recovery. */
public final class LabEditor implements EditorType {
    @Override
    public boolean handles(Path file) {
        return file.toString().endsWith(".notes");
    }

    @Override
    public Document<?> read(Path file) throws LungbenchException {
        return new Notes(file);
    }

    @Override
    public void create(Composite parent, EditorSite site) {
        Notes notes = (Notes) site.document();
        Text text = new Text(parent, SWT.MULTI | SWT.WRAP | SWT.V_SCROLL);
        text.setText(notes.state());
        Typing.onCommit(text, () -> notes.change(text.getText(), ""));
        notes.onChange(text, () -> Typing.show(text, notes.state()));
    }

    /** A document whose state is the text of its file. */
    private static final class Notes extends Document<String> {
        Notes(Path file) throws InputException {
            super(file, text(file));
        }

        private static String text(Path file) throws InputException {
            try {
                return Files.readString(file);
            } catch (IOException e) {
                throw new InputException(file, e);
            }
        }

        @Override
        public String read() throws InputException {
            return text(path());
        }

        @Override
        protected String write(String state) throws LungbenchException {
            AtomicFile.write(path(), out -> out.write(state.getBytes(StandardCharsets.UTF_8)));
            return state;
        }

        @Override
        protected String encode(String state) {
            return state;
        }

        @Override
        protected String decode(String text) {
            return text;
        }

        @Override
        public NavigatorItem item() {
            return NavigatorItem.of(title(path()), "file", state().lines().count() + " lines", "", path());
        }
    }
}
