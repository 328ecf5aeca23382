package org.lungbench.acceptance;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** The options and the JSON keys of the commands, as the packaged product prints them. */
final class CommandPromises {
    private static final List<String> COMMANDS = List.of(
            "inspect",
            "analyze",
            "simulate",
            "impedance",
            "fit",
            "design",
            "ovw",
            "station",
            "emulate",
            "study",
            "plugins",
            "papers",
            "disturb",
            "cohort",
            "serve",
            "gui");

    /** Each is run with {@code --json} in turn, in one folder. */
    private static final List<String> RUNS = List.of(
            "simulate dubois --out a.csv",
            "inspect a.csv",
            "analyze a.csv --baseline a.csv --set age=5 --set height=1.1",
            "impedance dubois --frequencies 5",
            "ovw",
            "station record --device simulated --protocol rint --duration 9 --set free_breaths=0 --out a.bdf",
            "station calibrate zero --device simulated --set setup=idle --set speed=0",
            "study run study",
            "study status study",
            "plugins");

    private static final Pattern OPTION = Pattern.compile("(?m)^ +(?:-\\w, )?(--[\\w\\[\\]-]+)");

    private CommandPromises() {}

    static SortedSet<String> of(Product product) throws Exception {
        SortedSet<String> lines = new TreeSet<>();
        for (String command : COMMANDS) {
            OPTION.matcher(product.run(command, "--help").out())
                    .results()
                    .forEach(option -> lines.add("command " + command + " " + option.group(1)));
        }
        product.succeed("cp -R '" + Checkout.root().resolve("releng/fixtures/version-1/rint-study") + "' study");
        for (String run : RUNS) {
            String command = run.startsWith("st") ? run.replaceFirst("(\\w+ \\w+).*", "$1") : run.split(" ")[0];
            keys(product.succeed("lungbench " + run + " --json"))
                    .forEach(key -> lines.add("json of " + command + ": " + key));
        }
        return lines;
    }

    /** Lists the paths of all keys, with each result under its method. The keys of a provenance's maps are data. */
    private static Set<String> keys(String json) throws IOException {
        Set<String> keys = new TreeSet<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            String method = "";
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String path =
                        parser.getParsingContext().pathAsPointer().toString().replaceAll("/\\d+(?=/|$)", "");
                if (token == JsonToken.VALUE_STRING && path.equals("/results/method")) {
                    method = parser.getText();
                } else if (token == JsonToken.FIELD_NAME
                        && !path.matches(".*/(units|plugins|contributions|files)/.*")) {
                    keys.add(path.matches("/results/(summary|rows)/.*") ? method + " " + path : path);
                }
            }
        }
        return keys;
    }
}
