/** Sets a method's summary against reference equations. */
@NonNullByDefault
package org.lungbench.core.internal.reference;

import org.eclipse.jdt.annotation.NonNullByDefault;
