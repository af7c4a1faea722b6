package org.studyloom.workflow;

import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.util.List;
import org.camunda.bpm.engine.impl.ProcessEngineImpl;
import org.camunda.bpm.engine.impl.jobexecutor.JobExecutor;
import org.junit.jupiter.api.Test;

class WaitForRoomTest {
    @Test
    void jobsAreOfferedAgainButNotOnceTheServerIsStopping() {
        JobExecutor executor = mock(JobExecutor.class, RETURNS_DEEP_STUBS);
        ProcessEngineImpl engine = mock(ProcessEngineImpl.class);
        WaitForRoom handler = new WaitForRoom();

        handler.jobsRejected(List.of("first"), engine, executor);
        handler.stop();
        handler.jobsRejected(List.of("second"), engine, executor);

        verify(executor).executeJobs(List.of("first"), engine);
        verify(executor, never()).executeJobs(List.of("second"), engine);
    }
}
