/** The readers for delimited text and for the text exports of particular devices. */
@NonNullByDefault
package org.lungbench.formats.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
