package org.lungbench.ui.internal.shared;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.lungbench.ui.widgets.Widgets;

/** Asks for a few words, and offers the usual ones as buttons. */
public final class WordsDialog extends FormDialog {
    private static final int BUTTONS_IN_A_ROW = 3;

    private final String question;
    private final List<String> usual;
    private String answer;

    private WordsDialog(Shell parent, String title, String question, String start, List<String> usual) {
        super(parent, title, 420, SWT.DEFAULT);

        this.question = question;
        this.usual = usual;
        answer = start;
    }

    /** Returns the answer, which may be empty, or nothing if the user cancels. */
    public static Optional<String> ask(Shell parent, String title, String question, String start, List<String> usual) {
        WordsDialog dialog = new WordsDialog(parent, title, question, start, usual);
        return dialog.open() == OK ? Optional.of(dialog.answer.strip()) : Optional.empty();
    }

    @Override
    protected void fill(Composite area) {

        Widgets.hint(area, Widgets.literal(question)).setForeground(null);
        Composite buttons = Widgets.row(area);
        GridLayoutFactory.fillDefaults()
                .numColumns(BUTTONS_IN_A_ROW)
                .equalWidth(true)
                .applyTo(buttons);
        for (String words : usual) {
            Widgets.wide(Widgets.button(buttons, Widgets.literal(words), "", () -> {
                answer = words;
                okPressed();
            }));
        }
        Widgets.reveal(buttons, !usual.isEmpty());
        Text text = Widgets.wide(new Text(area, SWT.BORDER));
        text.setText(answer);
        text.selectAll();
        text.setToolTipText(Widgets.literal(question));
        text.addListener(SWT.Modify, event -> answer = text.getText());
        text.setFocus();
    }
}
