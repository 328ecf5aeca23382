/** What the workbench shares with the product's own editors and views, and does not promise to plug-ins. */
@NonNullByDefault
package org.lungbench.ui.internal.shared;

import org.eclipse.jdt.annotation.NonNullByDefault;
