/** Tests that start the packaged product as a user does, and the rules of the architecture. */
@NonNullByDefault
package org.lungbench.acceptance;

import org.eclipse.jdt.annotation.NonNullByDefault;
