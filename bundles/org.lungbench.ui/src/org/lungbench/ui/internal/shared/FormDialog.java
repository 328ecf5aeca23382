package org.lungbench.ui.internal.shared;

import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.lungbench.ui.widgets.Widgets;

/** A dialog that holds one column of controls, and can be resized. */
public abstract class FormDialog extends Dialog {
    private final String title;
    private final Point size;

    /** Takes the column's size in pixels. With a height of {@code SWT.DEFAULT}, it is as high as its controls. */
    protected FormDialog(Shell parent, String title, int width, int height) {
        super(parent);
        this.title = title;
        size = new Point(width, height);
        setShellStyle(getShellStyle() | SWT.RESIZE);
    }

    protected abstract void fill(Composite area);

    @Override
    protected final Control createDialogArea(@Nullable Composite parent) {
        getShell().setText(title);
        Composite area = Widgets.column(Objects.requireNonNull(parent), 12);
        GridDataFactory.fillDefaults().grab(true, true).hint(size).applyTo(area);
        fill(area);
        return area;
    }
}
