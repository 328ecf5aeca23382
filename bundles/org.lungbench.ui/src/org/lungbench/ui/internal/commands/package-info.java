/** The menus, the keys and the toolbar. */
@NonNullByDefault
package org.lungbench.ui.internal.commands;

import org.eclipse.jdt.annotation.NonNullByDefault;
