package org.lungbench.ui.internal.shared;

import java.net.URI;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;

/** The icons of the workbench, by the names of their files in its folder {@code icons}. */
public final class Icons {
    private Icons() {}

    /** Returns an icon by its name or its {@link #uri}. The registry owns it. */
    public static Image get(String name) {
        String uri = name.contains(":") ? name : uri("", name);
        ImageRegistry registry = JFaceResources.getImageRegistry();
        if (registry.getDescriptor(uri) == null) {
            registry.put(uri, ImageDescriptor.createFromURI(URI.create(uri)));
        }
        return registry.get(uri);
    }

    /** Returns the address of an icon: one of the workbench's by its name, or a bundle's own by a path with a slash. */
    public static String uri(String bundle, String name) {
        return "platform:/plugin/"
                + (name.contains("/")
                        ? bundle + "/" + name.replace(" ", "%20")
                        : "org.lungbench.ui/icons/" + name + ".svg");
    }
}
