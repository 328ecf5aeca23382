/** The state that the views share, and their jobs. */
@NonNullByDefault
package org.lungbench.ui.internal.desk;

import org.eclipse.jdt.annotation.NonNullByDefault;
