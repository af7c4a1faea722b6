package org.studyloom.embedded;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a server has started, so that it can all be stopped, last first, at any moment of the start or later. */
public final class Services implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Services.class);

    /** Starts share this lock and stopping takes it alone, so that no child is half started when the rest stop. */
    private final ReadWriteLock turn = new ReentrantReadWriteLock();

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private volatile boolean closed;

    public interface Start<T> {
        T start() throws IOException;
    }

    public <T extends AutoCloseable> T start(Start<T> start) {
        turn.readLock().lock();
        try {
            if (closed) {
                throw CannotStart.because("Studyloom was stopped while starting.");
            }
            T service = start.start();
            synchronized (started) {
                started.push(service);
            }
            return service;
        } catch (IOException e) {
            throw CannotStart.because("The data folder could not be prepared: " + e.getMessage());
        } finally {
            turn.readLock().unlock();
        }
    }

    /** Runs work that needs the services. Stopping waits for it, and once that has begun it is not run at all. */
    public void use(Runnable work) {
        turn.readLock().lock();
        try {
            if (!closed) {
                work.run();
            }
        } finally {
            turn.readLock().unlock();
        }
    }

    @Override
    public void close() {
        closed = true;
        turn.writeLock().lock();
        try {
            while (!started.isEmpty()) {
                stop(started.pop());
            }
        } finally {
            turn.writeLock().unlock();
        }
    }

    private static void stop(AutoCloseable service) {
        try {
            service.close();
        } catch (Exception e) {
            LOG.warn("A service did not stop cleanly: {}", e.toString());
        }
    }
}
