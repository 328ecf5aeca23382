/** The forms and tables of the workbench, for any view or editor to use. */
@NonNullByDefault
package org.lungbench.ui.widgets;

import org.eclipse.jdt.annotation.NonNullByDefault;
