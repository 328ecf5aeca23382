package org.lungbench.acceptance;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionPoint;
import org.eclipse.core.runtime.RegistryFactory;
import org.lungbench.cli.Command;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Setting;
import org.lungbench.estimation.Design;
import org.lungbench.estimation.Fit;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.station.StationPlan;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** All that the product promises to programs and plug-ins, as one line for each thing. */
final class Promises {
    private static final String OWN = "org.lungbench.";
    private final SortedSet<String> lines = new TreeSet<>();

    private Promises() {}

    static SortedSet<String> ofProduct() throws Exception {
        Promises promises = new Promises();
        for (Class<?> type : ShownTypes.all()) {
            Bundle bundle = FrameworkUtil.getBundle(type);
            promises.lines.add("bundle " + bundle.getSymbolicName() + " exports " + type.getPackageName());
            promises.addType(bundle, type);
        }
        for (IExtensionPoint point : RegistryFactory.getRegistry().getExtensionPoints()) {
            if (point.getUniqueIdentifier().startsWith(OWN)) {
                promises.addPoint(point);
            }
        }
        promises.addKeys();
        return promises.lines;
    }

    private void add(String line) {
        lines.add(line.replaceAll(
                "\\b(java\\.(lang|util|io|nio\\.file|util\\.\\w+)|org\\.lungbench)"
                        + "\\.(?=[A-Z]|(core|model|simulation|estimation|station|cli|plots|ui)\\.)",
                ""));
    }

    private void addType(Bundle bundle, Class<?> type) throws IOException {
        String name = type.getName();
        add(name + ": " + (type.isInterface() ? "interface" : "class"));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> add(name + ": is " + parent.getTypeName()));
        Stream.of(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()))
                .forEach(field -> add(name + ": " + field.getGenericType().getTypeName() + " " + field.getName()));
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> !member.isSynthetic()
                        && (Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers())))
                .forEach(member -> add(name + ": "
                        + member.toGenericString()
                                .replace(name + "." + member.getName() + "(", member.getName() + "(")
                                .replaceAll("\\b(public|abstract|default|final|synchronized) ", "")));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !isClosed(bundle, type)) {
            // A further abstract method changes this line, and would break every implementation.
            add(name + ": to implement "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(method -> method.getName() + "/" + method.getParameterCount())
                            .sorted()
                            .toList());
        }
    }

    /** Generated interfaces, and those marked in their Javadoc, are not for clients to implement. */
    private static boolean isClosed(Bundle bundle, Class<?> type) throws IOException {
        Path source = Checkout.root()
                .resolve("bundles/" + bundle.getSymbolicName() + "/src/"
                        + type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java");
        return !Files.exists(source)
                || Pattern.compile("@noimplement[^/]*/\\s*(public )?interface " + type.getSimpleName() + "\\b")
                        .matcher(Files.readString(source))
                        .find();
    }

    private void addPoint(IExtensionPoint point) throws Exception {
        String id = point.getUniqueIdentifier().substring(OWN.length());
        String schema = Files.readString(Checkout.root()
                .resolve("bundles/" + point.getContributor().getName())
                .resolve(point.getSchemaReference()));
        Pattern.compile("<(?:element|attribute) name=\"(\\w+)\"")
                .matcher(schema)
                .results()
                .forEach(match -> lines.add("point " + id + " takes " + match.group(1)));
        lines.add("point " + id + " requires "
                + Pattern.compile("name=\"(\\w+)\"[^>]*use=\"required\"")
                        .matcher(schema)
                        .results()
                        .map(match -> match.group(1))
                        .sorted()
                        .toList());
        for (IConfigurationElement element : point.getConfigurationElements()) {
            if (!element.getContributor().getName().startsWith(OWN)) {
                continue;
            }
            String name = element.getName() + " " + element.getAttribute("id");
            Object instance = element.createExecutableExtension("class");
            lines.add(name);
            if (instance instanceof Configurable configurable) {
                addSettings(name, configurable.settings());
            }
            if (instance instanceof Command command) {
                command.options().forEach(option -> lines.add(name + " " + option.name()));
            }
        }
    }

    /** A selector promises the settings of each built-in that it can select. */
    private void addSettings(String owner, List<Setting<?>> settings) {
        for (Setting<?> setting : settings) {
            lines.add(owner + " --set " + setting.name());
            for (String choice : setting.choices()) {
                lines.add(owner + " --set " + setting.name() + "=" + choice);
                addSettings(owner, setting.settingsOf(choice));
            }
        }
    }

    private void addKeys() throws LungbenchException {
        for (String pair : List.of(
                "rint rint-session",
                "eit rint-session",
                "spike spike",
                "decay decay",
                "spectrum dubois-exact",
                "impedance oscillation",
                "breaths test-lung-hold",
                "mechanics test-lung-hold",
                "hold test-lung-hold")) {
            addKeys(Analyses.run(pair.split(" ")[0], Analyses.open(Checkout.sample(pair.split(" ")[1] + ".csv"))));
        }
        for (String protocol : List.of("rint", "end-inspiratory", "ovw", "monitor")) {
            addSettings(
                    "station --protocol " + protocol,
                    StationPlan.of("simulated", protocol, Map.of()).settings().declared());
        }
        addKeys(Fit.of(Analyses.open(Checkout.sample("dubois-noisy.csv")), Lung.open("dubois"), "")
                .run(FreeParameters.DEFAULT, Progress.NONE));
        addKeys(Design.of(Simulation.of(Lung.open("dubois"), ""))
                .run(List.of(), List.of(0.005), List.of(0.1), FreeParameters.DEFAULT, Progress.NONE));
    }

    private void addKeys(Result result) {
        result.summary()
                .fields()
                .forEach(field -> lines.add(
                        ("json " + result.method() + " summary " + field.name() + " " + field.unit()).strip()));
        result.columns()
                .forEach(field ->
                        lines.add(("json " + result.method() + " rows " + field.name() + " " + field.unit()).strip()));
    }
}
