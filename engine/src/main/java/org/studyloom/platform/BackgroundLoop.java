package org.studyloom.platform;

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
    private static final long PAUSE_MS = 500;
    private static final long STOP_WAIT_S = 10;
    private static final long PATIENCE_S = 20;

    private final String name;
    private final boolean enabled;
    private final Runnable step;
    private final ScheduledExecutorService thread;
    private volatile boolean running;
    private long lastSuccess;
    private boolean reported;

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
        lastSuccess = System.nanoTime();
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
            if (reported) {
                LOG.info("{} has resumed", name);
            }
            reported = false;
            lastSuccess = System.nanoTime();
        } catch (RuntimeException failure) {
            if (!reported && TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastSuccess) >= PATIENCE_S) {
                LOG.warn("{} is held up, and will resume by itself: {}", name, failure.toString());
                reported = true;
            }
        }
    }
}
