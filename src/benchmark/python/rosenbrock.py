"""What problems-dsl/examples/rosenbrock.opt does, as a SciPy user would write it."""
from scipy.optimize import minimize, rosen, rosen_der

print(minimize(rosen, [-1.2, 1], jac=rosen_der, options={"gtol": 1e-6}))
