/** Excel workbooks. */
@NonNullByDefault
package org.lungbench.formats.internal.xlsx;

import org.eclipse.jdt.annotation.NonNullByDefault;
