/** The station's built-in protocols. */
@NonNullByDefault
package org.lungbench.protocols.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
