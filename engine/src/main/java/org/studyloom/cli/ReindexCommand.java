package org.studyloom.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import org.studyloom.indexing.Reindex;
import org.studyloom.platform.CommandOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "reindex",
        description = {
            "Rebuilds the search indexes from the database.",
            "The running server fills new ones while the old ones are still searched, and this waits until they have"
                    + " taken over. If no server is running, the next one to start does it."
        })
final class ReindexCommand implements Callable<Integer> {
    @Mixin
    private CommandOutput output;

    @Mixin
    private DataOption data;

    @Override
    public Integer call() {
        return output.run(() -> {
            boolean finished = FolderDatabase.use(data.path(), Reindex::run);
            output.print(
                    Map.of("status", finished ? "finished" : "requested"),
                    out -> out.println(
                            finished
                                    ? "The search indexes have been rebuilt."
                                    : "No server is running. The search indexes will be rebuilt when one starts."));
            return 0;
        });
    }
}
