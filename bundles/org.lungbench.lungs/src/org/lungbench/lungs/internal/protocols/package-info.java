/** The built-in protocols. */
@NonNullByDefault
package org.lungbench.lungs.internal.protocols;

import org.eclipse.jdt.annotation.NonNullByDefault;
