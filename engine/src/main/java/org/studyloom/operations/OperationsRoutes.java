package org.studyloom.operations;

import java.util.List;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.studyloom.access.Permission;
import org.studyloom.access.Requires;
import org.studyloom.indexing.Backlog;
import org.studyloom.indexing.Indexing;
import org.studyloom.notification.Channel;
import org.studyloom.notification.ChannelHealth;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.workflow.Jobs;

@RestController
@Requires(Permission.OPERATE)
class OperationsRoutes {
    private static final int RETRIED_AT_ONCE = 500;

    private final Jobs jobs;
    private final Indexing indexing;
    private final Backlog backlog;
    private final ChannelHealth channels;

    record Health(Jobs.Backlog timers, Indexing.Status index, List<ChannelHealth.Status> channels) {}

    record Retried(long retried) {}

    OperationsRoutes(Jobs jobs, Indexing indexing, Backlog backlog, ChannelHealth channels) {
        this.jobs = jobs;
        this.indexing = indexing;
        this.backlog = backlog;
        this.channels = channels;
    }

    @GetMapping("/api/operations")
    Health health() {
        return new Health(jobs.backlog(), indexing.status(), channels.all());
    }

    @GetMapping("/api/operations/due-jobs")
    Page<Jobs.Due> listDueJobs(@ParameterObject PageRequest page) {
        return jobs.due(page);
    }

    @GetMapping("/api/operations/unindexed-entries")
    Page<Backlog.WaitingEntry> listUnindexedEntries(@ParameterObject PageRequest page) {
        return backlog.entries(page);
    }

    @GetMapping("/api/operations/unindexed-changes")
    Page<Backlog.WaitingChange> listUnindexedChanges(@ParameterObject PageRequest page) {
        return backlog.changes(page);
    }

    @GetMapping("/api/operations/messages")
    Page<ChannelHealth.Row> listRecentMessages(
            @RequestParam(defaultValue = "email") Channel channel,
            @RequestParam(defaultValue = "failed") ChannelHealth.Group show,
            @ParameterObject PageRequest page) {
        return channels.messages(channel, show, page);
    }

    @GetMapping("/api/operations/failed-jobs")
    Page<Jobs.Failed> listFailedJobs(@ParameterObject PageRequest page) {
        return jobs.failed(page);
    }

    @PostMapping("/api/operations/failed-jobs/{id}/retry")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void retryJob(@PathVariable String id) {
        if (!jobs.retry(id)) {
            throw Refusal.notFound("failed job");
        }
    }

    /** The oldest 500, each in a transaction of its own. */
    @PostMapping("/api/operations/failed-jobs/retry")
    Retried retryJobs() {
        long retried = 0;
        for (Jobs.Failed job : jobs.failed(new PageRequest(1, RETRIED_AT_ONCE)).items()) {
            retried += jobs.retry(job.id()) ? 1 : 0;
        }
        return new Retried(retried);
    }

    @PostMapping("/api/operations/reindex")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void reindex() {
        indexing.rebuild();
    }
}
