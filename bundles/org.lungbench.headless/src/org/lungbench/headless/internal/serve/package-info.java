/** {@code lungbench serve}, which runs commands for scripts. The page server.md of the manual has its protocol. */
@NonNullByDefault
package org.lungbench.headless.internal.serve;

import org.eclipse.jdt.annotation.NonNullByDefault;
