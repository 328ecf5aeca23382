/** The perspectives, and how they are stored. */
@NonNullByDefault
package org.lungbench.ui.internal.layout;

import org.eclipse.jdt.annotation.NonNullByDefault;
