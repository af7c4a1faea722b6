package org.studyloom.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.springframework.context.ApplicationContext;
import org.studyloom.demo.DemoRedcap;
import org.studyloom.demo.DemoStaff;
import org.studyloom.demo.DemoStaff.SignIn;
import org.studyloom.demo.DemoStudy;
import org.studyloom.embedded.DataFolder.Purpose;
import org.studyloom.embedded.Installation;
import org.studyloom.platform.CommandOutput;
import org.studyloom.platform.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = {
            "Serves a synthetic demo study, and prints its address and sign-ins.",
            "Email stays in the demo's own inbox, and its clock can be moved forward. Delete the data folder to start"
                    + " over."
        })
final class DemoCommand implements Callable<Integer> {
    private static final String ROW = "  %-20s%-19s%s%n";

    @Spec
    private CommandSpec command;

    @Mixin
    private Address address;

    @Mixin
    private CommandOutput output;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder for the demo's data (default: .studyloom/demo in a checkout, and otherwise"
                    + " ~/.local/share/studyloom-demo).")
    private Path data = Installation.current().demoData();

    @Option(
            names = "--participants",
            paramLabel = "N",
            defaultValue = "40",
            description = "How many synthetic participants a new demo has, up to 40 (default: 40). Fewer load sooner.")
    private int participants;

    private record Ready(String url, List<SignIn> signIns) {}

    @Override
    public Integer call() {
        if (participants < 0 || participants > 40) {
            throw new ParameterException(command.commandLine(), "--participants takes a number from 0 to 40.");
        }
        Server server = new Server(Purpose.DEMO, command.commandLine().getErr());
        return output.run(() -> server.run(address, data, this::load, this::announce));
    }

    private void load(ApplicationContext engine) {
        DemoStudy study = engine.getBean(DemoStudy.class);
        if (!study.isLoaded()) {
            command.commandLine().getErr().println("Loading the demo study, and living through its first six weeks...");
            study.load(participants);
        }
        engine.getBean(DemoRedcap.class).startInBackground();
    }

    private void announce(ApplicationContext engine) {
        Ready ready = new Ready(
                engine.getBean(Settings.class).url("/"),
                engine.getBean(DemoStaff.class).signIns());
        output.print(ready, out -> describe(ready, out));
    }

    private static void describe(Ready ready, PrintWriter out) {
        out.println("\nThe Studyloom demo is ready at " + ready.url() + "\n");
        out.printf(ROW, "Username", "Password", "Role");
        for (SignIn signIn : ready.signIns()) {
            String site = signIn.site() == null ? "" : " at " + signIn.site();
            out.printf(
                    ROW,
                    signIn.username(),
                    signIn.password(),
                    signIn.role().code().replace('_', ' ') + site);
        }
        out.println("\nSign in as coordinator. The demo's inbox has each participant's link, and its clock control");
        out.println("brings reminders and escalations forward. All data is synthetic. Press Ctrl-C to stop.");
    }
}
