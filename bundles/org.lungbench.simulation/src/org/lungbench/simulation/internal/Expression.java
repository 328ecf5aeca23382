package org.lungbench.simulation.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.UsageException;

/** Evaluates arithmetic on named parameters: + - * / ^, brackets, pi and the usual functions. Case does not matter. */
final class Expression {
    /** Looks up a name in lower case. */
    @FunctionalInterface
    interface Names {
        double valueOf(String name) throws UsageException;
    }

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[a-z_][\\w.]*");
    private static final int DEEPEST = 100;

    private final String text;
    private final Names names;
    private int at;
    private int depth;

    private Expression(String text, Names names) {
        this.text = text.toLowerCase(Locale.ROOT).replace("**", "^");
        this.names = names;
    }

    static double evaluate(String text, Names names) throws UsageException {
        Expression expression = new Expression(text, names);
        double value = expression.sum();
        if (expression.at < expression.text.length()) {
            throw expression.malformed();
        }
        if (!Double.isFinite(value)) {
            throw new UsageException("{" + text + "} has no finite value");
        }
        return value;
    }

    private UsageException malformed() {
        return new UsageException("{" + text.substring(0, Math.min(60, text.length()))
                + "} is not a valid expression, at character " + (at + 1));
    }

    private boolean takes(char symbol) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = at < text.length() && text.charAt(at) == symbol;
        at += found ? 1 : 0;
        return found;
    }

    private double sum() throws UsageException {
        double value = product();
        while (true) {
            if (takes('+')) {
                value += product();
            } else if (takes('-')) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    private double product() throws UsageException {
        double value = signed();
        while (true) {
            if (takes('*')) {
                value *= signed();
            } else if (takes('/')) {
                value /= signed();
            } else {
                return value;
            }
        }
    }

    private double signed() throws UsageException {
        if (++depth > DEEPEST) {
            throw malformed();
        }
        double value;
        if (takes('-')) {
            value = -signed();
        } else if (takes('+')) {
            value = signed();
        } else {
            value = atom();
            value = takes('^') ? Math.pow(value, signed()) : value;
        }
        depth--;
        return value;
    }

    private double atom() throws UsageException {
        if (takes('(')) {
            return closed(sum());
        }
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        Matcher name = NAME.matcher(text).region(at, text.length());
        if (number.lookingAt()) {
            at = number.end();
            return Double.parseDouble(number.group());
        }
        if (!name.lookingAt()) {
            throw malformed();
        }
        at = name.end();
        String word = name.group();
        if (!takes('(')) {
            return names.valueOf(word);
        }
        double first = sum();
        String call = takes(',') ? word + "(x,y)" : word + "(x)";
        return closed(
                switch (call) {
                    case "sqrt(x)" -> Math.sqrt(first);
                    case "exp(x)" -> Math.exp(first);
                    case "ln(x)", "log(x)" -> Math.log(first);
                    case "log10(x)" -> Math.log10(first);
                    case "abs(x)" -> Math.abs(first);
                    case "sin(x)" -> Math.sin(first);
                    case "cos(x)" -> Math.cos(first);
                    case "tan(x)" -> Math.tan(first);
                    case "min(x,y)" -> Math.min(first, sum());
                    case "max(x,y)" -> Math.max(first, sum());
                    case "pow(x,y)" -> Math.pow(first, sum());
                    default ->
                        throw new UsageException("the function " + word + "() is not known with these arguments");
                });
    }

    private double closed(double value) throws UsageException {
        if (!takes(')')) {
            throw malformed();
        }
        return value;
    }
}
