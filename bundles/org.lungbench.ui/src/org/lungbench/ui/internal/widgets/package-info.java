/** The parts that several views are made of. */
@NonNullByDefault
package org.lungbench.ui.internal.widgets;

import org.eclipse.jdt.annotation.NonNullByDefault;
