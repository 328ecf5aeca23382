package org.lungbench.ui.internal;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;

/** Runs the views' work as Eclipse jobs, and knows what is running. UI thread only. */
public final class Jobs {
    /** A job, with the progress that it last reported. */
    public static final class Running extends Job {
        private final Consumer<Progress> body;
        private volatile double fraction;

        Running(String title, Consumer<Progress> body) {
            super(title);
            this.body = body;
        }

        public double fraction() {
            return fraction;
        }

        @Override
        protected IStatus run(@Nullable IProgressMonitor monitor) {
            body.accept(part -> {
                if (monitor != null && monitor.isCanceled()) {
                    throw new CancellationException();
                }
                fraction = part;
            });
            return Status.OK_STATUS;
        }
    }

    private static final Finding CANCELLED = Finding.withheld(Cause.of("cancelled"), "cancelled");

    private final Display display;
    private final Value<List<Running>> running = new Value<>(List.of());

    Jobs(Display display) {
        this.display = display;
    }

    public Value<List<Running>> running() {
        return running;
    }

    public void cancelAll() {
        running.get().forEach(Job::cancel);
    }

    /** Runs a body on the UI thread after each interval, until its owner is disposed. */
    public static void every(Widget owner, int millis, Runnable body) {
        owner.getDisplay().timerExec(millis, () -> {
            if (!owner.isDisposed()) {
                every(owner, millis, body);
                body.run();
            }
        });
    }

    Workbench.Task task(Widget owner) {
        return new Latest(owner);
    }

    private static <T> Runnable attempt(
            Workbench.Work<T> work, Progress progress, Consumer<T> done, Consumer<Finding> failed) {
        Finding cause;
        try {
            T value = work.run(progress);
            progress.report(1);
            return () -> done.accept(value);
        } catch (CancellationException e) {
            cause = CANCELLED;
        } catch (LungbenchException e) {
            cause = Faults.finding(e);
        } catch (OutOfMemoryError e) {
            cause = LungbenchException.outOfMemory(e).finding();
        } catch (UncheckedIOException e) {
            cause = Finding.withheld(Cause.FILE, "a file cannot be read any more: " + e.getMessage());
        } catch (RuntimeException | LinkageError e) {
            cause = Finding.withheld(Cause.OTHER, Faults.internal(e));
        }
        Finding failure = cause;
        return () -> failed.accept(failure);
    }

    private final class Latest implements Workbench.Task {
        private final Widget owner;
        private final Listener disposal = event -> drop();
        private Optional<Running> current = Optional.empty();

        Latest(Widget owner) {
            this.owner = owner;
        }

        @Override
        public <T> void run(String title, Workbench.Work<T> work, Consumer<T> done, Consumer<Finding> failed) {
            drop();
            if (owner.isDisposed()) {
                return;
            }
            owner.addListener(SWT.Dispose, disposal);
            // A job that is cancelled before it runs leaves this as it is.
            AtomicReference<Runnable> ending = new AtomicReference<>(() -> failed.accept(CANCELLED));
            Running job = new Running(title, progress -> ending.set(attempt(work, progress, done, failed)));
            job.addJobChangeListener(IJobChangeListener.onDone(event -> {
                if (!display.isDisposed()) {
                    display.asyncExec(() -> finish(job, ending.get()));
                }
            }));
            current = Optional.of(job);
            running.set(Stream.concat(running.get().stream(), Stream.of(job)).toList());
            job.schedule();
        }

        private void finish(Running job, Runnable ending) {
            running.set(running.get().stream().filter(each -> each != job).toList());
            if (current.equals(Optional.of(job))) {
                release();
                ending.run();
            }
        }

        @Override
        public void drop() {
            current.ifPresent(Job::cancel);
            release();
        }

        /** An owner that lasts, such as the window, must not collect a listener for each task that it ever had. */
        private void release() {
            current = Optional.empty();
            if (!owner.isDisposed()) {
                owner.removeListener(SWT.Dispose, disposal);
            }
        }
    }
}
