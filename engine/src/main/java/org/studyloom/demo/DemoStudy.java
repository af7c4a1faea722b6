package org.studyloom.demo;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.access.Accounts;
import org.studyloom.access.Role;
import org.studyloom.embedded.Installation;
import org.studyloom.instrument.Batteries;
import org.studyloom.participant.ParticipantImport;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Json;
import org.studyloom.platform.Secrets;
import org.studyloom.platform.Transactions;
import org.studyloom.schedule.versions.ScheduleVersions;
import org.studyloom.study.Site;
import org.studyloom.study.SiteForm;
import org.studyloom.study.Studies;
import org.studyloom.study.StudyForm;

/** Loads the files in {@code ops/demo} through the services that load a user's. */
@Component
@OnlyInDemo
public class DemoStudy {
    private static final int MAX_FILE_MEGABYTES = 10;
    private static final int PASSWORD_BYTES = 8;

    /** @param site a site's code, or null for the whole study */
    public record SignIn(String username, String password, Role role, @Nullable String site) {}

    /** The content of {@code study.json}. */
    private record Plan(
            StudyForm study,
            List<SiteForm> sites,
            List<Member> staff,
            List<String> batteries,
            String schedule,
            String participants) {}

    private record Member(String username, String name, Role role, @Nullable String site) {}

    private final Path folder = Installation.current().demoStudy();
    private final Plan plan = Json.read(new String(read("study.json"), StandardCharsets.UTF_8), Plan.class);
    private final Studies studies;
    private final Accounts accounts;
    private final Batteries batteries;
    private final ScheduleVersions schedules;
    private final ParticipantImport participants;
    private final Secrets secrets;
    private final Transactions transactions;

    DemoStudy(
            Studies studies,
            Accounts accounts,
            Batteries batteries,
            ScheduleVersions schedules,
            ParticipantImport participants,
            Secrets secrets,
            Transactions transactions) {
        this.studies = studies;
        this.accounts = accounts;
        this.batteries = batteries;
        this.schedules = schedules;
        this.participants = participants;
        this.secrets = secrets;
        this.transactions = transactions;
    }

    public boolean isLoaded() {
        return !studies.all().isEmpty();
    }

    /** All or nothing, so a start that is cut short loads it afresh next time. */
    public void load() {
        transactions.run(() -> {
            UUID study = studies.create(plan.study()).id();
            Map<String, UUID> sites = plan.sites().stream()
                    .map(site -> studies.addSite(study, site))
                    .collect(Collectors.toMap(Site::code, Site::id));
            for (Member member : plan.staff()) {
                UUID account = accounts.create(member.username(), member.name(), password(member)).id();
                accounts.grant(account, member.role(), member.role() == Role.PLATFORM_ADMIN ? null : study, sites.get(member.site()));
            }
            plan.batteries().forEach(file -> batteries.publish(study, read(file)));
            schedules.publish(study, plan.schedule(), read(plan.schedule()));
            participants.enrolAll(study, read(plan.participants()));
        });
    }

    /** The passwords are drawn once for each data folder. */
    public List<SignIn> signIns() {
        return plan.staff().stream()
                .map(member -> new SignIn(member.username(), password(member), member.role(), member.site()))
                .toList();
    }

    private String password(Member member) {
        return HexFormat.of().formatHex(secrets.key("demo-" + member.username(), () -> Secrets.randomBytes(PASSWORD_BYTES)));
    }

    private byte[] read(String file) {
        return CommandOutput.read(folder.resolve(file), MAX_FILE_MEGABYTES);
    }
}
