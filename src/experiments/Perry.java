import dev.thalweg.model.Model;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.ValueObjective;
import java.nio.file.Path;
import java.util.List;

/** Perry's runs as CSV. His cost weighs a gradient as n values, so it needs two counts that {@code bench} adds up. */
final class Perry {
    private static final List<String> FUNCTIONS = List.of("1", "2", "3", "4", "5", "6a", "6b", "7");
    private static final List<String> METHODS = List.of("sccg", "fr", "prp", "pmcg", "sr1", "dfp", "bfgs");
    private static final List<String> MODES = List.of("quadratic/n=5/delta=0.01", "quadratic/n=1");

    /** The longest that he let a run go on. */
    private static final int MOST_STAGES = 1500;

    private Perry() {}

    public static void main(String[] arguments) {
        System.out.println("function,method,mode,status,stages,cost,f");
        for (String function : FUNCTIONS) {
            Model model = Model.load(Path.of("problems-dsl/perry/perry-" + function.charAt(0) + ".opt"));
            Problem problem =
                    (function.equals("6b") ? model.with("start", new double[] {3, -1, 0, 1}) : model).compile();
            for (String method : METHODS) {
                for (int mode = 1; mode <= MODES.size(); mode++) {
                    System.out.println(function + "," + method + "," + mode + "," + run(problem, method, mode));
                }
            }
        }
    }

    private static String run(Problem problem, String method, int mode) {
        Weighed objective = new Weighed(problem.objective());
        Result result = Solver.of(method)
                .withLineSearch(MODES.get(mode - 1))
                .withStoppingTest("2-norm")
                .withTolerance(1e-4)
                .withMaxIterations(MOST_STAGES)
                .minimize(objective, problem.start());
        return result.status().label() + "," + result.iterations() + "," + objective.cost + "," + result.value();
    }

    private static final class Weighed implements ValueObjective {
        private final ModelObjective objective;
        private long cost;

        Weighed(ModelObjective objective) {
            this.objective = objective;
        }

        @Override
        public double value(double[] point) {
            cost++;
            return objective.value(point);
        }

        @Override
        public double evaluate(double[] point, double[] gradient) {
            cost += point.length;
            return objective.evaluate(point, gradient);
        }
    }
}
