package org.studyloom.platform;

import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A value that each transaction has for itself. It is gone before the transaction commits or rolls back. */
public final class TransactionLocal<T> {
    private final Supplier<T> initial;

    public TransactionLocal(Supplier<T> initial) {
        this.initial = initial;
    }

    /** Empty outside a transaction, and in one that has not asked for its value. */
    @SuppressWarnings("unchecked") // Only this object binds anything under itself.
    public Optional<T> find() {
        return Optional.ofNullable((T) TransactionSynchronizationManager.getResource(this));
    }

    /** @throws IllegalStateException outside a transaction */
    public T get() {
        return find().orElseGet(this::bind);
    }

    private T bind() {
        T value = initial.get();
        TransactionSynchronizationManager.registerSynchronization(new Binding(value));
        TransactionSynchronizationManager.bindResource(this, value);
        return value;
    }

    private final class Binding implements TransactionSynchronization {
        private final T value;

        Binding(T value) {
            this.value = value;
        }

        @Override
        public void suspend() {
            TransactionSynchronizationManager.unbindResourceIfPossible(TransactionLocal.this);
        }

        @Override
        public void resume() {
            TransactionSynchronizationManager.bindResource(TransactionLocal.this, value);
        }

        /** Not afterwards: by then other callbacks may have begun transactions of their own. */
        @Override
        public void beforeCompletion() {
            suspend();
        }

        /** For a value that a callback asked for after the last call. */
        @Override
        public void afterCompletion(int status) {
            suspend();
        }
    }
}
