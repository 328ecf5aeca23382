package org.lungbench.interrupter.internal.occlusion;

/** The reason why an occlusion gives no value. Its message starts with a fixed phrase for the kind of reason. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final String kind;

    public Rejection(String kind, String detail) {
        super(kind + ": " + detail, null, false, false);
        this.kind = kind;
    }

    public String kind() {
        return kind;
    }
}
