/** The views that apply a method to the open recording. */
@NonNullByDefault
package org.lungbench.ui.internal.analysis;

import org.eclipse.jdt.annotation.NonNullByDefault;
