package org.lungbench.core.extensions;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ContributorFactoryOSGi;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.internal.shared.Bundles;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.ProvenanceCollector;
import org.osgi.framework.Bundle;

/**
 * One thing that a plug-in adds to an extension point. Its class is loaded on first use.
 *
 * @param <T> the interface that it implements
 * @since 1.0
 */
public final class Contribution<T> {
    /**
     * A call into a plug-in's code.
     *
     * @param <T> the interface that is called
     * @param <R> what the call returns
     */
    @FunctionalInterface
    public interface Call<T, R> {
        /** Makes the call. */
        R on(T instance) throws LungbenchException;
    }

    /**
     * A call into a plug-in's code that reads or writes a file.
     *
     * @param <T> the interface that is called
     * @param <R> what the call returns
     */
    @FunctionalInterface
    public interface FileCall<T, R> {
        /** Makes the call. */
        R on(T instance) throws IOException, LungbenchException;
    }

    /**
     * The cause of a finding about a plug-in that is faulty, or cannot be built.
     *
     * @since 1.2
     */
    public static final Cause FAULTY = Cause.of("plug-in");

    private final IConfigurationElement element;
    private final String noun;
    private final Class<T> type;
    private final String id;
    private final String fault;
    private volatile Optional<T> instance = Optional.empty();

    Contribution(IConfigurationElement element, String noun, Class<T> type, @Nullable String rival) {
        this.element = element;
        this.noun = noun;
        this.type = type;
        id = attribute("id");
        if (id.isEmpty() || attribute("class").isEmpty()) {
            fault = "its declaration lacks an id or a class";
        } else {
            fault = rival == null ? "" : "its id is taken by " + rival;
        }
    }

    /** Returns the id by which users choose it. */
    public String id() {
        return id;
    }

    /** Returns its name for people. */
    public String name() {
        return attribute("name").isEmpty() ? id() : attribute("name");
    }

    /** Returns an attribute of its declaration, or an empty text. */
    public String attribute(String key) {
        return Objects.requireNonNullElse(element.getAttribute(key), "").strip();
    }

    /**
     * Returns the attributes of each element of some name within its declaration.
     *
     * @since 1.2
     */
    public List<Map<String, String>> children(String name) {
        List<Map<String, String>> children = new ArrayList<>();
        for (IConfigurationElement child : element.getChildren(name)) {
            Map<String, String> attributes = new HashMap<>();
            for (String key : child.getAttributeNames()) {
                attributes.put(key, child.getAttribute(key));
            }
            children.add(attributes);
        }
        return children;
    }

    /** Returns the file extensions that a reader or writer declares, in lower case and without their dots. */
    public List<String> fileExtensions() {
        return Stream.of(attribute("extensions").toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(extension -> !extension.isEmpty())
                .toList();
    }

    /** Tells whether a file's name ends in one of {@link #fileExtensions()}. */
    public boolean handles(Path file) {
        String fileName = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return fileExtensions().stream().anyMatch(extension -> fileName.endsWith("." + extension));
    }

    /** Returns the symbolic name of its bundle. */
    public String bundle() {
        return element.getContributor().getName();
    }

    /** Returns the version of its bundle. */
    public String version() {
        Bundle bundle = ContributorFactoryOSGi.resolve(element.getContributor());
        return bundle == null ? "unknown" : bundle.getVersion().toString();
    }

    /**
     * Returns the versions, by name, of its bundle and of those that it requires, directly or not. The framework's own
     * are left out.
     *
     * @since 1.1
     */
    public Map<String, String> bundles() {
        Bundle bundle = ContributorFactoryOSGi.resolve(element.getContributor());
        return bundle == null ? Map.of(bundle(), version()) : Bundles.withRequired(bundle);
    }

    /**
     * Returns its kind and its id, such as {@code valve leak}.
     *
     * @since 1.1
     */
    public String label() {
        return noun + " " + id;
    }

    /**
     * Tells whether it comes with Lungbench, and not from a lab.
     *
     * @since 1.1
     */
    public boolean isBuiltIn() {
        return isBuiltIn(bundle());
    }

    /**
     * Tells whether the bundle with a name is part of Lungbench.
     *
     * @since 1.1
     */
    public static boolean isBuiltIn(String bundle) {
        return bundle.startsWith("org.lungbench.");
    }

    boolean isWellDeclared() {
        return fault.isEmpty();
    }

    /**
     * Returns its one instance. Prefer {@link #call}, which also names the plug-in if its code fails.
     *
     * @throws LungbenchException if it cannot be created; the message names the plug-in
     */
    public T instance() throws LungbenchException {
        ProvenanceCollector.note(this);
        return unnoted();
    }

    private T unnoted() throws LungbenchException {
        return instance.isPresent() ? instance.get() : create();
    }

    private synchronized T create() throws LungbenchException {
        if (!isWellDeclared()) {
            throw new LungbenchException(FAULTY, title() + " cannot be used: " + fault);
        }
        if (instance.isEmpty()) {
            try {
                Object created = element.createExecutableExtension("class");
                if (!type.isInstance(created)) {
                    throw new LungbenchException(FAULTY, title() + " does not implement " + type.getName());
                }
                instance = Optional.of(type.cast(created));
            } catch (CoreException | RuntimeException | LinkageError e) {
                throw failure(e);
            }
        }
        return instance.get();
    }

    /**
     * Calls its code.
     *
     * @throws LungbenchException as the code throws it, or naming the plug-in if the code breaks or returns null
     */
    public <R> R call(Call<T, R> call) throws LungbenchException {
        ProvenanceCollector.note(this);
        return ask(call);
    }

    /**
     * Calls its code like {@link #call}, but only to learn whether or how it could be used. It does not thereby enter
     * the provenance of a result.
     *
     * @throws LungbenchException as {@link #call} does
     * @since 1.1
     */
    public <R> R ask(Call<T, R> call) throws LungbenchException {
        T target = unnoted();
        try {
            return Objects.requireNonNull(call.on(target), "it returned null");
        } catch (CancellationException e) {
            throw e;
        } catch (InvalidPathException e) {
            throw new UsageException("'" + e.getInput() + "' cannot be a file name: " + e.getReason());
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            throw failure(e);
        }
    }

    /**
     * Calls its code like {@link #call}, and reports a failure of input or output as a fault of the file.
     *
     * @throws LungbenchException as {@link #call} does
     */
    public <R> R callOn(Path file, FileCall<T, R> call) throws LungbenchException {
        return call(target -> {
            try {
                return call.on(target);
            } catch (IOException e) {
                throw new InputException(file, e);
            }
        });
    }

    private LungbenchException failure(Throwable thrown) {
        Throwable root = thrown;
        for (Throwable cause = thrown.getCause(); cause != null; cause = cause.getCause()) {
            root = cause;
        }
        String detail = root.getMessage() == null ? "" : ": " + root.getMessage();
        return new LungbenchException(
                Finding.withheld(
                        FAULTY, title() + " failed with " + root.getClass().getSimpleName() + detail),
                thrown);
    }

    private String title() {
        return "the " + noun + " '" + id() + "' of plug-in " + bundle();
    }
}
