package dev.thalweg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class MainTest {
    @Test
    void everyCommandHasHelpWithAnExample() {
        assertThat(Outcome.of("--help").succeeded().out())
                .contains(Main.COMMANDS)
                .contains("Examples:");
        for (String command : Main.COMMANDS) {
            String help = Outcome.of(command, "--help").succeeded().out();
            assertThat(help).containsSubsequence("Usage: thalweg " + command, "Examples:", "thalweg " + command);
            assertThat(Outcome.of("help", command).out()).isEqualTo(help);
        }
    }

    @Test
    void theManualNamesEveryOption() throws IOException {
        String manual = Files.readString(Path.of("docs/command-line.md"));
        RootCommand.tree().getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .forEach(option -> assertThat(manual).containsAnyOf(option.names()));
    }

    @Test
    void printsTheVersionAndACompletionScript() {
        assertThat(Outcome.of("--version").succeeded().out()).startsWith("thalweg ");
        assertThat(Outcome.of("completion", "bash").succeeded().out())
                .contains("complete -F", "--max-iterations", "cg-descent", "symbolic");
    }

    @Test
    void listsMethodsWithSourcesAndDefaults() {
        assertThat(Outcome.of("methods").succeeded().out())
                .containsPattern("lbfgs .*Nocedal.*memory=5")
                .contains("ls-perry:mdi+", "approximate-wolfe", "powell");
        assertThat(Outcome.of("methods", "DL", "--json")
                        .json()
                        .at("/methods/0/parameters/t")
                        .doubleValue())
                .isEqualTo(1);
        Outcome.of("methods", "amdin").refused("did you mean 'amdyn'");
    }

    @Test
    void wrongUsageGetsAHint() {
        Outcome.of().refused("Usage: thalweg");
        Outcome.of("slove", "a.opt", "--json").refused("did you mean 'solve'");
        Outcome.of("a.opt").refused("thalweg solve a.opt");
        Outcome.of("solve").refused("FILE", "thalweg solve --help");
        Outcome.of("eval", "@missing.opt").refused("cannot read @missing.opt: there is no such file");
        Outcome.of("eval", "src").refused("it is a folder");
        Outcome.piping("var x minimize x", "eval", "-", "--at", "-").refused("only one file");
    }

    @CommandLine.Command
    record Failing(Error error) implements Command {
        @Override
        public int run(Console console) {
            throw error;
        }
    }

    @Test
    void noErrorBecomesAStackTrace() {
        for (Error error : List.of(new OutOfMemoryError(), new StackOverflowError(), new AssertionError())) {
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            Console console = new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false);
            assertThat(Invocation.run("test", new Failing(error), console)).isEqualTo(2);
            assertThat(err.toString(UTF_8)).hasLineCount(1).contains("JAVA_OPTS");
        }
    }

    private static Outcome writingFailsWith(String reason) {
        OutputStream out = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(reason);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(new Console(InputStream.nullInputStream(), out, err, false), "methods");
        return new Outcome(status, "", err.toString(UTF_8));
    }

    @Test
    void aClosedPipeIsQuietButAFullDiskIsNot() {
        writingFailsWith("Broken pipe").succeeded();
        writingFailsWith("No space left on device").refused("standard output", "No space");
    }
}
