package org.lungbench.headless.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.cli.Command;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Labels;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/** The parts of help that come from declarations. */
final class Help {
    private Help() {}

    static String overview() {
        return "Usage: lungbench COMMAND [ARGUMENTS]\n" + Release.name()
                + ": respiratory mechanics for research. Not a medical device.\n"
                + list("Commands", Command.POINT)
                + "\n'lungbench COMMAND --help' shows a command's options; 'lungbench --version' the version.\n";
    }

    /** Lists the contributions to a point, with their names. */
    static String list(String title, ExtensionPoint<?> point) {
        TextTable table = new TextTable();
        point.usable().forEach(each -> table.add(List.of(each.id(), each.name())));
        return "\n" + title + ":\n" + table.render();
    }

    /** Lists the keys of the fields that a contribution declares, with the labels under which tables show them. */
    static String fields(String title, Contribution<?> contribution) throws LungbenchException {
        Labels labels = new Labels(contribution);
        TextTable table = new TextTable();
        for (Map<String, String> declared : contribution.children("field")) {
            Field field = labels.on(new Field(declared.getOrDefault("name", "")));
            table.add(List.of(field.name(), field.label().toString()));
        }
        String rows = table.render();
        return rows.isEmpty() ? "" : "\n" + title + ", by their keys in JSON and CSV:\n" + rows;
    }

    /** Lists settings with their help, defaults and ranges. */
    static String settings(String title, Settings settings) {
        TextTable table = new TextTable();
        for (Setting<?> setting : settings.declared()) {
            table.add(List.of(setting.name(), setting.help()));
            table.add(List.of("", "default " + setting.describeDefault() + "; " + setting.describeRange()));
        }
        return settings.declared().isEmpty() ? "" : "\n" + title + ", for --set NAME=VALUE:\n" + table.render();
    }
}
