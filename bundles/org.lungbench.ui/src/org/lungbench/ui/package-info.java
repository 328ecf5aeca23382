/** The workbench's extension point for views. */
@NonNullByDefault
package org.lungbench.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
