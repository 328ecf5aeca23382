package lab.example;

import java.util.List;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Signal;

/** A new extension point, with its kit. Export this package, and other plug-ins can contribute to it. */
public final class LabKind implements PluginKind {
    /** What a contribution implements. */
    public interface Filter {
        /** The extension point. */
        ExtensionPoint<Filter> POINT = new ExtensionPoint<>("lab.example.filters", "filter", Filter.class);

        /** Returns a signal of the same length. */
        Signal apply(Signal signal);
    }

    @Override
    public ExtensionPoint<?> point() {
        return Filter.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check(
                "keeps the length",
                (id, given) -> PluginKind.require(
                        Filter.POINT
                                        .get(id)
                                        .<Signal>call(filter -> filter.apply(Signal.of(1, 2, 3)))
                                        .size()
                                == 3,
                        "it changes the number of samples")));
    }
}
