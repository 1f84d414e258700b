"""Solves Pyomo's models through SolverFactory("asl:lpkit")."""

import logging
import random
import shutil
import unittest

import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError
from pyomo.common.log import LoggingIntercept
from pyomo.opt import TerminationCondition as Ending


def solve(model, options=None, **settings):
    """Returns the solver's part of the results, and what Pyomo has logged."""
    with LoggingIntercept(level=logging.WARNING) as log:
        results = pyo.SolverFactory("asl:lpkit").solve(model, options=options or {}, **settings)
    return results, log.getvalue()


def workshop(sense=pyo.maximize, domain=pyo.NonNegativeReals):
    m = pyo.ConcreteModel()
    m.x, m.y, m.z = pyo.Var(domain=domain), pyo.Var(domain=domain), pyo.Var()
    m.wood = pyo.Constraint(expr=3 * m.x + m.y + 1 <= 11)
    m.hours = pyo.Constraint(expr=-m.x - 4 * m.y >= -12)
    m.link = pyo.Constraint(expr=m.z == 2 * m.x)
    m.gain = pyo.Objective(expr=(1 if sense == pyo.maximize else -1) * (5 + m.z / 2 + m.y), sense=sense)
    m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return m


def market_split(rows=8, columns=70):
    """A model in which a point is easy to find, and the optimum very hard to prove."""
    draw, m = random.Random(1), pyo.ConcreteModel()
    m.x, m.short = pyo.Var(range(columns), domain=pyo.Binary), pyo.Var(range(rows), domain=pyo.NonNegativeReals)
    m.rows = pyo.ConstraintList()
    for i in range(rows):
        a = [draw.randrange(100) for _ in range(columns)]
        m.rows.add(sum(a[j] * m.x[j] for j in m.x) + m.short[i] == sum(a) // 2)
    m.cost = pyo.Objective(expr=sum(m.short.values()))
    return m


def shift(hours):
    """Three jobs of 50 minutes, whose hours are rounded up."""
    m = pyo.ConcreteModel()
    m.job = pyo.Var(range(3), domain=pyo.Binary)
    m.hours = pyo.Constraint(expr=sum(50 / 60 * job for job in m.job.values()) <= hours)
    m.pay = pyo.Objective(expr=50 * sum(m.job.values()), sense=pyo.maximize)
    return m


class Pyomo(unittest.TestCase):
    def test_the_solver_is_found(self):
        self.assertTrue(pyo.SolverFactory("asl:lpkit").available())

    def test_an_optimum_with_a_constant_and_its_duals(self):
        for sense, sign in ((pyo.maximize, 1), (pyo.minimize, -1)):
            m = workshop(sense)
            results, log = solve(m)
            self.assertTrue(pyo.check_optimal_termination(results))
            self.assertEqual((m.x.value, m.y.value, log), (28 / 11, 26 / 11, ""))
            self.assertIn(f"objective {sign * 109}/11", results.solver.message)
            self.assertEqual([m.dual[m.wood], m.dual[m.hours], m.dual[m.link]], [sign * 3 / 11, sign * -2 / 11, sign / 2])

    def test_reduced_costs_on_request(self):
        for sense, sign in ((pyo.maximize, 1), (pyo.minimize, -1)):
            m = workshop(sense)
            m.y.setub(1)
            m.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
            solve(m, {"rc": True})
            self.assertEqual([m.rc[m.x], m.rc[m.y], m.dual[m.wood]], [0, sign * 2 / 3, sign / 3])

    @unittest.skipUnless(shutil.which("cbc"), "CBC is not on PATH")
    def test_duals_have_the_signs_that_cbc_gives(self):
        for sense in (pyo.maximize, pyo.minimize):
            ours, theirs = workshop(sense), workshop(sense)
            solve(ours)
            pyo.SolverFactory("cbc").solve(theirs)
            for row in ("wood", "hours", "link"):
                self.assertAlmostEqual(ours.dual[ours.component(row)], theirs.dual[theirs.component(row)], places=6)

    def test_an_integer_optimum(self):
        m = workshop(domain=pyo.NonNegativeIntegers)
        results, _ = solve(m, symbolic_solver_labels=True)
        self.assertTrue(pyo.check_optimal_termination(results))
        self.assertEqual(pyo.value(m.gain), 9)
        solve(m, {"relax": True, "time_limit": 60})
        self.assertEqual(m.x.value, 28 / 11)

    def test_infeasible_and_unbounded_models(self):
        for domain in (pyo.NonNegativeReals, pyo.NonNegativeIntegers):
            m = workshop(domain=domain)
            m.many = pyo.Constraint(expr=m.x + m.y >= 9)
            self.assertEqual(solve(m)[0].solver.termination_condition, Ending.infeasible)
            m.wood.deactivate()
            m.hours.deactivate()
            self.assertEqual(solve(m)[0].solver.termination_condition, Ending.unbounded)

    def test_a_model_with_no_objective(self):
        m = workshop()
        m.gain.deactivate()
        self.assertTrue(pyo.check_optimal_termination(solve(m)[0]))

    def test_a_stopped_search_keeps_its_point(self):
        m = market_split()
        results, log = solve(m, {"node_limit": 20})
        self.assertEqual(results.solver.termination_condition, Ending.maxIterations)
        self.assertIn("node limit", log)
        for row in m.rows.values():
            self.assertEqual(pyo.value(row.body), row.ub)

    def test_a_solve_that_is_stopped_before_it_has_a_point(self):
        m = workshop()
        results, _ = solve(m, {"time_limit": 1e-9})
        self.assertEqual((results.solver.termination_condition, m.x.value), (Ending.maxIterations, None))

    def test_special_ordered_sets(self):
        for kind, best in ((1, 5), (2, 6)):
            m = pyo.ConcreteModel()
            m.x = pyo.Var(range(4), bounds=(0, 1))
            m.gain = pyo.Objective(expr=4 * m.x[0] + m.x[1] + m.x[2] + 5 * m.x[3], sense=pyo.maximize)
            m.ordered = pyo.SOSConstraint(var=m.x, sos=kind, weights={j: j / 2 for j in range(4)})
            self.assertTrue(pyo.check_optimal_termination(solve(m)[0]))
            self.assertEqual(pyo.value(m.gain), best)

    def test_a_nonlinear_model_is_refused(self):
        m = workshop()
        m.area = pyo.Constraint(expr=m.x * m.y <= 3)
        with LoggingIntercept(level=logging.ERROR) as log, self.assertRaises(ApplicationError):
            pyo.SolverFactory("asl:lpkit").solve(m, symbolic_solver_labels=True)
        self.assertIn('constraint "area" is nonlinear', log.getvalue())

    def test_the_note_on_rounding_reaches_the_user_of_a_linear_program(self):
        m = pyo.ConcreteModel()
        m.north, m.south = pyo.Var(bounds=(0, 0.1)), pyo.Var(bounds=(0, 0.2))
        m.total = pyo.Constraint(expr=m.north + m.south >= 0.1 + 0.2)
        m.cost = pyo.Objective(expr=m.north + m.south)
        m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        results, log = solve(m)
        self.assertEqual(results.solver.termination_condition, Ending.infeasible)
        self.assertIn("set the option tolerance=", log)
        results, log = solve(m, {"tolerance": 1e-9})
        self.assertTrue(pyo.check_optimal_termination(results))
        self.assertEqual((round(pyo.value(m.cost), 12), m.dual[m.total], log), (0.3, 1, ""))

    def test_rounding_that_changed_a_plan_is_a_warning(self):
        m = shift(2.5)
        results, log = solve(m, symbolic_solver_labels=True)
        self.assertEqual((pyo.check_optimal_termination(results), pyo.value(m.pay)), (False, 100))
        self.assertRegex(log, 'misses constraint "hours" .* set the option tolerance=1e-09')
        results, log = solve(m, {"tolerance": 1e-9})
        self.assertEqual((pyo.check_optimal_termination(results), pyo.value(m.pay), log), (True, 150, ""))

    def test_rounding_that_may_have_is_only_in_the_message(self):
        results, log = solve(shift(2.2))
        self.assertEqual((pyo.check_optimal_termination(results), log), (True, ""))
        self.assertIn("may have decided this answer", results.solver.message)

    def test_the_values_before_a_solve_are_a_hint(self):
        for plan in ((3, 1), (2, 2)):  # both are optimal
            m = workshop(domain=pyo.NonNegativeIntegers)
            m.x.value, m.y.value = plan
            solve(m)
            self.assertEqual((m.x.value, m.y.value), plan)
