/** Draws figures on any surface, so that the window and the files share one layout. */
@NonNullByDefault
package org.lungbench.core.drawing;

import org.eclipse.jdt.annotation.NonNullByDefault;
