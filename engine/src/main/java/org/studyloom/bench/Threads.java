package org.studyloom.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Shares numbered work between threads. */
final class Threads {
    /** Clients and baselines alike use this many, on any machine. */
    static final int COUNT = 4;

    private Threads() {}

    /** Gives the nanoseconds that it took. The first failure ends the work. */
    static long forEach(int from, int until, IntConsumer work) {
        AtomicInteger next = new AtomicInteger(from);
        Runnable worker = () -> {
            try {
                for (int number = next.getAndIncrement(); number < until; number = next.getAndIncrement()) {
                    work.accept(number);
                }
            } finally {
                next.set(until);
            }
        };
        long start = System.nanoTime();
        List<CompletableFuture<Void>> workers = new ArrayList<>();
        for (int thread = 0; thread < COUNT; thread++) {
            workers.add(CompletableFuture.runAsync(worker, task -> new Thread(task, "Benchmark client").start()));
        }
        try {
            CompletableFuture.allOf(workers.toArray(CompletableFuture[]::new)).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
        return System.nanoTime() - start;
    }
}
