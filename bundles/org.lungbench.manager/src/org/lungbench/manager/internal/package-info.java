/** Making, checking, installing and removing plug-ins. */
@NonNullByDefault
package org.lungbench.manager.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
