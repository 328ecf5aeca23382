package org.lungbench.acceptance;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.result.Result;
import org.lungbench.testing.Checkout;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleWiring;

/** The types that the manual and the templates name, and those to which their public members lead. */
final class ShownTypes {
    private static final String OWN = "org.lungbench.";

    private ShownTypes() {}

    static Set<Class<?>> all() throws IOException, ClassNotFoundException {
        Map<String, Class<?>> exported = exported();
        Set<String> words = shownWords();
        Deque<Class<?>> waiting = new ArrayDeque<>(exported.values().stream()
                .filter(type -> type.getEnclosingClass() == null && words.contains(type.getSimpleName()))
                .toList());
        Set<Class<?>> reached = new HashSet<>();
        while (!waiting.isEmpty()) {
            Class<?> type = waiting.pop();
            if (reached.add(type)) {
                Pattern.compile("org\\.lungbench\\.[\\w.$]*\\w")
                        .matcher(signatures(type))
                        .results()
                        .flatMap(name -> Stream.ofNullable(exported.get(name.group())))
                        .forEach(waiting::push);
            }
        }
        return reached;
    }

    /** Returns the public types of the packages that are exported to everyone, by their names. */
    static Map<String, Class<?>> exported() throws ClassNotFoundException {
        Map<String, Class<?>> types = new TreeMap<>();
        for (Bundle bundle :
                FrameworkUtil.getBundle(Result.class).getBundleContext().getBundles()) {
            if (!bundle.getSymbolicName().startsWith(OWN)
                    || bundle.getSymbolicName().matches(".*\\.(tests|testing|acceptance)")) {
                continue;
            }
            BundleWiring wiring = bundle.adapt(BundleWiring.class);
            for (BundleCapability export : wiring.getCapabilities("osgi.wiring.package")) {
                String folder = String.valueOf(export.getAttributes().get("osgi.wiring.package"))
                        .replace('.', '/');
                for (String file : export.getDirectives().containsKey("x-friends")
                        ? List.<String>of()
                        : wiring.listResources(folder, "*.class", BundleWiring.LISTRESOURCES_LOCAL)) {
                    Class<?> type = bundle.loadClass(file.replace(".class", "").replace('/', '.'));
                    if (isVisible(type)) {
                        types.put(type.getName(), type);
                    }
                }
            }
        }
        return types;
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Returns the words in the code of the templates, and of the pages for plug-ins' authors. */
    private static Set<String> shownWords() throws IOException {
        StringBuilder code = new StringBuilder();
        for (String page : List.of("docs/plug-ins.md", "docs/tutorials/plug-in.md")) {
            Pattern.compile("`[^`\n]+`|(?s)```.*?```|(?m)^    [^\n]*")
                    .matcher(Files.readString(Checkout.root().resolve(page)))
                    .results()
                    .forEach(match -> code.append(match.group()).append(' '));
        }
        try (Stream<Path> files = Files.walk(Checkout.root().resolve("bundles"))) {
            for (Path file : files.filter(each -> each.toString().matches(".*/bundles/[^/]*/templates/.*\\.java"))
                    .toList()) {
                code.append(Files.readString(file).replaceAll("(?m)^\\s*(/?\\*|//).*", ""));
            }
        }
        return new HashSet<>(List.of(code.toString().split("\\W+")));
    }

    private static String signatures(Class<?> type) {
        return Stream.of(
                        Stream.of(type.getFields()).map(Field::toGenericString),
                        Stream.of(type.getConstructors()).map(Executable::toGenericString),
                        Stream.of(type.getMethods()).map(Executable::toGenericString),
                        Stream.of(type.getClasses()).map(Class::getName),
                        Stream.of(type.getEnclosingClass(), type.getGenericSuperclass())
                                .map(String::valueOf),
                        Stream.of(type.getGenericInterfaces()).map(String::valueOf))
                .flatMap(each -> each)
                .collect(Collectors.joining(" "));
    }
}
