package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored file is of format 1, and must always open. */
class ProfileAndCompareTest {
    private static final Path RUNS = Path.of("src/test/resources/formats/runs-1.csv");
    private static final String HEADER =
            "method,problem,n,status,iterations,evaluations,hessian_evaluations,f,gradient_norm,seconds\n";

    @TempDir
    Path folder;

    @Test
    void ratiosAreToTheCheapestConvergedRun() {
        JsonNode profile = Outcome.of("profile", RUNS, "--metric", "iterations", "--json")
                .succeeded()
                .json();
        assertThat(profile.get("problems").intValue()).isEqualTo(4);
        assertThat(profile.get("leftOut").intValue()).isEqualTo(1);
        assertThat(Outcome.flat(profile.at("/ratios/prp"))).containsExactly(1, 1, 4);
        assertThat(Outcome.flat(profile.at("/ratios/dy"))).containsExactly(1, 2);
    }

    @Test
    void chosenMethodsAreHeldOnlyAgainstEachOther() {
        JsonNode profile =
                Outcome.of("profile", RUNS, "--methods", "DY", "--json").json();
        assertThat(profile.get("ratios").toString()).isEqualTo("{\"dy\":[1.0,1.0]}");
    }

    @Test
    void aCostOfZeroGivesAFiniteRatio() {
        String runs = HEADER + "a,p,1,converged,0,1,0,0,0,0\nb,p,1,converged,2,1,0,0,0,0";
        JsonNode profile = Outcome.piping(runs, "profile", "-", "--metric", "iterations", "--json")
                .json();
        assertThat(Outcome.flat(profile.get("ratios"))).containsExactly(1, 3);
    }

    @Test
    void drawsBothFormats() throws IOException {
        Outcome.of("profile", RUNS, "--out", folder.resolve("p.svg")).succeeded();
        assertThat(Files.readString(folder.resolve("p.svg"))).contains(">prp</text>", "log2", "stroke-dasharray");
        Outcome.of("profile", RUNS, "--out", folder.resolve("p.PNG")).succeeded();
        assertThat(ImageIO.read(folder.resolve("p.PNG").toFile()).getWidth()).isGreaterThan(1500);
    }

    @Test
    void comparesWhereTheMinimaAgree() {
        assertThat(Outcome.of("compare", RUNS, "prp", "dy").succeeded().out())
                .contains("2 of 4 problems")
                .containsPattern("iterations +1 +1 +0")
                .containsPattern("evaluations +1 +0 +1")
                .containsPattern("seconds +1 +1 +0");
    }

    @Test
    void aStalledRunAtTheSameMinimumCountsUnlessLeftOut() {
        String runs = HEADER + "a,p,1,stalled,1,1,0,0,0,0\nb,p,1,converged,2,1,0,0,0,0\n";
        assertThat(Outcome.piping(runs, "compare", "-", "a", "b", "--json").out())
                .contains("\"compared\":1,\"unconverged\":1", "\"iterations\":{\"better\":1,\"worse\":0,\"equal\":0}");
        assertThat(Outcome.piping(runs, "compare", "-", "a", "b", "--converged-only")
                        .out())
                .contains("0 of 1 problem ");
    }

    @Test
    void namesWhatIsWrong() {
        Outcome.of("compare", RUNS, "prpp", "dy").refused("'prpp'", "prp");
        Outcome.of("profile", RUNS, "--out", folder.resolve("p.pdf")).refused(".svg or .png");
        Outcome.of("profile", RUNS, "--metric", "time").refused("--metric", "seconds");
        Outcome.of("profile", folder.resolve("none.csv")).refused("none.csv", "no such file");
        Outcome.piping("x,y\n1,2\n", "profile", "-").refused("no column 'method'");
        Outcome.piping(HEADER, "profile", "-").refused("no runs");
        Outcome.piping(HEADER + "a,p,1,converged,many,1,0,0,0,0\n", "profile", "-")
                .refused("line 2", "'many'", "iterations");
    }

    @Test
    void callsCountHessiansToo(@TempDir Path folder) throws IOException {
        Path runs = Files.writeString(folder.resolve("runs.csv"), """
method,problem,n,status,iterations,evaluations,hessian_evaluations,f,gradient_norm,seconds
tn,a,10,converged,5,10,50,0,0,1
dy,a,10,converged,15,30,0,0,0,1
""");
        JsonNode tallies =
                Outcome.of("compare", runs, "tn", "dy", "--json").succeeded().json();
        assertThat(tallies.at("/evaluations/better").intValue()).isOne();
        assertThat(tallies.at("/calls/worse").intValue()).isOne();
        assertThat(Outcome.of("profile", runs, "--metric", "calls").succeeded().out())
                .containsSubsequence("dy", "tn");
    }
}
