package org.studyloom.indexing;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Refusal;
import org.studyloom.search.Endpoint;
import org.studyloom.search.ReaderRole;
import org.studyloom.search.SavedObjects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "dashboards", description = "Set up OpenSearch Dashboards. See docs/dashboards.md.")
public final class DashboardsCommand {
    private static final String PASSWORD = "STUDYLOOM_DASHBOARDS_PASSWORD";

    static final class Prefix {
        @Option(
                names = "--prefix",
                defaultValue = SearchConfiguration.USUAL_PREFIX,
                description = "The server's studyloom.search.prefix (default: ${DEFAULT-VALUE}).")
        private String prefix;

        String checked() {
            return SearchConfiguration.checkedPrefix("--prefix", prefix);
        }
    }

    @Command(name = "import", description = "Import the index patterns and dashboards, replacing earlier imports.")
    int importInto(
            @Option(names = "--url", required = true, paramLabel = "URL", description = "The address of Dashboards.")
                    URI url,
            @Option(
                            names = "--user",
                            paramLabel = "NAME",
                            description = "Sign in as this user, with the password in " + PASSWORD + ".")
                    @Nullable
                    String user,
            @Option(names = "--certificate", paramLabel = "FILE", description = "Trust the authority in this PEM file.")
                    @Nullable
                    Path certificate,
            @Mixin Prefix prefix,
            @Mixin CommandOutput output) {
        return output.run(() -> {
            String password = System.getenv(PASSWORD);
            if (user != null && password == null) {
                throw Refusal.invalid("--user", "Put this user's password in " + PASSWORD + ".");
            }
            SavedObjects objects = new SavedObjects(prefix.checked());
            DashboardsImport.send(objects, endpoint(url, user, password, certificate));
            output.print(
                    Map.of("imported", objects.size()),
                    out -> out.println("Imported " + objects.size() + " saved objects into " + url + "."));
            return 0;
        });
    }

    @Command(name = "export", description = "Print the saved objects as NDJSON, to import by hand.")
    int export(@Mixin Prefix prefix, @Mixin CommandOutput output) {
        return output.run(() -> {
            String lines = new SavedObjects(prefix.checked()).toNdjson();
            output.print(Map.of("ndjson", lines), out -> out.print(lines));
            return 0;
        });
    }

    @Command(name = "role", description = "Print a read-only role for one study, for OpenSearch's security plugin.")
    int role(
            @Option(names = "--study", required = true, paramLabel = "ID", description = "The study's id.") UUID study,
            @Option(names = "--site", paramLabel = "ID", description = "Only this site; may be repeated.") @Nullable
                    List<UUID> sites,
            @Option(names = "--with-results", description = "Let it read answers and scores, of every instrument.")
                    boolean withResults,
            @Mixin Prefix prefix,
            @Mixin CommandOutput output) {
        return output.run(() -> {
            List<String> siteIds = sites == null
                    ? List.of()
                    : sites.stream().map(UUID::toString).toList();
            JsonNode role = new ReaderRole(prefix.checked(), study.toString(), siteIds, withResults).toJson();
            output.print(role, out -> out.println(role.toPrettyString()));
            return 0;
        });
    }

    private static Endpoint endpoint(
            URI url, @Nullable String user, @Nullable String password, @Nullable Path certificate) {
        if (url.getHost() == null
                || url.getUserInfo() != null
                || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
            throw Refusal.invalid("--url", "Give an address such as http://localhost:5601, with no password in it.");
        }
        try {
            return new Endpoint(url, user, password, certificate);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("--certificate", String.valueOf(e.getMessage()));
        }
    }
}
