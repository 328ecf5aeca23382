/** The steps from a reader's columns to a recording. */
@NonNullByDefault
package org.lungbench.core.internal.reading;

import org.eclipse.jdt.annotation.NonNullByDefault;
