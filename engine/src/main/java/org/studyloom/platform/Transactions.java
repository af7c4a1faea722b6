package org.studyloom.platform;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Transactions that survive losing a race, such as an upload against the timer that closes its window. */
@Component
public class Transactions {
    private static final int ATTEMPTS = 8;

    private final TransactionTemplate template;

    public Transactions(PlatformTransactionManager manager) {
        template = new TransactionTemplate(manager);
    }

    /**
     * Joins the current transaction if there is one. Otherwise it starts one, and starts over after a deadlock or an
     * optimistic-locking failure, so the work must have no effect outside the database.
     */
    public <T> T retrying(Supplier<T> work) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            return work.get();
        }
        for (int attempt = 1; ; attempt++) {
            try {
                return template.execute(status -> work.get());
            } catch (RuntimeException failure) {
                if (attempt == ATTEMPTS || !lostRace(failure)) {
                    throw failure;
                }
            }
        }
    }

    public void run(Runnable work) {
        retrying(() -> {
            work.run();
            return true;
        });
    }

    /** Runs the action once the current transaction has committed. It must not use the database. */
    public static void afterCommit(Runnable action) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                action.run();
            }
        });
    }

    private static boolean lostRace(@Nullable Throwable failure) {
        return failure != null && (failure instanceof ConcurrencyFailureException || lostRace(failure.getCause()));
    }
}
