/** The kinds of plug-in that need no lung model, with their conformance kits. */
@NonNullByDefault
package org.lungbench.manager.internal.kinds;

import org.eclipse.jdt.annotation.NonNullByDefault;
