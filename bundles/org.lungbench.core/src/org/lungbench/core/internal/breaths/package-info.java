/** How breaths and the zero level of flow are found. */
@NonNullByDefault
package org.lungbench.core.internal.breaths;

import org.eclipse.jdt.annotation.NonNullByDefault;
