/** The view of a study. */
@NonNullByDefault
package org.lungbench.ui.internal.study;

import org.eclipse.jdt.annotation.NonNullByDefault;
