/** Parses tables of numbers from text, as labs and spreadsheets save them. */
@NonNullByDefault
package org.lungbench.formats.internal.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
