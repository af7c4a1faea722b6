package org.studyloom.task;

import java.time.Clock;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.studyloom.access.Access;
import org.studyloom.access.Account;
import org.studyloom.access.Accounts;
import org.studyloom.access.InstrumentScope;
import org.studyloom.access.Permission;
import org.studyloom.access.Role;
import org.studyloom.access.Scope;
import org.studyloom.audit.AuditEntry;
import org.studyloom.audit.Trail;
import org.studyloom.platform.Actor;
import org.studyloom.platform.Page;
import org.studyloom.platform.PageRequest;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Sql;
import org.studyloom.platform.Transactions;
import org.studyloom.platform.Words;
import org.studyloom.task.StaffTask.TaskStatus;
import org.studyloom.task.TaskNotes.ContactAttempt;
import org.studyloom.task.TaskNotes.NoteKind;
import org.studyloom.task.TaskNotes.TaskNote;

/**
 * The tasks that the caller may see and work on. Notes may name people, so someone who may not see identities sees
 * only the tasks of their own role, and on them no note by someone who may.
 */
@Service
class Tasklist {
    private final TaskRows rows;
    private final TaskNotes notes;
    private final Access access;
    private final Accounts accounts;
    private final Trail trail;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    /**
     * @param mine those that the caller holds, those of their role that nobody holds, and for an investigator those
     *     that were passed up
     * @param status open, unless given
     */
    record Filter(
            boolean mine,
            @Nullable TaskStatus status,
            Concern.@Nullable Kind kind,
            @Nullable UUID siteId,
            @Nullable UUID participantId,
            boolean overdue) {}

    record Colleague(UUID id, String name) {}

    /** @param colleagues those who may be given the task */
    record TaskDetail(StaffTask task, List<TaskNote> notes, boolean mayWork, List<Colleague> colleagues) {}

    Tasklist(
            TaskRows rows,
            TaskNotes notes,
            Access access,
            Accounts accounts,
            Trail trail,
            Transactions transactions,
            ApplicationEventPublisher events,
            Clock clock) {
        this.rows = rows;
        this.notes = notes;
        this.access = access;
        this.accounts = accounts;
        this.trail = trail;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
    }

    Page<StaffTask> list(UUID studyId, Filter filter, PageRequest page) {
        TaskStatus status = Objects.requireNonNullElse(filter.status(), TaskStatus.OPEN);
        Scope scope = access.scope(Permission.WORK_TASKS, studyId);
        String ofMyRole = ofMyRole(studyId);
        StringBuilder where = new StringBuilder(
                        scope.narrowedTo(filter.siteId()).sql("t"))
                .append("and t.status = :status and (")
                .append(access.scope(Permission.VIEW_IDENTITIES, studyId).sql("t"))
                .append(" or ")
                .append(ofMyRole)
                .append(")");
        Map<String, Object> parameters = new HashMap<>(Map.of("status", Words.of(status)));
        if (filter.mine()) {
            where.append(" and (t.assignee_id = :me or (t.assignee_id is null and ")
                    .append(ofMyRole)
                    .append(") or (t.passed_up_at is not null and ")
                    .append(access.scopeOf(Role.INVESTIGATOR, studyId).sql("t"))
                    .append("))");
            parameters.put("me", Actor.current().id());
        }
        if (filter.kind() != null) {
            where.append(" and t.kind = :kind");
            parameters.put("kind", Words.of(filter.kind()));
        }
        if (filter.participantId() != null) {
            where.append(" and t.participant_id = :participant");
            parameters.put("participant", filter.participantId());
        }
        if (filter.overdue()) {
            where.append(" and t.due_at <= :now");
            parameters.put("now", Objects.requireNonNull(Sql.time(clock.instant())));
        }
        String order = status == TaskStatus.OPEN ? "t.priority desc, t.due_at" : "t.ended_at desc";
        InstrumentScope instruments = access.instruments(Permission.VIEW_DATA, studyId);
        return rows.page(where.toString(), parameters, order, page).map(task -> task.within(instruments));
    }

    TaskDetail detail(UUID id) {
        StaffTask task = visible(rows.get(id));
        StaffTask shown = task.within(access.instruments(Permission.VIEW_DATA, task.studyId()));
        boolean identities = seesIdentities(task);
        if (identities && notes.anyGuardedByOthers(id, Actor.current())) {
            trail.record(task.audit("task.notes_viewed", "Notes viewed"));
        }
        return new TaskDetail(shown, notes.on(id, identities), mayWork(task), colleagues(task));
    }

