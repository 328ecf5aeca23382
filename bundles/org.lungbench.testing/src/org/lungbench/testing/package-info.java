/** What the test bundles share. It is not part of the product. */
@NonNullByDefault
package org.lungbench.testing;

import org.eclipse.jdt.annotation.NonNullByDefault;
