/** What the bundles of the platform share. It is not promised to plug-ins. */
@NonNullByDefault
package org.lungbench.core.internal.shared;

import org.eclipse.jdt.annotation.NonNullByDefault;
