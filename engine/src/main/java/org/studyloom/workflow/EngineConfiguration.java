package org.studyloom.workflow;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.TimeZone;
import org.camunda.bpm.engine.OptimisticLockingException;
import org.camunda.bpm.engine.impl.cfg.AbstractProcessEnginePlugin;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.interceptor.Command;
import org.camunda.bpm.engine.impl.interceptor.CommandInterceptor;
import org.camunda.bpm.engine.impl.util.ClockUtil;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.stereotype.Component;
import org.studyloom.platform.MovableClock;

/** The engine settings that the starter's properties do not reach. It also keeps the engine's clock on ours. */
@Component
@DependsOnDatabaseInitialization
class EngineConfiguration extends AbstractProcessEnginePlugin {
    private final WaitForRoom fullQueue = new WaitForRoom();
    private final boolean waitForRoom;
    private final boolean knowDefinitions;

    EngineConfiguration(
            MovableClock clock,
            @Value("${camunda.bpm.job-execution.wait-for-room}") boolean waitForRoom,
            @Value("${camunda.bpm.know-definitions}") boolean knowDefinitions) {
        this.waitForRoom = waitForRoom;
        this.knowDefinitions = knowDefinitions;
        // The engine stores due dates as the JVM's local time, which is ambiguous for an hour when clocks go back.
        TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
        clock.onMove(() -> {
            if (clock.frozen()) {
                ClockUtil.setCurrentTime(Date.from(clock.instant()));
            } else {
                ClockUtil.offset(clock.offset().toMillis());
            }
        });
    }

    @Override
    public void preInit(ProcessEngineConfigurationImpl engine) {
        engine.setEnforceHistoryTimeToLive(false);
        engine.setEnsureJobDueDateNotNull(true);
        engine.setFailedJobRetryTimeCycle("PT10S,PT1M,PT5M,PT30M");
        engine.setEnableExpressionsInStoredQueries(false);
        engine.setCmmnEnabled(false);
        engine.setHistoryCleanupEnabled(false);
        engine.setCustomPreCommandInterceptorsTxRequired(new ArrayList<>(List.of(new LostRaces())));
        if (knowDefinitions) {
            engine.setCustomSessionFactories(new KnownDefinitions(engine).managers());
        }
    }

    @Override
    public void postInit(ProcessEngineConfigurationImpl engine) {
        if (waitForRoom) {
            engine.getJobExecutor().setRejectedJobsHandler(fullQueue);
        }
    }

    @EventListener(ContextClosedEvent.class)
    void stopping() {
        fullQueue.stop();
    }

    /** Marks the engine's optimistic-locking failures as Spring's, which is what our transactions retry. */
    private static final class LostRaces extends CommandInterceptor {
        @Override
        public <T> T execute(Command<T> command) {
            try {
                return next.execute(command);
            } catch (OptimisticLockingException lost) {
                if (lost.getCause() != null) {
                    throw lost;
                }
                throw new OptimisticLockingException(
                        lost.getMessage(), new OptimisticLockingFailureException("The process moved meanwhile"));
            }
        }
    }
}
