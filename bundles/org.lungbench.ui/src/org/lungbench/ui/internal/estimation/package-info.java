/** The views that fit a model and design a valve. */
@NonNullByDefault
package org.lungbench.ui.internal.estimation;

import org.eclipse.jdt.annotation.NonNullByDefault;
