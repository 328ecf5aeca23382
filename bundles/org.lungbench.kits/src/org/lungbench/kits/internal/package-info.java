/** The conformance kits for the extension points of the core, the simulation and the estimation. */
@NonNullByDefault
package org.lungbench.kits.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
