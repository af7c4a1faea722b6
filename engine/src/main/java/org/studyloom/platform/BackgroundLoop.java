package org.studyloom.platform;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/**
 * Works off a queue twice a second on a thread of its own, where {@link Settings#backgroundWork} allows. A failing step
 * is tried again, and logged once for each outage.
 */
public final class BackgroundLoop implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundLoop.class);
    private static final long PAUSE_MS = 500;
    private static final long STOP_WAIT_S = 10;

    private final String name;
    private final boolean enabled;
    private final Runnable step;
    private final ScheduledExecutorService thread;
    private volatile boolean running;
    private boolean failing;

    public BackgroundLoop(String name, Settings settings, Runnable step) {
        this.name = name;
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
        thread.scheduleWithFixedDelay(this::runStep, 0, PAUSE_MS, TimeUnit.MILLISECONDS);
    }

    /** Lets a step that is under way finish first, within reason. */
    @Override
    public void stop() {
        running = false;
        thread.shutdown();
        try {
            if (!thread.awaitTermination(STOP_WAIT_S, TimeUnit.SECONDS)) {
                thread.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private void runStep() {
        try {
            step.run();
            if (failing) {
                LOG.info("{} has resumed", name);
            }
            failing = false;
        } catch (RuntimeException failure) {
            if (!failing && running) {
                LOG.warn("{} is held up, and will resume by itself: {}", name, failure.toString());
            }
            failing = true;
        }
    }
}
