/** What the methods of this bundle share. */
@NonNullByDefault
package org.lungbench.mechanics.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
