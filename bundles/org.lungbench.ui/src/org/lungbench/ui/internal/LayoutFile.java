package org.lungbench.ui.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.e4.ui.model.application.ui.advanced.MPerspectiveStack;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.internal.shared.Folders;
import org.lungbench.model.internal.xml.SafeXml;

/**
 * Remembers the window's size and the arrangement of its tabs. The rest of the application model is not stored, so that
 * the menus are always those of the running release.
 */
final class LayoutFile {
    private static final String VERSION_KEY = "lungbench.layout.version";
    private static final String VERSION = "1";

    private final Path file;
    private boolean foreign;

    LayoutFile(Path folder) {
        file = folder.resolve("layout.xmi");
    }

    /** Applies the stored layout, if there is one that this release can use. */
    void restore(MWindow window) {
        Resource resource = new XMIResourceImpl();
        try (InputStream in = Files.newInputStream(file)) {
            resource.load(in, SafeXml.OPTIONS);
        } catch (IOException | RuntimeException e) {
            return;
        }
        if (resource.getContents().size() == 1 && resource.getContents().get(0) instanceof MWindow stored) {
            foreign = !VERSION.equals(stored.getPersistedState().get(VERSION_KEY));
            if (!foreign
                    && stored.getChildren().size() == 1
                    && stored.getChildren().get(0) instanceof MPerspectiveStack stack) {
                resize(stored, window);
                window.setSelectedElement(null);
                window.getChildren().set(0, stack);
            }
        }
    }

    void save(MWindow window) throws LungbenchException {
        if (foreign) {
            return;
        }
        MWindow stored = MBasicFactory.INSTANCE.createWindow();
        stored.getPersistedState().put(VERSION_KEY, VERSION);
        resize(window, stored);
        stored.getChildren().add((MPerspectiveStack)
                EcoreUtil.copy((EObject) window.getChildren().get(0)));
        Resource resource = new XMIResourceImpl();
        resource.getContents().add((EObject) stored);
        Folders.create(file.getParent());
        AtomicFile.write(file, out -> resource.save(out, Map.of(XMLResource.OPTION_ENCODING, "UTF-8")));
    }

    private static void resize(MWindow from, MWindow to) {
        to.setWidth(from.getWidth());
        to.setHeight(from.getHeight());
    }
}
