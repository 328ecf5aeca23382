package org.lungbench.core.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.units.Unit;

/**
 * Evenly sampled channels of equal length, in Pa, L and s, with inspiration positive. Immutable. Where samples were
 * lost, they are NaN, so that time keeps its meaning.
 *
 * <p>The samples of a long file are read when a channel is first asked for them. To work through a recording of any
 * length in little memory, take it in {@link Pieces}.
 *
 * @since 1.0
 */
public final class Recording {
    private final double rate;
    private final double start;
    private final List<Channel> channels;
    private final Map<Role, Finding> missing;
    private final List<Finding> findings;
    private final List<Event> events;
    private final Provenance provenance;

    private Recording(Builder builder) {
        rate = builder.rate;
        start = builder.start;
        channels = List.copyOf(builder.channels);
        missing = Map.copyOf(builder.missing);
        findings = List.copyOf(builder.findings);
        events = builder.events.stream()
                .sorted(Comparator.comparingDouble(Event::time))
                .toList();
        provenance = builder.provenance;
    }

    /** Starts a recording with a sampling rate in Hz. */
    public static Builder builder(double rate) {
        return new Builder(rate);
    }

    /** Returns the sampling rate in Hz. */
    public double rate() {
        return rate;
    }

    /** Returns the number of samples in each channel. */
    public int size() {
        return channels.get(0).samples().size();
    }

    /** Returns the time from the first sample to the last, in s. */
    public double duration() {
        return (size() - 1) / rate;
    }

    /** Returns the time in s at a sample index, which may be fractional. */
    public double time(double index) {
        return start + index / rate;
    }

    /** Returns the time of every sample, in s. */
    public Signal times() {
        return Signal.times(start, rate, size());
    }

    /** Returns the number of samples nearest to a duration in s, and at least one. */
    public int samplesIn(double seconds) {
        return (int) Math.max(1, Math.round(seconds * rate));
    }

    /** Returns all channels, in the order of their source. */
    public List<Channel> channels() {
        return channels;
    }

    /** Looks for the first channel with a role. */
    public Optional<Channel> find(Role role) {
        return channels.stream().filter(channel -> channel.role() == role).findFirst();
    }

    /**
     * Returns the channel with a role.
     *
     * @throws LungbenchException if there is none; it says why, and what settles that
     */
    public Channel channel(Role role) throws LungbenchException {
        return find(role).orElseThrow(() -> new LungbenchException(whyMissing(role), null));
    }

    /** Explains why no channel has a role, and what would give it one. */
    public Finding whyMissing(Role role) {
        return missing.getOrDefault(role, Finding.withheld(Cause.CHANNEL, "the recording has no " + role));
    }

    /**
     * Returns the pressure at the airway opening, in Pa.
     *
     * @throws LungbenchException if there is none
     */
    public Signal pressure() throws LungbenchException {
        return channel(Role.PRESSURE).signal();
    }

    /**
     * Returns the flow in L/s, with inspiration positive.
     *
     * @throws LungbenchException if there is none
     */
    public Signal flow() throws LungbenchException {
        return channel(Role.FLOW).signal();
    }

    /** Tells whether pressure or flow is clipped anywhere in a span. */
    public boolean isClipped(Span span) {
        return channels.stream().anyMatch(channel -> channel.role().isAirway() && span.touches(channel.clipped()));
    }

    /**
     * Returns what was assumed or found wrong in making the recording.
     *
     * @since 1.2
     */
    public List<Finding> findings() {
        return findings;
    }

    /** Returns the {@link #findings()} in plain words. */
    public List<String> warnings() {
        return findings.stream().map(Finding::message).toList();
    }

    /**
     * Returns its annotations and comments, in order of time.
     *
     * @since 1.1
     */
    public List<Event> events() {
        return events;
    }

    /**
     * Returns a part of it, on the same clock. Only the samples of that part are ever read.
     *
     * @since 1.1
     */
    public Recording slice(Span span) {
        Builder part = builder(rate).start(time(span.from())).provenance(provenance);
        channels.forEach(channel -> part.channel(channel.slice(span)));
        missing.forEach(part::missing);
        findings.forEach(part::add);
        events.stream()
                .filter(event -> event.overlaps(time(span.from()), time(span.to())))
                .forEach(part::event);
        return part.build();
    }

    /** Returns where the recording came from. */
    public Provenance provenance() {
        return provenance;
    }

    /** Collects the parts of a recording. */
    public static final class Builder {
        private final double rate;
        private final List<Channel> channels = new ArrayList<>();
        private final Map<Role, Finding> missing = new EnumMap<>(Role.class);
        private final List<Finding> findings = new ArrayList<>();
        private final List<Event> events = new ArrayList<>();
        private double start;
        private Provenance provenance = Provenance.NONE;

        private Builder(double rate) {
            if (!(rate > 0) || Double.isInfinite(rate)) {
                throw new IllegalArgumentException("the rate is " + rate);
            }
            this.rate = rate;
        }

        /** Sets the time of the first sample in s. The default is 0. */
        public Builder start(double time) {
            start = time;
            return this;
        }

        /** Adds a channel. It must be as long as the others. There is one pressure and one flow at the airway. */
        public Builder channel(Channel channel) {
            for (Channel other : channels) {
                if (other.samples().size() != channel.samples().size()
                        || other.role() == channel.role() && other.role().isAirway()) {
                    throw new IllegalArgumentException(channel.name() + " does not fit beside " + other.name());
                }
            }
            channels.add(channel);
            return this;
        }

        /** Adds the pressure at the airway opening, in Pa. */
        public Builder pressure(Signal pressure) {
            return channel(new Channel("pressure", Role.PRESSURE, Unit.PRESSURE, pressure));
        }

        /** Adds the flow in L/s, with inspiration positive. */
        public Builder flow(Signal flow) {
            return channel(new Channel("flow", Role.FLOW, Unit.FLOW, flow));
        }

        /** Says why no channel has a role, for those who ask for it later. */
        public Builder missing(Role role, Finding reason) {
            missing.put(role, reason);
            return this;
        }

        /**
         * Adds a finding, which every result on the recording repeats.
         *
         * @since 1.2
         */
        public Builder add(Finding finding) {
            findings.add(finding);
            return this;
        }

        /** Adds a warning in plain words. */
        public Builder warn(String warning) {
            return add(Finding.warning(Cause.OTHER, warning));
        }

        /**
         * Adds an annotation or a comment.
         *
         * @since 1.1
         */
        public Builder event(Event event) {
            events.add(event);
            return this;
        }

        /** Sets where the recording came from. */
        public Builder provenance(Provenance origin) {
            provenance = origin;
            return this;
        }

        /** Returns the recording, which needs at least one channel. */
        public Recording build() {
            if (channels.isEmpty()) {
                throw new IllegalStateException("a recording needs a channel");
            }
            return new Recording(this);
        }
    }
}
