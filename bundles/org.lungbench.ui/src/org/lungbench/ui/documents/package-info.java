/** Documents, their editors, and their items in the navigator. */
@NonNullByDefault
package org.lungbench.ui.documents;

import org.eclipse.jdt.annotation.NonNullByDefault;
