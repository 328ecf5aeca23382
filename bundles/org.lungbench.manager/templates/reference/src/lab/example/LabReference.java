package lab.example;

import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.reference.Subject;

/** An invented equation, to be replaced by a published one. Values are in Pa, L and s. */
public final class LabReference implements Reference {
    private static final double LITRES_PER_KILOGRAM = 0.007;

    /** The SD of healthy subjects, as a part of the predicted value. */
    private static final double SPREAD = 0.2;

    @Override
    public Map<String, Prediction> predict(Subject subject) throws LungbenchException {
        Subject.require("weight", subject.weight(), 30, 120);
        double predicted = LITRES_PER_KILOGRAM * subject.weight();
        return Map.of("inspired_volume", new Prediction(predicted, volume -> (volume / predicted - 1) / SPREAD));
    }
}
