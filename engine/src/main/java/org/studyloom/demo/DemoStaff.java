package org.studyloom.demo;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.studyloom.access.Accounts;
import org.studyloom.access.Role;
import org.studyloom.demo.DemoPlan.Member;
import org.studyloom.platform.Secrets;

/** The demo's accounts. Their passwords are drawn once for each data folder, and kept so that they can be shown. */
@Component
@OnlyInDemo
public class DemoStaff {
    private static final int PASSWORD_BYTES = 8;

    /** @param site a site's code, or null for the whole study */
    public record SignIn(
            String username,
            String password,
            Role role,
            @Nullable String site) {}

    private final List<Member> members = DemoPlan.read().staff();
    private final Accounts accounts;
    private final Secrets secrets;

    DemoStaff(Accounts accounts, Secrets secrets) {
        this.accounts = accounts;
        this.secrets = secrets;
    }

    public List<SignIn> signIns() {
        return members.stream()
                .map(member -> new SignIn(member.username(), password(member), member.role(), member.site()))
                .toList();
    }

    void create(UUID study, Map<String, UUID> sitesByCode) {
        for (Member member : members) {
            UUID account = accounts.create(member.username(), member.name(), password(member))
                    .id();
            UUID site = member.site() == null ? null : sitesByCode.get(member.site());
            accounts.grant(account, member.role(), member.role() == Role.PLATFORM_ADMIN ? null : study, site);
        }
    }

    private String password(Member member) {
        byte[] drawn = secrets.key("demo-" + member.username(), () -> Secrets.randomBytes(PASSWORD_BYTES));
        return HexFormat.of().formatHex(drawn);
    }
}
