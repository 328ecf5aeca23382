/** The view that draws, edits and simulates a circuit. */
@NonNullByDefault
package org.lungbench.ui.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
