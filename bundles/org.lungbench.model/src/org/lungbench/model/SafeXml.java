package org.lungbench.model;

import java.util.Map;
import org.eclipse.emf.ecore.xmi.XMLResource;

/**
 * How every XML file is loaded: with no DOCTYPE, hence no entities, and with no schema fetched from anywhere.
 *
 * @since 1.0
 */
public final class SafeXml {
    /** Options for loading an EMF resource. */
    public static final Map<String, Object> OPTIONS = Map.of(
            XMLResource.OPTION_PARSER_FEATURES,
            Map.of("http://apache.org/xml/features/disallow-doctype-decl", true),
            XMLResource.OPTION_USE_PACKAGE_NS_URI_AS_LOCATION,
            false);

    private SafeXml() {}
}
