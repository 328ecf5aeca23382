package org.lungbench.core;

import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * The name and the version of the running product.
 *
 * @since 1.1
 */
public final class Release {
    private static final String PLATFORM = "Lungbench";

    private Release() {}

    /** Returns the name that a lab's suite sets in the property {@code lungbench.name}, or else "Lungbench". */
    public static String name() {
        return System.getProperty("lungbench.name", PLATFORM).strip();
    }

    /** Returns the version of the platform, such as {@code 1.2.0}. */
    public static String version() {
        Bundle core = FrameworkUtil.getBundle(Release.class);
        return core == null ? "" : withoutQualifier(core.getVersion().toString());
    }

    /** Returns both, such as "Lungbench 1.2.0" or "Our suite, built on Lungbench 1.2.0". */
    public static String title() {
        return (name().equals(PLATFORM) ? "" : name() + ", built on ") + PLATFORM + " " + version();
    }

    /** Names the release whose bundles have these versions, by name, as a provenance lists them. */
    public static String of(Map<String, String> bundles) {
        return PLATFORM + " " + withoutQualifier(bundles.getOrDefault("org.lungbench.core", "of an unknown version"));
    }

    private static String withoutQualifier(String version) {
        return version.replaceFirst("^(\\d+\\.\\d+\\.\\d+)\\..*", "$1");
    }
}