    void claim(UUID id) {
        work(id, task -> {
            requireNotHeldByAnother(task);
            assign(task, new Colleague(Actor.current().id(), Actor.current().name()), "task.claimed", "Task claimed");
        });
    }

    /** With no account, the task goes back to everyone in its role. */
    void reassign(UUID id, @Nullable UUID accountId) {
        work(id, task -> {
            Colleague colleague = accountId == null
                    ? null
                    : colleagues(task).stream()
                            .filter(candidate -> candidate.id().equals(accountId))
                            .findFirst()
                            .orElseThrow(() -> Refusal.invalid(
                                    "account_id", "This person has no role at the site that can take the task."));
            assign(task, colleague, "task.reassigned", colleague == null ? "Task released" : "Task reassigned");
        });
    }

    /** A task that has ended still takes notes, since a remedy can close it before its call is written up. */
    void note(UUID id, @Nullable ContactAttempt contact, String text) {
        transactions.run(() -> {
            StaffTask task = visible(rows.get(id));
            NoteKind kind = contact == null ? NoteKind.NOTE : NoteKind.CONTACT_ATTEMPT;
            notes.add(id, Actor.current(), seesIdentities(task), kind, contact, text);
            AuditEntry entry = contact == null
                    ? task.audit("task.noted", "Note added")
                    : task.audit("task.contact_attempted", "Contact attempted")
                            .detail("method", contact.method())
                            .detail("reached", contact.reached());
            trail.record(entry);
        });
    }

    void resolve(UUID id, String outcome) {
        work(id, task -> {
            requireNotHeldByAnother(task);
            if (task.endsWithItsWork()) {
                throw Refusal.conflict("This task ends by itself once what it asks for is done.");
            }
            rows.assign(id, Actor.current().id());
            rows.end(id, TaskStatus.RESOLVED, clock.instant());
            notes.add(id, Actor.current(), seesIdentities(task), NoteKind.OUTCOME, null, outcome);
            trail.record(task.audit("task.resolved", "Task resolved"));
            events.publishEvent(new TaskEvent.Resolved(task));
        });
    }

    private void work(UUID id, Consumer<StaffTask> change) {
        transactions.run(() -> {
            StaffTask task = visible(rows.lock(id));
            if (!mayWork(task)) {
                throw Refusal.forbidden(
                        "This task is for the " + task.role().code().replace('_', ' ')
                                + ". An investigator or study administrator can take any task.");
            }
            if (task.status() != TaskStatus.OPEN) {
                throw Refusal.conflict("This task is already " + Words.of(task.status()) + ".");
            }
            change.accept(task);
        });
    }

    private void assign(StaffTask task, @Nullable Colleague to, String action, String what) {
        UUID accountId = to == null ? null : to.id();
        if (!Objects.equals(accountId, task.assigneeId())) {
            rows.assign(task.id(), accountId);
            trail.record(
                    task.audit(action, what).change("assignee", task.assigneeName(), to == null ? null : to.name()));
            events.publishEvent(new TaskEvent.Assigned(task.id(), accountId));
        }
    }

    private static void requireNotHeldByAnother(StaffTask task) {
        if (task.assigneeId() != null
                && !task.assigneeId().equals(Actor.current().id())) {
            throw Refusal.conflict(task.assigneeName() + " has this task. Reassign it to take it over.");
        }
    }

    private StaffTask visible(StaffTask task) {
        boolean visible = access.allows(Permission.WORK_TASKS, task.studyId(), task.siteId())
                && (mayWork(task) || seesIdentities(task));
        if (!visible) {
            throw Refusal.notFound("task");
        }
        return task;
    }

    private boolean seesIdentities(StaffTask task) {
        return access.allows(Permission.VIEW_IDENTITIES, task.studyId(), task.siteId());
    }

    private boolean mayWork(StaffTask task) {
        return !Collections.disjoint(access.roles(task.studyId(), task.siteId()), task.workers());
    }

    private List<Colleague> colleagues(StaffTask task) {
        return task.workers().stream()
                .flatMap(role -> accounts.holding(role, task.studyId(), task.siteId()).stream())
                .distinct()
                .sorted(Comparator.comparing(Account::name))
                .map(account -> new Colleague(account.id(), account.name()))
                .toList();
    }

    private String ofMyRole(UUID studyId) {
        return access.rolesAtAnySite(studyId).stream()
                .map(role -> role == Role.STUDY_ADMIN
                        ? access.scopeOf(role, studyId).sql("t")
                        : "(t.role = '" + role.code() + "' and"
                                + access.scopeOf(role, studyId).sql("t") + ")")
                .collect(Collectors.joining(" or ", "(", ")"));
    }
}
