package org.studyloom.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.camunda.bpm.engine.ExternalTaskService;
import org.camunda.bpm.engine.ManagementService;
import org.camunda.bpm.engine.impl.cfg.AbstractProcessEnginePlugin;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.incident.DefaultIncidentHandler;
import org.camunda.bpm.engine.impl.incident.IncidentContext;
import org.camunda.bpm.engine.impl.persistence.entity.IncidentEntity;
import org.camunda.bpm.engine.runtime.Incident;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.studyloom.participant.Participants;
import org.studyloom.task.Concern;
import org.studyloom.task.TaskEvent;
import org.studyloom.task.Tasks;

/** Turns a participant's job or sending step that is out of retries into a staff task. Resolving the task tries the job again. */
@Component
class StalledJobs extends AbstractProcessEnginePlugin {
    static final String CAUSE = "job:";

    // Providers, because the engine is built from its plugins and these are built from the engine.
    private final ObjectProvider<Tasks> tasks;
    private final ObjectProvider<JdbcClient> jdbc;
    private final ObjectProvider<ManagementService> management;
    private final ObjectProvider<ExternalTaskService> externalTasks;

    StalledJobs(
            ObjectProvider<Tasks> tasks,
            ObjectProvider<JdbcClient> jdbc,
            ObjectProvider<ManagementService> management,
            ObjectProvider<ExternalTaskService> externalTasks) {
        this.tasks = tasks;
        this.jdbc = jdbc;
        this.management = management;
        this.externalTasks = externalTasks;
    }

    @Override
    public void preInit(ProcessEngineConfigurationImpl engine) {
        engine.setCustomIncidentHandlers(new ArrayList<>(List.of(
                new Handler(Incident.FAILED_JOB_HANDLER_TYPE), new Handler(Incident.EXTERNAL_TASK_HANDLER_TYPE))));
    }

    @EventListener
    void on(TaskEvent.Resolved resolved) {
        if (resolved.task().kind() == Concern.Kind.STALLED_PROCESS) {
            retry(resolved.task().cause().substring(CAUSE.length()));
        }
    }

    void retry(String jobId) {
        if (management.getObject().createJobQuery().jobId(jobId).count() > 0) {
            management.getObject().setJobRetries(jobId, 1);
        } else if (externalTasks
                        .getObject()
                        .createExternalTaskQuery()
                        .externalTaskId(jobId)
                        .count()
                > 0) {
            externalTasks.getObject().setRetries(jobId, 1);
        }
    }

    private final class Handler extends DefaultIncidentHandler {
        Handler(String incidentType) {
            super(incidentType);
        }

        @Override
        public Incident handleIncident(IncidentContext context, String message) {
            IncidentEntity incident = (IncidentEntity) super.handleIncident(context, message);
            if (incident.getExecution() != null) {
                raise(UUID.fromString(incident.getExecution().getProcessBusinessKey()), context.getConfiguration());
            }
            return incident;
        }

        /** The business key is a participant's id, a task's, a message's or a delivery's. */
        private void raise(UUID businessKey, String jobId) {
            jdbc.getObject()
                    .sql("""
                            select * from participant
                            where id in (:key, (select participant_id from staff_task where id = :key),
                                (select participant_id from message where id = :key),
                                (select participant_id from delivery where id = :key))
                            """)
                    .param("key", businessKey)
                    .query(Participants::read)
                    .optional()
                    .ifPresent(participant -> tasks.getObject()
                            .raise(Concern.about(
                                    participant,
                                    Concern.Kind.STALLED_PROCESS,
                                    CAUSE + jobId,
                                    "A scheduled step failed for " + participant.code(),
                                    "Their messages or tasks may be held up. The server's log has the cause."
                                            + " Resolve this task to try the step again.")));
        }
    }
}
