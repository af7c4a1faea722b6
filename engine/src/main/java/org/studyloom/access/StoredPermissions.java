package org.studyloom.access;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.Refusal;
import org.studyloom.platform.Words;

/** Carries a set of permissions to and from a {@code permissions} column. */
final class StoredPermissions {
    private StoredPermissions() {}

    static String[] words(Set<Permission> permissions) {
        return permissions.stream().sorted().map(Words::of).toArray(String[]::new);
    }

    static Set<Permission> read(ResultSet row) throws SQLException {
        Set<Permission> permissions = EnumSet.noneOf(Permission.class);
        for (String word : (String[]) row.getArray("permissions").getArray()) {
            permissions.add(Words.parse(Permission.class, word));
        }
        return permissions;
    }

    /** Those that someone chose, with viewing the study, which everything else starts from. */
    static Set<Permission> chosen(@Nullable List<Permission> given) {
        Set<Permission> permissions = EnumSet.of(Permission.VIEW_STUDY);
        Refusal.required("permissions", given).forEach(one -> permissions.add(Refusal.required("permissions", one)));
        return permissions;
    }
}
