package org.lungbench.papers.internal;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Result;

/** {@code lungbench papers}. */
public final class PapersCommand implements Command {
    static final List<String> PAPERS =
            List.of("valve-kinematics", "forward-model", "flow-limitation", "occlusion-decay", "test-lung");

    @Override
    public Operands operands() {
        return new Operands("[PAPER]", 0, 1, "One of " + String.join(", ", PAPERS) + ". Default: all.");
    }

    @Override
    public List<Option> options() {
        return List.of();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        for (String paper : invocation.operands().isEmpty() ? PAPERS : invocation.operands()) {
            invocation.report(reproduce(paper));
        }
    }

    static Result reproduce(String paper) throws LungbenchException {
        Sheet sheet = new Sheet();
        switch (paper) {
            case "valve-kinematics" -> ValveKinematics.fill(sheet);
            case "forward-model" -> ForwardModel.fill(sheet);
            case "flow-limitation" -> FlowLimitation.fill(sheet);
            case "occlusion-decay" -> OcclusionDecay.fill(sheet);
            case "test-lung" -> TestLungStudy.fill(sheet);
            default -> throw UsageException.unknown("paper", paper, PAPERS);
        }
        return sheet.build(paper);
    }
}
