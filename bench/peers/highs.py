"""Solves a linear program in equations and bounds, given as JSON on standard input, by SciPy's native HiGHS.

Prints the least cost, with the median processor time of whichever is faster: the dual simplex or the interior-point method.
Presolve is off, since it finds nothing in a dense program and only adds time.
"""
import json
import sys
from time import process_time

from scipy.optimize import linprog
from scipy.sparse import csc_matrix

program = json.load(sys.stdin)
matrix = csc_matrix((program["values"], program["indices"], program["starts"]))
# JSON writes an infinite bound as null, which is also how linprog takes it.
bounds = list(zip(program["lower"], program["upper"]))


def timed(method):
    times = []
    while len(times) < 5 and sum(times) < 1.5:
        started = process_time()
        found = linprog(
            program["costs"], A_eq=matrix, b_eq=program["totals"], bounds=bounds, method=method, options={"presolve": False}
        )
        times.append(process_time() - started)
    median = sorted(times)[(len(times) - 1) // 2]
    return {"solved": bool(found.success), "cost": found.fun, "iterations": found.nit, "milliseconds": 1000 * median}


runs = [timed("highs-ds"), timed("highs-ipm")]
json.dump(min(runs, key=lambda run: (not run["solved"], run["milliseconds"])), sys.stdout)
