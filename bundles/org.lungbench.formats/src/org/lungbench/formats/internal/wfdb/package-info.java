/** WFDB records, as PhysioNet publishes them. */
@NonNullByDefault
package org.lungbench.formats.internal.wfdb;

import org.eclipse.jdt.annotation.NonNullByDefault;
