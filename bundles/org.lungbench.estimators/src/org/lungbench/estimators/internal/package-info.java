/** The built-in estimators. */
@NonNullByDefault
package org.lungbench.estimators.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
