package org.lungbench.ui.internal.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.lungbench.core.settings.Settings;
import org.lungbench.ui.internal.desk.Desk;

/** A form made from declared settings. It shows numbers in the user's units, and reports them in base units. */
public final class SettingsForm {
    private final Desk desk;
    private final boolean sliders;
    private final BiConsumer<String, String> changed;
    private final ScrolledComposite scroller;
    private final Composite grid;
    private final Notice notice;
    private final List<SettingField> fields = new ArrayList<>();
    private List<String> shape = List.of();
    private Settings settings = Settings.NONE;

    /** Takes a listener that gets a setting's name and its new value, or "" for the default. */
    public SettingsForm(Composite parent, Desk desk, boolean sliders, BiConsumer<String, String> changed) {
        this.desk = desk;
        this.sliders = sliders;
        this.changed = changed;
        scroller = Widgets.filling(new ScrolledComposite(parent, SWT.V_SCROLL));
        grid = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(3)
                .extendedMargins(0, 10, 0, 0)
                .spacing(6, 2)
                .applyTo(grid);
        scroller.setContent(grid);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        notice = new Notice(parent);
        desk.preferences().unit().onChange(grid, () -> show(settings));
    }

    /** Shows values. The widgets stay, with the focus and what is being typed, as long as the declarations do. */
    public void show(Settings values) {
        settings = values;
        List<String> next = values.declared().stream()
                .map(setting -> setting.name()
                        + setting.kind()
                        + setting.describeRange()
                        + setting.describeDefault()
                        + desk.pressureUnit())
                .toList();
        if (!next.equals(shape)) {
            shape = next;
            fields.clear();
            notice.clear();
            Stream.of(grid.getChildren()).forEach(Control::dispose);
            values.declared()
                    .forEach(setting -> fields.add(new SettingField(
                            grid,
                            setting,
                            desk.pressureUnit(),
                            sliders,
                            notice,
                            text -> changed.accept(setting.name(), text))));
            scroller.setMinHeight(grid.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
            grid.layout();
        }
        fields.forEach(field -> field.show(values));
    }

    public void setEnabled(boolean enabled) {
        grid.setEnabled(enabled);
    }
}
