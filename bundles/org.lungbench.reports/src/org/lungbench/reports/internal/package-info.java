/** Writes results as files. */
@NonNullByDefault
package org.lungbench.reports.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
