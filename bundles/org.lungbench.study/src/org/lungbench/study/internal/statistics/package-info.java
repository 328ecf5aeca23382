/** Statistics on plain numbers. What the data cannot support is NaN. */
@NonNullByDefault
package org.lungbench.study.internal.statistics;

import org.eclipse.jdt.annotation.NonNullByDefault;
