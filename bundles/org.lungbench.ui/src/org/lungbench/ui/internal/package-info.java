/** The window: its start, menus and layout. */
@NonNullByDefault
package org.lungbench.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
