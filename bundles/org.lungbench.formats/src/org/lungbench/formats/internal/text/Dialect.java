package org.lungbench.formats.internal.text;

/**
 * How a table is written.
 *
 * @param separator the character between cells; a space stands for any run of spaces and tabs
 * @param decimal the character before the fraction of a number
 */
public record Dialect(char separator, char decimal) {}
