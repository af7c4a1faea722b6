package org.studyloom.workflow;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.interceptor.Session;
import org.camunda.bpm.engine.impl.interceptor.SessionFactory;
import org.camunda.bpm.engine.impl.persistence.entity.JobDefinitionEntity;
import org.camunda.bpm.engine.impl.persistence.entity.JobDefinitionManager;
import org.camunda.bpm.engine.impl.persistence.entity.ProcessDefinitionEntity;
import org.camunda.bpm.engine.impl.persistence.entity.ProcessDefinitionManager;
import org.jspecify.annotations.Nullable;

/**
 * Spares the engine from reading a definition's row in every command, which is five statements for a window that opens.
 * It does so to see whether the definition has been suspended, changed or deleted, and we do none of those.
 */
final class KnownDefinitions {
    /** A release that is starting, here or on another node, may deploy a newer version. */
    private static final long NEWEST_FOR = Duration.ofSeconds(1).toNanos();

    private final ProcessEngineConfigurationImpl engine;
    private final Map<String, Newest> newestByKey = new ConcurrentHashMap<>();
    private final Map<String, JobDefinitionEntity> jobsById = new ConcurrentHashMap<>();

    private record Newest(String id, long readAt) {}

    private record Factory(Class<?> getSessionType, Supplier<Session> sessions) implements SessionFactory {
        @Override
        public Session openSession() {
            return sessions.get();
        }
    }

    KnownDefinitions(ProcessEngineConfigurationImpl engine) {
        this.engine = engine;
    }

    List<SessionFactory> managers() {
        return List.of(
                new Factory(ProcessDefinitionManager.class, () -> new OfProcesses()),
                new Factory(JobDefinitionManager.class, () -> new OfJobs()));
    }

    private final class OfProcesses extends ProcessDefinitionManager {
        @Override
        public @Nullable ProcessDefinitionEntity findLatestDefinitionById(String id) {
            ProcessDefinitionEntity parsed =
                    engine.getDeploymentCache().getProcessDefinitionCache().get(id);
            return parsed != null ? parsed : super.findLatestDefinitionById(id);
        }

        @Override
        public @Nullable ProcessDefinitionEntity findLatestDefinitionByKey(String key) {
            long now = System.nanoTime();
            Newest known = newestByKey.get(key);
            if (known != null && now - known.readAt() < NEWEST_FOR) {
                return findLatestDefinitionById(known.id());
            }
            ProcessDefinitionEntity stored = super.findLatestDefinitionByKey(key);
            if (stored != null) {
                newestByKey.put(key, new Newest(stored.getId(), now));
            }
            return stored;
        }
    }

    private final class OfJobs extends JobDefinitionManager {
        @Override
        public @Nullable JobDefinitionEntity findById(String id) {
            JobDefinitionEntity job = jobsById.get(id);
            if (job == null) {
                job = super.findById(id);
                if (job != null) {
                    jobsById.put(id, job);
                }
            }
            return job;
        }
    }
}
