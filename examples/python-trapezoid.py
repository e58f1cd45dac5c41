"""The trapezoidal rule for one linear first-order pantograph equation, speaking fdebench's protocol."""
import functools
import json
import math
import sys

FUNCTIONS = {**vars(math), "choose": lambda condition, a, b: a if condition else b}


@functools.lru_cache(maxsize=None)
def formula(text, terms):
    """A formula as a function of t and of the terms' values v0, v1, ..., which are zero unless given."""
    values = "".join(f", v{k}=0.0" for k in range(terms))
    return eval(f"lambda t{values}: {text}", FUNCTIONS)


def linear_form(system):
    """The first formula as f(t) + sum of coefficient(t) * y^(order)(argument(t))."""
    terms, first = system["terms"], system["formulas"][0]
    uses = [(formula(partial["value"], len(terms)), terms[partial["term"]]) for partial in first["partials"]]
    return formula(first["value"], len(terms)), [(c, term["order"], formula(term["argument"], 0)) for c, term in uses]


class Trapezoid:
    """The slope is linear between mesh points, y is its integral, and the equation holds at each mesh point."""

    def __init__(self, problem, N):
        self.start, end = problem["domain"]
        self.h = (end - self.start) / N
        self.mesh = [self.start + n * self.h for n in range(N)] + [end]
        constant, [(coefficient, _, _)] = linear_form(problem["conditions"])
        forcing, terms = linear_form(problem["equations"])
        self.y, self.slopes = [-constant(self.start) / coefficient(self.start)], []
        for t in self.mesh:
            # The residual at t is linear in the new slope, so two trials fix it.
            residuals = []
            for trial in (0.0, 1.0):
                self.slopes.append(trial)
                residuals.append(forcing(t) + sum(c(t) * self.at(g(t), order) for c, order, g in terms))
                self.slopes.pop()
            self.slopes.append(residuals[0] / (residuals[0] - residuals[1]))
            if len(self.slopes) > 1:
                self.y.append(self.y[-1] + self.h * (self.slopes[-2] + self.slopes[-1]) / 2)

    def at(self, t, order):
        if len(self.slopes) == 1:
            return self.slopes[0] if order else self.y[0]
        n = min(max(math.ceil((t - self.start) / self.h) - 1, 0), len(self.slopes) - 2)
        s, curvature = t - self.mesh[n], (self.slopes[n + 1] - self.slopes[n]) / self.h
        return self.slopes[n] + curvature * s if order else self.y[n] + self.slopes[n] * s + curvature * s * s / 2


for line in sys.stdin:
    message = json.loads(line)
    try:
        if message["request"] == "solve":
            solution = Trapezoid(message["problem"], message["options"]["N"])
            answer = {"mesh": solution.mesh}
        elif message["order"] <= 1:
            answer = {"values": [[solution.at(t, message["order"])] for t in message["at"]]}
        else:
            answer = {"values": None}
    except ArithmeticError as error:
        answer = {"status": "diverged", "message": str(error)}
    print(json.dumps(answer), flush=True)
