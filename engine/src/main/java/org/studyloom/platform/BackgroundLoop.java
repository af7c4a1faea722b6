package org.studyloom.platform;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/**
 * Works off a queue twice a second on a thread of its own, where {@link Settings#backgroundWork} allows. A failing step
 * is tried again, and an outage that lasts is logged once.
 */
public final class BackgroundLoop implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundLoop.class);
    private static final Duration USUAL_PAUSE = Duration.ofMillis(500);

    /** Longer than a mail server may keep an attempt waiting, and shorter than Spring waits for a phase to stop. */
    private static final Duration STOP_WAIT = Duration.ofSeconds(20);

    private static final Duration INTERRUPT_WAIT = Duration.ofSeconds(3);
    private static final long PATIENCE_S = 20;

    private final String name;
    private final boolean enabled;
    private final Duration pause;
    private final Runnable step;
    private final ScheduledExecutorService thread;
    private volatile boolean running;
    private long lastSuccess;
    private boolean reported;

    public BackgroundLoop(String name, Settings settings, Runnable step) {
        this(name, settings, USUAL_PAUSE, step);
    }

    public BackgroundLoop(String name, Settings settings, Duration pause, Runnable step) {
        this.name = name;
        this.pause = pause;
        this.enabled = settings.backgroundWork();
        this.step = step;
        thread = Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, name));
    }

    @Override
    public boolean isAutoStartup() {
        return enabled;
    }

    @Override
    public void start() {
        running = true;
        lastSuccess = System.nanoTime();
        thread.scheduleWithFixedDelay(this::runStep, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void stop() {
        stopAll(List.of(this));
    }

    /** So that the loops wind down side by side. */
    @Override
    public void stop(Runnable done) {
        inBackground(this::stop, done);
    }

    /** For a {@link SmartLifecycle#stop(Runnable)} that may have to wait. */
    public static void inBackground(Runnable stop, Runnable done) {
        Runnable work = () -> {
            try {
                stop.run();
            } finally {
                done.run();
            }
        };
        new Thread(work, "Winding down").start();
    }

    /** Lets the steps that are under way finish, within reason, and then interrupts them. */
    public static void stopAll(List<BackgroundLoop> loops) {
        for (BackgroundLoop loop : loops) {
            loop.running = false;
            loop.thread.shutdown();
        }
        try {
            awaitAll(loops, STOP_WAIT);
            loops.forEach(loop -> loop.thread.shutdownNow());
            awaitAll(loops, INTERRUPT_WAIT);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void awaitAll(List<BackgroundLoop> loops, Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        for (BackgroundLoop loop : loops) {
            if (!loop.thread.awaitTermination(end - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return;
            }
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private void runStep() {
        try {
            step.run();
            if (reported) {
                LOG.info("{} has resumed", name);
            }
            reported = false;
            lastSuccess = System.nanoTime();
        } catch (RuntimeException failure) {
            if (!reported && TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastSuccess) >= PATIENCE_S) {
                LOG.warn("{} is held up, and will resume by itself", name, failure);
                reported = true;
            }
        }
    }
}
