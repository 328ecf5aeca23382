package org.lungbench.ui.internal.layout;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspective;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspectiveStack;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.eclipse.swt.graphics.Point;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.files.Folders;
import org.lungbench.xml.internal.SafeXml;

/**
 * Stores the window's size, its perspectives, its editors and what they and the views keep. The rest of the application
 * model is not stored, so that the menus are always those of the running release.
 */
public final class LayoutFile {
    /** The key of the perspective that was in sight in a layout of version 1. */
    static final String PERSPECTIVE = "lungbench.perspective";

    /** The start of the keys of the views that stood apart from the row of tabs in a layout of version 1. */
    static final String MOVED_ASIDE = "lungbench.aside.";

    private static final String VERSION_KEY = "lungbench.layout.version";

    /** Version 1 had a row of tabs, and neither editors nor shared views. */
    private static final String VERSION = "2";

    /** Some systems add their frame to the size, in pixels at most this, which must not add up from start to start. */
    private static final int FRAME = 40;

    private final Path file;
    private Point first = new Point(0, 0);
    private boolean newer;
    private byte[] written = {};

    public LayoutFile(Path folder) {
        file = folder.resolve("layout.xmi");
    }

    /** Applies the stored layout, if there is one that this release can use. */
    public void restore(MWindow window) {
        if (Files.exists(file)) {
            read(window);
        }
        first = new Point(window.getWidth(), window.getHeight());
    }

    private void read(MWindow window) {
        Resource resource = new XMIResourceImpl();
        try (InputStream in = Files.newInputStream(file)) {
            resource.load(in, SafeXml.OPTIONS);
            MWindow stored = (MWindow) resource.getContents().get(0);
            MPerspectiveStack stack = (MPerspectiveStack) stored.getChildren().get(0);
            String version = stored.getPersistedState().get(VERSION_KEY);
            if (VERSION.equals(version)) {
                window.getPersistedState().putAll(stored.getPersistedState());
                window.setSelectedElement(null);
                window.getSharedElements().addAll(List.copyOf(stored.getSharedElements()));
                window.getChildren().set(0, stack);
            } else if ("1".equals(version)) {
                Files.copy(file, file.resolveSibling("layout-1.xmi"), StandardCopyOption.REPLACE_EXISTING);
                migrate(stack, window.getPersistedState());
            } else {
                newer = true;
                return;
            }
            window.setWidth(stored.getWidth());
            window.setHeight(stored.getHeight());
        } catch (IOException | RuntimeException e) {
            Log.passedOver(LayoutFile.class, "A damaged layout was ignored", e);
        }
    }

    /** Notes the perspective in sight, and the views that the user had dragged out of their row of tabs. */
    private static void migrate(MPerspectiveStack stack, Map<String, String> state) {
        if (stack.getSelectedElement() != null) {
            state.put(PERSPECTIVE, stack.getSelectedElement().getLabel());
        }
        for (MPerspective perspective : stack.getChildren()) {
            List<MPartStack> rows = new ArrayList<>();
            ((EObject) perspective).eAllContents().forEachRemaining(each -> {
                if (each instanceof MPartStack row) {
                    rows.add(row);
                }
            });
            rows.sort(Comparator.comparingInt(row -> -row.getChildren().size()));
            rows.stream()
                    .skip(1)
                    .flatMap(row -> row.getChildren().stream())
                    .forEach(part -> state.put(MOVED_ASIDE + part.getElementId(), "true"));
        }
    }

    /** Writes the layout if it has changed. That of a newer release is left as it is. */
    public void save(MWindow window) throws LungbenchException {
        if (newer) {
            return;
        }
        MWindow stored = MBasicFactory.INSTANCE.createWindow();
        stored.getPersistedState().putAll(window.getPersistedState());
        stored.getPersistedState().put(VERSION_KEY, VERSION);
        boolean unchanged =
                Math.abs(window.getWidth() - first.x) < FRAME && Math.abs(window.getHeight() - first.y) < FRAME;
        stored.setWidth(unchanged ? first.x : window.getWidth());
        stored.setHeight(unchanged ? first.y : window.getHeight());
        List<MUIElement> copies = List.copyOf(EcoreUtil.copyAll(
                Stream.concat(Stream.of(window.getChildren().get(0)), window.getSharedElements().stream())
                        .toList()));
        stored.getChildren().add((MPerspectiveStack) copies.get(0));
        stored.getSharedElements().addAll(copies.subList(1, copies.size()));
        Resource resource = new XMIResourceImpl();
        resource.getContents().add((EObject) stored);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            resource.save(
                    text,
                    Map.of(
                            XMLResource.OPTION_ENCODING,
                            "UTF-8",
                            XMLResource.OPTION_PROCESS_DANGLING_HREF,
                            XMLResource.OPTION_PROCESS_DANGLING_HREF_DISCARD));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        if (!Arrays.equals(text.toByteArray(), written)) {
            Folders.create(file.getParent());
            AtomicFile.write(file, text::writeTo);
            written = text.toByteArray();
        }
    }
}
