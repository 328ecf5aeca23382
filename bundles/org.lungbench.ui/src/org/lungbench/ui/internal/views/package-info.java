/** The views that belong to no one domain. */
@NonNullByDefault
package org.lungbench.ui.internal.views;

import org.eclipse.jdt.annotation.NonNullByDefault;
