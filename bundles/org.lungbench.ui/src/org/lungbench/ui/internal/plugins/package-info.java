/** The view of what is installed. */
@NonNullByDefault
package org.lungbench.ui.internal.plugins;

import org.eclipse.jdt.annotation.NonNullByDefault;
